/* Documents, DTDs as types and the writer, beside libxml2's own validator. */
#include "core/listing.h"
#include "core/reach.h"
#include "format/native/read.h"
#include "format/xml/dtd_type.h"
#include "format/xml/write.h"
#include "prover/counterexample/spots.h"
#include "prover/counterexample/validate.h"
#include "prover/xslt/generate.h"
#include "tests/support/random_dtd.h"

static const char *const STRINGS[] = {"u",     "v", "7",  "u v", "7 8", " u",  "u ",
                                      "a&<\"", " ", "\n", "",    "é",   "u\tv"};

static Tree term(Context *context, const char *text) {
    return native_read_tree(context->arena, "term", bytes_of(text));
}

static const char *written(Arena *arena, Tree tree, XmlLayout layout) {
    Text text = {.arena = arena};
    return xml_write(&text, tree, layout) ? text_string(&text) : NULL;
}

static void documents_have_the_documented_encoding(Context *context) {
    static const char *const CASES[][2] = {
        {"<p id='x' dir='rtl'>Hi<br/></p>",
         "p(@dir(\"=rtl\", @id(\"=x\", %text(\"=Hi\", br(nil, nil)))), nil)"},
        {"<a>\n <b/> <!--c--> <?p q?></a>", "a(b(nil, nil), nil)"},
        {"<a>x<!--c-->y<![CDATA[<]]>&#65;<b/> </a>", "a(%text(\"=xy<A\", b(nil, %text(\"= \", nil))), nil)"},
        {"<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ATTLIST a k CDATA 'default'>]><a> </a>",
         "a(%text(\"= \", nil), nil)"},
        {"<a xml:space='preserve'><b> </b><b xml:space='default'> </b></a>",
         "a(@xml:space(\"=preserve\", b(%text(\"= \", nil), b(@xml:space(\"=default\", nil), nil))), nil)"},
        {"<n:a xmlns:n='u' n:k='1'/>", "n:a(@n:k(\"=1\", @xmlns:n(\"=u\", nil)), nil)"},
        {"<!DOCTYPE a [<!ENTITY e '<b/>t'>]><a>&e;&e;</a>",
         "a(b(nil, %text(\"=t\", b(nil, %text(\"=t\", nil)))), nil)"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        CU_ASSERT_EQUAL(document_from_text(context->arena, CASES[i][0], VIEW_PLAIN),
                        term(context, CASES[i][1]));
    CU_ASSERT_EQUAL(document_from_text(context->arena, "<!--c--><a> <?p q?></a>", VIEW_XSLT),
                    term(context, "%comment(\"=c\", a(%text(\"= \", %pi(\"=p q\", nil)), nil))"));
}

static void the_writer_refuses_what_is_no_xml(Context *context) {
    static const char *const ALIENS[] = {"a",
                                         "a(nil)",
                                         "a(%text(nil, nil), nil)",
                                         "\"a b\"(nil, nil)",
                                         "a(b(nil, @k(\"=\", nil)), nil)",
                                         "a(%pi(\"=1\", nil), nil)",
                                         "a(\"=x\", nil)"};
    for (size_t i = 0; i < COUNT_OF(ALIENS); i++)
        CU_ASSERT_PTR_NULL(written(context->arena, term(context, ALIENS[i]), XML_EXACT));
    Tree odd = term(context, "a(@k(\"=1\", @k(\"=<\\n\", %comment(\"=--\", %text(\"=]]>\\n\", nil)))), nil)");
    CU_ASSERT_STRING_EQUAL(written(context->arena, odd, XML_ONE_LINE),
                           "<a k=\"&lt;&#10;\"><!--- - -->]]&gt;&#10;</a>");
}

static void a_deep_document_reads_and_writes(Context *context) {
    enum { DEPTH = 200000 };
    Text text = {.arena = context->arena};
    for (int i = 0; i < 2 * DEPTH; i++)
        text_put(&text, i < DEPTH ? "<a>" : i == DEPTH ? "x</a>" : "</a>");
    Tree tree = document_from_text(context->arena, text.at, VIEW_PLAIN);
    CU_ASSERT_STRING_EQUAL(written(context->arena, tree, XML_EXACT), text.at);
    const Dtd *dtd = dtd_from_text(context->arena, "<!ELEMENT a (a?)>");
    CU_ASSERT_EQUAL(dtd_faults(context->arena, dtd, dtd_root(dtd, "", NULL), tree, 9).size, 1);
}

static void an_ambiguous_model_keeps_its_meaning(Context *context) {
    Arena *arena = context->arena;
    const Dtd *dtd =
        dtd_from_text(arena, "<!ELEMENT r ((a|b)*, a, (a|b))><!ELEMENT a EMPTY><!ELEMENT b EMPTY>");
    const Automaton *type = dtd_input_type(arena, dtd, dtd_root(dtd, "", NULL), VIEW_PLAIN, EMPTY_SPAN);
    for (uint32_t word = 1; word < 64; word++) {
        const char *children = "";
        for (uint32_t bits = word; bits > 1; bits /= 2)
            children = arena_printf(arena, "<%c/>%s", bits % 2 ? 'a' : 'b', children);
        Tree document = document_from_text(arena, arena_printf(arena, "<r>%s</r>", children), VIEW_PLAIN);
        CU_ASSERT_EQUAL(automaton_accepts(type, document), word >= 4 && (word & 2));
    }
}

/* Changes one node, with no regard to the DTD. */
static Tree damaged(Spots *spots, Random *random, Tree document, Span strings) {
    static const char *const NAMES[] = {"a",  "b",  "c",  "d",  "e",      "z",        "@k",
                                        "@l", "@m", "@n", "@z", XML_TEXT, XML_COMMENT};
    Context *context = arena_context(spots->arena);
    spots_fill(spots, document);
    uint32_t spot = random_below(random, spots->size);
    Tree here = spots->at[spot].tree,
         string = leaf_make(context, strings.at[random_below(random, strings.size)]);
    if (spot_kind(spots, spot) == NODE_STRING)
        return spots_replace(spots, spot, string);
    if (spot_kind(spots, spot) != NODE_NIL && random_below(random, 2))
        return spots_replace(spots, spot, node_next(context, here));
    Symbol symbol = symbol_named(context, NAMES[random_below(random, COUNT_OF(NAMES))], 2);
    Tree content = node_kind(context, symbol) == NODE_ELEMENT ? spots->at[spots->size - 1].tree : string;
    return spots_replace(spots, spot, node_make(context, symbol, content, here));
}

typedef struct {
    Arena *arena;
    RandomDtd dtd;
    const Automaton *input, *plain_input, *output;
    uint32_t *counts; /* of invalid and valid documents */
} Comparison;

static void compare_on(const Comparison *with, Tree tree) {
    Arena *arena = with->arena;
    bool fits = automaton_accepts(with->output, tree);
    CU_ASSERT_EQUAL(fits, !dtd_faults(arena, with->dtd.dtd, with->dtd.root, tree, 3).size);
    const char *text = written(arena, tree, XML_EXACT);
    bool valid = text && libxml_validates(&with->dtd, text, false);
    with->counts[valid]++;
    CU_ASSERT(valid || !fits);
    if (!valid) {
        CU_ASSERT(!automaton_accepts(with->input, tree));
        return;
    }
    /* Reading joins text, and so may make a string that the types do not range over. */
    Tree read = document_from_text(arena, text, VIEW_XSLT),
         plain = document_from_text(arena, text, VIEW_PLAIN);
    Span strings = strings_all(arena);
    CU_ASSERT(
        automaton_accepts(dtd_output_type(arena, with->dtd.dtd, with->dtd.root, VIEW_XSLT, strings), read));
    CU_ASSERT(
        automaton_accepts(dtd_input_type(arena, with->dtd.dtd, with->dtd.root, VIEW_XSLT, strings), read));
    CU_ASSERT(
        automaton_accepts(dtd_input_type(arena, with->dtd.dtd, with->dtd.root, VIEW_PLAIN, strings), plain));
    CU_ASSERT_EQUAL(automaton_accepts(with->input, tree), read == tree);
}

static void compare_with_one_dtd(Arena *arena, Random *random, uint32_t *counts) {
    Vocabulary *vocabulary = &(Vocabulary){.names = names_new(arena)};
    for (size_t i = 0; i < COUNT_OF(STRINGS); i++)
        PUSH(arena, vocabulary->strings, string_symbol(arena_context(arena), bytes_of(STRINGS[i])));
    strings_add_fresh(arena_context(arena), 0);
    Span strings = strings_all(arena);
    RandomDtd made = random_dtd(arena, random);
    Comparison with = {arena,
                       made,
                       dtd_input_type(arena, made.dtd, made.root, VIEW_XSLT, strings),
                       dtd_input_type(arena, made.dtd, made.root, VIEW_PLAIN, strings),
                       dtd_output_type(arena, made.dtd, made.root, VIEW_XSLT, strings),
                       counts};
    Generator *generator = generator_new(arena, made.dtd, vocabulary);
    Listing *smallest = listing_new(arena, with.plain_input);
    Tree listed = listing_next(smallest);
    CU_ASSERT_EQUAL(listed == NONE, sample_smallest(generator->samples, made.root) == NONE);
    Spots spots = {.arena = arena};
    for (int i = 0; listed != NONE && i < 12; i++, listed = listing_next(smallest)) {
        CU_ASSERT(libxml_validates(&made, written(arena, listed, XML_EXACT), false));
        Tree document = generate_element(generator, made.root, 8);
        CU_ASSERT(automaton_accepts(with.input, document));
        compare_on(&with, document);
        compare_on(&with, damaged(&spots, random, document, ids_span(vocabulary->strings)));
        compare_on(&with, damaged(&spots, random, listed, ids_span(vocabulary->strings)));
    }
}

static void types_agree_with_libxml(Context *context) {
    (void)context;
    Random random = {5};
    uint32_t counts[2] = {0};
    for (uint32_t round = 0; round < test_rounds(120); round++) {
        Context *own = context_new();
        compare_with_one_dtd(own->arena, &random, counts);
        context_free(own);
    }
    CU_ASSERT(counts[false] > 500 && counts[true] > 500);
}

static void sealed_sources_serve_only_their_files(Context *context) {
    Attachment files[] = {
        {"dir/main.dtd",
         bytes_of("<!ENTITY % m SYSTEM 'part%20one.mod'>%m;<!ENTITY % p PUBLIC 'P' 'urn:p'>%p;")},
        {"dir/part one.mod", bytes_of("<!ELEMENT a (b)>")},
        {"/elsewhere/p.mod", bytes_of("<!ELEMENT b EMPTY>")},
        {SOURCE_CATALOG, bytes_of("P\turn:p\t/elsewhere/p.mod\n")}};
    Sources *sources = sources_sealed(context->arena, (Attachments){files, COUNT_OF(files), COUNT_OF(files)});
    CU_ASSERT_EQUAL(
        dtd_read(context->arena, sources, sources_read(sources, "./dir//main.dtd"))->elements.size, 2);
    CU_ASSERT_EQUAL(sources_used(sources).size, COUNT_OF(files));
    CU_ASSERT_PTR_NULL(
        sources_follow(sources, (Reference){.system_id = PROJECT_ROOT "/CMakeLists.txt"}).name);
    CU_ASSERT_PTR_NULL(
        sources_follow(sources, (Reference){.public_id = "-//W3C//DTD XHTML 1.0 Strict//EN"}).name);
}

int main(void) {
    return RUN_SUITE(TEST(documents_have_the_documented_encoding), TEST(the_writer_refuses_what_is_no_xml),
                     TEST(a_deep_document_reads_and_writes), TEST(an_ambiguous_model_keeps_its_meaning),
                     TEST(types_agree_with_libxml), TEST(sealed_sources_serve_only_their_files));
}
