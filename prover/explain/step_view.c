#include "prover/explain/step_view.h"

#include "core/map.h"
#include "core/trim.h"

enum { MOST_LISTED = 6 };

static const bool *ambiguous_states(Arena *arena, const Automaton *type) {
    bool *ambiguous = ALLOC(arena, bool, type->state_names.size);
    Names names = names_new(arena);
    Ids first_with = {0};
    for (uint32_t state = 0; state < type->state_names.size; state++) {
        if (!type->state_names.at[state])
            continue;
        uint32_t name = names_add(&names, bytes_of(type->state_names.at[state]), 0);
        if (name < first_with.size)
            ambiguous[state] = ambiguous[first_with.at[name]] = true;
        else
            PUSH(arena, first_with, state);
    }
    return ambiguous;
}

NamedType named_type(Arena *arena, const Automaton *type, const char *prefix, bool xml) {
    return (NamedType){type, type->tree == NONE ? NULL : automaton_smallest_trees(arena, type), prefix, xml,
                       ambiguous_states(arena, type)};
}

const char *label_state(Arena *arena, const NamedType *type, uint32_t state) {
    const char *name = automaton_state_name(type->type, state);
    if (type->subtrees && type->subtrees[state] != NONE)
        return label_tree(arena, type->subtrees[state], type->xml);
    if (!name)
        return arena_printf(arena, "%s%u", type->prefix, state);
    name = label_clip(arena, name, NAME_LENGTH);
    return type->ambiguous[state] ? arena_printf(arena, "%s#%u", name, state) : name;
}

static void add_states(Arena *arena, Ids *order, Map *seen, Span states) {
    for (uint32_t i = 0; i < states.size; i++)
        if (map_add(seen, states.at[i], 0))
            PUSH(arena, *order, states.at[i]);
}

Span states_from_the_top(Arena *arena, const Automaton *type, uint32_t limit) {
    Ids order = {0};
    Map seen = {.arena = arena};
    add_states(arena, &order, &seen, ids_span(type->finals));
    for (uint32_t i = 0; i < order.size && order.size < limit; i++) {
        Span transitions = group_of(type->incoming, order.at[i]),
             epsilons = group_of(type->epsilon_to, order.at[i]);
        for (uint32_t j = 0; j < transitions.size; j++)
            add_states(arena, &order, &seen,
                       transition_children(type, &type->transitions.at[transitions.at[j]]));
        for (uint32_t j = 0; j < epsilons.size; j++)
            add_states(arena, &order, &seen, SPAN(type->epsilons.at[epsilons.at[j]].from));
    }
    return (Span){order.at, min_u32(order.size, limit)};
}

const char *label_step_size(Arena *arena, const StepView *view) {
    return arena_printf(arena, "%s, %s", label_count(arena, step_class_count(view), "class", "classes"),
                        label_count(arena, view->step->facts.size, "fact", "facts"));
}

const char *label_reading(const StepView *view) {
    return view->some ? (view->outside ? "SOME-OUT" : "SOME-IN") : view->outside ? "ALL-OUT" : "ALL-IN";
}

Span value_member(const Step *step, uint32_t value, uint32_t member) {
    Span row = intern_row(&step->values, value);
    return (Span){row.at + 2 + (size_t)member * row.at[0], row.at[0]};
}

/* Starts item `number` of `count`. False, after saying how many are left, where there have been enough. */
static bool next_item(Text *text, uint32_t number, uint32_t count, const char *separator) {
    if (number && number < count)
        text_put(text, separator);
    if (number == MOST_LISTED && number < count)
        text_printf(text, "… %u more", count - number);
    return number < min_u32(count, MOST_LISTED);
}

static void put_set(Text *text, const StepView *view, Span states) {
    bool is_tree = view->out.subtrees && !view->outside && states.size == 1;
    if (!states.size && !view->outside) {
        text_put(text, "any tree");
        return;
    }
    text_put(text, is_tree ? "" : "{");
    for (uint32_t i = 0; next_item(text, i, states.size, ", "); i++)
        text_put(text, label_state(text->arena, &view->out, states.at[i]));
    text_put(text, is_tree ? "" : "}");
}

const char *label_member(Arena *arena, const StepView *view, Span sets) {
    Text text = {.arena = arena};
    text_put(&text, sets.size == 1 ? "" : "(");
    for (uint32_t i = 0; next_item(&text, i, sets.size, ", "); i++)
        put_set(&text, view, intern_row(&view->step->sets, sets.at[i]));
    text_put(&text, sets.size == 1 ? "" : ")");
    return text_string(&text);
}

const char *label_value(Arena *arena, const StepView *view, uint32_t value) {
    Text text = {.arena = arena};
    for (uint32_t i = 0; next_item(&text, i, value_member_count(view->step, value), " | "); i++)
        text_put(&text, label_member(arena, view, value_member(view->step, value, i)));
    return text.size ? text_string(&text) : view->some ? "_" : "nothing";
}

const char *label_call(Arena *arena, const StepView *view, uint32_t call, const char *node) {
    Span row = intern_row(&view->step->calls, call);
    Text text = {.arena = arena};
    text_printf(&text, "%s(%s%s",
                view->machine ? label_clip(arena, view->machine->states.at[row.at[0]].name, NAME_LENGTH)
                              : "copy",
                node, row.size > 1 ? ", " : "");
    for (uint32_t i = 0; next_item(&text, i, row.size - 1, ", "); i++)
        text_put(&text, label_value(arena, view, row.at[i + 1]));
    text_put(&text, ")");
    return text_string(&text);
}
