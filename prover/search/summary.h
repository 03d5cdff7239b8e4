/* Which trees between two stages the rest of a deterministic pipeline cannot tell apart. An element stands
 * for the trees that give the same answer to each question of a view. An answer is an element of the next
 * level with variables for the state's parameters, so it serves for every argument, and a tree is summarised
 * in constant time however many calls are made on it.
 *
 * This is a guess, which a pass confirms: it takes the first of several alternatives, and follows
 * failure only in part. The arena owns the results. */
#ifndef PROVER_SEARCH_SUMMARY_H
#define PROVER_SEARCH_SUMMARY_H

#include "core/reach.h"
#include "prover/search/bundle.h"

typedef struct {
    uint32_t example;   /* a node */
    uint32_t variables; /* in `lists`: the needs of those in the example */
    uint32_t size;      /* the example's nodes above a variable, up to a limit */
    uint32_t set;       /* after the last stage: the states that the trees reach, or NONE where not known */
} Summary;

/* The trees that one stage writes. */
typedef struct Summaries Summaries;
struct Summaries {
    Arena *arena;
    Bundles bundles; /* of that stage, over these elements */
    Summaries *next; /* NULL after the last stage */
    Reach *end;
    Interner nodes; /* view, a kind with two numbers, then the children's elements */
    Ids node_elements;
    Interner keys; /* by element: view, variables, then an answer and its doubts for each question */
    VEC(Summary) elements;
    Interner lists;
    Map replies; /* by node and question, for stay calls */
    Ids stack;
};

/* Those of the first stage. No later stage may have a guard. */
Summaries *summaries_new(Arena *arena, Demands *demands, Reach *end);

uint32_t summary_post(Summaries *level, uint32_t view, Symbol symbol, Span children);

#endif
