#include "format/xml/value_states.h"

static const char *const CLASS_NAMES[] = {"name", "token", "names", "tokens", "blank", "other", "empty"};

ValueStates *value_states_new(Arena *arena, Automaton *automaton, Span strings) {
    ValueStates *states = ALLOC(arena, ValueStates, 1);
    *states = (ValueStates){automaton, strings, .lists.arena = arena};
    memset(states->of_classes, 0xff, sizeof states->of_classes);
    uint32_t *classes = ALLOC(arena, uint32_t, states->strings.size);
    for (uint32_t i = 0; i < states->strings.size; i++)
        classes[i] = string_class(symbol_string(automaton->context, states->strings.at[i]));
    states->by_class =
        group_by(arena, STRING_ILLEGAL + 1, (Span){classes, states->strings.size}, states->strings.at);
    return states;
}

static uint32_t add_strings(ValueStates *states, const char *name, Span strings) {
    uint32_t state = automaton_add_state(states->automaton, name);
    for (uint32_t i = 0; i < strings.size; i++)
        automaton_add_transition(states->automaton, strings.at[i], NULL, state);
    return state;
}

/* A string has one transition, to the state of its class, and epsilons lead on from there. */
uint32_t state_of_classes(ValueStates *states, StringClasses classes) {
    uint32_t *state = &states->of_classes[classes];
    if (*state != NONE)
        return *state;
    for (uint32_t lexical = 0; lexical < STRING_ILLEGAL; lexical++)
        if (classes == 1U << lexical)
            return *state = add_strings(states, CLASS_NAMES[lexical], group_of(states->by_class, lexical));
    *state = automaton_add_state(states->automaton, "string");
    for (uint32_t lexical = 0; lexical < STRING_ILLEGAL; lexical++)
        if (classes >> lexical & 1)
            automaton_add_epsilon(states->automaton, state_of_classes(states, 1U << lexical), *state);
    return *state;
}

uint32_t state_of_strings(ValueStates *states, Span strings) {
    uint32_t list = intern(&states->lists, strings);
    if (list == states->of_list.size)
        PUSH(states->lists.arena, states->of_list, add_strings(states, "value", strings));
    return states->of_list.at[list];
}

uint32_t state_of_attribute(ValueStates *states, const DtdAttribute *attribute) {
    return attribute->closed ? state_of_strings(states, attribute->values)
                             : state_of_classes(states, value_classes(attribute->kind));
}
