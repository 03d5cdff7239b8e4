#include "format/models/heads.h"

#include "format/native/lower.h"

Heads heads_new(Arena *arena, Span alphabet) {
    return (Heads){.arena = arena, .alphabet = alphabet, .named.arena = arena, .attributes.arena = arena};
}

void heads_add(Heads *heads, uint32_t group, const Term *pattern) {
    if (pattern->kind == TERM_SYMBOL)
        map_add(&heads->named, group, pattern->index);
    if (pattern->kind == TERM_ATTRIBUTE)
        map_add(&heads->attributes, group, pattern->operands.size);
}

static bool wildcard_fits(const Heads *heads, uint32_t group, const Term *pattern, Symbol symbol) {
    const Context *context = arena_context(heads->arena);
    uint32_t rank = symbol_rank(context, symbol);
    if (pattern->kind != TERM_STAR && pattern->kind != TERM_ATTRIBUTE)
        return true;
    if (rank != pattern->operands.size || map_get(&heads->named, group, symbol) != NONE)
        return false;
    bool is_claimed =
        symbol_name(context, symbol)[0] == '@' && map_get(&heads->attributes, group, rank) != NONE;
    return is_claimed == (pattern->kind == TERM_ATTRIBUTE);
}

Span heads_fit(Heads *heads, uint32_t group, const Term *pattern) {
    if (pattern->kind == TERM_SYMBOL)
        return (Span){&pattern->index, set_contains(heads->alphabet, pattern->index)};
    heads->found.size = 0;
    for (uint32_t i = 0; i < heads->alphabet.size; i++)
        if (wildcard_fits(heads, group, pattern, heads->alphabet.at[i]))
            PUSH(heads->arena, heads->found, heads->alphabet.at[i]);
    context_spend(arena_context(heads->arena), heads->alphabet.size);
    return ids_span(heads->found);
}

Symbol heads_matched(Context *context, const Term *body, Symbol symbol) {
    if (!term_changes_rank(body, symbol_rank(context, symbol)))
        return NONE;
    if (symbol_is_fresh(context, symbol))
        raise_error(context, ERROR_LIMIT,
                    "%s:%u:%u: `*` may here give children to any string of a document; match `*(_, _)` to "
                    "leave strings out",
                    body->place.file, body->place.line, body->place.column);
    return symbol;
}
