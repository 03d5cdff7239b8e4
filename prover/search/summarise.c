#include "prover/search/summarise.h"

#include "prover/search/pass.h"

bool summaries_suit(const Aim *aim) {
    return aim->stages.size > 1 && aim_is_one_tree(aim) && aim_guarded_stages(aim) <= 1;
}

Guess summarise_on_tree(Arena *arena, const Aim *aim, Tree input, bool with_proof) {
    Arena *scratch = arena_new(arena);
    Guess guess = {ANSWER_UNDECIDED, .output = aim->end->automaton->tree};
    const Automaton *in = automaton_of_tree(scratch, input);
    Demands *demands = demands_new(scratch, aim->stages, automaton_alphabet(scratch, in));
    VEC(const Pass *) passes = {0};
    for (Summaries *level = summaries_new(scratch, demands, aim->end); level && in; level = level->next) {
        const Pass *pass = pass_run(scratch, arena, level, in);
        PUSH(scratch, passes, pass);
        in = pass ? pass->out : NULL;
        if (pass && !level->next) {
            bool found =
                pass->output != NONE && reach_is_final(aim->end, level->elements.at[pass->output].set);
            guess.answer = found ? ANSWER_YES : ANSWER_NO;
        }
    }
    for (uint32_t i = 0; i < passes.size && with_proof && guess.answer != ANSWER_UNDECIDED; i++)
        PUSH(arena, guess.chain.steps, pass_step(arena, passes.at[i], guess.answer == ANSWER_YES));
    arena_free(scratch);
    return guess;
}
