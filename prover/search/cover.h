/* The skeleton of a step: the classes of each state of In, and which class takes each way of making a tree.
 * Each class and case has a vertex of a table, whose values are its facts. The arena owns it. */
#ifndef PROVER_SEARCH_COVER_H
#define PROVER_SEARCH_COVER_H

#include "core/proof.h"
#include "prover/search/table.h"

/* A transition with a class for each child. Classes are numbered through all states. */
typedef struct {
    uint32_t vertex, class;
    const uint32_t *children;
} Case;

typedef struct {
    const Automaton *in;
    Table *table;
    Groups classes;       /* by state: each class's vertex */
    VEC(Case) cases;      /* in the order of a Step's cover */
    uint32_t *first_case; /* by transition, and one more */
    VEC(Epsilon) links;   /* between classes, in the order of a Step's epsilon_cover */
} Cover;

static inline uint32_t cover_class_count(const Cover *cover) {
    return cover->classes.start[cover->in->state_count];
}

/* One class for each state, with its number. The vertices are left for the caller to fill in; they start as
 * those of a table on `in`. */
Cover cover_by_states(Arena *arena, const Automaton *in, Table *table);

/* The same for the type of one tree, and a table on trees. */
Cover cover_of_tree(Arena *arena, const Automaton *in, Table *table);

/* The type whose states are the classes, in which those of final states are final where `is_final` says so,
 * or is NULL. */
Automaton *cover_type(Arena *arena, const Cover *cover, const bool *is_final);

/* The same classes and cases, as the vertices of a table on cover_type. */
Cover cover_on_type(Arena *arena, const Cover *cover, Table *table);

/* By class: the cases, and the links, that lead to it. */
Groups cover_cases_into(Arena *arena, const Cover *cover);
Groups cover_links_into(Arena *arena, const Cover *cover);

/* Which facts each class holds, and which lemmas each case. */
typedef struct {
    Arena *arena;
    Ids owners, facts; /* an owner is a class, or a case numbered after the classes */
} Holdings;

static inline void holdings_add(Holdings *holdings, uint32_t owner, uint32_t fact) {
    PUSH(holdings->arena, holdings->owners, owner);
    PUSH(holdings->arena, holdings->facts, fact);
}

/* A step with no facts yet. */
Step *step_new(Arena *arena);

/* Fills in a step's lists, classes and cover. */
void step_lay_out(Step *step, const Cover *cover, const Holdings *holdings);

#endif
