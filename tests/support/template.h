/* Random trees with variables, as the right sides of bottom-up rules and homomorphisms are. The arena owns
 * them. */
#ifndef TESTS_SUPPORT_TEMPLATE_H
#define TESTS_SUPPORT_TEMPLATE_H

#include "tests/support/random_machine.h"
#include "tests/support/small_sets.h"

typedef struct Template Template;
struct Template {
    Symbol symbol; /* NONE for a variable */
    uint32_t variable;
    const Template *children[2];
};

typedef struct {
    Arena *arena;
    Random *random;
    Text *text;         /* gets each template, with variables `$x0`, `$x1`... */
    uint32_t variables; /* a bit for each that may be used */
    bool linear;        /* a use clears the bit */
} TemplateSource;

/* Over small_alphabet. */
const Template *random_template(TemplateSource *source, uint32_t depth);

Tree template_fill(Small *small, const Template *shape, const Tree *values);

#endif
