/* Files as people save them, and telling their kind from their content. */
#include "format/decode.h"
#include "format/sniff.h"
#include "tests/support/suite.h"
#include <iconv.h>

static Bytes encode(Context *context, const char *text, const char *encoding) {
    size_t left = strlen(text), size = 4 * left, room = size;
    char *from = arena_string(context->arena, text), *start = ALLOC(context->arena, char, size), *to = start;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    CU_ASSERT_EQUAL(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    return (Bytes){start, size - room};
}

static void every_encoding_and_line_end_gives_one_text(Context *context) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    static const char *const ends[] = {"\n", "\r\n", "\r"}, *const marks[] = {"", "\xEF\xBB\xBF"};
    const char *clean = "List -> nil\n\n  | cons(é木𝒜, List) # the rest\n";
    for (size_t i = 0; i < COUNT_OF(encodings) * COUNT_OF(ends) * COUNT_OF(marks); i++) {
        const char *end = ends[i / 2 % 3];
        const char *saved = arena_printf(context->arena, "%sList -> nil%s%s  | cons(é木𝒜, List) # the rest%s",
                                         marks[i % 2], end, end, end);
        CU_ASSERT_STRING_EQUAL(decode_text(context->arena, encode(context, saved, encodings[i / 6])).at,
                               clean);
    }
}

static void what_is_no_character_is_marked(Context *context) {
    static const Bytes faults[] = {
        {"\xE9", 1}, {"\xC0\x80", 2}, {"\xED\xA0\x80", 3}, {"\xF4\x90\x80\x80", 4}, {"", 1}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        Text raw = {.arena = context->arena};
        text_put(&raw, "a long first part ");
        text_append(&raw, faults[i]);
        text_put(&raw, "\nb");
        CU_ASSERT_STRING_EQUAL(decode_text(context->arena, text_bytes(&raw)).at,
                               "a long first part \xEF\xBF\xBF\nb");
    }
}

static void content_tells_the_kind(Context *context) {
    static const struct {
        TextKind kind;
        const char *text;
    } cases[] = {
        {TEXT_TREE, "f(a, \"->\") # a -> b"},
        {TEXT_TREE, "leaf\n# a -> b"},
        {TEXT_TREE, "model(a)"},
        {TEXT_TREE, "States"},
        {TEXT_TREE, "%text(a,\nb)"},
        {TEXT_TYPE, "# model\nstart A\nA -> a"},
        {TEXT_TYPE, "start\n  A\nA -> a"},
        {TEXT_TYPE, "model -> a"},
        {TEXT_TYPE, "Final\n  -> a"},
        {TEXT_TRANSDUCER, "# Ops\n model\ttop-down q(a) -> a"},
        {TEXT_TRANSDUCER, "q(a) -> a"},
        {TEXT_TIMBUK, "\nOps a:0\nTransitions\na -> q"},
        {TEXT_TIMBUK, "Transitions\na -> q"},
        {TEXT_TIMBUK, "(* mine *) Ops"},
        {TEXT_RTG, "%% a.b %%\nq % start\nq -> f(a.b q) # 1"},
        {TEXT_RTG, "\"a.b\"\n\"a.b\" -> a"},
        {TEXT_XR, "q\n% first\nq.f(x0:) -> q.x0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT_EQUAL(sniff_text(context->arena, bytes_of(cases[i].text)), cases[i].kind);
        CU_ASSERT_EQUAL(sniff_text(context->arena, encode(context, cases[i].text, "UTF-16LE")),
                        cases[i].kind);
    }
}

int main(void) {
    return RUN_SUITE(TEST(every_encoding_and_line_end_gives_one_text), TEST(what_is_no_character_is_marked),
                     TEST(content_tells_the_kind));
}
