/* Transducer files of every model. They are read in two phases, since wildcards range over the symbols that
 * can reach the stage, and those depend on the strings that all stages name. The arena owns the results. */
#ifndef FORMAT_STAGE_H
#define FORMAT_STAGE_H

#include "format/native/program.h"

typedef struct {
    const char *model; /* as its `model` line begins, such as "macro" or "pebble" */
    const void *syntax;
    const Program *program; /* the same, where the model is top-down or macro; else NULL */
    void (*translate)(Arena *arena, const void *syntax, Span alphabet, Machines *machines);
} StageSyntax;

/* Parses and checks a .tt file, and interns every symbol that it names. */
const StageSyntax *stage_parse(Arena *arena, const char *file, Bytes raw);

/* The same for a top-down or macro program from elsewhere, such as a Tiburon transducer. */
const StageSyntax *stage_of_program(Arena *arena, const Program *program);

/* Appends the stage's kernel machines to `machines`, which grows in `arena`. `alphabet` is the set of symbols
 * that can reach the stage. */
void stage_translate(Arena *arena, const StageSyntax *stage, Span alphabet, Machines *machines);

#endif
