#include "prover/search/tower.h"

#include "prover/search/copies.h"

static uint32_t classify(Level *level, Tree tree) {
    level->scratch.size = 0;
    if (level->exact)
        PUSH(level->arena, level->scratch, tree);
    for (uint32_t i = 0; i < level->known.size && !level->exact; i++)
        PUSH(level->arena, level->scratch, table_value(level->table, tree, level->known.at[i]));
    uint32_t element = intern(&level->answers, ids_span(level->scratch));
    if (element == level->examples.size)
        PUSH(level->arena, level->examples, tree);
    return element;
}

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    Level *level = (Level *)domain;
    uint32_t number = intern_pair(&level->posts, SPAN(symbol), children);
    if (number == level->post_elements.size) {
        level->scratch.size = 0;
        for (uint32_t i = 0; i < children.size; i++)
            PUSH(level->arena, level->scratch, level->examples.at[children.at[i]]);
        PUSH(level->arena, level->post_trees, tree_make(level->table->context, symbol, level->scratch.at));
        PUSH(level->arena, level->post_elements, classify(level, LAST(level->post_trees)));
    }
    return level->post_elements.at[number];
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    Level *level = (Level *)domain;
    if (level->exact)
        return false;
    uint32_t known = map_get(&level->orders, lower, higher);
    if (known == NONE) {
        known = answers_at_most(level->table->values, intern_row(&level->answers, lower),
                                intern_row(&level->answers, higher));
        map_put(&level->orders, lower, higher, known);
    }
    return known;
}

static bool is_goal(Domain *domain, uint32_t element) {
    Level *level = (Level *)domain;
    Table *table = level->table;
    return value_goal(table->values, table_value(table, level->examples.at[element], table->start_call)) !=
           NONE;
}

static uint32_t no_height(Domain *domain, uint32_t element) {
    (void)domain, (void)element;
    return 0;
}

static Table *stage_table(Arena *arena, Tower *tower, uint32_t stage, const Automaton *type,
                          bool decide_guards) {
    const TowerSetup *setup = &tower->setup;
    return table_new(
        arena,
        (TableSetup){.machine = setup->stages.at[stage],
                     .domain = stage + 1 < setup->stages.size ? &tower->levels[stage + 1].domain : setup->end,
                     .type = type,
                     .decide_guards = decide_guards,
                     .undecided_holds = setup->undecided_holds,
                     .copies = tower->copies[stage]});
}

Table *tower_table(Arena *arena, Tower *tower, const Automaton *type, bool decide_guards) {
    return stage_table(arena, tower, 0, type, decide_guards);
}

static void learn_call(Level *level, uint32_t call) {
    if (map_add(&level->is_known, call, 0))
        PUSH(level->table->arena, level->known, call);
}

static void forget_elements(Level *level) {
    arena_free(level->arena);
    Arena *arena = arena_new(level->table->arena);
    *level = (Level){.domain = {post, below, is_goal, .height = level->exact ? no_height : NULL},
                     .table = level->table,
                     .exact = level->exact,
                     .known = level->known,
                     .is_known = level->is_known,
                     .arena = arena,
                     .posts.arena = arena,
                     .answers.arena = arena,
                     .orders.arena = arena};
}

static void start_level(Tower *tower, uint32_t stage) {
    Level *level = &tower->levels[stage];
    if (level->table)
        arena_free(level->table->arena);
    Arena *arena = arena_new(tower->arena);
    bool exact = stage < tower->setup.exact_stages;
    *level = (Level){
        .table = stage_table(arena, tower, stage, NULL, exact), .exact = exact, .is_known.arena = arena};
    learn_call(level, level->table->start_call);
    forget_elements(level);
}

Tower *tower_new(Arena *arena, TowerSetup setup) {
    Tower *tower = ALLOC(arena, Tower, 1);
    uint32_t count = setup.stages.size;
    *tower = (Tower){setup, arena, ALLOC(arena, Level, count), ALLOC(arena, Span, count)};
    for (uint32_t stage = 0; stage < count && setup.bound_copies; stage++)
        tower->copies[stage] = machine_copy_bounds(arena, setup.stages.at[stage]);
    for (uint32_t stage = 1; stage < count; stage++)
        start_level(tower, stage);
    return tower;
}

/* Learns every call that the known ones make on the children of the round's trees. */
static bool learn_calls(Level *level) {
    Table *table = level->table;
    uint32_t before = level->known.size;
    Needs needs = {0};
    for (uint32_t i = 0; i < level->known.size && !level->exact; i++) {
        for (uint32_t j = 0; j < level->post_trees.size; j++) {
            table_needs(table, table_solve(table, level->post_trees.at[j], level->known.at[i]), &needs);
            for (uint32_t k = 0; k < needs.children.size; k++)
                learn_call(level, table->entries.at[needs.children.at[k].entry].call);
        }
    }
    return level->known.size > before;
}

bool tower_refine(Tower *tower) {
    uint32_t last_changed = 0;
    for (uint32_t stage = 1; stage < tower->setup.stages.size; stage++)
        if (learn_calls(&tower->levels[stage]))
            last_changed = stage;
    if (!last_changed)
        return false;
    /* The calls of the earlier stages have its elements in their arguments. */
    forget_elements(&tower->levels[last_changed]);
    for (uint32_t stage = 1; stage < last_changed; stage++)
        start_level(tower, stage);
    return true;
}
