/* The values of values.h. */
#include "values.h"

Values *new_values(Sets *sets, bool fewer_is_higher, bool merge) {
    Values *values = allocate(sets->context, 1, sizeof *values);
    *values = (Values){sets->context, sets, fewer_is_higher, merge, .members.first = 2 * MAX_COUNT};
    values->values.first = EMPTY_VALUE;
    intern(sets->context, &values->values, (Span){0});
    return values;
}

static bool member_at_most(Values *values, uint32_t lower, uint32_t higher) {
    Span larger = row_of(&values->members, values->fewer_is_higher ? &lower : &higher);
    Span smaller = row_of(&values->members, values->fewer_is_higher ? &higher : &lower);
    spend(values->context, 4 + larger.size);
    for (uint32_t i = 0; i < larger.size; i++)
        if (smaller.at[i] != larger.at[i] && !is_subset(values->sets, smaller.at[i], larger.at[i]))
            return false;
    return true;
}

static bool is_below_another(Values *values, uint32_t member, Span others) {
    for (uint32_t i = 0; i < others.size; i++)
        if (others.at[i] != member && member_at_most(values, member, others.at[i]))
            return true;
    return false;
}

static uint32_t merge_members(Values *values, Span members) {
    Ids *merged = &values->row;
    push_all(values->context, merged, row_of(&values->members, &members.at[0]));
    for (uint32_t i = 1; i < members.size; i++) {
        Span sets = row_of(&values->members, &members.at[i]);
        for (uint32_t j = 0; j < sets.size; j++)
            merged->at[j] = combine(values->sets, merged->at[j], sets.at[j], values->fewer_is_higher);
    }
    return intern(values->context, &values->members, ids_from(merged, 0));
}

void add_member(Values *values, Span sets) {
    push(values->context, &values->gathered, intern(values->context, &values->members, sets));
}

uint32_t finish_value(Values *values) {
    sort(values->context, &values->gathered);
    Span members = ids_from(&values->gathered, 0);
    values->gathered.size = values->row.size = 0;
    if (members.size > 1 && values->merge)
        return merge_members(values, members);
    for (uint32_t i = 0; i < members.size; i++) /* no set of one state is below another such set */
        if (members.at[members.size - 1] < MAX_COUNT || !is_below_another(values, members.at[i], members))
            push(values->context, &values->row, members.at[i]);
    return intern(values->context, &values->values, ids_from(&values->row, 0));
}

uint32_t value_union(Values *values, Span operands) {
    if (operands.size == 1)
        return operands.at[0];
    for (uint32_t i = 0; i < operands.size; i++)
        push_all(values->context, &values->gathered, row_of(&values->values, &operands.at[i]));
    return finish_value(values);
}

static uint32_t make_member(Values *values, uint32_t symbol, Span sets) {
    return symbol == NONE ? intern(values->context, &values->members, sets)
                          : post(values->sets, symbol, sets);
}

uint32_t value_product(Values *values, uint32_t symbol, Span operands) {
    uint32_t alone = 0;
    spend(values->context, 4 + operands.size);
    while (alone < operands.size && operands.at[alone] < EMPTY_VALUE)
        alone++;
    if (alone == operands.size)
        return make_member(values, symbol, operands);
    clear_choices(&values->choices);
    for (uint32_t i = 0; i < operands.size; i++)
        add_options(values->context, &values->choices, row_of(&values->values, &operands.at[i]));
    while (next_choice(values->context, &values->choices))
        push(values->context, &values->gathered,
             make_member(values, symbol, ids_from(&values->choices.chosen, 0)));
    return finish_value(values);
}

bool value_at_most(Values *values, uint32_t lower, uint32_t higher) {
    if (lower == higher)
        return true;
    uint32_t *known = memo(values->context, &values->orders, (Span){(uint32_t[]){lower, higher}, 2});
    if (*known == NONE) {
        Span low = row_of(&values->values, &lower), high = row_of(&values->values, &higher);
        *known = true;
        for (uint32_t i = 0; i < low.size && *known; i++)
            *known = contains(values->context, high, low.at[i]) || is_below_another(values, low.at[i], high);
    }
    return *known;
}

bool has_goal(Values *values, uint32_t value) {
    Span members = row_of(&values->values, &value);
    for (uint32_t i = 0; i < members.size; i++)
        if (meets_finals(values->sets, members.at[i]) != values->fewer_is_higher)
            return true;
    return false;
}
