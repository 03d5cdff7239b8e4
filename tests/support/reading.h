/* What the suites of the readers share. Every text is read as the file "x". */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "core/automaton.h"
#include "tests/support/suite.h"

/* The tree of a text in the native syntax. */
Tree tree_of(Context *context, const char *text);

bool type_has(const Automaton *type, const char *tree);

typedef struct {
    const char *text;
    const char *message; /* how the error goes on after "x:" */
} Refusal;

/* Asserts that `read` refuses each text as bad input, with that message. */
void expect_refusals(Context *context, void (*read)(Arena *arena, Bytes text), const Refusal *refusals,
                     size_t count);

/* Asserts that random types, written and read back, hold the same small trees. */
void expect_types_read_back(Context *context, void (*write)(Text *text, const Automaton *type),
                            Automaton *(*read)(Arena *arena, const char *file, Bytes raw));

bool has_warning(const Context *context, const char *part);

#endif
