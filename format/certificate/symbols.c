#include "format/certificate/symbols.h"

SymbolTable symbols_new(Arena *arena) {
    SymbolTable table = {.context = arena_context(arena)};
    ids_fill(arena, &table.numbers, symbol_count(table.context), NONE);
    return table;
}

void symbols_use(Arena *arena, SymbolTable *table, Symbol symbol) {
    ids_fill(arena, &table->numbers, symbol + 1, NONE);
    if (table->numbers.at[symbol] != NONE)
        return;
    table->numbers.at[symbol] = table->symbols.size;
    PUSH(arena, table->symbols, symbol);
}

typedef struct {
    const char *name;
    uint32_t rank;
    Symbol symbol;
} Entry;

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : compare_u32(a->rank, b->rank);
}

void symbols_sort(Arena *arena, SymbolTable *table) {
    Arena *scratch = arena_new(arena);
    Entry *entries = ALLOC(scratch, Entry, table->symbols.size);
    for (uint32_t i = 0; i < table->symbols.size; i++) {
        Symbol symbol = table->symbols.at[i];
        entries[i] =
            (Entry){symbol_name(table->context, symbol), symbol_rank(table->context, symbol), symbol};
    }
    qsort(entries, table->symbols.size, sizeof *entries, compare_entries);
    for (uint32_t i = 0; i < table->symbols.size; i++) {
        table->symbols.at[i] = entries[i].symbol;
        table->numbers.at[entries[i].symbol] = i;
    }
    arena_free(scratch);
}

uint32_t symbols_number(const SymbolTable *table, Symbol symbol) {
    if (symbol >= table->numbers.size || table->numbers.at[symbol] == NONE)
        raise_error(table->context, ERROR_INTERNAL,
                    "the proof uses the symbol %s, and the statement does not",
                    symbol_name(table->context, symbol));
    return table->numbers.at[symbol];
}

void symbols_write(Text *out, const SymbolTable *table) {
    Arena *scratch = arena_new(out->arena);
    Ids ranks = {0}, fresh = {0};
    pack_array(out, table->symbols.size);
    for (uint32_t i = 0; i < table->symbols.size; i++) {
        Symbol symbol = table->symbols.at[i];
        pack_string(out, names_text(&table->context->symbols, symbol));
        PUSH(scratch, ranks, symbol_rank(table->context, symbol));
        if (symbol_is_fresh(table->context, symbol))
            PUSH(scratch, fresh, i);
    }
    pack_flat(out, ids_span(ranks));
    pack_flat(out, ids_span(fresh));
    arena_free(scratch);
}

SymbolTable symbols_read(Arena *arena, Packed names, Packed ranks, Packed fresh) {
    SymbolTable table = symbols_new(arena);
    Context *context = table.context;
    for (uint32_t i = 0; i < packed_count(names); i++) {
        Bytes name = packed_bytes(packed_item(names, i));
        symbols_use(arena, &table, symbol_intern(context, name, packed_number(packed_item(ranks, i))));
    }
    for (uint32_t i = 0; i < packed_count(fresh); i++)
        PUSH(context->arena, context->fresh_symbols, table.symbols.at[packed_number(packed_item(fresh, i))]);
    ids_make_set(&context->fresh_symbols);
    return table;
}

/* Those on one symbol are in the right order already, and grouping keeps it. */
Span transition_order(Arena *arena, const SymbolTable *table, const Automaton *type) {
    uint32_t count = type->transitions.size, *numbers = ALLOC(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = symbols_number(table, type->transitions.at[i].symbol);
    Groups groups = group_by(arena, table->symbols.size, (Span){numbers, count}, NULL);
    arena_release(arena, numbers, count * sizeof *numbers);
    return (Span){groups.items, count};
}
