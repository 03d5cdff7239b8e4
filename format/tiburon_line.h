/* The lines of a Tiburon file: a start state, then one rule on each. Nothing recurses on a tree. */
#ifndef FORMAT_TIBURON_LINE_H
#define FORMAT_TIBURON_LINE_H

#include "core/symbol.h"

/* Names are spelt as in the file, quotes included. Trees are in postfix order. */
typedef struct {
    Bytes name;
    Bytes suffix; /* the label of `x0:label`, which may be empty, or the variable of `q.x0`; else `at` is NULL
                   */
    uint32_t rank;
    Place place;
} TiburonNode;

typedef VEC(TiburonNode) TiburonTree;

typedef struct {
    TiburonNode state;
    TiburonTree left, right; /* `left` is empty in a grammar */
    bool removed;            /* its weight is zero */
} TiburonRule;

typedef struct {
    TiburonNode start;
    VEC(TiburonRule) rules;
} TiburonFile;

/* The arena owns the result. */
TiburonFile tiburon_read_lines(Arena *arena, const char *file, Bytes raw, bool is_transducer);

#endif
