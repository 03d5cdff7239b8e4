/* `model bimorphism`, read as an extended top-down program (Maletti, "Compositions of extended top-down tree
 * transducers", Lemma 4). The arena, or the lexer's, owns the results. */
#ifndef FORMAT_MODELS_BIMORPHISM_H
#define FORMAT_MODELS_BIMORPHISM_H

#include "core/machine.h"
#include "format/native/lexer.h"

/* The two phases of format/stage.h. */
const void *bimorphism_parse(Lexer *lexer);
void bimorphism_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

#endif
