#include "prover/counterexample/diagnose.h"

#include "core/reach.h"
#include "core/trim.h"
#include "prover/counterexample/wording.h"

/* A walk down the tree, which keeps to nodes that none of the wanted states accepts. */
typedef struct {
    Arena *arena;
    const Automaton *type;
    Reach *reach;
    Ids wanted, candidates; /* states; their transitions on the symbol at hand */
    uint32_t *wanted_at;    /* by state: the last depth at which it was wanted */
    Ids path;
} Descent;

static void want(Descent *descent, uint32_t state) {
    if (descent->wanted_at[state] != descent->path.size)
        PUSH(descent->arena, descent->wanted, state);
    descent->wanted_at[state] = descent->path.size;
}

static void find_candidates(Descent *descent, Symbol symbol) {
    const Automaton *type = descent->type;
    descent->candidates.size = 0;
    for (uint32_t i = 0; i < descent->wanted.size; i++) {
        Span epsilons = group_of(type->epsilon_to, descent->wanted.at[i]),
             incoming = group_of(type->incoming, descent->wanted.at[i]);
        for (uint32_t j = 0; j < epsilons.size; j++)
            want(descent, type->epsilons.at[epsilons.at[j]].from);
        for (uint32_t j = 0; j < incoming.size; j++)
            if (type->transitions.at[incoming.at[j]].symbol == symbol)
                PUSH(descent->arena, descent->candidates, incoming.at[j]);
        context_spend(type->context, 1 + incoming.size / 4);
    }
}

/* Keeps the candidates that fit one child. False, with none dropped, where none does. */
static bool keep_fitting(Descent *descent, uint32_t position, Tree child) {
    Span reached = reach_states(descent->reach, reach_tree(descent->reach, child));
    Ids *candidates = &descent->candidates;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < candidates->size; i++)
        if (set_contains(reached, descent->type->transitions.at[candidates->at[i]].children[position]))
            candidates->at[kept++] = candidates->at[i];
    if (kept)
        candidates->size = kept;
    return kept;
}

/* The first node whose symbol cannot stand there, given all that is to its left. */
static Tree descend(Descent *descent, Tree tree) {
    const Automaton *type = descent->type;
    for (uint32_t i = 0; i < type->finals.size; i++)
        want(descent, type->finals.at[i]);
    for (;;) {
        find_candidates(descent, tree_symbol(type->context, tree));
        Span children = tree_children(type->context, tree);
        uint32_t position = 0;
        while (position < children.size && keep_fitting(descent, position, children.at[position]))
            position++;
        if (!descent->candidates.size || position == children.size)
            return tree;
        PUSH(descent->arena, descent->path, position);
        descent->wanted.size = 0;
        for (uint32_t i = 0; i < descent->candidates.size; i++)
            want(descent, type->transitions.at[descent->candidates.at[i]].children[position]);
        tree = children.at[position];
    }
}

/* Whether a few passes show that every state holds a tree, which costs far less than trimming. */
static bool is_plainly_productive(Arena *arena, const Automaton *type) {
    enum { PASSES = 12 };
    bool *holds = ALLOC(arena, bool, type->state_count);
    uint32_t left = type->tree == NONE ? type->state_count : 0;
    for (uint32_t pass = 0; pass < PASSES && left; pass++)
        for (uint32_t i = 0; i < type->transitions.size; i++) {
            const Transition *transition = &type->transitions.at[i];
            if (holds[transition->target])
                continue;
            Span children = transition_children(type, transition);
            while (children.size && holds[children.at[children.size - 1]])
                children.size--;
            holds[transition->target] = !children.size;
            left -= !children.size;
        }
    return !left;
}

/* A state that holds no tree must not count as expected. */
static Fault find_fault(Arena *arena, const Automaton *untrimmed, Tree tree, bool is_xml) {
    const char *(*phrase)(Arena *, Symbol) = is_xml ? xml_phrase : term_phrase;
    const Automaton *type =
        is_plainly_productive(arena, untrimmed) ? untrimmed : automaton_trim(arena, untrimmed);
    Descent descent = {arena, type, reach_new(arena, type),
                       .wanted_at = arena_nones(arena, type->state_count)};
    Tree node = descend(&descent, tree);
    Ids symbols = {0};
    for (uint32_t i = 0; i < descent.wanted.size; i++) {
        Span incoming = group_of(type->incoming, descent.wanted.at[i]);
        for (uint32_t j = 0; j < incoming.size; j++)
            PUSH(arena, symbols, type->transitions.at[incoming.at[j]].symbol);
    }
    ids_make_set(&symbols);
    Phrases expected = {0};
    for (uint32_t i = 0; i < symbols.size; i++)
        PUSH(arena, expected, phrase(arena, symbols.at[i]));
    return (Fault){
        descent.path, (is_xml ? xml_place : term_place)(arena, tree, ids_span(descent.path)),
        arena_printf(arena, "%s is not allowed here", phrase(arena, tree_symbol(type->context, node))),
        alternatives(arena, expected)};
}

Fault type_fault(Arena *arena, const Automaton *type, Tree tree) {
    return find_fault(arena, type, tree, false);
}

Fault diagnose(Arena *arena, const Problem *problem, Tree output) {
    const Operand *to = &problem->to;
    Faults faults = to->dtd ? dtd_faults(arena, to->dtd, to->root, output, 1) : (Faults){0};
    if (faults.size)
        return faults.at[0];
    const Automaton *type = to->type  ? to->type
                            : to->dtd ? problem->statement.to
                                      : automaton_of_tree(arena, to->tree);
    return find_fault(arena, type, output, to->is_xml);
}
