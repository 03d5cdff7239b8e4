/* Real runs of a pipeline with stylesheets: libxslt runs those, and the search the other stages. The problem
 * need only have been read. */
#ifndef PROVER_XSLT_RUN_H
#define PROVER_XSLT_RUN_H

#include "format/load.h"

/* One way through the pipeline. It lives only during the visit, but for its trees. */
typedef struct {
    Span trees;              /* after each stage */
    const Transformed *last; /* of the last stage, if that is a stylesheet; else NULL */
    bool doubtful;           /* some stylesheet's run was */
} Trail;

typedef struct {
    /* Returns whether to go on to another trail. */
    bool (*visit)(void *state, const Trail *trail);
    /* Hears of each run of a stylesheet. May be NULL. */
    void (*observe)(void *state, const Stage *stage, const Transformed *result);
    void *state;
    uint32_t max_steps;    /* of each run of libxslt, or 0 for no limit */
    uint32_t max_branches; /* outputs that are followed of any other stage on one tree */
    uint32_t node_limit;   /* of each of those */
} Runner;

void run_pipeline(const Problem *problem, const Runner *runner, Tree input);

/* Up to `limit` distinct outputs, small inputs first, which the arena owns. Messages become warnings, and a
 * run that fails raises ERROR_INPUT. `*complete` tells whether there is no other. */
Ids xslt_outputs(Arena *arena, const Problem *problem, uint32_t limit, uint32_t node_limit, bool *complete);

#endif
