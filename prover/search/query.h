/* Questions about a pipeline that need no certificate. An approximate stage is taken as the machine that it
 * is. The arena owns the results. A limit, or an equality guard that cannot be decided, raises ERROR_LIMIT;
 * wrap a call in context_attempt to bound its effort. */
#ifndef PROVER_SEARCH_QUERY_H
#define PROVER_SEARCH_QUERY_H

#include "core/statement.h"

/* What is sought of an input. */
typedef enum {
    SEEK_OUTSIDE,   /* an output outside `to` */
    SEEK_INSIDE,    /* an output in `to` */
    SEEK_NO_OUTPUT, /* no output at all; `to` is not read */
} Seek;

typedef struct {
    Pipeline stages;
    const Automaton *from, *to;
    Seek seek;
} Query;

/* A small input of `from` with what is sought, or NONE where there is none. */
Tree query_input(Arena *arena, const Query *query);

typedef struct {
    bool found;
    Ids trees; /* after each stage (one for no stage); NONE where it would pass the limit */
    double
        size; /* where the last tree is NONE: the number of nodes of the first that is, or 0 if not known */
} Run;

/* One run on `input` whose output is as sought; `from` is not read. Where `to` is NULL, any run. No tree with
 * more than `node_limit` distinct subtrees is built. */
Run query_run(Arena *arena, const Query *query, Tree input, uint32_t node_limit);

/* The trimmed type of the inputs of `from` that have an output in `to` (SEEK_INSIDE), or that have none
 * outside it (SEEK_OUTSIDE). */
Automaton *query_infer(Arena *arena, const Query *query);

#endif
