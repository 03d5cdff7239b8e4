/* Symbols: a UTF-8 name with a rank. The context owns them, and equal symbols have equal numbers. */
#ifndef CORE_SYMBOL_H
#define CORE_SYMBOL_H

#include "core/context.h"
#include "core/text.h"

typedef uint32_t Symbol;

static inline Symbol symbol_intern(Context *context, Bytes name, uint32_t rank) {
    return names_add(&context->symbols, name, rank);
}

static inline Symbol symbol_named(Context *context, const char *name, uint32_t rank) {
    return symbol_intern(context, bytes_of(name), rank);
}

static inline uint32_t symbol_count(const Context *context) {
    return names_count(&context->symbols);
}

static inline const char *symbol_name(const Context *context, Symbol symbol) {
    return names_text(&context->symbols, symbol).at;
}

static inline uint32_t symbol_rank(const Context *context, Symbol symbol) {
    return names_tag(&context->symbols, symbol);
}

/* A fresh symbol is a leaf that stands for infinitely many strings, of which its own name is one, and which
 * no other symbol of the claim names or stands for. Two of its occurrences may or may not be equal. */
static inline void symbol_make_fresh(Context *context, Symbol symbol) {
    PUSH(context->arena, context->fresh_symbols, symbol);
    ids_make_set(&context->fresh_symbols);
}

static inline bool symbol_is_fresh(const Context *context, Symbol symbol) {
    return set_contains(ids_span(context->fresh_symbols), symbol);
}

#endif
