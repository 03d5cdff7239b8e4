#include "prover/search/edit.h"

#include "prover/search/on_tree.h"

/* An edit that is much harder to judge than the input itself is refused. */
enum { BASE_EFFORT = 1 << 20, EFFORT_FACTOR = 16 };

typedef struct {
    Arena *arena, *scratch;
    const Aim *aim;
    Reach *from;
    Answer wanted, answer;
    Tree input;
    uint64_t effort;
} Judging;

static void decide(void *argument) {
    Judging *judging = argument;
    judging->answer = answer_on_tree(judging->scratch, judging->aim, judging->input);
}

static bool accepts(void *state, Tree input) {
    Judging *judging = state;
    if (!reach_is_final(judging->from, reach_tree(judging->from, input)))
        return false;
    judging->input = input;
    judging->scratch = arena_new(judging->arena);
    bool ended = context_attempt(arena_context(judging->arena), judging->effort, decide, judging);
    arena_free(judging->scratch);
    return ended && judging->answer == judging->wanted;
}

Tree edit_input(const Editor *editor, const Aim *aim, TypeQuestion question, Tree input) {
    if (!editor || question.from->tree != NONE)
        return input;
    Context *context = question.from->context;
    Arena *arena = arena_new(context->arena);
    Judging judging = {.arena = arena,
                       .aim = aim,
                       .from = reach_new(arena, question.from),
                       .wanted = question.with_goal ? ANSWER_YES : ANSWER_NO,
                       .effort = UINT64_MAX};
    context->activity = "shrinking the input found";
    uint64_t start = context->work;
    accepts(&judging, input);
    judging.effort = BASE_EFFORT + EFFORT_FACTOR * (context->work - start);
    Tree edited = editor->edit(editor->state, input, &(Judge){accepts, &judging});
    arena_free(arena);
    return edited;
}
