/* The native syntax: what trees, types and transducers mean, how they are written, and what is refused. */
#include "format/native/read.h"
#include "format/native/write.h"
#include "format/stage.h"
#include "tests/support/reading.h"
#include "tests/support/reference.h"

static const char *written(Context *context, Tree tree) {
    Text text = {.arena = context->arena};
    native_write_tree(&text, tree);
    return text_string(&text);
}

static const char *repeated(Context *context, const char *open, const char *middle, const char *close,
                            uint32_t count) {
    Text text = {.arena = context->arena};
    for (uint32_t i = 0; i < 2 * count + 1; i++)
        text_put(&text, i < count ? open : i == count ? middle : close);
    return text_string(&text);
}

static void trees_are_written_plainly(Context *context) {
    static const char *const cases[][2] = {
        {" f( a() ,g(b) ) # c", "f(a, g(b))"},
        {"s^3(s^0(z))", "s(s(s(z)))"},
        {"s^100(t^2(z))", "s^100(t(t(z)))"},
        {"let $t = a in f(let $t = g($t) in $t, ($t))", "f(g(a), a)"},
        {"@id(\"=x y\", %text(1.5, a-b:c'))", "@id(\"=x y\", %text(1.5, a-b:c'))"},
        {"\"f\"(\"in\", \"_\", \"a->b\", \"\", start)", "f(\"in\", \"_\", \"a->b\", \"\", start)"},
        {"дерево(木, \"\\xC3\\xA9\\u{e9}\")", "дерево(木, éé)"},
        {"\"\\\"\\\\\\n\t\\u{1b}\\u{202e}\"", "\"\\\"\\\\\\n\\t\\u{1B}\\u{202E}\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT_STRING_EQUAL(written(context, tree_of(context, cases[i][0])), cases[i][1]);
}

static void huge_trees_have_short_texts(Context *context) {
    const char *doubling = repeated(context, "let $t = f($t, s^9($t)) in ", "$t", "", 200);
    Tree tree = tree_of(context, arena_printf(context->arena, "let $t = a in %s", doubling));
    CU_ASSERT(strlen(written(context, tree)) < 10000);
    CU_ASSERT_EQUAL(tree_of(context, written(context, tree)), tree);
}

static void a_million_levels_work(Context *context) {
    const char *text = repeated(context, "f(a, ", "a", ")", 1000000);
    Tree tree = tree_of(context, text);
    CU_ASSERT(strcmp(written(context, tree), text) == 0);
    const char *rule = arena_printf(context->arena, "T -> %s", text);
    CU_ASSERT_EQUAL(native_read_type(context->arena, "x", bytes_of(rule))->transitions.size, 1000001);
}

static void types_hold_what_their_rules_give(Context *context) {
    const char *text = "start A, start\n"
                       "A -> f(B, \"B\") | s^2(A) start -> g(a | B, fail | b)\n"
                       "B -> C C -> B | c\n"
                       "B -> d List -> cons(Lsit)";
    const Automaton *type = native_read_type(context->arena, "x", bytes_of(text));
    CU_ASSERT(type_has(type, "f(c, B)") && type_has(type, "s^4(f(d, B))"));
    CU_ASSERT(type_has(type, "g(a, b)") && type_has(type, "g(d, b)"));
    CU_ASSERT(!type_has(type, "f(c, c)") && !type_has(type, "s(f(c, B))") && !type_has(type, "c"));
    CU_ASSERT(has_warning(context, "x:4:21: `Lsit` has no rule, so it is a leaf; did you mean `List`?"));
    type = native_read_type(context->arena, "x", bytes_of("B -> b A -> a"));
    CU_ASSERT(type_has(type, "b") && !type_has(type, "a"));
}

static void written_types_read_back(Context *context) {
    expect_types_read_back(context, native_write_type, native_read_type);
}

static void read_tree(Arena *arena, Bytes text) {
    native_read_tree(arena, "x", text);
}

static void read_type(Arena *arena, Bytes text) {
    native_read_type(arena, "x", text);
}

static void bad_trees_and_types_are_refused(Context *context) {
    static const Refusal trees[] = {
        {"", "1:1: expected a tree, but found the end of the file"},
        {"é(a,\n  g(b c))", "2:7: expected `,` or the `)` for the `(` at line 2, column 4"},
        {"é(a) b", "1:6: expected nothing after the tree"},
        {"f(in)", "1:3: expected a tree, but found `in`, which is reserved"},
        {"let $tree = a in $tre", "1:18: the variable `$tre` is unbound; did you mean `$tree`?"},
        {"f(let $t = a in $t, $t)", "1:21: the variable `$t` is unbound here"},
        {"s^99999999999999(z)", "1:3: the number 99999999999999 is too large"},
        {"s^15000000(t^15000000(z))", "1:14: this is too large"},
        {"f^2(a, b)", "1:6: `^` takes only one argument"},
        {"f(\"a)", "1:3: this quoted name has no closing"},
        {"\"a\\q\"", "1:3: unknown escape"},
        {"\"\\xC3\"", "1:2: unknown escape"},
        {"\"\\u{0}\"", "1:2: unknown escape"},
        {"f(“a”)", "1:3: unexpected character `“`; names are quoted with \""},
        {"caf\xE9", "1:4: this is not UTF-8"},
        {"a\x1b", "1:2: unexpected invisible character U+001B"},
    };
    static const Refusal types[] = {
        {"# nothing", "1:10: expected a rule"},
        {"start Lst\nList -> nil", "1:7: no rule defines the nonterminal `Lst`; did you mean `List`?"},
        {"A -> A(b)", "1:6: the nonterminal `A` takes no arguments"},
        {"A → b", "1:3: unexpected character `→`; an arrow is written ->"},
        {"A -> a |", "1:9: expected a symbol or a nonterminal"},
    };
    expect_refusals(context, read_tree, trees, COUNT_OF(trees));
    expect_refusals(context, read_type, types, COUNT_OF(types));
}

static void read_stage(Arena *arena, Bytes text) {
    stage_parse(arena, "x", text);
}

static void read_rules(Arena *arena, Bytes text) {
    read_stage(arena, bytes_of(arena_printf(arena, "model macro oi\n%s", text.at)));
}

static void bad_transducers_are_refused(Context *context) {
    static const Refusal files[] = {
        {"q(a) -> a", "1:1: expected a first line such as `model top-down`"},
        {"model topdown", "1:7: expected a model (top-down, macro io, macro oi"},
        {"model macro\nq(a) -> a", "2:1: expected `io`"},
        {"model top-down", "1:15: expected a rule"},
        {"model top-down\nq(a, $y) -> a", "2:6: `model top-down` has no parameters"},
    };
    const Refusal rules[] = {
        {"walk(s($x)) -> wlak($x)", "2:16: no rule defines the state `wlak`; did you mean `walk`?"},
        {"start mian main(a) -> a", "2:7: no rule defines the start state `mian`; did you mean `main`?"},
        {"start q start q q(a) -> a", "2:9: a transducer has one start state"},
        {"q(s($left)) -> q($lef)", "2:18: the variable `$lef` is unbound; did you mean `$left`?"},
        {"q(a) -> f(let $y = a in $y, $y)", "2:29: the variable `$y` is unbound"},
        {"q(s($x)) -> q($x, a)", "2:13: the state `q` takes 1 argument, but here it has 2"},
        {"q(a) -> a q(b, $y) -> a", "2:11: the first rule of `q` has 0 parameters, but this has 1"},
        {"q(a, $y) -> a", "2:1: the start state `q` may not have parameters"},
        {"q(f($x, $x)) -> a", "2:9: the variable `$x` is bound twice"},
        {"q(a) -> a r($x, $x) -> a", "2:17: the variable `$x` is bound twice"},
        {"q(s($x)) -> f(a, $x)", "2:18: `$x` is a node of the input"},
        {"q(a) -> q", "2:9: `q` is a state"},
        {"q(a) -> q(a)", "2:11: the first argument of the state `q` must be"},
        {"q(s($x)) -> q^2($x)", "2:13: `^` repeats a symbol"},
        {"q(@*(_)) -> @*(a)", "2:13: `@*` is for patterns"},
        {"q(a) -> (a, a)", "2:1: the start state must give one tree"},
        {"q(a) -> a q(b) -> ()", "2:19: this gives the empty tuple, but elsewhere `q` gives one tree"},
        {"q($x) -> f(r($x)) r(_) -> (a, a)", "2:12: this gives a tuple of 2 where one tree is needed"},
        {"q(a) -> let ($y, $z) = a | b in $y", "2:24: this gives one tree where a tuple of 2 is needed"},
        {"type Even -> z q($x) when $x : Evn -> a", "2:32: no rule defines the nonterminal `Evn`; did you"},
        {"q(f($x, g($y))) when $x = $y -> a", "2:22: a guard compares two children of one node"},
        {"q(a) -> a r($x, $y) when $x = $y -> a", "2:31: a guard tests the input, but `$y` is a parameter"},
        {"q(a) -> s^99999999999999(z)", "2:11: the number 99999999999999 is too large"},
        {repeated(context, "q(a) -> ", repeated(context, "(", "a", ")", 100000), "", 1),
         "2:2009: this is nested"},
    };
    expect_refusals(context, read_stage, files, COUNT_OF(files));
    expect_refusals(context, read_rules, rules, COUNT_OF(rules));
}

static const Machine *machine_for(Context *context, const char *text, Tree input) {
    Arena *arena = context->arena;
    Machines machines = {0};
    Span alphabet = automaton_alphabet(arena, automaton_of_tree(arena, input));
    stage_translate(arena, stage_parse(arena, "x", bytes_of(text)), alphabet, &machines);
    return machines.at[0];
}

/* Each case is rules, an input, and all its outputs as the children of one tree. */
static void transducers_read_as_documented(Context *context) {
    static const char *const cases[][3] = {
        {"q(_) -> let $y = a | b in f($y, $y) | c", "z", "all(f(a, a), f(b, b), c)"},
        {"q(_) -> a | let $y = fail in b | c", "z", "all(a)"},
        {"start(s($x)) -> type($x) type(z) -> \"type\"(model)", "s(z)", "all(type(model))"},
        {"q(s^2($x)) -> t^2(*^0(*(q($x)))) q(z) -> z", "s^2(z)", "all(t(t(s(z))))"},
        {"q(f(*, $x)) -> one q(a) -> two", "f(a, b)", "all(one)"},
        {"q(@*(a)) -> one q(*(_)) -> two", "@id(b)", "all"},
        {"q(f($x, $y)) when $x = $y -> one q(*(_, _)) -> two q(_) -> three", "f(a, b)", "all(three)"},
        {"q(f($x, $y, $z)) when $x = $z, $y != $x -> *", "f(a, b, a)", "all(f)"},
        {"type A -> B | a type B -> A q($x) when $x: B -> yes", "a", "all(yes)"},
        {"q($x) -> let ($a, _) = r($x) in $a r($x) -> r($x) | (a, b)", "z", "all(a)"},
        {"q(_) -> s^700(z)", "z", "all(s^700(z))"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Tree input = tree_of(context, cases[i][1]);
        const char *text = arena_printf(context->arena, "model top-down %s", cases[i][0]);
        TreeSet outputs = reference_run(context->arena, machine_for(context, text, input), input, 1000);
        Ids wanted = {0};
        ids_append(context->arena, &wanted, tree_children(context, tree_of(context, cases[i][2])));
        ids_make_set(&wanted);
        CU_ASSERT(outputs.complete && span_compare(outputs.trees, ids_span(wanted)) == 0);
    }
}

static void machines_are_written_in_their_own_model(Context *context) {
    static const char *const texts[] = {
        "model top-down\nstart q\n\nq(*($x1, $x2)) when $x1 != $x2 -> *(q($x2), \"q\")\n",
        "model macro io\nstart q\n\nq(s($x1)) -> r(., q($x1), a, a | b)\n\nr(_, $y1, $y2, $y3) -> $y3\n",
        "model macro oi\nstart q\n\nq(_) -> (let () = () in a) | r(., a | b)\n\nr(_, $y1) -> $y1\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Text text = {.arena = context->arena};
        native_write_machine(&text, machine_for(context, texts[i], tree_of(context, "a")));
        CU_ASSERT_STRING_EQUAL(text_string(&text), texts[i]);
    }
}

int main(void) {
    return RUN_SUITE(TEST(trees_are_written_plainly), TEST(huge_trees_have_short_texts),
                     TEST(a_million_levels_work), TEST(types_hold_what_their_rules_give),
                     TEST(written_types_read_back), TEST(bad_trees_and_types_are_refused),
                     TEST(bad_transducers_are_refused), TEST(transducers_read_as_documented),
                     TEST(machines_are_written_in_their_own_model));
}
