/* The race of all searches that start from one tree. The arena owns the result. */
#ifndef PROVER_SEARCH_TREE_RACE_H
#define PROVER_SEARCH_TREE_RACE_H

#include "prover/search/aim.h"
#include "prover/search/direct.h"
#include "prover/search/guess.h"
#include "prover/search/match.h"

/* A point of the pipeline from which every stage so far has had only one run. */
typedef struct {
    Aim aim;
    Tree input;
} Origin;

typedef struct {
    Origin origin; /* garbage that is small when shared may still be cheaper to summarise than to read */
    Tree input;
    uint64_t effort;      /* of the first round */
    DirectOptions direct; /* for running stages directly; it has a trace where a proof is wanted */
} TreeRace;

/* At most one of these is there, and none where a guard cannot be decided. */
typedef struct {
    VEC(Direct *) runs; /* a unique run of the first stage, or a run of every stage that ends in a goal */
    Matcher *matcher;   /* has matched the one tree at the end */
    Guess *guess;       /* is proved; its chain may start at the origin */
    Tower *tower;       /* with its first table, whose answer is right */
    Table *table;
} Winner;

Winner race_on_tree(Arena *arena, const Aim *aim, TreeRace race);

#endif
