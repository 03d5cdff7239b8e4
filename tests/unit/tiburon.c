/* Tiburon's grammars and transducers. */
#include "format/tiburon.h"
#include "tests/support/reading.h"
#include "tests/support/reference.h"

static void grammars_hold_what_their_rules_give(Context *context) {
    const char *text = "% A comment.\n\n top % the start\n"
                       "top->item(item \"item\" \"two words\") # 0.5 @ 2\n"
                       "top -> \"an alias\"\n"
                       "top -> never # 0.0e5\n"
                       "top -> gone\n"
                       "gone -> leaf # 0\n"
                       "\"an alias\" -> signs (# , \"\"\" \"%\" 1.5 a:b)#1e-999 % tiny\n"
                       "item -> top-level#2";
    const Automaton *type = tiburon_read_grammar(context->arena, "x", bytes_of(text));
    CU_ASSERT(type_has(type, "item(top-level, item, \"two words\")"));
    CU_ASSERT(type_has(type, "signs(\"#\", \",\", \"\\\"\", %, 1.5, a:b)"));
    CU_ASSERT_EQUAL(reference_trees(context->arena, type, 10, 10).trees.size, 2);
    CU_ASSERT(has_warning(context, "weights are ignored") && context->warnings.size == 1);
    tiburon_read_grammar(context->arena, "x", bytes_of("q\nq -> f(a \"a\")"));
    CU_ASSERT(has_warning(context, "both with and without quotes"));
}

static void transducers_give_what_their_rules_give(Context *context) {
    static const char *const cases[][2] = {
        {"f(g(a), b)", "deep(q, b)"},
        {"f(h, b)", "h"},
        {"f(h(a, a), b)", "h(q, q)"},
        {"f(k, b)", NULL},
        {"\"a.b\"", "dot"},
        {"zero", NULL},
        {"lost(a)", NULL},
        {"root(b)", "stayed(b)"},
    };
    const char *text = "q\n"
                       "q.f(g(x0:) y:) -> deep(q.x0 q.y) # 1\n"
                       "q.f(x0:h x1:) -> q.x0\n"
                       "q.h -> h\nq.h(x0: x1:) -> h(q.x1 q.x0)\nq.k -> k\nq.a -> q\nq.b->b\n"
                       "q.\"a.b\" -> dot\nq.zero -> zero # 0\nq.lost(x0:) -> nobody.x0\n"
                       "q.x0:root -> stayed(r.x0)\nr.root(x0:) -> q.x0";
    Arena *arena = context->arena;
    const Program *program = tiburon_read_transducer(arena, "x", bytes_of(text));
    CU_ASSERT(has_warning(context, "x:11:16: the state `nobody` has no rule"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Tree input = tree_of(context, cases[i][0]),
             output = cases[i][1] ? tree_of(context, cases[i][1]) : NONE;
        Span alphabet = automaton_alphabet(arena, automaton_of_tree(arena, input));
        TreeSet found = reference_run(arena, program_translate(arena, program, alphabet), input, 10);
        CU_ASSERT(found.complete && span_compare(found.trees, (Span){&output, output != NONE}) == 0);
    }
}

static void read_grammar(Arena *arena, Bytes text) {
    tiburon_read_grammar(arena, "x", text);
}

static void read_transducer(Arena *arena, Bytes text) {
    tiburon_read_transducer(arena, "x", text);
}

static void bad_files_are_refused(Context *context) {
    static const Refusal grammars[] = {
        {"% nothing", "1:10: expected the start state"},
        {"q -> a", "1:3: expected the start state alone"},
        {"strat\nstart -> a", "1:1: no rule defines the nonterminal `strat`; did you mean `start`?"},
        {"q\nq -> f(a", "2:9: expected a symbol or `)`, but found the end of the line"},
        {"q\nq -> a b", "2:8: expected one tree on the right side"},
        {"q\nq -> a # heavy", "2:10: expected a weight"},
        {"q\nq -> \"a", "2:6: this quoted name has no closing"},
        {"% TYPE CFG\nq\nq -> a", "1:1: string grammars and transducers (CFG) are not supported"},
    };
    static const Refusal transducers[] = {
        {"q\nq -> a", "2:2: expected `.` and a pattern"},
        {"q\nq.f(x0:) -> q.x1", "2:13: the variable `x1` is unbound"},
        {"q\nq.f(x0: x0:) -> a", "2:9: the variable `x0` is bound twice"},
        {"q\nq.f(x0: x1:) -> q.x1 q.x0", "2:22: expected one tree on the right side"},
        {"q\nq.f(x0:) -> *e*", "2:13: `*e*` is the empty string"},
    };
    expect_refusals(context, read_grammar, grammars, COUNT_OF(grammars));
    expect_refusals(context, read_transducer, transducers, COUNT_OF(transducers));
}

int main(void) {
    return RUN_SUITE(TEST(grammars_hold_what_their_rules_give), TEST(transducers_give_what_their_rules_give),
                     TEST(bad_files_are_refused));
}
