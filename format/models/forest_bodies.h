/* The right sides of a forest transducer as terms on the tree encoding. A sequence is written from its end,
 * each item in front of the tree that encodes what follows it. So a state has two forms: the closed one ends
 * its result with `nil`, and the open one ends it with one more parameter.
 *
 * A parameter of the open form is passed ended with `nil`, or with what follows the result, or both ways.
 * That serves every use at the end of a sequence. Any other use needs a symbol for concatenation, and a later
 * stage that removes it (Perst and Seidl, "Macro forest transducers"). The arena owns the results. */
#ifndef FORMAT_MODELS_FOREST_BODIES_H
#define FORMAT_MODELS_FOREST_BODIES_H

#include "format/models/build.h"
#include "format/models/forest_syntax.h"

/* The states that right sides call to copy the input: a whole tree; a sequence in front of a parameter. No
 * file can spell these names, or the variable for the string of the pattern's first node. */
#define FOREST_COPY "<copy>"
#define FOREST_APPEND "<append>"
#define FOREST_STRING "$<string>"

typedef struct {
    Arena *arena;
    const ForestSyntax *syntax;
    const char *concatenation; /* the name of that symbol */
    uint8_t **endings;         /* by state and parameter: the ways in which the open form takes it */
} Bodies;

Bodies bodies_new(Arena *arena, const ForestSyntax *syntax, const char *concatenation);

/* The rule in one form, without its pattern. With `string`, the pattern's `*` has matched a node that holds
 * the string of that variable. */
ProgramRule bodies_rule(const Bodies *bodies, const ForestRule *rule, bool open, const char *string);

/* The leaf of an ITEM_STRING. */
Term *string_term(Arena *arena, const Item *string);

#endif
