/* The types of statement.h. */
#include "statement.h"

static void read_transitions(Check *check, Type *type) {
    for (Span rest = type->transitions = read_flat(check), previous = {0}; rest.size;) {
        Symbol *symbol = &check->symbols[take_below(check, &rest, check->symbol_count, "no such symbol")];
        Span states = take_span(check, &rest, symbol->rank + 1, type->state_count, "no such state of a type");
        Span transition = {states.at - 1, states.size + 1};
        require(check, compare_spans(previous, transition) < 0, "transitions are out of order");
        previous = transition;
        TypeState *target = &type->states[states.at[symbol->rank]];
        target->transition = (uint32_t)(transition.at - type->transitions.at);
        target->has_more_sources = target->has_source;
        target->has_source = symbol->used = true;
    }
}

static void read_epsilons(Check *check, Type *type) {
    for (Span rest = type->epsilons = read_flat(check), previous = {0}; rest.size;) {
        Span epsilon = take_span(check, &rest, 2, type->state_count, "no such state in an epsilon");
        require(check, epsilon.at[0] != epsilon.at[1], "an epsilon leads from a state to itself");
        require(check, compare_spans(previous, epsilon) < 0, "epsilons are out of order");
        previous = epsilon;
        type->states[epsilon.at[1]].has_source = type->states[epsilon.at[1]].has_more_sources = true;
    }
}

/* Goes upwards, so a child that is not lower than its parent is not yet single. */
static void find_single_states(Check *check, const Type *type) {
    for (TypeState *state = type->states; state < type->states + type->state_count; state++) {
        const uint32_t *transition = type->transitions.at + state->transition;
        bool single = state->has_source && !state->has_more_sources;
        state->has_fresh = single && check->symbols[*transition].fresh;
        for (uint32_t i = 1; single && i <= check->symbols[*transition].rank; i++) {
            single = type->states[transition[i]].single;
            state->has_fresh |= type->states[transition[i]].has_fresh;
        }
        state->single = single;
    }
}

const Type *read_type(Check *check) {
    Type *type = allocate(check, 1, sizeof *type);
    read_array(check, 4);
    type->state_count = read_number(check);
    type->states = allocate(check, type->state_count, sizeof *type->states);
    type->finals =
        increasing_below(check, read_flat(check), type->state_count, "the final states are no set");
    read_transitions(check, type);
    read_epsilons(check, type);
    find_single_states(check, type);
    type->is_tree = type->finals.size == 1 && type->states[type->finals.at[0]].single;
    type->has_fresh = type->is_tree && type->states[type->finals.at[0]].has_fresh;
    return type;
}

const uint32_t *fold_trees(Check *check, const Type *type, Fold *fold, void *state) {
    uint32_t *results = allocate(check, type->state_count, sizeof *results);
    Ids node = {0};
    for (uint32_t number = 0; number < type->state_count; number++, node.size = 0)
        if (type->states[number].single) {
            const uint32_t *transition = type->transitions.at + type->states[number].transition;
            for (uint32_t i = 0; i <= check->symbols[*transition].rank; i++)
                push(check, &node, i ? results[transition[i]] : *transition);
            results[number] = fold(check, state, ids_from(node, 0));
        }
    return results;
}

uint32_t number_tree(Check *check, void *table, Span node) {
    return intern(check, table, node);
}
