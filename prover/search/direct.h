/* Running a machine on a tree, in time linear in its computation with repeated calls shared. Where the
 * machine has a choice, the first alternative with an output is taken and never revised. So an output is
 * always a real one, but the lack of one says something only where the run is unique. The arena owns the
 * result. */
#ifndef PROVER_SEARCH_DIRECT_H
#define PROVER_SEARCH_DIRECT_H

#include "core/machine.h"
#include "core/tree.h"

/* A result is a tree, for a width other than 1 the number of a tuple, or NONE for no output. */
typedef struct {
    uint32_t call, result;
    uint32_t first_use; /* its uses end where those of the next begin */
} Finished;

typedef struct {
    uint32_t child, finished;
} DirectUse;

typedef struct {
    const Machine *machine;
    Tree output;    /* or NONE */
    bool unique;    /* the machine has no other output on this input */
    bool too_large; /* it stopped at the node limit */

    /* Only where a trace was asked for. */
    Interner calls; /* state, node, then a tree or NONE for each argument */
    Interner tuples;
    VEC(Finished) finished; /* each after those that it uses; the start call is the last */
    VEC(DirectUse) uses;
} Direct;

typedef struct {
    uint32_t node_limit; /* of new trees */
    bool trace;
    bool dense; /* the input has a good share of the trees numbered below it, so a table by tree pays off */
} DirectOptions;

Direct *direct_run(Arena *arena, const Machine *machine, Tree input, DirectOptions options);

#endif
