/* One step of a proof: its tables, the evaluation of rules on values, and the conditions of
 * docs/proof-rule.md. The context owns it. */
#ifndef CHECKER_STEP_H
#define CHECKER_STEP_H

#include "values.h"

typedef enum { ALL, SOME } Quantifier;
typedef enum { IN, OUT } Side;
enum { STEP_MERGE = 1, STEP_DECIDE = 2 };

/* A step as the certificate has it. */
typedef struct {
    const Type *out;
    uint32_t flags;
    Span copies, sets, values, calls, facts, lists, classes, cover, epsilon_cover;
} RawStep;

typedef struct {
    uint32_t call, value;
    Span premises;
} Fact;

typedef struct {
    Context *context;
    Alphabet symbols;
    const Machine *machine;
    const Type *in;
    Quantifier quantifier;
    Values *values;
    Span *copies;          /* by state: a bound for each parameter; NULL without bounds */
    const uint32_t *trees; /* by single state of In: its tree; NULL where guards are not decided */
    Table calls;           /* a state, then its arguments */
    VEC(Fact) facts;
    VEC(Span) lists;
    Table index;   /* for a long list and a call: the first fact */
    Span *classes; /* by state of In: their lists */

    /* What is being checked: a fact, for a transition and a choice of classes. */
    const Fact *fact;
    const uint32_t *transition;
    Ids entry;             /* the list of lemmas, then that of each child */
    uint32_t lemmas_below; /* only these answer stay calls */

    uint32_t *constants; /* by expression: its value plus one, where that is fixed and known */
    Ids stack, subset;
    Choices arguments;
} Step;

/* Fills in the step from `copies` to `classes`. */
INTERNAL void read_facts_and_classes(Step *step, RawStep raw);
INTERNAL void read_copies(Step *step, Span copies);
INTERNAL uint32_t find_fact(Step *step, uint32_t list, uint32_t call); /* the first; or NONE */

/* The value of a call, by the facts of a list that are below a number. */
INTERNAL uint32_t answer(Step *step, Span call, uint32_t list, uint32_t below);
INTERNAL uint32_t evaluate_rules(Step *step, Span call);

/* The caller fills in the step up to `quantifier`. */
INTERNAL void check_step(Step *step, RawStep raw, Sets *out, Side side);

#endif
