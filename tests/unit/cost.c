/* The worked examples of Nakano and Maneth, "Computing the cost of typechecking of composition of macro tree
 * transducers". Numbers of laws and figures are theirs. */
#include "core/algebra/improve.h"
#include "tests/support/relation.h"
#include <math.h>

#define D_T(p, m) ((CostClass){true, true, false, p, m, 1})
#define D_IO(p, m) ((CostClass){true, false, false, p, m, 1})
#define D_OI(p, m) ((CostClass){true, false, true, p, m, 1})
#define IO(p, m) ((CostClass){false, false, false, p, m, 1})
#define OI(p, m) ((CostClass){false, false, true, p, m, 1})
#define TOP(p) IO(p, 0)
#define YIELD(m) D_T(1, m)
#define SET TOP(1)
#define EMPTY D_IO(1, 0)

#define CLASSES(...)                                                                                         \
    ((CostClasses){(CostClass[]){__VA_ARGS__}, sizeof((CostClass[]){__VA_ARGS__}) / sizeof(CostClass), 0})

/* The sign of the change in cost from `before` to `after`, for an output type of five states. */
static int change(CostClasses before, CostClasses after) {
    return magnitude_compare(cost_of_pipeline(after, 5), cost_of_pipeline(before, 5));
}

static void figure_2(Context *context) {
    const struct {
        CostClass class;
        const char *name, *formula;
        double bits; /* of the cost for N = 3 */
    } rows[] = {
        {OI(5, 2), "MAC_OI[5, 2]", "2^(5*N*2^(2*N))", 5 * 3 * 64},
        {IO(5, 2), "MAC_IO[5, 2]", "2^(5*N^3)", 5 * 27},
        {D_OI(5, 2), "DMAC_OI[5, 2]", "(N+1)^(5*(N+1)^2)", 5 * 16 * 2},
        {D_IO(5, 2), "DMAC_IO[5, 2]", "(N^(N^2)+1)^5", 5 * log2(19683 + 1)},
        {D_T(5, 2), "DtMAC[5, 2]", "N^(5*N^2)", 5 * 9 * log2(3)},
        {TOP(5), "TOP[5]", "2^(5*N)", 15},
        {D_IO(5, 0), "DTOP[5]", "(N+1)^5", 10},
        {D_T(5, 0), "DtTOP[5]", "N^5", 5 * log2(3)},
        {EMPTY, "DTOP[1]", "N+1", 2},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Magnitude cost = cost_of_class(rows[i].class, magnitude_of(3));
        CU_ASSERT_STRING_EQUAL(cost_class_name(context->arena, rows[i].class), rows[i].name);
        CU_ASSERT_STRING_EQUAL(cost_formula(context->arena, rows[i].class, "N"), rows[i].formula);
        CU_ASSERT_DOUBLE_EQUAL(cost.height ? cost.top : log2(cost.top), rows[i].bits, 1e-9);
    }
}

static void towers_are_written_out(Context *context) {
    CU_ASSERT_STRING_EQUAL(magnitude_string(context->arena, cost_of_pipeline(CLASSES(D_T(1, 1)), 3)), "27");
    CU_ASSERT_STRING_EQUAL(magnitude_string(context->arena, cost_of_pipeline(CLASSES(SET, SET, SET), 4)),
                           "2^65536");
    CU_ASSERT_STRING_EQUAL(
        magnitude_string(context->arena, cost_of_pipeline(CLASSES(SET, SET, SET, SET, SET), 4)),
        "2^2^2^65536");
    CU_ASSERT_STRING_EQUAL(
        magnitude_string(context->arena, cost_of_pipeline(CLASSES(D_T(9, 9), D_T(9, 9)), 1)), "1");
}

static void laws_of_composition(Context *context) {
    (void)context;
    CU_ASSERT(change(CLASSES(D_T(2, 0), D_T(3, 0)), CLASSES(D_T(6, 0))) == 0);   /* 1 */
    CU_ASSERT(change(CLASSES(D_T(2, 0), TOP(3)), CLASSES(TOP(6))) == 0);         /* 2 */
    CU_ASSERT(change(CLASSES(TOP(2), TOP(3)), CLASSES(TOP(6))) < 0);             /* 3 and 5 */
    CU_ASSERT(change(CLASSES(D_IO(2, 0), TOP(3)), CLASSES(TOP(6))) < 0);         /* 4 */
    CU_ASSERT(change(CLASSES(D_T(2, 2), D_T(3, 0)), CLASSES(D_T(6, 6))) == 0);   /* 8 */
    CU_ASSERT(change(CLASSES(D_T(2, 0), D_T(3, 2)), CLASSES(D_T(6, 2))) == 0);   /* 9 */
    CU_ASSERT(change(CLASSES(D_T(2, 2), D_IO(3, 0)), CLASSES(D_OI(6, 6))) == 0); /* 10 */
    CU_ASSERT(change(CLASSES(D_T(2, 2), TOP(3)), CLASSES(OI(6, 6))) == 0);       /* 11 and 12 */
    CU_ASSERT(change(CLASSES(D_T(2, 1), D_T(1, 1)), CLASSES(D_T(4, 2))) < 0);    /* section 4.3 */
    CU_ASSERT_EQUAL(cost_height(CLASSES(TOP(2), TOP(3))), 2);
    CU_ASSERT_EQUAL(cost_height(CLASSES(D_IO(2, 0), TOP(3))), 1);
}

static void laws_of_decomposition(Context *context) {
    (void)context;
    CU_ASSERT(change(CLASSES(D_T(3, 2)), CLASSES(D_T(3, 0), YIELD(2))) == 0);           /* 20 */
    CU_ASSERT(change(CLASSES(D_OI(3, 2)), CLASSES(D_T(3, 0), YIELD(2), EMPTY)) == 0);   /* 21 */
    CU_ASSERT(change(CLASSES(D_IO(3, 2)), CLASSES(D_IO(4, 0), YIELD(2))) > 0);          /* 22 */
    CU_ASSERT(change(CLASSES(OI(3, 2)), CLASSES(D_T(3, 0), YIELD(2), SET)) == 0);       /* 23 */
    CU_ASSERT(change(CLASSES(IO(3, 2)), CLASSES(TOP(3), YIELD(2))) > 0);                /* 24 */
    CU_ASSERT(change(CLASSES(TOP(3), YIELD(2)), CLASSES(D_T(1, 0), IO(3 * 7, 2))) < 0); /* 34 */
}

static void laws_after_choice_and_failure(Context *context) {
    (void)context;
    CU_ASSERT(change(CLASSES(SET, TOP(3)), CLASSES(TOP(3))) < 0);           /* 27 */
    CU_ASSERT(change(CLASSES(EMPTY, TOP(3)), CLASSES(TOP(3))) < 0);         /* 28 */
    CU_ASSERT(change(CLASSES(SET, D_IO(3, 0)), CLASSES(TOP(3))) < 0);       /* 29 */
    CU_ASSERT(change(CLASSES(EMPTY, D_IO(3, 0)), CLASSES(D_IO(3, 0))) < 0); /* 30 */
    CU_ASSERT(change(CLASSES(SET, D_T(3, 0)), CLASSES(TOP(3))) < 0);        /* 31 */
    CU_ASSERT(change(CLASSES(EMPTY, D_T(3, 0)), CLASSES(D_IO(3, 0))) > 0);  /* 32 */
}

static const char *class_names(Arena *arena, Profiles stages) {
    Text names = {.arena = arena};
    for (uint32_t i = 0; i < stages.size; i++)
        text_printf(&names, "%s%s", i ? "; " : "", cost_class_name(arena, cost_class_of(&stages.at[i])));
    return text_string(&names);
}

static Machines machines_of(Arena *arena, Profiles stages) {
    Machines machines = {0};
    for (uint32_t i = 0; i < stages.size; i++)
        PUSH(arena, machines, stages.at[i].machine);
    return machines;
}

static void examples_of_section_3(Context *context) {
    Arena *arena = context->arena;
    Ids numbers = {0};
    ids_append(arena, &numbers, SPAN(symbol_named(context, "s", 1), symbol_named(context, "z", 0)));
    ids_make_set(&numbers);
    const char *const examples[][2] = {
        {"model macro oi m($x) -> e($x, z) e(s($x), $y) -> e($x, e($x, $y)) e(z, $y) -> s($y)",
         "DtMAC[1, 1]"},
        {"model top-down m($x) -> n($x) n(s($x)) -> A(n($x)) | B(n($x)) n(z) -> E", "tTOP[1]"},
        {"model top-down m($x) -> h($x) h(z) -> z h(s($x)) -> s(o($x)) o(s($x)) -> h($x)", "DTOP[2]"},
        {"model macro oi m($x) -> d($x, n($x)) n(z) -> A | B d(z, $y) -> C($y, $y)", "MAC_OI[2, 1]"},
        {"model macro io m($x) -> d($x, n($x)) n(z) -> A | B d(z, $y) -> C($y, $y)", "MAC_IO[2, 1]"},
        {"model macro oi m($x) -> c($x, p($x)) c(z, $y) -> A p(s($x)) -> B", "DMAC_OI[2, 1]"},
        {"model macro io m($x) -> c($x, p($x)) c(z, $y) -> A p(s($x)) -> B", "DMAC_IO[2, 1]"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const Machine *machine = machine_of_text(arena, examples[i][0], ids_span(numbers));
        CU_ASSERT_STRING_EQUAL(
            class_names(arena, profiles_of(arena, (Pipeline){&machine, 1}, ids_span(numbers))),
            examples[i][1]);
    }
}

/* An OI machine and then a total deterministic strongly linear one: the choice moves into the second. */
static void figure_4(Context *context) {
    Arena *arena = context->arena;
    Span alphabet = small_alphabet(arena);
    const Machine *given[] = {
        machine_of_text(
            arena,
            "model macro oi m($x) -> q($x, a) q(g($x), $y) -> q($x, p($x, $y)) q(*, $y) -> f($y, $y)"
            " q(f($l, $r), $y) -> q($l, q($r, $y)) p(*, $y) -> $y | g($y) p(g($x), $y) -> p($x, $y)"
            " p(f($l, $r), $y) -> p($r, p($l, $y))",
            alphabet),
        machine_of_text(arena,
                        "model macro oi m($x) -> r($x, b) r(f($l, $r), $y) -> r($l, r($r, $y))"
                        " r(g($x), $y) -> g(r($x, $y)) r(*, $y) -> f(*, $y)",
                        alphabet)};
    Profiles before = profiles_of(arena, (Pipeline){given, 2}, alphabet);
    Profiles after = improve(arena, before, 2).stages;
    CU_ASSERT_STRING_EQUAL(class_names(arena, before), "tMAC_OI[2, 1]; DtMAC[1, 1]");
    CU_ASSERT_STRING_EQUAL(class_names(arena, after), "DtTOP[2]; DtMAC[1, 1]; tMAC_IO[1, 1]");
    CU_ASSERT_EQUAL(cost_height(cost_classes_of(arena, before)), 3);
    CU_ASSERT_EQUAL(cost_height(cost_classes_of(arena, after)), 2);
    CU_ASSERT(expect_same_relation(arena, &(Random){1}, (Pipeline){given, 2},
                                   pipeline_of(machines_of(arena, after))) > 0);
}

static void cheaper_pipelines_are_equivalent(Context *context) {
    Random random = {2};
    uint32_t compared = 0, rounds = test_rounds(100);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Machines given = {0};
        for (uint32_t i = 0; i < 2 + round % 2; i++) {
            MachineOptions options = {.states = 2, .parameters = random_below(&random, 2), .total = true};
            options.deterministic = random_below(&random, 2);
            options.linear = random_below(&random, 2);
            PUSH(arena, given, random_machine(arena, &random, options));
        }
        Profiles before = profiles_of(arena, pipeline_of(given), small_alphabet(arena));
        Improvement after = improve(arena, before, 5);
        CU_ASSERT(change(cost_classes_of(arena, before), cost_classes_of(arena, after.stages)) <= 0);
        if (after.moves.size)
            compared += expect_same_relation(arena, &random, pipeline_of(given),
                                             pipeline_of(machines_of(arena, after.stages)));
        arena_free(arena);
    }
    CU_ASSERT(compared > rounds);
}

int main(void) {
    return RUN_SUITE(TEST(figure_2), TEST(towers_are_written_out), TEST(laws_of_composition),
                     TEST(laws_of_decomposition), TEST(laws_after_choice_and_failure),
                     TEST(examples_of_section_3), TEST(figure_4), TEST(cheaper_pipelines_are_equivalent));
}
