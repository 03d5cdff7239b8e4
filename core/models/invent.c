#include "core/models/invent.h"

void inventor_avoid(Inventor *inventor, Span symbols) {
    for (uint32_t i = 0; i < symbols.size; i++)
        map_add(&inventor->taken, symbols.at[i], 0);
}

void inventor_avoid_written(Inventor *inventor, const Machine *machine) {
    for (uint32_t i = 0; i < machine->expressions.size; i++)
        if (machine_expr(machine, i)->kind == EXPR_NODE)
            map_add(&inventor->taken, machine_expr(machine, i)->index, 0);
}

Symbol invent_symbol(Inventor *inventor, const char *name, uint32_t rank) {
    Text text = {.arena = inventor->taken.arena};
    for (text_put(&text, name);; text_char(&text, '\'')) {
        Symbol symbol = symbol_intern(arena_context(text.arena), text_bytes(&text), rank);
        if (map_add(&inventor->taken, symbol, 0))
            return symbol;
    }
}
