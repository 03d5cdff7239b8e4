/* The top-down half of the decomposition into a yield mapping: a machine that writes right sides, with a
 * symbol for all that a top-down machine cannot do. The arena owns the results. */
#ifndef CORE_ALGEBRA_SYMBOLIC_RULES_H
#define CORE_ALGEBRA_SYMBOLIC_RULES_H

#include "core/algebra/profile.h"
#include "core/map.h"

typedef enum {
    ROLE_PARAMETER,  /* a leaf: the parameter of that number */
    ROLE_SUBSTITUTE, /* the first child, with the others for its parameters */
    ROLE_DROP,       /* the second child */
    ROLE_AFTER,      /* the second child, if the first has a value */
    ROLE_EITHER,     /* one of two children */
    ROLE_FAILURE,
    ROLE_UNIT, /* a leaf that stands for the empty tuple, and is never output */
} Role;

typedef struct {
    Machine *machine;
    Map roles;           /* by symbol and 0: its role, if any; by symbol and 1: the number of a parameter */
    uint32_t parameters; /* the most in any substitution */
    bool defers_choice;  /* it may write ROLE_AFTER, ROLE_EITHER and ROLE_FAILURE */
} SymbolicRules;

/* The machine has no tuples. If it is not total and deterministic and passes by name, it has no guards
 * either, and its lets only look ahead. */
SymbolicRules symbolic_rules(Arena *arena, const Profile *profile);

#endif
