#include "prover/search/values.h"

Values *values_new(Arena *arena, Domain *domain) {
    Values *values = ALLOC(arena, Values, 1);
    *values = (Values){.arena = arena,
                       .context = arena_context(arena),
                       .domain = domain,
                       .rows.arena = arena,
                       .tuples.arena = arena,
                       .orders.arena = arena};
    intern(&values->rows, SPAN(0));
    return values;
}

uint32_t value_of_member(Values *values, uint32_t width, uint32_t member) {
    if (width != 1)
        return intern(&values->rows, SPAN(width, member));
    if (member >= values->singles.size)
        ids_fill(values->arena, &values->singles, member + 1, NONE);
    if (values->singles.at[member] == NONE)
        values->singles.at[member] = intern(&values->rows, SPAN(1, member));
    return values->singles.at[member];
}

uint32_t value_of_members(Values *values, uint32_t width, Span members) {
    if (members.size == 1)
        return value_of_member(values, width, members.at[0]);
    return members.size ? intern_pair(&values->rows, SPAN(width), members) : NO_OUTPUT;
}

bool member_at_most(Values *values, uint32_t width, uint32_t lower, uint32_t higher) {
    Domain *domain = values->domain;
    Span low = member_elements(values, width, &lower), high = member_elements(values, width, &higher);
    context_spend(values->context, 1);
    for (uint32_t i = 0; i < width; i++)
        if (low.at[i] != high.at[i] && !domain->below(domain, low.at[i], high.at[i]))
            return false;
    for (uint32_t i = 0; i < width && domain->usage; i++)
        if (low.at[i] != high.at[i])
            intern(&domain->usage->orders, SPAN(low.at[i], high.at[i]));
    return true;
}

static uint64_t member_height(Values *values, uint32_t width, uint32_t member) {
    Span elements = member_elements(values, width, &member);
    uint64_t height = 0;
    for (uint32_t i = 0; i < width; i++)
        height += values->domain->height(values->domain, elements.at[i]);
    return height;
}

static void drop_redundant(Values *values, uint32_t width) {
    uint32_t *members = values->members.at, count = values->members.size, kept = 0;
    bool has_height = values->domain->height;
    uint64_t top = 0;
    for (uint32_t i = 0; i < count && has_height; i++) {
        uint64_t height = member_height(values, width, members[i]);
        top = height > top ? height : top;
    }
    for (uint32_t i = 0; i < count; i++) {
        bool redundant = false;
        if (!has_height || member_height(values, width, members[i]) < top)
            for (uint32_t j = kept ? 0 : i + 1; j < count && !redundant; j = j + 1 == kept ? i + 1 : j + 1)
                redundant = member_at_most(values, width, members[i], members[j]);
        if (!redundant)
            members[kept++] = members[i];
    }
    values->members.size = kept;
}

static uint32_t merge_members(Values *values, uint32_t width) {
    Span members = ids_span(values->members);
    values->choice.size = 0;
    ids_append(values->arena, &values->choice, member_elements(values, width, &members.at[0]));
    for (uint32_t i = 1; i < members.size; i++) {
        Span elements = member_elements(values, width, &members.at[i]);
        for (uint32_t j = 0; j < width; j++)
            values->choice.at[j] =
                values->domain->merge(values->domain, values->choice.at[j], elements.at[j]);
    }
    return width == 1 ? values->choice.at[0] : intern(&values->tuples, ids_span(values->choice));
}

/* The value of the scratch members. */
static uint32_t reduce(Values *values, uint32_t width) {
    context_spend(values->context, values->members.size);
    if (values->members.size > 1) {
        if (values->domain->merge)
            return value_of_member(values, width, merge_members(values, width));
        ids_make_set(&values->members);
        drop_redundant(values, width);
    }
    return value_of_members(values, width, ids_span(values->members));
}

uint32_t value_union(Values *values, Span operands) {
    uint32_t first = NO_OUTPUT;
    values->members.size = 0;
    for (uint32_t i = 0, previous = NO_OUTPUT; i < operands.size; previous = operands.at[i++]) {
        if (first == NO_OUTPUT)
            first = operands.at[i];
        else if (operands.at[i] != first && operands.at[i] != previous)
            ids_append(values->arena, &values->members, value_members(values, operands.at[i]));
    }
    if (!values->members.size)
        return first;
    ids_append(values->arena, &values->members, value_members(values, first));
    return reduce(values, value_width(values, first));
}

uint32_t value_widen(Values *values, uint32_t value) {
    Domain *domain = values->domain;
    if (!domain->widen)
        return value;
    Span members = value_members(values, value);
    uint32_t width = value_width(values, value);
    values->members.size = 0;
    for (uint32_t i = 0; i < members.size; i++) {
        Span elements = member_elements(values, width, &members.at[i]);
        values->choice.size = 0;
        for (uint32_t j = 0; j < width; j++)
            PUSH(values->arena, values->choice, domain->widen(domain, elements.at[j]));
        PUSH(values->arena, values->members,
             width == 1 ? values->choice.at[0] : intern(&values->tuples, ids_span(values->choice)));
    }
    return reduce(values, width);
}

static uint32_t build_member(Values *values, Symbol symbol, Span elements) {
    Domain *domain = values->domain;
    context_spend(values->context, 1);
    if (symbol == NONE)
        return intern(&values->tuples, elements);
    uint32_t element = domain->post(domain, symbol, elements);
    if (domain->usage)
        intern_pair(&domain->usage->posts, SPAN(symbol, element), elements);
    return element;
}

uint32_t value_product(Values *values, Symbol symbol, Span operands) {
    uint32_t count = operands.size, width = symbol == NONE ? count : 1;
    values->members.size = values->digits.size = 0;
    ids_fill(values->arena, &values->digits, count, 0);
    ids_fill(values->arena, &values->sizes, count, 0);
    ids_fill(values->arena, &values->choice, count, 0);
    for (uint32_t i = 0; i < count; i++)
        values->sizes.at[i] = value_members(values, operands.at[i]).size;
    do {
        for (uint32_t i = 0; i < count; i++)
            values->choice.at[i] = value_members(values, operands.at[i]).at[values->digits.at[i]];
        uint32_t member = build_member(values, symbol, (Span){values->choice.at, count});
        if (!values->members.size || LAST(values->members) != member)
            PUSH(values->arena, values->members, member);
    } while (next_combination(values->digits.at, (Span){values->sizes.at, count}));
    return reduce(values, width);
}

static bool compare_values(Values *values, uint32_t lower, uint32_t higher) {
    Span low = value_members(values, lower), high = value_members(values, higher);
    for (uint32_t i = 0; i < low.size; i++) {
        bool covered = set_contains(high, low.at[i]);
        for (uint32_t j = 0; j < high.size && !covered; j++)
            covered = member_at_most(values, value_width(values, lower), low.at[i], high.at[j]);
        if (!covered)
            return false;
    }
    return true;
}

bool value_at_most(Values *values, uint32_t lower, uint32_t higher) {
    if (lower == higher || lower == NO_OUTPUT || higher == NO_OUTPUT)
        return lower == higher || lower == NO_OUTPUT;
    uint32_t known = map_get(&values->orders, lower, higher);
    if (known == NONE || values->domain->usage) {
        known = compare_values(values, lower, higher);
        map_put(&values->orders, lower, higher, known);
    }
    return known;
}

bool answers_at_most(Values *values, Span lower, Span higher) {
    context_spend(values->context, 1 + lower.size / 16);
    for (uint32_t i = 0; i < lower.size; i++)
        if (lower.at[i] != higher.at[i] && !value_at_most(values, lower.at[i], higher.at[i]))
            return false;
    return true;
}

uint32_t value_goal(Values *values, uint32_t value) {
    Span members = value_members(values, value);
    for (uint32_t i = 0; i < members.size; i++)
        if (values->domain->is_goal(values->domain, members.at[i]))
            return members.at[i];
    return NONE;
}
