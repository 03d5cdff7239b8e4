#include "prover/search/edit.h"

#include "prover/search/on_tree.h"

/* An edit that is much harder to judge than the input itself is refused. */
enum { BASE_EFFORT = 1 << 20, EFFORT_FACTOR = 16 };

typedef struct {
    Arena *arena;
    const Aim *aim;
    Reach *from;
    Answer wanted;
    uint64_t effort;
} Judging;

static bool accepts(void *state, Tree input) {
    const Judging *judging = state;
    Answer answer = ANSWER_UNDECIDED;
    return reach_is_final(judging->from, reach_tree(judging->from, input)) &&
           answer_within(judging->arena, judging->aim, input, judging->effort, &answer) &&
           answer == judging->wanted;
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
