/* Timbuk automata as tools and people write them. */
#include "format/timbuk.h"
#include "tests/support/reading.h"

static const Automaton *type_of(Context *context, const char *text) {
    return timbuk_read(context->arena, "x", bytes_of(text));
}

static void all_spellings_give_one_type(Context *context) {
    static const char *const texts[] = {
        "Ops a:0 f:2\nAutomaton A\nStates p:0 q:0\nFinal States q\nTransitions\na -> p\nf(p,p) -> q\n",
        "Ops\nAutomaton\nStates\nFinal States q:0\nTransitions\na()->p\nf( p , p )->q",
        "Ops a:0 f:2 Automaton A States p q Final States q Transitions a -> p f(p, p) -> q",
        "Final States q\na\t->\tp\nf(p,p) -> q",
        "Ops a:0\n  f:2\nFinal States r,\n  q\nStates p q r\nTransitions\na -> p\nf(p,p) -> q",
        "# caf\xE9\n(* f(q,q) -> q *)Final States q # r\nTransitions\n#a -> q\na -> p # (no)\nf(p,p) -> q",
        "Final States [1|é]\nTransitions\n\"a\" -> p:1\nf(p:1,p:1) -> [1|é]\na -> p:2\nf(p:2,[1|é]) -> p:3",
        "Final States 18446744073709551617\nTransitions\na -> 1\nf(1,1) -> 18446744073709551617",
        "Final States a2345678b\nTransitions\na -> b2345678a\nf(b2345678a,b2345678a) -> a2345678b",
        "Ops a:0 f:2\nStates p q r\nFinal States q\nTransitions\na -> r\nr -> p\nf(p,p) -> q",
        "States a\nFinal States q\nTransitions\na -> a\nf(a,a) -> q",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Automaton *type = type_of(context, texts[i]);
        CU_ASSERT(type_has(type, "f(a, a)") && !type_has(type, "a") &&
                  !type_has(type, "f(f(a, a), f(a, a))"));
    }
}

static void a_hash_may_be_a_symbol(Context *context) {
    const Automaton *type =
        type_of(context, "Ops #b:0\nFinal States q\nTransitions\n# -> q\n#b -> q\n#(q) -> q");
    CU_ASSERT(type_has(type, "\"#\"(\"#\")") && type_has(type, "\"#b\""));
    CU_ASSERT(!type_has(type_of(context, "Final States q\nTransitions\n#b -> q"), "\"#b\""));
    CU_ASSERT(has_warning(context, "starts with # is a comment"));
}

static void more_states_than_the_cache_holds_stay_apart(Context *context) {
    Text text = {.arena = context->arena};
    text_put(&text, "Final States q20000\nTransitions\nz -> q0\n");
    for (uint32_t i = 0; i < 20000; i++)
        text_printf(&text, "s(q%u) -> q%u\n", i, i + 1);
    CU_ASSERT_EQUAL(type_of(context, text_string(&text))->state_count, 20001);
}

static void a_vacuous_automaton_gets_a_warning(Context *context) {
    type_of(context, "Transitions\na -> q");
    CU_ASSERT(has_warning(context, "there is no final state"));
    type_of(context, "Final States p\nTransitions\na -> q");
    CU_ASSERT(has_warning(context, "the final state `p` stands nowhere else"));
}

static void written_automata_read_back(Context *context) {
    expect_types_read_back(context, timbuk_write, timbuk_read);
}

static void read_automaton(Arena *arena, Bytes text) {
    timbuk_read(arena, "x", text);
}

static void bad_automata_are_refused(Context *context) {
    static const Refusal refusals[] = {
        {"", "1:1: expected a header's word or `Transitions`"},
        {"Ops a:0\nStates q", "2:9: expected a header's word or `Transitions`"},
        {"Opps a:0", "1:1: expected `Ops`"},
        {"Ops a:0\nVars x\nTRS R\nf(x) -> x", "2:1: expected `Ops`"},
        {"Transitions\nf(p q) -> q", "2:5: expected `,` or `)`, but found `q)`"},
        {"Transitions\nf(p,) -> q", "2:5: expected a state"},
        {"Transitions\né(p) q", "2:6: expected `->`"},
        {"Transitions\na ->\nb -> q", "3:3: expected a transition"},
        {"Transitions\na -> q\xE9", "2:7: this is not UTF-8"},
        {"Transitions (* a", "1:13: this comment has no closing"},
    };
    expect_refusals(context, read_automaton, refusals, COUNT_OF(refusals));
}

int main(void) {
    return RUN_SUITE(TEST(all_spellings_give_one_type), TEST(a_hash_may_be_a_symbol),
                     TEST(more_states_than_the_cache_holds_stay_apart),
                     TEST(a_vacuous_automaton_gets_a_warning), TEST(written_automata_read_back),
                     TEST(bad_automata_are_refused));
}
