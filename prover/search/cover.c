#include "prover/search/cover.h"

static uint32_t *counting(Arena *arena, uint32_t count) {
    uint32_t *numbers = ALLOC(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = i;
    return numbers;
}

Cover cover_by_states(Arena *arena, const Automaton *in, Table *table) {
    Cover cover = {.in = in,
                   .table = table,
                   .classes = {counting(arena, in->state_count + 1), counting(arena, in->state_count)},
                   .first_case = counting(arena, in->transitions.size + 1)};
    RESERVE(arena, cover.cases, in->transitions.size);
    for (uint32_t i = 0; i < in->transitions.size; i++)
        PUSH(arena, cover.cases,
             (Case){in->state_count + i, in->transitions.at[i].target, in->transitions.at[i].children});
    for (uint32_t i = 0; i < in->epsilons.size; i++)
        PUSH(arena, cover.links, in->epsilons.at[i]);
    return cover;
}

Cover cover_of_tree(Arena *arena, const Automaton *in, Table *table) {
    Cover cover = cover_by_states(arena, in, table);
    cover.classes.items = single_trees(arena, in);
    for (uint32_t i = 0; i < cover.cases.size; i++)
        cover.cases.at[i].vertex = cover.classes.items[cover.cases.at[i].class];
    return cover;
}

Automaton *cover_type(Arena *arena, const Cover *cover, const bool *is_final) {
    const Automaton *in = cover->in;
    Automaton *type = automaton_new(arena);
    type->state_count = cover_class_count(cover);
    for (uint32_t i = 0; i < in->transitions.size; i++)
        for (uint32_t j = cover->first_case[i]; j < cover->first_case[i + 1]; j++)
            automaton_add_transition(type, in->transitions.at[i].symbol, cover->cases.at[j].children,
                                     cover->cases.at[j].class);
    for (uint32_t i = 0; i < cover->links.size; i++)
        automaton_add_epsilon(type, cover->links.at[i].from, cover->links.at[i].to);
    for (uint32_t i = 0; i < in->finals.size; i++)
        for (uint32_t class = cover->classes.start[in->finals.at[i]];
             class < cover->classes.start[in->finals.at[i] + 1]; class ++)
            if (!is_final || is_final[class])
                automaton_add_final(type, class);
    automaton_finish(type);
    return type;
}

Cover cover_on_type(Arena *arena, const Cover *cover, Table *table) {
    const Automaton *in = cover->in, *type = table->setup.type;
    Cover moved = *cover;
    moved.table = table;
    moved.classes.items = counting(arena, type->state_count);
    moved.cases.at = arena_copy(arena, cover->cases.at, cover->cases.size * sizeof(Case));
    for (uint32_t i = 0; i < in->transitions.size; i++) {
        for (uint32_t j = cover->first_case[i]; j < cover->first_case[i + 1]; j++) {
            Case *covered = &moved.cases.at[j];
            covered->vertex = type->state_count + automaton_find_transition(
                                                      type, (Transition){in->transitions.at[i].symbol,
                                                                         covered->class, covered->children});
        }
    }
    return moved;
}

Groups cover_cases_into(Arena *arena, const Cover *cover) {
    uint32_t *classes = ALLOC(arena, uint32_t, cover->cases.size);
    for (uint32_t i = 0; i < cover->cases.size; i++)
        classes[i] = cover->cases.at[i].class;
    return group_by(arena, cover_class_count(cover), (Span){classes, cover->cases.size}, NULL);
}

Groups cover_links_into(Arena *arena, const Cover *cover) {
    uint32_t *classes = ALLOC(arena, uint32_t, cover->links.size);
    for (uint32_t i = 0; i < cover->links.size; i++)
        classes[i] = cover->links.at[i].to;
    return group_by(arena, cover_class_count(cover), (Span){classes, cover->links.size}, NULL);
}

Step *step_new(Arena *arena) {
    Step *step = ALLOC(arena, Step, 1);
    *step = (Step){.sets.arena = arena, .values.arena = arena, .calls.arena = arena, .lists.arena = arena};
    return step;
}

/* The list of each owner. */
static uint32_t *make_lists(Step *step, uint32_t owner_count, const Holdings *holdings) {
    Groups held = group_by(holdings->arena, owner_count, ids_span(holdings->owners), holdings->facts.at);
    uint32_t *lists = ALLOC(holdings->arena, uint32_t, owner_count),
             empty = intern_anchored(&step->lists, 0, EMPTY_SPAN, EMPTY_SPAN);
    for (uint32_t owner = 0; owner < owner_count; owner++) {
        Ids facts = {.at = held.items + held.start[owner], .size = group_of(held, owner).size};
        ids_make_set(&facts);
        lists[owner] =
            facts.size ? intern_anchored(&step->lists, LAST(facts), ids_span(facts), EMPTY_SPAN) : empty;
    }
    return lists;
}

void step_lay_out(Step *step, const Cover *cover, const Holdings *holdings) {
    Arena *arena = step->lists.arena;
    const Automaton *in = cover->in;
    const uint32_t *first_class = cover->classes.start;
    uint32_t class_count = cover_class_count(cover);
    const uint32_t *lists = make_lists(step, class_count + cover->cases.size, holdings);
    step->classes.start = arena_copy(arena, first_class, ((size_t)in->state_count + 1) * sizeof(uint32_t));
    step->classes.items = arena_copy(arena, lists, class_count * sizeof(uint32_t));
    step->cover.start = ALLOC(arena, uint32_t, (size_t)in->transitions.size + 1);
    step->cover.items = ALLOC(arena, uint32_t, 2 * (size_t)cover->cases.size);
    for (uint32_t i = 0; i < in->transitions.size; i++) {
        step->cover.start[i + 1] = 2 * cover->first_case[i + 1];
        for (size_t j = cover->first_case[i]; j < cover->first_case[i + 1]; j++) {
            step->cover.items[2 * j] = cover->cases.at[j].class - first_class[in->transitions.at[i].target];
            step->cover.items[2 * j + 1] = lists[class_count + j];
        }
    }
    for (uint32_t i = 0; i < in->epsilons.size; i++) {
        Epsilon epsilon = in->epsilons.at[i];
        for (uint32_t j = first_class[epsilon.from]; j < first_class[epsilon.from + 1]; j++)
            PUSH(arena, step->epsilon_cover,
                 cover->links.at[step->epsilon_cover.size].to - first_class[epsilon.to]);
    }
}
