/* Putting a program together from terms, for the models that are read as one. The program's arena owns the
 * results. */
#ifndef FORMAT_MODELS_BUILD_H
#define FORMAT_MODELS_BUILD_H

#include "format/native/program.h"

/* What is built has this place, for the messages of program_check. */
typedef struct {
    Arena *arena;
    Place place;
} Builder;

/* Each takes up to two operands; NULL stands for none. */
Term *build_term(Builder at, TermKind kind, Term *first, Term *second);
Term *build_name(Builder at, const char *name, Term *first, Term *second);

/* A name that is never taken for a state. */
Term *build_symbol(Builder at, const char *name, Term *first, Term *second);
Term *build_variable(Builder at, const char *name);

/* With `variable` NULL, it binds nothing. */
Term *build_let(Builder at, const char *variable, Term *bound, Term *body);

/* A term like `model`, with no operands yet. */
Term *build_like(Arena *arena, const Term *model);

/* Raises an error at the rule's place where it is deeper than a term may be. */
void build_rule(Program *program, ProgramRule rule);

#endif
