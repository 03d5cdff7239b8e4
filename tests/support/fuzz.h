/* What the fuzz targets of the text formats share. */
#ifndef TESTS_SUPPORT_FUZZ_H
#define TESTS_SUPPORT_FUZZ_H

#include "core/automaton.h"

/* Runs `task` in a context of its own, with little work and memory allowed. It aborts where the task raises
 * an internal error, or refuses the input with a message that has no place or could drive a terminal. */
void fuzz_run(void (*task)(Arena *arena, Bytes input), const uint8_t *data, size_t size);

/* The file name to give a reader for the input. A refusal that names any other, such as that of a text that a
 * writer made, aborts. */
#define FUZZ_FILE "input"

/* Writes the type in each format and reads it back. Aborts unless each copy and the type accept a smallest
 * tree of the other. */
void fuzz_check_type(Arena *arena, const Automaton *type);

#endif
