/* Compares the product with the plain interpreter of a model, on run, member and typecheck. */
#ifndef TESTS_SUPPORT_MODEL_CHECK_H
#define TESTS_SUPPORT_MODEL_CHECK_H

#include "tests/support/random_machine.h"
#include "tests/support/small_sets.h"

/* One random transducer. */
typedef struct {
    const char *text; /* its .tt file */
    const void *sketch;
    /* Its outputs on an input, by the definition of the model. `small->owner` is free for it to use. */
    SmallSet (*interpret)(Small *small, const void *sketch, Tree input);
    uint32_t input_size, output_size; /* at most, for the trees that are compared */
    const Automaton *inputs;          /* the same in every round; NULL for all trees over small_alphabet */
    Span outputs;                     /* an alphabet; small_alphabet where empty */
    /* Where not NULL, makes the machines in the place of stage_translate. */
    void (*translate)(Arena *arena, const void *syntax, Span alphabet, Machines *machines);
} ModelCase;

/* Asserts that all agree, and that enough of the answers were yes and enough were no. */
void check_model(Context *context, uint32_t rounds, ModelCase (*generate)(Arena *arena, Random *random));

/* Parses a .tt file, and appends its machines. */
void translate_text(Arena *arena, const char *text, Span alphabet, Machines *machines);

/* All trees over small_alphabet and two more leaves, which random files never name. */
const Automaton *inputs_with_strings(Arena *arena);

/* While they are fresh, those two leaves stand for many strings. */
void set_strings_fresh(Context *context, bool fresh);

/* A node of a tree with its sharing unfolded, for the models that walk. The root is node 0. */
typedef struct {
    Symbol symbol;
    uint32_t parent, position; /* the child number; 0 at the root */
    uint32_t children[2];
} InputNode;

/* The tree's symbols have at most two children. */
const InputNode *input_nodes(Arena *arena, Tree tree);

#endif
