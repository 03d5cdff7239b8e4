#include "format/xml/strings.h"

#include "format/libxml.h"

/* A fresh string is the first of a series that nothing names: these, and then the same with a number after
 * them, or with more spaces. */
static const char *const FRESH_STEMS[] = {
    [STRING_NAME] = "x",     [STRING_TOKEN] = "1", [STRING_NAMES] = "x y",
    [STRING_TOKENS] = "1 2", [STRING_BLANK] = " ", [STRING_OTHER] = "x?",
};

bool string_is_legal(const char *string) {
    for (const unsigned char *at = (const unsigned char *)string; *at; at++) {
        bool is_control = *at < ' ' && *at != '\t' && *at != '\n' && *at != '\r';
        bool is_fffe_or_ffff = at[0] == 0xef && at[1] == 0xbf && at[2] >= 0xbe;
        if (is_control || is_fffe_or_ffff)
            return false;
    }
    return true;
}

StringClass string_class(const char *string) {
    const xmlChar *value = (const xmlChar *)string;
    if (!*string)
        return STRING_EMPTY;
    if (string_is_blank(string))
        return STRING_BLANK;
    if (!string_is_legal(string))
        return STRING_ILLEGAL;
    if (xmlValidateNameValue(value))
        return STRING_NAME;
    if (xmlValidateNmtokenValue(value))
        return STRING_TOKEN;
    if (xmlValidateNamesValue(value))
        return STRING_NAMES;
    return xmlValidateNmtokensValue(value) ? STRING_TOKENS : STRING_OTHER;
}

static void add_fresh(Context *context, Text *name, StringClass lexical, uint32_t count) {
    for (uint32_t number = 0; count; number++) {
        text_cut(name, 0);
        text_printf(name, "=%s", FRESH_STEMS[lexical]);
        if (lexical == STRING_BLANK)
            text_printf(name, "%*s", (int)number, "");
        else if (number)
            text_printf(name, "%u", number);
        if (names_find(&context->symbols, text_bytes(name), 0) == NONE) {
            symbol_make_fresh(context, symbol_intern(context, text_bytes(name), 0));
            count--;
        }
    }
}

void strings_add_fresh(Context *context, uint32_t more_names) {
    Text name = {.arena = context->arena};
    text_char(&name, '=');
    symbol_intern(context, text_bytes(&name), 0);
    /* A wildcard can give the name of a string to a node of any rank, so such a node names the string too. */
    for (Symbol symbol = 0; symbol < symbol_count(context); symbol++)
        if (symbol_rank(context, symbol) && *symbol_name(context, symbol) == '=')
            symbol_named(context, symbol_name(context, symbol), 0);
    for (StringClass lexical = STRING_NAME; lexical <= STRING_OTHER; lexical++)
        add_fresh(context, &name, lexical, lexical == STRING_NAME ? 1 + more_names : 1);
}

Span strings_all(Arena *arena) {
    const Context *context = arena_context(arena);
    Ids strings = {0};
    for (Symbol symbol = 0; symbol < symbol_count(context); symbol++)
        if (node_kind(context, symbol) == NODE_STRING)
            PUSH(arena, strings, symbol);
    return ids_span(strings);
}

Symbol string_fresh(const Context *context, StringClass lexical) {
    for (uint32_t i = 0; i < context->fresh_symbols.size; i++)
        if (string_class(symbol_string(context, context->fresh_symbols.at[i])) == lexical)
            return context->fresh_symbols.at[i];
    return NONE;
}

Symbol string_stand_in(Context *context, const char *string) {
    Arena *scratch = arena_new(context->arena);
    Symbol symbol = names_find(&context->symbols, bytes_of(arena_printf(scratch, "=%s", string)), 0);
    arena_free(scratch);
    return symbol != NONE ? symbol : string_fresh(context, string_class(string));
}
