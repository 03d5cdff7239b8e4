/* A step about one input tree, written down from facts about concrete trees. */
#ifndef PROVER_SEARCH_TRACE_H
#define PROVER_SEARCH_TRACE_H

#include "prover/search/cover.h"
#include "prover/search/direct.h"

typedef struct {
    Step *step; /* owned by the arena given; the rest is scratch, until trace_finish */
    Arena *scratch;
    const Automaton *in, *out;
    Reach *reach;                   /* on Out, unless that is a tree */
    uint32_t *in_state, *out_state; /* by tree, up to the root */
    Holdings holdings;
    Ids row;
} Trace;

/* `in` is the type of a tree. */
Trace trace_new(Arena *arena, const Automaton *in, const Automaton *out);

/* The value that describes `count` members, whose trees are given one member after the other. */
uint32_t trace_value(Trace *trace, uint32_t width, uint32_t count, const Tree *trees);

/* Has the class of a node hold a fact, or its one case hold it as a lemma. */
void trace_hold(Trace *trace, Tree node, uint32_t fact, bool lemma);
Step *trace_finish(Trace *trace);

/* The step of a traced run. It holds under SOME, and under ALL too where the run is unique. */
Step *trace_direct(Arena *arena, const Direct *direct, const Automaton *in, const Automaton *out);

#endif
