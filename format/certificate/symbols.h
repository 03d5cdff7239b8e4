/* A certificate's table of symbols, which numbers them by name and rank and so orders every type's
 * transitions. The arena owns the table. */
#ifndef FORMAT_CERTIFICATE_SYMBOLS_H
#define FORMAT_CERTIFICATE_SYMBOLS_H

#include "core/statement.h"
#include "format/certificate/pack.h"

typedef struct {
    Context *context;
    Ids symbols; /* by number in the certificate */
    Ids numbers; /* by symbol; NONE, or past the end, where the statement does not use it */
} SymbolTable;

/* Starts a table, which symbols_use fills and symbols_sort numbers. */
SymbolTable symbols_new(Arena *arena);
void symbols_use(Arena *arena, SymbolTable *table, Symbol symbol);
void symbols_sort(Arena *arena, SymbolTable *table);

/* Raises ERROR_INTERNAL where the symbol is not in the table. */
uint32_t symbols_number(const SymbolTable *table, Symbol symbol);

/* The three items of a statement: names, ranks and fresh symbols. */
void symbols_write(Text *out, const SymbolTable *table);
SymbolTable symbols_read(Arena *arena, Packed names, Packed ranks, Packed fresh);

/* The type's transitions, in the certificate's order. */
Span transition_order(Arena *arena, const SymbolTable *table, const Automaton *type);

#endif
