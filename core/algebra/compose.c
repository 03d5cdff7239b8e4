#include "core/algebra/compose.h"

#include "core/algebra/bottom_up_survey.h"
#include "core/algebra/decompose.h"
#include "core/algebra/normal.h"
#include "core/algebra/products.h"

/* A law returns the condition that fails, or NULL once it has set `result`. */
typedef struct {
    Arena *arena;
    Profile first, second;
    const BottomUp *first_bottom_up, *second_bottom_up;
    Factor result;
} Pair;

/* "the first is not deterministic: q has a choice on f", or NULL where there is no evidence. */
static const char *unless(const Pair *pair, const char *failure, const char *evidence) {
    return evidence ? arena_printf(pair->arena, "%s: %s", failure, evidence) : NULL;
}

static const char *either(const char *reason, const char *other) {
    return reason ? reason : other;
}

/* Lets and tuples add nothing to a total deterministic machine. */
static Profile plain(const Pair *pair, const Profile *profile) {
    bool can_change = profile_is_function(profile) && profile->lets;
    return can_change ? normal_by_name(pair->arena, profile) : *profile;
}

static const char *parameters_clash(const Profile *first, const Profile *second) {
    if (first->parameters && second->parameters)
        return "both have parameters";
    return first->parameters && second->width > 1 ? "the first has parameters, and the second returns tuples"
                                                  : NULL;
}

/* Where the second machine might not notice that the first fails, an axiom checks the first's domain (Inaba,
 * Lemma 2.12). */
static Machine *deterministic_product(Arena *arena, const Profile *first, const Profile *second) {
    Profile named = *first;
    if (first->binding || (first->partial ? second->deleting || second->lazy : first->lets)) {
        named = normal_by_name(arena, first);
        if (first->partial)
            named = normal_restricted(arena, named.machine, first->machine, first->alphabet);
    }
    return pair_product(arena, &named, second, !first->lazy);
}

static const char *deterministic_first(Pair *pair) {
    Profile second = pair->first.parameters ? plain(pair, &pair->second) : pair->second;
    const char *fault = either(unless(pair, "the first is not deterministic", pair->first.nondeterministic),
                               parameters_clash(&pair->first, &second));
    if (!fault)
        pair->result.machine = deterministic_product(pair->arena, &pair->first, &second);
    return fault;
}

static const char *linear_second(Pair *pair) {
    Profile first = pair->first, second = pair->second;
    if (second.lazy && profile_is_function(&second))
        second = normal_by_value(pair->arena, &second);
    const char *fault =
        either(either(unless(pair, "the second is not linear", second.copying),
                      unless(pair, "the second may copy an argument before it runs", second.lazy)),
               either(unless(pair, "the first chooses before it copies", first.binding),
                      parameters_clash(&first, &second)));
    if (fault)
        return fault;
    if (first.partial && second.deleting)
        second = normal_non_deleting(pair->arena, &second);
    pair->result.machine = pair_product(pair->arena, &first, &second, !first.lazy);
    return NULL;
}

static const char *top_down_function_second(Pair *pair) {
    const char *fault =
        either(either(pair->second.parameters ? "the second has parameters" : NULL,
                      unless(pair, "the second is not deterministic", pair->second.nondeterministic)),
               either(unless(pair, "the second is not total", pair->second.partial),
                      unless(pair, "the first does not pass by value", pair->first.lazy)));
    if (fault)
        return fault;
    Profile second =
        profile_of(pair->arena, plain(pair, &pair->second).machine, pair->second.alphabet, SPELL_AXIOM);
    fault = unless(pair, "the second does not always move down", second.staying);
    if (!fault)
        pair->result.machine = tuple_product(pair->arena, &pair->first, &second);
    return fault;
}

/* A machine that fails wherever the first does, or a let of the second does after it; NULL where neither can.
 */
static const Machine *macro_check(const Pair *pair) {
    if (!pair->second.partial || !pair->second.lets)
        return pair->first.partial ? domain_product(pair->arena, &pair->first) : NULL;
    Profile domain = profile_of(pair->arena, domain_product(pair->arena, &pair->second),
                                pair->second.alphabet, KEEP_AXIOM);
    return deterministic_product(pair->arena, &pair->first, &domain);
}

static const char *two_macro_machines(Pair *pair) {
    Arena *arena = pair->arena;
    const char *fault =
        either(unless(pair, "the first is not deterministic", pair->first.nondeterministic),
               unless(pair, "the second is not deterministic", pair->second.nondeterministic));
    if (!fault && pair->second.lets && pair->second.lazy)
        fault =
            unless(pair, "the second has lets and passes by name, yet is not total", pair->second.partial);
    if (fault)
        return fault;
    Profile first = normal_by_name(arena, &pair->first), second = normal_by_name(arena, &pair->second);
    fault = either(either(unless(pair, "the first is not non-copying", first.copies_parameter),
                          unless(pair, "the second does not always move down", second.staying)),
                   unless(pair, "the second is not weakly single-use", repeated_use(arena, &second)));
    if (fault)
        return fault;
    const Machine *product = macro_product(arena, &first, &second), *check = macro_check(pair);
    pair->result.machine =
        check ? machine_tidy(arena, normal_restricted(arena, product, check, first.alphabet).machine,
                             first.alphabet)
              : product;
    return NULL;
}

static const char *as_bottom_up(const Pair *pair, const Profile *profile, const BottomUp **machine) {
    return *machine ? NULL : decompose_bottom_up(pair->arena, profile->machine, profile->alphabet, machine);
}

static const char *two_bottom_up(Pair *pair) {
    const BottomUp *first = pair->first_bottom_up, *second = pair->second_bottom_up;
    const char *fault =
        unless(pair, "the first is not multi bottom-up", as_bottom_up(pair, &pair->first, &first));
    if (!fault)
        fault = unless(pair, "the second is not multi bottom-up", as_bottom_up(pair, &pair->second, &second));
    if (!fault && bottom_up_profile(pair->arena, second).nondeterministic)
        fault = unless(pair, "the second is not deterministic, and the first is not linear",
                       bottom_up_profile(pair->arena, first).copying);
    if (fault)
        return fault;
    pair->result.bottom_up = bottom_up_product(pair->arena, first, second);
    pair->result.machine = bottom_up_translate(pair->arena, pair->result.bottom_up, pair->first.alphabet);
    return NULL;
}

static const struct {
    const char *name;
    const char *(*apply)(Pair *pair);
} LAWS[] = {
    {"deterministic, then any, where one is top-down (Baker; Engelfriet and Vogler; Inaba)",
     deterministic_first},
    {"any, then linear, where one is top-down (Baker)", linear_second},
    {"IO or multi-return, then total deterministic top-down (Inaba)", top_down_function_second},
    {"non-copying macro, then weakly single-use macro (Voigtländer and Kühnemann)", two_macro_machines},
    {"two multi bottom-up machines (Maletti)", two_bottom_up},
};

Composition compose(Arena *arena, Factor first, Factor second, Span alphabet) {
    Context *context = arena_context(arena);
    const char *activity = context->activity;
    context->activity = "spelling out the stages to compose";
    Pair pair = {arena, profile_of(arena, first.machine, alphabet, KEEP_AXIOM),
                 .first_bottom_up = first.bottom_up, .second_bottom_up = second.bottom_up};
    pair.second = profile_of(arena, second.machine, profile_outputs(arena, &pair.first), KEEP_AXIOM);
    Composition composition = {0};
    const char *fault = first.machine->approximate || second.machine->approximate
                            ? "a stylesheet is modelled only approximately"
                            : unless(&pair, "the second has an equality guard", pair.second.guarded);
    if (fault)
        PUSH(arena, composition.obstacles, (Obstacle){"every law", fault});
    /* Two bottom-up stages try their own law, the last, before the others. */
    size_t start = first.bottom_up && second.bottom_up ? COUNT_OF(LAWS) - 1 : 0;
    for (size_t i = 0; !fault && !pair.result.machine && i < COUNT_OF(LAWS); i++) {
        size_t law = (start + i) % COUNT_OF(LAWS);
        context->activity = arena_printf(context->arena, "composing by the law \"%s\"", LAWS[law].name);
        const char *condition = LAWS[law].apply(&pair);
        if (condition)
            PUSH(arena, composition.obstacles, (Obstacle){LAWS[law].name, condition});
        else
            composition.law = LAWS[law].name;
    }
    composition.result = pair.result;
    context->activity = activity;
    return composition;
}
