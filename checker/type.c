/* The types of statement.h. */
#include "statement.h"

static void read_transitions(Context *context, Alphabet symbols, const Type *type) {
    Span rest = type->transitions, previous = {0};
    while (rest.size) {
        const uint32_t *start = rest.at;
        Symbol *symbol =
            &symbols.at[take_below(context, &rest, symbols.size, "a transition's symbol does not exist")];
        take_span(context, &rest, symbol->rank + 1, type->state_count, "a transition's state does not exist");
        Span transition = {start, symbol->rank + 2};
        require(context, compare_spans(previous, transition) < 0, "the transitions do not increase");
        previous = transition;
        symbol->used = true;
        TypeState *target = &type->states[start[symbol->rank + 1]];
        target->transition = (uint32_t)(start - type->transitions.at);
        target->has_more_sources = target->has_source;
        target->has_source = true;
    }
}

static void read_epsilons(Context *context, const Type *type) {
    Span rest = type->epsilons, previous = {0};
    while (rest.size) {
        Span epsilon = take_span(context, &rest, 2, type->state_count, "an epsilon's state does not exist");
        require(context, epsilon.at[0] != epsilon.at[1], "an epsilon leads from a state to itself");
        require(context, compare_spans(previous, epsilon) < 0, "the epsilons do not increase");
        previous = epsilon;
        type->states[epsilon.at[1]].has_source = type->states[epsilon.at[1]].has_more_sources = true;
    }
}

static void find_single_states(Alphabet symbols, const Type *type) {
    for (uint32_t number = 0; number < type->state_count; number++) {
        TypeState *state = &type->states[number];
        if (!state->has_source || state->has_more_sources)
            continue;
        const uint32_t *transition = type->transitions.at + state->transition;
        state->single = true;
        state->has_fresh = symbols.at[*transition].fresh;
        for (uint32_t i = 1; i <= symbols.at[*transition].rank; i++) {
            state->single &= transition[i] < number && type->states[transition[i]].single;
            state->has_fresh |= type->states[transition[i]].has_fresh;
        }
    }
}

const Type *read_type(Reader *reader, Alphabet symbols) {
    Context *context = reader->context;
    Type *type = allocate(context, 1, sizeof *type);
    read_array_of(reader, 4);
    type->state_count = read_number(reader);
    type->states = allocate(context, type->state_count, sizeof *type->states);
    Span finals = read_flat(reader);
    type->finals =
        take_span(context, &finals, finals.size, type->state_count, "a final state does not exist");
    require(context, is_increasing(type->finals), "the final states do not increase");
    type->transitions = read_flat(reader);
    read_transitions(context, symbols, type);
    type->epsilons = read_flat(reader);
    read_epsilons(context, type);
    find_single_states(symbols, type);
    type->is_tree = type->finals.size == 1 && type->states[type->finals.at[0]].single;
    type->has_fresh = type->is_tree && type->states[type->finals.at[0]].has_fresh;
    return type;
}

const uint32_t *fold_trees(Context *context, Alphabet symbols, const Type *type, Fold *fold, void *state) {
    uint32_t *results = allocate(context, type->state_count, sizeof *results);
    Ids node = {0};
    for (uint32_t number = 0; number < type->state_count; number++, node.size = 0) {
        if (!type->states[number].single)
            continue;
        const uint32_t *transition = type->transitions.at + type->states[number].transition;
        for (uint32_t i = 0; i <= symbols.at[*transition].rank; i++)
            push(context, &node, i ? results[transition[i]] : *transition);
        results[number] = fold(context, state, ids_from(&node, 0));
    }
    return results;
}

uint32_t number_tree(Context *context, void *table, Span node) {
    return intern(context, table, node);
}
