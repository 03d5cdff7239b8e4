/* Every law of composition keeps the relation, applies where the literature says so, and names what fails. */
#include "core/algebra/compose.h"
#include "core/algebra/decompose.h"
#include "core/algebra/normal.h"
#include "core/algebra/products.h"
#include "tests/support/relation.h"

#define FUNCTION .deterministic = true, .total = true
#define MULTI_RETURN .parameters = 1, .passing = PASS_BY_VALUE, .lets = true, .tuples = true

static Composition compose_machines(Arena *arena, const Machine *first, const Machine *second) {
    return compose(arena, (Factor){.machine = first}, (Factor){.machine = second}, small_alphabet(arena));
}

static uint32_t compare(Arena *arena, Random *random, const Machine *first, const Machine *second,
                        const Machine *both) {
    return expect_same_relation(arena, random, (Pipeline){(const Machine *[]){first, second}, 2},
                                read_back(arena, (Pipeline){&both, 1}, small_alphabet(arena)));
}

/* Some law must apply to all such pairs. `is_plain` asks for a result without lets. */
static void expect_law(Context *context, MachineOptions first, MachineOptions second, bool is_plain) {
    Random random = {context->work};
    uint32_t compared = 0, rounds = test_rounds(60);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const Machine *a = random_machine(arena, &random, first), *b = random_machine(arena, &random, second);
        const Machine *both = compose_machines(arena, a, b).result.machine;
        CU_ASSERT_PTR_NOT_NULL_FATAL(both);
        CU_ASSERT(!is_plain || !profile_of(arena, both, small_alphabet(arena), KEEP_AXIOM).lets);
        compared += compare(arena, &random, a, b, both);
        arena_free(arena);
    }
    CU_ASSERT(compared > rounds / 2);
}

static void bakers_laws(Context *context) {
    expect_law(context, (MachineOptions){FUNCTION}, (MachineOptions){.choice = true}, true);
    expect_law(context, (MachineOptions){.total = true}, (MachineOptions){.linear = true}, true);
    expect_law(context, (MachineOptions){.deterministic = true}, (MachineOptions){.non_deleting = true},
               true);
    expect_law(context, (MachineOptions){.choice = true},
               (MachineOptions){.linear = true, .non_deleting = true}, true);
    expect_law(context, (MachineOptions){.choice = true, .stay_recursion = true},
               (MachineOptions){.linear = true}, false);
}

static void macro_and_top_down(Context *context) {
    expect_law(context, (MachineOptions){FUNCTION, .parameters = 2}, (MachineOptions){.choice = true}, true);
    expect_law(context, (MachineOptions){FUNCTION}, (MachineOptions){.parameters = 2}, true);
    for (Passing passing = PASS_BY_NAME; passing <= PASS_MIXED; passing++) {
        MachineOptions macro = {.parameters = 2, .passing = passing};
        expect_law(context, (MachineOptions){.deterministic = true}, macro, false);
        macro.deterministic = true;
        expect_law(context, macro, (MachineOptions){.lets = true}, false);
    }
    expect_law(context, (MachineOptions){.parameters = 2, .choice = true}, (MachineOptions){.linear = true},
               false);
}

static void multi_return_and_top_down(Context *context) {
    expect_law(context, (MachineOptions){MULTI_RETURN, .choice = true, .guards = true},
               (MachineOptions){FUNCTION}, false);
    expect_law(context, (MachineOptions){FUNCTION}, (MachineOptions){MULTI_RETURN}, false);
    expect_law(context, (MachineOptions){.deterministic = true}, (MachineOptions){MULTI_RETURN}, false);
}

/* Few random machines are non-copying or weakly single-use, so it draws until one is. */
static const Machine *restricted_macro(Arena *arena, Random *random, bool is_second) {
    for (;;) {
        MachineOptions options = {.deterministic = true,
                                  .total = random_below(random, 3),
                                  .parameters = 2,
                                  .passing = random_below(random, 2) ? PASS_BY_NAME : PASS_BY_VALUE,
                                  .states = is_second ? 2 : 3,
                                  .linear = is_second};
        Machine *machine = random_machine(arena, random, options);
        Profile profile = profile_of(arena, machine, small_alphabet(arena), KEEP_AXIOM);
        profile = normal_by_name(arena, &profile);
        if (profile.parameters && !(is_second ? repeated_use(arena, &profile) : profile.copies_parameter))
            return machine;
    }
}

static void two_macro_machines(Context *context) {
    Random random = {4};
    uint32_t compared = 0, rounds = test_rounds(100);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const Machine *a = restricted_macro(arena, &random, false),
                      *b = restricted_macro(arena, &random, true);
        Composition both = compose_machines(arena, a, b);
        CU_ASSERT_PTR_NOT_NULL_FATAL(both.result.machine);
        if (strstr(both.law, "weakly single-use"))
            compared += compare(arena, &random, a, b, both.result.machine);
        arena_free(arena);
    }
    CU_ASSERT(compared > 2 * rounds);
}

/* Both states of the second meet at every node, and each feeds the other: the attributes look circular. */
static void macro_machines_with_crossing_arguments(Context *context) {
    Arena *arena = context->arena;
    const Machine *a =
        machine_of_text(arena,
                        "model macro oi main($x) -> q($x, a, b)"
                        " q(f($l, $r), $y, $z) -> q($l, f(q($r, $z, b), a), g($y))"
                        " q(g($x), $y, $z) -> q($x, $z, $y) q(a, $y, $z) -> f($y, $z) q(b, $y, $z) -> $z",
                        small_alphabet(arena));
    const Machine *b =
        machine_of_text(arena,
                        "model macro oi main($x) -> p($x, r($x, a))"
                        " p(f($l, $r), $y) -> r($l, p($r, $y)) r(f($l, $r), $y) -> p($l, g(r($r, $y)))"
                        " p(g($x), $y) -> r($x, g($y)) r(g($x), $y) -> f(p($x, $y), $y)"
                        " p(*, $y) -> f(*, $y) r(*, $y) -> f($y, *)",
                        small_alphabet(arena));
    const Machine *both = compose_machines(arena, a, b).result.machine;
    CU_ASSERT_PTR_NOT_NULL_FATAL(both);
    Random random = {5};
    for (uint32_t round = 0; round < 10; round++)
        CU_ASSERT(compare(arena, &random, a, b, both) > 0);
}

static Factor random_bottom_up(Arena *arena, Random *random) {
    for (;;) {
        MachineOptions options = {
            .tuples = true, .lets = true, .linear = true, .deterministic = !random_below(random, 3)};
        Factor factor = {.machine = random_machine(arena, random, options)};
        if (!decompose_bottom_up(arena, factor.machine, small_alphabet(arena), &factor.bottom_up))
            return factor;
    }
}

static void two_bottom_up_machines(Context *context) {
    Random random = {6};
    uint32_t compared = 0, rounds = test_rounds(200);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Factor a = random_bottom_up(arena, &random), b = random_bottom_up(arena, &random);
        Factor both = compose(arena, a, b, small_alphabet(arena)).result;
        if (both.bottom_up)
            compared += compare(arena, &random, a.machine, b.machine, both.machine);
        arena_free(arena);
    }
    CU_ASSERT(compared > rounds / 2);
}

static void any_pair_is_composed_rightly_or_refused(Context *context) {
    Random random = {7};
    uint32_t compared = 0, refused = 0, rounds = test_rounds(500);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const Machine *a = random_machine(arena, &random, random_options(&random));
        const Machine *b = random_machine(arena, &random, random_options(&random));
        Composition both = compose_machines(arena, a, b);
        if (both.result.machine)
            compared += compare(arena, &random, a, b, both.result.machine);
        else
            refused += both.obstacles.size > 0;
        arena_free(arena);
    }
    CU_ASSERT(compared > rounds / 4);
    CU_ASSERT(refused > rounds / 20);
}

static void a_refusal_names_each_condition(Context *context) {
    Arena *arena = context->arena;
    const Machine *guess =
        machine_of_text(arena, "model top-down q(g($x)) -> g(q($x)) q(a) -> a | b", small_alphabet(arena));
    const Machine *copy = machine_of_text(
        arena, "model top-down p(g($x)) -> f(p($x), p($x)) p(*) -> * | g(*)", small_alphabet(arena));
    Composition both = compose_machines(arena, guess, copy);
    CU_ASSERT_PTR_NULL(both.result.machine);
    CU_ASSERT_EQUAL_FATAL(both.obstacles.size, 5);
    CU_ASSERT_STRING_EQUAL(both.obstacles.at[0].condition,
                           "the first is not deterministic: q has several rules for a");
    CU_ASSERT_STRING_EQUAL(both.obstacles.at[1].condition,
                           "the second is not linear: p calls twice on one subtree of g");
}

int main(void) {
    return RUN_SUITE(TEST(bakers_laws), TEST(macro_and_top_down), TEST(multi_return_and_top_down),
                     TEST(two_macro_machines), TEST(macro_machines_with_crossing_arguments),
                     TEST(two_bottom_up_machines), TEST(any_pair_is_composed_rightly_or_refused),
                     TEST(a_refusal_names_each_condition));
}
