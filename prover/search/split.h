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

/* `table` is on trees. */
Split split_classes(Arena *arena, const Automaton *in, Table *table, SplitMode mode);

#endif
