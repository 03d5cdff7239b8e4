#include "prover/search/guess.h"

#include "prover/search/lazy.h"
#include "prover/search/on_type.h"

/* The trees that `partial` becomes with any tree over the alphabet in each hole. */
static const Automaton *type_with_holes(Arena *arena, Tree partial, Tree hole, Span alphabet) {
    Context *context = arena_context(arena);
    Subtrees subtrees = tree_subtrees(arena, partial);
    Automaton *type = automaton_new(arena);
    Ids children = {0};
    for (uint32_t state = 0; state < subtrees.nodes.size; state++) {
        bool any = subtrees.nodes.at[state] == hole;
        automaton_add_state(type, any ? "Any" : NULL);
        if (!any)
            automaton_add_transition(type, tree_symbol(context, subtrees.nodes.at[state]),
                                     group_of(subtrees.children, state).at, state);
        for (uint32_t i = 0; i < alphabet.size && any; i++) {
            ids_fill(arena, &children, symbol_rank(context, alphabet.at[i]), state);
            automaton_add_transition(type, alphabet.at[i], children.at, state);
        }
    }
    automaton_add_final(type, subtrees.nodes.size - 1);
    automaton_finish(type);
    return type;
}

/* Whether every tree of `in` has an output that is a goal (`some`), or else none has. */
static bool prove_step(Arena *arena, const Aim *aim, const Automaton *in, bool some, Chain *chain) {
    return decide_on_type(arena, aim, (TypeQuestion){in, !some, chain}).answer == ANSWER_NO;
}

Guess guess_on_tree(Arena *arena, const Aim *aim, Tree input, bool with_proof) {
    Context *context = arena_context(arena);
    Guess guess = {.answer = ANSWER_UNDECIDED};
    Tree hole = tree_make(context, symbol_named(context, "", 0), NULL);
    Ids trees = lazy_run(arena, aim->stages, input, hole);
    if (!trees.size)
        return guess;
    bool some = aim_is_met(aim, LAST(trees));
    Chain *chain = with_proof ? &guess.chain : NULL;
    const Automaton *in = automaton_of_tree(arena, input);
    Span alphabet = automaton_alphabet(arena, in);
    for (uint32_t stage = 0; stage + 1 < trees.size; stage++) {
        alphabet = machine_output_alphabet(arena, aim->stages.at[stage], alphabet);
        const Automaton *out = type_with_holes(arena, trees.at[stage], hole, alphabet);
        Aim part = aim_new(arena, (Pipeline){aim->stages.at + stage, 1}, in, out, some);
        if (!prove_step(arena, &part, in, some, chain))
            return guess;
        if (chain)
            LAST(chain->steps)->out = out;
        in = out;
    }
    Aim last = aim_after(*aim, trees.size - 1);
    if (some && aim->end->automaton->tree != LAST(trees)) {
        Aim exact = aim_new(arena, last.stages, in, automaton_of_tree(arena, LAST(trees)), true);
        if (!prove_step(arena, &exact, in, true, NULL))
            return guess;
    }
    if (prove_step(arena, &last, in, some, chain))
        guess = (Guess){some ? ANSWER_YES : ANSWER_NO, LAST(trees), guess.chain};
    return guess;
}
