#include "prover/search/query.h"

#include "core/trim.h"
#include "prover/search/on_tree.h"
#include "prover/search/on_type.h"
#include "prover/search/relevance.h"

static Aim aim_of(Arena *arena, const Query *query, const Automaton *from) {
    return aim_new(arena, query->stages, from, query->seek == SEEK_NO_OUTPUT ? NULL : query->to,
                   query->seek == SEEK_INSIDE);
}

static void require_decided(Context *context, bool decided) {
    if (!decided)
        raise_error(context, ERROR_LIMIT,
                    "the answer depends on an equality guard that cannot be decided on these types");
}

Tree query_input(Arena *arena, const Query *query) {
    Arena *scratch = arena_new(arena);
    Aim aim = aim_of(scratch, query, query->from);
    TypeFinding finding =
        decide_on_type(scratch, &aim, (TypeQuestion){query->from, query->seek != SEEK_NO_OUTPUT, NULL});
    arena_free(scratch);
    require_decided(arena_context(arena), finding.answer != ANSWER_UNDECIDED);
    return finding.input;
}

Run query_run(Arena *arena, const Query *query, Tree input, uint32_t node_limit) {
    Arena *scratch = arena_new(arena);
    Aim aim = aim_of(scratch, query, query->stages.size ? NULL : automaton_of_tree(scratch, input));
    TreeFinding finding =
        decide_on_tree(scratch, &aim, (TreeQuestion){.input = input, .node_limit = node_limit});
    require_decided(arena_context(arena), finding.answer != ANSWER_UNDECIDED);
    Run run = {.found = finding.answer == ANSWER_YES, .size = finding.size};
    if (run.found)
        ids_append(arena, &run.trees, ids_span(finding.trees));
    arena_free(scratch);
    return run;
}

static Automaton *type_of_classes(Arena *arena, const Cover *cover, bool with_goal) {
    const Automaton *in = cover->in;
    Table *table = cover->table;
    bool *fits = ALLOC(arena, bool, cover_class_count(cover));
    for (uint32_t i = 0; i < in->finals.size; i++) {
        uint32_t state = in->finals.at[i];
        for (uint32_t class = cover->classes.start[state]; class < cover->classes.start[state + 1];
             class ++) {
            uint32_t value = table_value(table, cover->classes.items[class], table->start_call);
            fits[class] = (value_goal(table->values, value) != NONE) == with_goal;
        }
    }
    return cover_type(arena, cover, fits);
}

static Automaton *infer_with(Arena *arena, const Query *query, const Aim *aim, uint32_t tactic) {
    Arena *scratch = arena_new(arena);
    Tower *tower = aim_tower(scratch, aim, tactic);
    Table *only = aim->stages.size == 1 ? tower_table(scratch, tower, NULL, false) : NULL;
    Split split = only ? split_classes(scratch, query->from, only, SPLIT_KEEP_ALL,
                                       relevance_lens(scratch, query->from, only, aim->end))
                       : tower_split(scratch, tower, query->from, SPLIT_KEEP_ALL);
    Automaton *type = automaton_trim(arena, type_of_classes(scratch, &split.cover, aim->inside));
    arena_free(scratch);
    return type;
}

Automaton *query_infer(Arena *arena, const Query *query) {
    if (query->from->tree != NONE) {
        bool fits = (query_input(arena, query) != NONE) == (query->seek == SEEK_INSIDE);
        return fits ? automaton_of_tree(arena, query->from->tree) : automaton_empty(arena);
    }
    Aim aim = aim_of(arena, query, query->from);
    Automaton *over = infer_with(arena, query, &aim, TACTIC_PLAIN);
    if (aim_guarded_stages(&aim)) {
        /* The exact type lies between those for guards that always hold and that never do. */
        Automaton *under = infer_with(arena, query, &aim, TACTIC_UNDER);
        Query inclusion = {
            .from = aim.inside ? over : under, .to = aim.inside ? under : over, .seek = SEEK_OUTSIDE};
        require_decided(arena_context(arena), query_input(arena, &inclusion) == NONE);
    }
    return over;
}
