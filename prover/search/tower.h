/* A pipeline as a stack of domains: each stage after the first is the domain of the one before it.
 *
 * An element of such a level is an example tree, standing for all those on which the stage answers its known
 * calls alike. That is exact once the known calls include all that they lead to, so a search runs in rounds:
 * make a tower_table, search, and start again while tower_refine says so. The arena owns it. */
#ifndef PROVER_SEARCH_TOWER_H
#define PROVER_SEARCH_TOWER_H

#include "prover/search/table.h"

typedef struct {
    Pipeline stages; /* at least one */
    Domain *end;     /* for the outputs of the last stage */
    bool undecided_holds;
    uint32_t exact_stages; /* so many of the first stages get each tree as it is, and can decide guards */
    bool bound_copies;
} TowerSetup;

typedef struct {
    Domain domain;
    Table *table;
    bool exact;
    Ids known; /* calls */
    Map is_known;
    Arena *arena; /* owns the rest, which lasts one round */
    Interner posts;
    Ids post_trees, post_elements;
    Interner answers; /* by element: the values of the known calls */
    Ids examples;     /* by element */
    Map orders;
    Ids scratch;
} Level;

typedef struct {
    TowerSetup setup;
    Arena *arena;
    Level *levels; /* by stage; the first is not used */
    Span *copies;  /* by stage */
} Tower;

Tower *tower_new(Arena *arena, TowerSetup setup);

/* A table for the first stage, good for one round. `type` is NULL for trees. */
Table *tower_table(Arena *arena, Tower *tower, const Automaton *type, bool decide_guards);

/* Ends a round. True where new calls turned up, so that its results count for nothing. */
bool tower_refine(Tower *tower);

#endif
