#include "core/algebra/cost.h"

/* Figure 1: a state of the inferred automaton gives, for each state of the machine and each vector of
 * argument values, a result. With B the states of the output type, these are the kinds of value. */
typedef enum {
    VALUE_STATE,   /* B */
    VALUE_PARTIAL, /* B or undefined */
    VALUE_SET,     /* a subset of B */
} ValueKind;

CostClass cost_class_of(const Profile *profile) {
    return (CostClass){!profile->nondeterministic,  !profile->partial,   profile->lazy,
                       max_u32(profile->states, 1), profile->parameters, max_u32(profile->width, 1)};
}

static ValueKind result_kind(CostClass class) {
    return !class.deterministic ? VALUE_SET : class.total ? VALUE_STATE : VALUE_PARTIAL;
}

static ValueKind argument_kind(CostClass class) {
    return class.by_name && class.parameters ? result_kind(class) : VALUE_STATE;
}

/* By value, whether a deterministic state has a result does not depend on its arguments. */
static bool fails_as_a_whole(CostClass class) {
    return result_kind(class) == VALUE_PARTIAL && argument_kind(class) == VALUE_STATE;
}

const char *cost_class_name(Arena *arena, CostClass class) {
    Text name = {.arena = arena};
    text_printf(&name, "%s%s%s", class.deterministic ? "D" : "", class.total ? "t" : "",
                class.parameters ? "MAC" : "TOP");
    if (class.parameters && result_kind(class) != VALUE_STATE)
        text_put(&name, class.by_name ? "_OI" : "_IO");
    text_printf(&name, "[%u", class.states);
    if (class.parameters)
        text_printf(&name, ", %u", class.parameters);
    text_put(&name, "]");
    if (class.width > 1)
        text_printf(&name, " of width %u", class.width);
    return text_string(&name);
}

static bool is_compound(const char *formula) {
    uint32_t depth = 0;
    for (const char *at = formula; *at; at++) {
        depth += *at == '(' ? 1 : 0;
        depth -= *at == ')' ? 1 : 0;
        if (!depth && strchr("+*^", *at))
            return true;
    }
    return false;
}

static const char *bracketed(Arena *arena, const char *formula) {
    return is_compound(formula) ? arena_printf(arena, "(%s)", formula) : formula;
}

static const char *power(Arena *arena, const char *base, const char *exponent) {
    if (strcmp(exponent, "0") == 0)
        return "1";
    return strcmp(exponent, "1") == 0
               ? base
               : arena_printf(arena, "%s^%s", bracketed(arena, base), bracketed(arena, exponent));
}

static const char *times(Arena *arena, const char *a, const char *b) {
    return strcmp(a, "1") == 0 ? b : strcmp(b, "1") == 0 ? a : arena_printf(arena, "%s*%s", a, b);
}

static const char *plus_one(Arena *arena, const char *formula) {
    return arena_printf(arena, "(%s+1)", formula);
}

static const char *formula_of(Arena *arena, CostClass class, const char *variable) {
    const char *p = arena_printf(arena, "%u", class.states), *m = arena_printf(arena, "%u", class.parameters);
    const char *d = arena_printf(arena, "%u", class.width), *results = power(arena, variable, d);
    const char *vectors = argument_kind(class) == VALUE_SET ? power(arena, "2", times(arena, m, variable))
                          : argument_kind(class) == VALUE_PARTIAL ? power(arena, plus_one(arena, variable), m)
                                                                  : power(arena, variable, m);
    if (fails_as_a_whole(class))
        return power(arena, plus_one(arena, power(arena, variable, times(arena, d, vectors))), p);
    if (result_kind(class) == VALUE_STATE)
        return power(arena, variable,
                     times(arena, arena_printf(arena, "%llu", 1ULL * class.states * class.width), vectors));
    if (result_kind(class) == VALUE_PARTIAL)
        return power(arena, plus_one(arena, results), times(arena, p, vectors));
    if (argument_kind(class) == VALUE_STATE)
        return power(
            arena, "2",
            times(arena, p,
                  power(arena, variable, arena_printf(arena, "%u", class.parameters + class.width))));
    return power(arena, "2", times(arena, p, times(arena, results, vectors)));
}

const char *cost_formula(Arena *arena, CostClass class, const char *variable) {
    const char *formula = formula_of(arena, class, variable);
    bool is_enclosed = formula[0] == '(' && !is_compound(formula);
    return is_enclosed ? arena_printf(arena, "%.*s", (int)strlen(formula) - 2, formula + 1) : formula;
}

static Magnitude value_count(ValueKind kind, Magnitude states) {
    return kind == VALUE_SET       ? magnitude_power(magnitude_of(2), states)
           : kind == VALUE_PARTIAL ? magnitude_sum(states, magnitude_of(1))
                                   : states;
}

Magnitude cost_of_class(CostClass class, Magnitude output_states) {
    Magnitude tuples = magnitude_power(output_states, magnitude_of(class.width));
    Magnitude vectors =
        magnitude_power(value_count(argument_kind(class), output_states), magnitude_of(class.parameters));
    Magnitude tables = fails_as_a_whole(class)
                           ? value_count(VALUE_PARTIAL, magnitude_power(tuples, vectors))
                           : magnitude_power(value_count(result_kind(class), tuples), vectors);
    return magnitude_power(tables, magnitude_of(class.states));
}

Magnitude cost_of_pipeline(CostClasses stages, double output_states) {
    Magnitude cost = magnitude_of(output_states);
    for (uint32_t i = stages.size; i-- > 0;)
        cost = cost_of_class(stages.at[i], cost);
    return cost;
}

uint32_t cost_height(CostClasses stages) {
    uint32_t height = 0;
    for (const CostClass *class = stages.at; class < stages.at + stages.size; class ++)
        height += argument_kind(*class) == VALUE_SET ? 2 : class->parameters || !class->deterministic ? 1 : 0;
    return height;
}
