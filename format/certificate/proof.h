/* Proofs as a certificate holds them. The arena owns a proof that is read. */
#ifndef FORMAT_CERTIFICATE_PROOF_H
#define FORMAT_CERTIFICATE_PROOF_H

#include "core/proof.h"
#include "format/certificate/symbols.h"

/* The items of a step, in order. */
enum {
    STEP_ITEM_OUT,
    STEP_ITEM_FLAGS,
    STEP_ITEM_COPIES,
    STEP_ITEM_SETS,
    STEP_ITEM_VALUES,
    STEP_ITEM_CALLS,
    STEP_ITEM_FACTS,
    STEP_ITEM_LISTS,
    STEP_ITEM_CLASSES,
    STEP_ITEM_COVER,
    STEP_ITEM_EPSILON_COVER,
    STEP_ITEMS,
};

void proof_pack(Text *out, const SymbolTable *table, const Statement *statement, const Proof *proof);
Proof proof_unpack(Arena *arena, const SymbolTable *table, const Statement *statement, Packed packed);

#endif
