/* Deciding whether one input has an output that is a goal, stage by stage. The arena owns the results. */
#ifndef PROVER_SEARCH_ON_TREE_H
#define PROVER_SEARCH_ON_TREE_H

#include "core/proof.h"
#include "prover/search/aim.h"

typedef struct {
    Tree input;
    /* Where not NULL, the chain gets a step for each stage: under SOME for a yes, and under ALL for a no. */
    Chain *chain;
    const Automaton *in; /* for the chain: the type of the input */
    /* Where not zero, the trees after the stages are wanted, up to so many distinct subtrees each. */
    uint32_t node_limit;
} TreeQuestion;

typedef struct {
    Answer answer;
    Ids trees;   /* after a yes, where wanted: one for each stage, or NONE */
    double size; /* the number of nodes of the first that is NONE */
} TreeFinding;

TreeFinding decide_on_tree(Arena *arena, const Aim *aim, TreeQuestion question);

/* The answer alone. */
Answer answer_on_tree(Arena *arena, const Aim *aim, Tree input);

/* The same in `*answer`, or false where `effort` does not suffice. */
bool answer_within(Arena *arena, const Aim *aim, Tree input, uint64_t effort, Answer *answer);

#endif
