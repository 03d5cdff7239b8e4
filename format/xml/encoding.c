#include "format/xml/encoding.h"

enum { SHORT_STRING = 256 };

NodeKind node_kind(const Context *context, Symbol symbol) {
    const char *name = symbol_name(context, symbol);
    uint32_t rank = symbol_rank(context, symbol);
    if (rank == 0)
        return *name == '=' ? NODE_STRING : strcmp(name, XML_NIL) == 0 ? NODE_NIL : NODE_ALIEN;
    if (rank != 2)
        return NODE_ALIEN;
    if (*name != '%')
        return *name == '@' ? NODE_ATTRIBUTE : NODE_ELEMENT;
    if (strcmp(name, XML_TEXT) == 0)
        return NODE_TEXT;
    return strcmp(name, XML_COMMENT) == 0 ? NODE_COMMENT : strcmp(name, XML_PI) == 0 ? NODE_PI : NODE_ALIEN;
}

static Symbol marked_symbol(Context *context, char mark, Bytes rest, uint32_t rank) {
    char small[SHORT_STRING];
    Arena *scratch = rest.size < sizeof small ? NULL : arena_new(context->arena);
    char *name = scratch ? ALLOC(scratch, char, rest.size + 1) : small;
    name[0] = mark;
    memcpy(name + 1, rest.at, rest.size);
    Symbol symbol = symbol_intern(context, (Bytes){name, rest.size + 1}, rank);
    arena_free(scratch);
    return symbol;
}

Symbol string_symbol(Context *context, Bytes string) {
    return marked_symbol(context, '=', string, 0);
}

Symbol attribute_symbol(Context *context, const char *name) {
    return marked_symbol(context, '@', bytes_of(name), 2);
}
