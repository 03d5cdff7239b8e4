/* Compares pipelines by the plain semantics, on seeded random inputs over small_alphabet. */
#ifndef TESTS_SUPPORT_RELATION_H
#define TESTS_SUPPORT_RELATION_H

#include "tests/support/random_machine.h"

/* Fails the test, and shows both pipelines, where they differ on an input. Returns on how many inputs both
 * were worked out in full and had an output, so that a test can tell that it tested something. */
uint32_t expect_same_relation(Arena *arena, Random *random, Pipeline expected, Pipeline actual);

/* The one machine of a .tt file's text, on inputs over the set `alphabet`. */
const Machine *machine_of_text(Arena *arena, const char *text, Span alphabet);

/* The same, with each machine written as a file and read again. */
Pipeline read_back(Arena *arena, Pipeline stages, Span alphabet);

#endif
