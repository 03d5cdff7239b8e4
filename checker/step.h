/* One step of a proof: its facts, the evaluation of rules on values, and the conditions of
 * docs/proof-rule.md. The check owns it. */
#ifndef CHECKER_STEP_H
#define CHECKER_STEP_H

#include "domain.h"

typedef enum { ALL, SOME } Quantifier;
typedef enum { IN, OUT } Side;
enum { STEP_MERGE = 1, STEP_DECIDE = 2 };
enum { COPIES, SETS, VALUES, CALLS, FACTS, LISTS, CLASSES, COVER, EPSILON_COVER, STEP_ARRAYS };

typedef struct {
    const Type *out; /* NULL in a chain's last step */
    uint32_t flags;
    Span arrays[STEP_ARRAYS];
} StepText;

typedef struct {
    uint32_t call, value;
    Span premises;
} Fact;

typedef struct {
    Check *check;
    const StepText *text;
    const Machine *machine;
    const Type *in;
    Quantifier quantifier;
    Domain *out;
    Span *copies;          /* by state: a bound for each parameter; NULL without bounds */
    const uint32_t *trees; /* by single state of In: its tree; NULL where guards are not decided */
    Table calls, index;    /* a state and its arguments; for a long list and a call, the first fact */
    VEC(Fact) facts;
    VEC(Span) lists;
    Span *classes; /* by state of In: their lists */

    const Fact *fact; /* what is being checked, for this transition and entry of the cover */
    const uint32_t *transition;
    Ids entry;             /* the list of lemmas, then that of each child */
    uint32_t lemmas_below; /* only these answer stay calls */
    uint32_t *constants;   /* by expression: its value plus one, where that is fixed and known */
    Ids stack, subset;
    Choices arguments;
} Step;

INTERNAL void read_copies(Check *check, Step *step, Span flat);
INTERNAL void read_facts_and_classes(Check *check, Step *step);
INTERNAL uint32_t find_fact(Step *step, uint32_t list, uint32_t call);          /* the first; or NONE */
INTERNAL uint32_t answer(Step *step, Span call, uint32_t list, uint32_t below); /* by those facts alone */
INTERNAL uint32_t evaluate_rules(Step *step, Span call);
INTERNAL void check_step(Check *check, Step *step, Side side); /* filled in as far as `out` */

#endif
