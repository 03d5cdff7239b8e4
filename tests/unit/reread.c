/* The machine for writing and reading again, beside the real writer and reader. */
#include "format/xml/reread.h"
#include "format/xml/write.h"
#include "prover/counterexample/spots.h"
#include "prover/search/query.h"
#include "tests/support/random_dtd.h"

static const char *const STRINGS[] = {"", " ", "u", "v"};

static Tree some_string(Context *context, Random *random) {
    return leaf_make(context,
                     string_symbol(context, bytes_of(STRINGS[random_below(random, COUNT_OF(STRINGS))])));
}

/* Attributes and then content, in no normal form. */
static Tree some_content(Context *context, Random *random, uint32_t depth) {
    static const char *const NODES[] = {XML_TEXT, XML_TEXT, XML_COMMENT, "b"};
    Tree list = leaf_make(context, symbol_named(context, XML_NIL, 0));
    for (uint32_t count = random_below(random, 5); count--;) {
        const char *name = NODES[random_below(random, depth ? 4 : 3)];
        list = node_make(
            context, symbol_named(context, name, 2),
            *name == '%' ? some_string(context, random) : some_content(context, random, depth - 1), list);
    }
    for (uint32_t count = random_below(random, 4); count--;)
        list = node_make(context, attribute_symbol(context, random_below(random, 2) ? "k" : "l"),
                         some_string(context, random), list);
    return list;
}

/* With each string that is not in the set replaced by the fresh one of its class. */
static Tree abstracted(Arena *arena, Tree tree, Span strings) {
    Context *context = arena_context(arena);
    Spots spots = {.arena = arena};
    spots_fill(&spots, tree);
    for (uint32_t spot = 0; spot < spots.size; spot++) {
        Symbol symbol = spot_symbol(&spots, spot);
        if (spot_kind(&spots, spot) == NODE_STRING && !set_contains(strings, symbol))
            spots_fill(
                &spots,
                spots_replace(
                    &spots, spot,
                    leaf_make(context, string_fresh(context, string_class(symbol_string(context, symbol))))));
    }
    return spots.at[0].tree;
}

static bool can_give(Arena *arena, const Machine *machine, Tree input, Tree output) {
    return query_run(arena, &(Query){{&machine, 1}, NULL, automaton_of_tree(arena, output), SEEK_INSIDE},
                     input, 1000)
        .found;
}

static void the_machine_allows_what_rereading_gives(Context *context) {
    Arena *arena = context->arena;
    Random random = {3};
    for (int i = 0; i < 50; i++)
        some_content(context, &random, 1);
    Symbol root = symbol_named(context, "a", 2);
    strings_add_fresh(context, 0);
    Span strings = strings_all(arena);
    Ids alphabet = {0};
    for (Symbol symbol = 0; symbol < symbol_count(context); symbol++)
        PUSH(arena, alphabet, symbol);
    const Machine *plain = reread_machine(arena, ids_span(alphabet), VIEW_PLAIN, EMPTY_SPAN),
                  *full = reread_machine(arena, ids_span(alphabet), VIEW_XSLT, EMPTY_SPAN);
    for (uint32_t round = 0; round < test_rounds(300); round++) {
        Arena *scratch = arena_new(arena);
        Tree input = node_make(context, root, some_content(context, &random, 2),
                               leaf_make(context, symbol_named(context, XML_NIL, 0)));
        Text text = {.arena = scratch};
        CU_ASSERT(xml_write(&text, input, XML_EXACT));
        CU_ASSERT(can_give(scratch, plain, input,
                           abstracted(scratch, document_from_text(scratch, text.at, VIEW_PLAIN), strings)));
        /* That machine leaves attributes in their order, so the result is sorted only where there is one
         * name. */
        if (!strstr(text.at, " l="))
            CU_ASSERT(
                can_give(scratch, full, input,
                         abstracted(scratch, document_from_text(scratch, text.at, VIEW_XSLT), strings)));
        Tree normal = abstracted(scratch, document_from_text(scratch, text.at, VIEW_XSLT), strings);
        CU_ASSERT(!query_run(scratch,
                             &(Query){{&full, 1}, NULL, automaton_of_tree(scratch, normal), SEEK_OUTSIDE},
                             normal, 1000)
                       .found);
        arena_free(scratch);
    }
}

int main(void) {
    return RUN_SUITE(TEST(the_machine_allows_what_rereading_gives));
}
