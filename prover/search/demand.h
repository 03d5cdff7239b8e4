/* What the later stages of a pipeline can ask of each tree that a stage writes, worked out from the rules
 * alone. The arena owns the results.
 *
 * A question is a state of a stage, and a need of its result. A view of a tree is a set of questions of the
 * stage that reads it. A need is a view of the tree at some position: a component, or a variable. A want is a
 * set of needs, which has BLIND_VIEW at every position. */
#ifndef PROVER_SEARCH_DEMAND_H
#define PROVER_SEARCH_DEMAND_H

#include "core/machine.h"

/* It has no question. After the last stage it is the only view. */
enum { BLIND_VIEW = 0 };

enum { VIEW_BITS = 10 };

static inline uint32_t need_of(uint32_t position, uint32_t view) {
    return position << VIEW_BITS | view;
}

static inline uint32_t need_position(uint32_t need) {
    return need >> VIEW_BITS;
}

static inline uint32_t need_view(uint32_t need) {
    return need & ((1U << VIEW_BITS) - 1);
}

typedef struct Demands Demands;
struct Demands {
    Arena *arena;
    const Machine *machine;
    Demands *next;       /* of the next stage, or NULL */
    Interner questions;  /* state, need */
    Ids question_wants;  /* by question: of the state's parameters */
    Interner views;      /* of this stage's input */
    Interner wants;      /* of its output */
    uint32_t root_view;  /* of its whole input */
    uint32_t root_want;  /* of its whole output */
    Interner known_keys; /* of the results below that are remembered */
    Ids known;
    Ids needs, calls; /* scratch */
};

/* Those of the first stage, for inputs over `alphabet`. NULL where a need cannot hold some position. */
Demands *demands_new(Arena *arena, Pipeline stages, Span alphabet);

uint32_t demand_question(Demands *demands, uint32_t state, uint32_t need);

/* The want of a result of `state` that has just this need. */
uint32_t demand_only(Demands *demands, uint32_t state, uint32_t need);
uint32_t demand_both(Demands *demands, uint32_t want, uint32_t other);

/* The view of a child of an input node. `demands` is NULL after the last stage. */
uint32_t demand_child_view(Demands *demands, uint32_t view, Symbol symbol, uint32_t child);

/* Each gives what follows from `want`: for a child of an output node; for one position alone; for the
 * parameters of a state; and for what a let binds, in a rule that has matched `symbol`. */
uint32_t demand_child(Demands *demands, uint32_t want, Symbol symbol, uint32_t child);
uint32_t demand_position(Demands *demands, uint32_t want, uint32_t position);
uint32_t demand_parameters(Demands *demands, uint32_t want, uint32_t state);
uint32_t demand_bound(Demands *demands, uint32_t want, Symbol symbol, uint32_t let);

#endif
