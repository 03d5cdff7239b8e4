/* How the effort and the certificate of a membership claim grow with its trees, for both verdicts. */
#include "core/text.h"
#include "format/stage.h"
#include "prover/certify.h"
#include "prover/search/prove.h"
#include "tests/support/reading.h"

#define IO "model macro io "
#define OI "model macro oi "

/* Each turns a word into a tree with 2^n nodes of garbage. */
#define DOUBLING " x(*($r), $y) -> x($r, x($r, $y))  x(end, $y) -> s($y)"
static const char FULL[] = OI "e(a($r)) -> a(e($r), e($r))  e(b($r)) -> b(e($r), e($r))  e(end) -> end";
static const char PATHS[] = OI "m($w) -> g($w, end)  g(end, $p) -> leaf($p)"
                               " g(a($r), $p) -> a(g($r, a($p)), g($r, b($p)))"
                               " g(b($r), $p) -> b(g($r, b($p)), g($r, a($p)))";
static const char HANG[] =
    OI "e(a($r)) -> a(e($r), x($r, x($r, z)))  e(b($r)) -> b(e($r), s(x($r, x($r, z))))"
       " e(end) -> end" DOUBLING;
static const char PREFIX[] = OI "m($w) -> x($w, c($w))  c(*($r)) -> *(c($r))  c(end) -> end" DOUBLING;
static const char BETWEEN[] = OI "c(*($r)) -> *(x($r, c($r)))  c(end) -> end" DOUBLING;
static const char POWER[] = OI "m($w) -> x($w, end)  x(*($r), $y) -> x($r, x($r, $y))  x(end, $y) -> a($y)";

/* Each gives the word turned round, and reads garbage on the way. */
#define ON_EDGE "m($t) -> r($t, end)  r(end, $d) -> $d  r(leaf(_), $d) -> $d "
#define PASSING                                                                                              \
    " r(a($l, $g), $d) -> r($l, k($g, a($d)))  r(b($l, $g), $d) -> r($l, k($g, b($d)))"                      \
    " k(end, $d) -> $d  k(leaf(_), $d) -> $d"
static const char WALK_EDGES[] = OI ON_EDGE "k(*($l, _), $d) -> k($l, $d)" PASSING;
static const char WALK_ALL[] = IO ON_EDGE "k(*($l, $r), $d) -> k($l, k($r, $d))" PASSING;
static const char PARITY[] = OI ON_EDGE "r(*($l, $g), $d) -> r($l, p($g, a($d), b($d)))"
                                        " p(s($x), $e, $o) -> p($x, $o, $e)  p(z, $e, $o) -> $e";
static const char LOOK_AHEAD[] = IO ON_EDGE "type E -> z | s(O)  type O -> s(E)"
                                            " r(*($l, $g), $d) when $g : E -> r($l, a($d))"
                                            " r(*($l, $g), $d) when $g : O -> r($l, b($d))";
static const char SKIP[] = IO "m($w) -> t($w, end)  t(*($r), $d) -> t($r, *($d))  t(s($r), $d) -> t($r, $d)"
                              " t(end, $d) -> $d";

/* These turn the garbage round too. */
static const char MIRROR[] = IO "m($w) -> t($w, end)  t(*($r), $d) -> t($r, *($d))  t(end, $d) -> $d";
static const char MIRROR_EDGE[] = IO ON_EDGE "r(*($l, $g), $d) -> r($l, *($d, c($g, z)))"
                                             " c(s($x), $y) -> c($x, s($y))  c(z, $y) -> $y";

/* The first gives any word of the same length. The others give a^i(end) up to that length, and their argument
 * can be any set of those. */
static const char ANY_WORD[] =
    IO "m($w) -> t($w, end)  t(*($r), $d) -> t($r, a($d) | b($d))  t(end, $d) -> $d";
#define SUBSETS " t(*($r), $d) -> t($r, a($d)) | t($r, a($d) | end)"
static const char SETS[] = OI "m($w) -> t($w, end)  t(end, $d) -> $d" SUBSETS;
static const char SETS_AND_LET[] = OI "m($w) -> let $e = end in t($w, $e)  t(end, $d) -> $d" SUBSETS;
static const char SETS_AND_TUPLE[] =
    OI "m($w) -> let ($x, $y) = t($w, end) in $x  t(end, $d) -> ($d, end)" SUBSETS;

/* What is wanted of a random word of n letters. */
typedef enum { SAME, TURNED, CHANGED, ALL_A, MORE_A } Wanted;

typedef struct {
    const char *stages[5];
    Wanted wanted;
    Verdict verdict;
} Family;

static Tree word(Context *context, uint32_t n, Wanted wanted) {
    Random random = {1};
    Ids letters = {0};
    while (letters.size < n + (wanted == MORE_A))
        PUSH(context->arena, letters, wanted >= ALL_A ? 0 : random_below(&random, 2));
    Tree tree = tree_of(context, "end");
    for (uint32_t i = 0; i < letters.size; i++) {
        uint32_t letter = letters.at[wanted == TURNED ? n - 1 - i : i] ^ (wanted == CHANGED && i == n / 2);
        tree = tree_make(context, symbol_named(context, letter ? "b" : "a", 1), &tree);
    }
    return tree;
}

typedef struct {
    Arena *arena;
    Statement statement;
    Outcome outcome;
} Proving;

static void run_prover(void *argument) {
    Proving *proving = argument;
    proving->outcome = prove(proving->arena, &proving->statement, NULL);
}

/* Zero where the effort was not enough. */
typedef struct {
    uint64_t effort, bytes;
} Cost;

static Cost cost_of(Context *context, const Family *family, uint32_t n, uint64_t effort) {
    Arena *arena = arena_new(context->arena);
    const Automaton *from = automaton_of_tree(arena, word(context, n, SAME));
    Span alphabet = automaton_alphabet(arena, from);
    Machines stages = {0};
    for (const char *const *text = family->stages; *text; text++) {
        stage_translate(arena, stage_parse(arena, "x", bytes_of(*text)), alphabet, &stages);
        alphabet = machine_output_alphabet(arena, LAST(stages), alphabet);
    }
    const Automaton *to = automaton_of_tree(arena, word(context, n, family->wanted));
    Proving proving = {arena,
                       .statement = {{CLAIM_MEMBER, false, NONE}, from, to, pipeline_of(stages), NULL}};
    Cost cost = {0};
    uint64_t start = context->work;
    if (context_attempt(context, effort, run_prover, &proving)) {
        CU_ASSERT_EQUAL(proving.outcome.verdict, family->verdict);
        cost.effort = context->work - start;
        Certificate certificate = {proving.statement, proving.outcome.verdict,
                                   .proof = proving.outcome.proof};
        cost.bytes = certify(arena, &certificate, NULL).bytes.size;
    }
    arena_free(arena);
    return cost;
}

/* A race's effort rises in rounds, so it has a bound for each letter and not a ratio. Larger numbers take
 * more bytes. */
static void expect_linear(Context *context, Family family) {
    const uint32_t n = 200;
    const uint64_t effort_per_letter = 8000;
    Cost small = cost_of(context, &family, n, effort_per_letter * n);
    Cost large = cost_of(context, &family, 10 * n, effort_per_letter * 10 * n);
    CU_ASSERT(small.effort && large.effort);
    CU_ASSERT(large.bytes < 16 * small.bytes);
}

static void garbage_is_read(Context *context) {
    static const Family FAMILIES[] = {
        {{FULL, WALK_EDGES}, .wanted = TURNED},
        {{FULL, WALK_ALL}, .wanted = TURNED},
        {{PATHS, WALK_EDGES}, .wanted = TURNED},
        {{HANG, PARITY}, .wanted = TURNED},
        {{HANG, LOOK_AHEAD}, .wanted = TURNED},
        {{PREFIX, SKIP}, .wanted = TURNED},
        {{PREFIX, MIRROR, SKIP}, .wanted = SAME},
        {{HANG, MIRROR_EDGE, LOOK_AHEAD}, .wanted = SAME},
        {{MIRROR, HANG, MIRROR_EDGE, PARITY}, .wanted = TURNED},
    };
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        Family family = FAMILIES[i];
        family.verdict = VERDICT_PROVED;
        expect_linear(context, family);
        family.wanted = CHANGED;
        family.verdict = VERDICT_REFUTED;
        expect_linear(context, family);
    }
}

static void false_claims_need_no_output(Context *context) {
    expect_linear(context, (Family){{POWER, MIRROR}, ALL_A, VERDICT_REFUTED});
    expect_linear(context, (Family){{BETWEEN, SKIP}, CHANGED, VERDICT_REFUTED});
}

/* There are 2^40 sets of arguments. */
static void copies_are_bounded_in_any_stage(Context *context) {
    static const Family FAMILIES[] = {{{SETS_AND_LET}, MORE_A, VERDICT_REFUTED},
                                      {{SETS_AND_TUPLE}, MORE_A, VERDICT_REFUTED},
                                      {{SETS_AND_TUPLE}, ALL_A, VERDICT_PROVED},
                                      {{ANY_WORD, SETS}, MORE_A, VERDICT_REFUTED}};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        CU_ASSERT(cost_of(context, &FAMILIES[i], 40, 1 << 26).effort > 0);
}

int main(void) {
    return RUN_SUITE(TEST(garbage_is_read), TEST(false_claims_need_no_output),
                     TEST(copies_are_bounded_in_any_stage));
}
