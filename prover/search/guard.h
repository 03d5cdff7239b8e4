/* Equality guards, decided exactly where the checker decides them. */
#ifndef PROVER_SEARCH_GUARD_H
#define PROVER_SEARCH_GUARD_H

#include "core/automaton.h"
#include "core/machine.h"

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_UNDECIDED } Answer;

/* Whether a guard holds of two children; NONE is a child that is not known. */
Answer guard_answer(Context *context, GuardKind kind, Tree left, Tree right);

/* For each state its tree, where it plainly holds just one; else NONE. */
Tree *single_trees(Arena *arena, const Automaton *automaton);

#endif
