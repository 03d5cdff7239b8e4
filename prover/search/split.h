/* The complete search over a type. It keeps, for each state, the calls made on it and one example tree for
 * each way of answering them, smallest first, until neither grows. The arena owns the result. */
#ifndef PROVER_SEARCH_SPLIT_H
#define PROVER_SEARCH_SPLIT_H

#include "prover/search/cover.h"

typedef enum {
    SPLIT_FIND_GOAL,    /* an input with a goal among its outputs; a class is dropped for a higher one */
    SPLIT_FIND_NO_GOAL, /* an input with none; a class is dropped for a lower one */
    SPLIT_KEEP_ALL,     /* no input is sought, and no class dropped: the classes are the exact inverse type */
} SplitMode;

typedef struct {
    Tree found;  /* or NONE */
    Cover cover; /* where none was found */
} Split;

/* What counts of the value of a call on a tree of a state. Classes told apart through a lens make no proof.
 */
typedef struct Lens Lens;
struct Lens {
    uint32_t (*view)(Lens *lens, uint32_t state, uint32_t call, uint32_t value);
};

/* `table` is on trees. `lens` may be NULL. */
Split split_classes(Arena *arena, const Automaton *in, Table *table, SplitMode mode, Lens *lens);

#endif
