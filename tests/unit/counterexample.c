/* Shrinking, repairing and diagnosing counterexamples. */
#include "core/reach.h"
#include "format/native/read.h"
#include "format/xml/dtd_type.h"
#include "format/xml/write.h"
#include "prover/counterexample/diagnose.h"
#include "prover/counterexample/edit.h"
#include "prover/counterexample/references.h"
#include "prover/counterexample/shrink.h"
#include "prover/xslt/generate.h"
#include "tests/support/random_dtd.h"

static Tree term(Context *context, const char *text) {
    return native_read_tree(context->arena, "term", bytes_of(text));
}

static const char *written(Arena *arena, Tree tree) {
    Text text = {.arena = arena};
    xml_write(&text, tree, XML_EXACT);
    return text_string(&text);
}

/* Wants a tree of the type that has a symbol so many times. */
typedef struct {
    const Automaton *type;
    Symbol symbol;
    uint32_t times;
    Spots spots;
} Wish;

static bool grants(void *state, Tree tree) {
    Wish *wish = state;
    uint32_t times = 0;
    spots_fill(&wish->spots, tree);
    for (uint32_t spot = 0; spot < wish->spots.size; spot++)
        times += spot_symbol(&wish->spots, spot) == wish->symbol;
    return times >= wish->times && automaton_accepts(wish->type, tree);
}

/* Returns whether there was a document to edit. */
static bool edit_one(Arena *arena, Random *random, Vocabulary *vocabulary) {
    static const char *const WANTED[] = {"b", "c", "e", "@k", "@l", "@m", "@n", XML_TEXT};
    Context *context = arena_context(arena);
    RandomDtd made = random_dtd(arena, random);
    Generator *generator = generator_new(arena, made.dtd, vocabulary);
    Wish wish = {dtd_input_type(arena, made.dtd, made.root, VIEW_XSLT, strings_all(arena)),
                 symbol_named(context, WANTED[random_below(random, COUNT_OF(WANTED))], 2),
                 1 + random_below(random, 3),
                 {.arena = arena}};
    Tree input = sample_smallest(generator->samples, made.root) == NONE
                     ? NONE
                     : generate_element(generator, made.root, 25);
    if (input == NONE || !grants(&wish, input))
        return false;
    Tree edited = edit_document(made.dtd, input, &(Judge){grants, &wish});
    if (edited == NONE) {
        CU_ASSERT(!libxml_validates(&made, written(arena, input), true));
        return false;
    }
    CU_ASSERT(grants(&wish, edited));
    edited = references_spell_out(made.dtd, edited);
    CU_ASSERT(libxml_validates(&made, written(arena, edited), true));
    wish.type = dtd_input_type(arena, made.dtd, made.root, VIEW_XSLT, strings_all(arena));
    Spots spots = {.arena = arena};
    spots_fill(&spots, edited);
    for (uint32_t spot = 0; spot < spots.size; spot++) {
        if (symbol_rank(context, spot_symbol(&spots, spot)) != 2)
            continue;
        Tree smaller = spots_replace(&spots, spot, node_next(context, spots.at[spot].tree));
        CU_ASSERT(!grants(&wish, smaller) || !libxml_validates(&made, written(arena, smaller), true));
    }
    return true;
}

static void edited_documents_are_valid_and_minimal(Context *context) {
    Random random = {9};
    Vocabulary vocabulary = {.names = names_new(context->arena)};
    PUSH(context->arena, vocabulary.strings, string_symbol(context, bytes_of("u")));
    PUSH(context->arena, vocabulary.strings, string_symbol(context, bytes_of("u v")));
    strings_add_fresh(context, 2);
    uint32_t edited = 0;
    for (uint32_t round = 0; round < test_rounds(600); round++) {
        Arena *scratch = arena_new(context->arena);
        edited += edit_one(scratch, &random, &vocabulary);
        arena_free(scratch);
    }
    CU_ASSERT(edited > 80);
}

static void a_reference_gets_an_element_to_refer_to(Context *context) {
    Arena *arena = context->arena;
    const Dtd *dtd = dtd_from_text(
        arena, "<!ELEMENT r (defs?, use*)><!ELEMENT defs (def+)><!ELEMENT def EMPTY><!ELEMENT use EMPTY>"
               "<!ATTLIST def id ID #REQUIRED><!ATTLIST use ref IDREF #REQUIRED>");
    Tree input = document_from_text(arena, "<r><use ref='p'/><use ref='q'/></r>", VIEW_PLAIN);
    strings_add_fresh(context, 0);
    Wish wish = {dtd_input_type(arena, dtd, dtd_root(dtd, "", NULL), VIEW_PLAIN, strings_all(arena)),
                 symbol_named(context, "use", 2),
                 1,
                 {.arena = arena}};
    CU_ASSERT_STRING_EQUAL(written(arena, edit_document(dtd, input, &(Judge){grants, &wish})),
                           "<r><defs><def id=\"x\"/></defs><use ref=\"x\"/></r>");
}

static void a_term_shrinks_within_its_type(Context *context) {
    const Automaton *even = native_read_type(context->arena, "type", bytes_of("E -> z | s(s(E)) | f(E, E)"));
    Wish wish = {even, symbol_named(context, "s", 1), 3, {.arena = context->arena}};
    CU_ASSERT_EQUAL(shrink_term(context, term(context, "f(f(z, s^10(z)), z)"), &(Judge){grants, &wish}),
                    term(context, "s^4(z)"));
}

static const char *spelt(Arena *arena, Fault fault) {
    return arena_printf(arena, "%s: %s; %s", fault.place, fault.found, fault.expected);
}

static void faults_against_a_dtd_have_a_place_and_a_cause(Context *context) {
    static const char *const FAULTS[] = {
        "/r/l[2]: <l> ends too early; <i>",
        "/r/l[3]/i: <i> lacks the attribute k; the attribute k, which is required",
        "/r/l[3]/i/@z: the attribute z is not declared for <i>; k",
        "/r/l[4]/i/@k: the attribute k of <i> is \"w\"; \"u\" or \"v\"",
        "/r/l[4]/text(): text is not allowed here in <l>; <i> or the end of <l>",
        "/r/q: <q> is not declared; <l> or the end of <r>",
    };
    Arena *arena = context->arena;
    const Dtd *dtd = dtd_from_text(
        arena, "<!ELEMENT r (l*)><!ELEMENT l (i+)><!ELEMENT i EMPTY><!ATTLIST i k (u|v) #REQUIRED>");
    Tree document = document_from_text(
        arena, "<r><l><i k='u'/></l><l/><l><i z=''/></l><l><i k='w'/>t</l><q/></r>", VIEW_PLAIN);
    Faults faults = dtd_faults(arena, dtd, dtd_root(dtd, "", NULL), document, 99);
    CU_ASSERT_EQUAL(faults.size, COUNT_OF(FAULTS));
    for (uint32_t i = 0; i < min_u32(faults.size, COUNT_OF(FAULTS)); i++)
        CU_ASSERT_STRING_EQUAL(spelt(arena, faults.at[i]), FAULTS[i]);
}

static void a_fault_against_a_grammar_depends_on_what_is_left_of_it(Context *context) {
    Arena *arena = context->arena;
    const Automaton *type = native_read_type(
        arena, "type",
        bytes_of("S -> g(S) | f(a, A) | f(b, B)\nA -> a | h(A)\nB -> b | h(Empty)\nEmpty -> h(Empty)"));
    CU_ASSERT_STRING_EQUAL(spelt(arena, type_fault(arena, type, term(context, "g(f(a, b))"))),
                           "child 2 of f, child 1 of g at the root: b is not allowed here; a or h(_)");
    CU_ASSERT_STRING_EQUAL(type_fault(arena, type, term(context, "f(b, a)")).expected, "b");
    CU_ASSERT_EQUAL(type_fault(arena, type, term(context, "g^100000(a)")).path.size, 100000);
}

int main(void) {
    return RUN_SUITE(TEST(edited_documents_are_valid_and_minimal),
                     TEST(a_reference_gets_an_element_to_refer_to), TEST(a_term_shrinks_within_its_type),
                     TEST(faults_against_a_dtd_have_a_place_and_a_cause),
                     TEST(a_fault_against_a_grammar_depends_on_what_is_left_of_it));
}
