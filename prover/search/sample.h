/* A quick search of a type for an input with a goal, which may miss one.
 *
 * For each call on each state it keeps only the example trees that add something to the union of the answers
 * so far, and puts each into one parent at a time, beside small siblings. That is the width-1 search of
 * Lipovetzky and Geffner (2012). It costs about as much as joining does, and finds the input behind most real
 * alarms. */
#ifndef PROVER_SEARCH_SAMPLE_H
#define PROVER_SEARCH_SAMPLE_H

#include "prover/search/table.h"

/* Says whether an input whose value has a goal is the one wanted. */
typedef struct {
    bool (*accepts)(void *state, Tree input);
    void *state;
} Confirmer;

/* `table` is on trees. True where an input was accepted. */
bool sample_inputs(Arena *arena, const Automaton *in, Table *table, Confirmer confirmer);

#endif
