/* Machines as a certificate holds them. The arena owns a machine that is read. */
#ifndef FORMAT_CERTIFICATE_MACHINE_H
#define FORMAT_CERTIFICATE_MACHINE_H

#include "format/certificate/symbols.h"

void machine_use_symbols(Arena *arena, SymbolTable *table, const Machine *machine);

/* Only the expressions that rules use are written, by depth and then by content. */
void machine_pack(Text *out, const SymbolTable *table, const Machine *machine);

/* Its states are called q0, q1 and so on. */
Machine *machine_unpack(Arena *arena, const SymbolTable *table, Packed packed);

#endif
