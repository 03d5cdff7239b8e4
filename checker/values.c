/* The values of domain.h. */
#include "domain.h"

static bool member_at_most(Domain *out, uint32_t lower, uint32_t higher) {
    Span larger = row_of(&out->members, out->fewer_is_higher ? &lower : &higher);
    Span smaller = row_of(&out->members, out->fewer_is_higher ? &higher : &lower);
    spend(out->check, 4 + larger.size);
    for (uint32_t i = 0; i < larger.size; i++)
        if (smaller.at[i] != larger.at[i] && !is_subset(out, smaller.at[i], larger.at[i]))
            return false;
    return true;
}

static bool is_below_another(Domain *out, uint32_t member, Span others) {
    for (uint32_t i = 0; i < others.size; i++)
        if (others.at[i] != member && member_at_most(out, member, others.at[i]))
            return true;
    return false;
}

static uint32_t merge_members(Domain *out, Span members) {
    push_all(out->check, &out->row, row_of(&out->members, &members.at[0]));
    for (uint32_t i = 1, *merged = out->row.at; i < members.size; i++)
        for (uint32_t j = 0; j < out->row.size; j++)
            merged[j] = set_above(out, merged[j], row_of(&out->members, &members.at[i]).at[j]);
    return intern(out->check, &out->members, ids_from(out->row, 0));
}

uint32_t finish_value(Domain *out) {
    sort(out->check, &out->gathered);
    Span members = ids_from(out->gathered, 0);
    out->gathered.size = out->row.size = 0;
    if (members.size > 1 && out->merge)
        return merge_members(out, members);
    for (uint32_t i = 0; i < members.size; i++) /* no set of one state is below another such set */
        if (members.at[members.size - 1] < MAX_COUNT || !is_below_another(out, members.at[i], members))
            push(out->check, &out->row, members.at[i]);
    return intern(out->check, &out->values, ids_from(out->row, 0));
}

uint32_t value_union(Domain *out, Span operands) {
    for (uint32_t i = 0; i < operands.size && operands.size > 1; i++)
        push_all(out->check, &out->gathered, row_of(&out->values, &operands.at[i]));
    return operands.size == 1 ? operands.at[0] : finish_value(out);
}

static uint32_t make_member(Domain *out, uint32_t symbol, Span sets) {
    return symbol == NONE ? intern(out->check, &out->members, sets) : post(out, symbol, sets);
}

uint32_t value_product(Domain *out, uint32_t symbol, Span operands) {
    if (highest(operands) < EMPTY_VALUE)
        return make_member(out, symbol, operands);
    for (uint32_t i = 0; i < operands.size; i++)
        APPEND(out->check, out->choices.options, row_of(&out->values, &operands.at[i]));
    while (next_choice(out->check, &out->choices))
        push(out->check, &out->gathered, make_member(out, symbol, ids_from(out->choices.chosen, 0)));
    return finish_value(out);
}

bool value_at_most(Domain *out, uint32_t lower, uint32_t higher) {
    if (lower == higher)
        return true;
    uint32_t *known = memo(out->check, &out->orders, (Span){(uint32_t[]){lower, higher}, 2});
    if (*known != NONE)
        return *known;
    Span low = row_of(&out->values, &lower), high = row_of(&out->values, &higher);
    while (low.size && (contains(out->check, high, *low.at) || is_below_another(out, *low.at, high)))
        take(out->check, &low);
    *known = !low.size;
    return *known;
}

bool has_goal(Domain *out, uint32_t value) {
    for (Span members = row_of(&out->values, &value); members.size;)
        if (meets_finals(out, take(out->check, &members)) != out->fewer_is_higher)
            return true;
    return false;
}
