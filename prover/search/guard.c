#include "prover/search/guard.h"

Answer guard_answer(Context *context, GuardKind kind, Tree left, Tree right) {
    if (left == NONE || right == NONE || (left == right && tree_has_fresh(context, left)))
        return ANSWER_UNDECIDED;
    return (left == right) == (kind == GUARD_EQUAL) ? ANSWER_YES : ANSWER_NO;
}

static const Transition *only_transition(const Automaton *automaton, uint32_t state) {
    Span incoming = group_of(automaton->incoming, state);
    if (incoming.size != 1 || group_of(automaton->epsilon_to, state).size)
        return NULL;
    return &automaton->transitions.at[incoming.at[0]];
}

/* Going down from the root spares a lookup for each node. */
static void fill_from_root(const Automaton *automaton, Tree *trees) {
    trees[automaton->state_count - 1] = automaton->tree;
    for (uint32_t state = automaton->state_count; state-- > 0;) {
        const Transition *transition = &automaton->transitions.at[group_of(automaton->incoming, state).at[0]];
        Span children = tree_children(automaton->context, trees[state]);
        for (uint32_t i = 0; i < children.size; i++)
            trees[transition->children[i]] = children.at[i];
    }
}

Tree *single_trees(Arena *arena, const Automaton *automaton) {
    Tree *trees = arena_nones(arena, automaton->state_count);
    if (automaton->tree != NONE) {
        fill_from_root(automaton, trees);
        return trees;
    }
    Ids children = {0};
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        const Transition *transition = only_transition(automaton, state);
        if (!transition)
            continue;
        Span states = transition_children(automaton, transition);
        children.size = 0;
        for (uint32_t i = 0; i < states.size && trees[states.at[i]] != NONE; i++)
            PUSH(arena, children, trees[states.at[i]]);
        if (children.size == states.size)
            trees[state] = tree_make(automaton->context, transition->symbol, children.at);
    }
    return trees;
}
