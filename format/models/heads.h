/* Which symbols the root of a pattern fits, for the models whose wildcards are spelt out. Patterns compete
 * within a group, such as the rules of one state. The arena owns the results. */
#ifndef FORMAT_MODELS_HEADS_H
#define FORMAT_MODELS_HEADS_H

#include "core/map.h"
#include "format/native/term.h"

/* Start one with heads_new, and add every pattern before asking about any. */
typedef struct {
    Arena *arena;
    Span alphabet;
    Map named;      /* by group and symbol */
    Map attributes; /* by group and rank */
    Ids found;
} Heads;

Heads heads_new(Arena *arena, Span alphabet);

/* The pattern is checked: a name at its root is a TERM_SYMBOL. */
void heads_add(Heads *heads, uint32_t group, const Term *pattern);

/* The symbols of the alphabet that it fits, until the next call. */
Span heads_fit(Heads *heads, uint32_t group, const Term *pattern);

/* The `matched` of a Lowering for a right side at a symbol: NONE unless a `*` in it has another rank. No one
 * name would do for a fresh symbol, so that raises ERROR_LIMIT. */
Symbol heads_matched(Context *context, const Term *body, Symbol symbol);

#endif
