#include "prover/search/middle.h"

typedef struct {
    const MiddleSetup *setup;
    Arena *scratch;
    Ids elements;     /* by state; increasing, so that in an exact level children come first */
    uint32_t *states; /* by element */
    VEC(Epsilon) epsilons;
} Building;

static void add_elements_of(Building *building, uint32_t value) {
    const Values *values = building->setup->table->values;
    Span members = value_members(values, value);
    for (uint32_t i = 0; i < members.size; i++)
        ids_append(building->scratch, &building->elements,
                   member_elements(values, value_width(values, value), &members.at[i]));
}

static void number_states(Building *building) {
    const MiddleSetup *setup = building->setup;
    const Step *step = setup->draft->step;
    for (uint32_t i = 0; i < step->facts.size; i++) {
        Span arguments = intern_tail(&setup->table->calls, step->facts.at[i].call, 1);
        for (uint32_t j = 0; j < arguments.size; j++)
            add_elements_of(building, arguments.at[j]);
        add_elements_of(building, step->facts.at[i].value);
    }
    for (uint32_t i = 0; i < intern_count(&setup->usage->posts); i++)
        ids_append(building->scratch, &building->elements, intern_tail(&setup->usage->posts, i, 1));
    for (uint32_t i = 0; i < intern_count(&setup->usage->orders); i++)
        ids_append(building->scratch, &building->elements, intern_row(&setup->usage->orders, i));
    ids_make_set(&building->elements);
    building->states = arena_nones(building->scratch, setup->level->examples.size);
    for (uint32_t state = 0; state < building->elements.size; state++)
        building->states[building->elements.at[state]] = state;
}

static Automaton *build_type(Arena *arena, const Building *building) {
    const MiddleSetup *setup = building->setup;
    Automaton *type = automaton_new(arena);
    type->state_count = building->elements.size;
    for (uint32_t i = 0; i < setup->draft->roots.size; i++)
        automaton_add_final(type, building->states[setup->draft->roots.at[i]]);
    Ids children = {0};
    for (uint32_t i = 0; i < intern_count(&setup->usage->posts); i++) {
        Span post = intern_row(&setup->usage->posts, i);
        children.size = 0;
        for (uint32_t j = 2; j < post.size; j++)
            PUSH(building->scratch, children, building->states[post.at[j]]);
        automaton_add_transition(type, post.at[0], children.at, building->states[post.at[1]]);
    }
    for (uint32_t i = 0; i < building->epsilons.size; i++)
        automaton_add_epsilon(type, building->epsilons.at[i].from, building->epsilons.at[i].to);
    automaton_finish(type);
    return type;
}

static uint32_t *closures(Arena *arena, Reach *reach) {
    uint32_t *sets = ALLOC(arena, uint32_t, reach->automaton->state_count);
    for (uint32_t state = 0; state < reach->automaton->state_count; state++)
        sets[state] = reach_closure(reach, state);
    return sets;
}

/* Under ALL the checker looks calls up by their arguments, so its post of closures must be exactly the
 * closure of ours. A transition from higher children may reach a higher element that no epsilon leads to yet;
 * this adds those epsilons, and says whether there were any. */
static bool complete_order(Building *building) {
    Arena *arena = arena_new(building->scratch);
    const Automaton *type = build_type(arena, building);
    Reach *reach = reach_new(arena, type);
    const uint32_t *sets = closures(arena, reach);
    Map added = {.arena = arena};
    Ids children = {0};
    for (uint32_t i = 0; i < type->transitions.size; i++) {
        const Transition *transition = &type->transitions.at[i];
        children.size = 0;
        for (uint32_t j = 0; j < transition_children(type, transition).size; j++)
            PUSH(arena, children, sets[transition->children[j]]);
        uint32_t post = reach_post(reach, transition->symbol, ids_span(children));
        Span reached = reach_states(reach, post), closure = reach_states(reach, sets[transition->target]);
        for (uint32_t j = 0; j < reached.size && post != sets[transition->target]; j++)
            if (!set_contains(closure, reached.at[j]) && map_add(&added, transition->target, reached.at[j]))
                PUSH(building->scratch, building->epsilons, (Epsilon){transition->target, reached.at[j]});
    }
    bool any = added.size;
    arena_free(arena);
    return any;
}

static Cover cover_by_examples(const Building *building, const Automaton *type) {
    const Level *level = building->setup->level;
    Cover cover = cover_by_states(building->scratch, type, level->table);
    for (uint32_t state = 0; state < type->state_count; state++)
        cover.classes.items[state] = level->examples.at[building->elements.at[state]];
    Ids children = {0};
    for (uint32_t i = 0; i < type->transitions.size; i++) {
        const Transition *transition = &type->transitions.at[i];
        children.size = 0;
        for (uint32_t j = 0; j < transition_children(type, transition).size; j++)
            PUSH(building->scratch, children, cover.classes.items[transition->children[j]]);
        cover.cases.at[i].vertex = tree_make(type->context, transition->symbol, children.at);
    }
    return cover;
}

Middle middle_new(Arena *arena, Arena *scratch, const MiddleSetup *setup) {
    Building building = {.setup = setup, .scratch = scratch};
    number_states(&building);
    /* A state holds the trees that do at most what its element does under ALL, and at least that under SOME.
     */
    for (uint32_t i = 0; i < intern_count(&setup->usage->orders); i++) {
        Span order = intern_row(&setup->usage->orders, i);
        uint32_t lower = building.states[order.at[0]], higher = building.states[order.at[1]];
        PUSH(scratch, building.epsilons, setup->some ? (Epsilon){higher, lower} : (Epsilon){lower, higher});
    }
    while (!setup->some && building.epsilons.size && complete_order(&building))
        continue;
    const Automaton *type = build_type(arena, &building);
    Middle middle = {reach_new(scratch, type), arena_nones(scratch, setup->level->examples.size),
                     cover_by_examples(&building, type)};
    for (uint32_t state = 0; state < type->state_count; state++)
        middle.sets[building.elements.at[state]] = reach_closure(middle.reach, state);
    return middle;
}
