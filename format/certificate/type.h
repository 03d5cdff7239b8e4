/* Types as a certificate holds them. Nil stands for NULL. The arena owns a type that is read. */
#ifndef FORMAT_CERTIFICATE_TYPE_H
#define FORMAT_CERTIFICATE_TYPE_H

#include "format/certificate/symbols.h"

/* The items of a type, in order. */
enum { TYPE_ITEM_STATES, TYPE_ITEM_FINALS, TYPE_ITEM_TRANSITIONS, TYPE_ITEM_EPSILONS, TYPE_ITEMS };

void type_use_symbols(Arena *arena, SymbolTable *table, const Automaton *type);
void type_pack(Text *out, const SymbolTable *table, const Automaton *type);

/* A type that is a tree gets its `tree`. */
Automaton *type_unpack(Arena *arena, const SymbolTable *table, Packed packed);

#endif
