/* Tries inputs on the real pipeline, and keeps the smallest one for each distinct fault. The arena owns a
 * trial. */
#ifndef PROVER_XSLT_TRIAL_H
#define PROVER_XSLT_TRIAL_H

#include "core/reach.h"
#include "prover/counterexample/diagnose.h"

/* An input that shows a fault. Two faults are the same where one instruction writes the same node wrongly. */
typedef struct {
    Tree input;
    double size;
    const char *found; /* as in a Fault */
} Witness;

typedef struct {
    Arena *arena;
    Problem *problem;
    Reach *from, *to;       /* `to` is NULL for a DTD */
    Names faults;           /* a file and a line, with the symbol at fault as the tag */
    VEC(Witness) witnesses; /* by fault */
    Map tried, features;
    uint32_t runs;
    double start;        /* on the clock of context_now */
    const char *trouble; /* why the first run that proved nothing did so, or NULL */
} Trial;

/* What one input gives. */
typedef struct {
    Ids faults;
    Findings findings; /* by position in `faults`; for --never, with no fault in words */
    Ids trees;         /* after each stage, on the way to those faults */
    bool is_novel;     /* instructions wrote nodes beside or inside each other as on no input before */
} Attempt;

/* An input may hold only the strings that the context has now. */
Trial *trial_new(Arena *arena, Problem *problem);

/* Whether it has a fault, and had better report that than run into the user's time limit looking for more. */
bool trial_must_hurry(const Trial *trial);

bool trial_admits(Trial *trial, Tree input);

/* Runs an input whose IDs are spelt out. The arena owns the result. */
Attempt trial_attempt(Arena *arena, Trial *trial, Tree input);

/* Repairs the references of an input, runs it and keeps its faults. Returns it as repaired where it is novel;
 * else NONE, as also where it is invalid or has been tried. */
Tree trial_offer(Trial *trial, Tree input);

/* The input with its IDs made unique. */
Tree trial_spell_out(const Trial *trial, Tree input);

#endif
