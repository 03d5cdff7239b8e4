/* The form in which the literature states its constructions: a rule for each symbol, and no stay calls but in
 * an axiom. The arena owns the results. */
#ifndef CORE_ALGEBRA_SPELT_H
#define CORE_ALGEBRA_SPELT_H

#include "core/machine.h"

/* Whether the start state is an axiom, as in `main($x) -> q($x, a)`: it reads no symbol, and is never called.
 */
bool machine_has_axiom(const Machine *machine);

typedef enum { KEEP_AXIOM, SPELL_AXIOM } AxiomChoice;

/* The same machine on inputs over the set `alphabet`, with the states that are called and no others. Its
 * start is state 0. Every rule but an axiom's is a MATCH_SYMBOL, and none has an EXPR_COPY or a let that
 * hides a parameter. A stay call gives way to the rules that it calls, unless they have guards; where stay
 * calls loop or nest too deep, all of them remain. */
Machine *machine_spell(Arena *arena, const Machine *machine, Span alphabet, AxiomChoice choice);

/* Spelt, with its axiom kept, and simplified. */
Machine *machine_tidy(Arena *arena, const Machine *machine, Span alphabet);

/* Loops over the rules of a state. */
#define FOR_STATE_RULES(rule, machine, state)                                                                \
    for ((rule) = (machine)->rules.at + (machine)->first_rule[state];                                        \
         (rule) < (machine)->rules.at + (machine)->first_rule[(state) + 1]; (rule)++)

/* A state's rules for a symbol, from `next` to before `end`; with NONE, the axiom's. */
static inline Rules spelt_rules(const Machine *machine, uint32_t state, Symbol symbol) {
    if (symbol != NONE)
        return machine_rules(machine, state, symbol);
    return (Rules){machine->rules.at + machine->first_rule[state],
                   machine->rules.at + machine->first_rule[state + 1], NULL, NULL};
}

/* Of a rule of a spelt machine; NONE for an axiom's. */
static inline Symbol rule_symbol(const Rule *rule) {
    return rule->match == MATCH_SYMBOL ? rule->key : NONE;
}

/* How many subtrees a rule of a spelt machine can call on. An axiom has one, the whole input. */
static inline uint32_t rule_subtree_count(const Machine *machine, const Rule *rule) {
    return rule->match == MATCH_SYMBOL ? symbol_rank(machine->context, rule->key) : 1;
}

/* The `child` of a call on one of them. */
static inline uint32_t rule_subtree(const Rule *rule, uint32_t position) {
    return rule->match == MATCH_SYMBOL ? position : STAY;
}

#endif
