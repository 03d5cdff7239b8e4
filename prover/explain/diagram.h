/* The part of a tree or of a computation that is worth drawing. A diagram has a few hundred boxes at most, so
 * code may recurse on one. The arena owns it. Its strings are users' text. */
#ifndef PROVER_EXPLAIN_DIAGRAM_H
#define PROVER_EXPLAIN_DIAGRAM_H

#include "prover/explain/step_view.h"

typedef enum {
    BOX_TERM,      /* `name` is the symbol, perhaps with a `^` */
    BOX_ELEMENT,   /* its attributes are its first children */
    BOX_ATTRIBUTE, /* `detail` is its value */
    BOX_TEXT,
    BOX_MARKUP, /* a comment or a processing instruction, with its brackets */
    BOX_CALL,   /* `detail` is its result */
    BOX_GAP,    /* says what is left out, or that a list ends here */
} BoxKind;

typedef struct {
    BoxKind kind;
    const char *name, *detail; /* `detail` may be NULL */
    bool marked;               /* the fault is here */
    uint32_t end;              /* the first box after its descendants */
} Box;

/* A forest, each box before its descendants. */
typedef VEC(Box) Diagram;

/* Adds a box with no descendants so far, and returns its number. */
static inline uint32_t diagram_add(Arena *arena, Diagram *diagram, Box box) {
    box.end = diagram->size + 1;
    PUSH(arena, *diagram, box);
    return diagram->size - 1;
}

/* With `xml`, the tree must encode XML. `fault`, unless NULL, is the path of children to the node to mark;
 * the diagram always shows that node. */
Diagram diagram_of_tree(Arena *arena, Tree tree, bool xml, const Ids *fault);

/* The calls of a step under SOME whose In is one tree, each with the calls that its result is made of. A call
 * that recurs is unfolded once. Empty where In is not laid out as a tree. */
Diagram diagram_of_computation(Arena *arena, const StepView *view);

/* What a box says on one line. */
const char *box_label(Arena *arena, const Box *box);

#endif
