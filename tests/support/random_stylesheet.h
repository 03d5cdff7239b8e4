/* Random stylesheets that use most of XSLT, for documents of elements `a` to `d` with attributes `k` to `m`.
 * Many of their runs end in an error. The arena owns the text. */
#ifndef TESTS_SUPPORT_RANDOM_STYLESHEET_H
#define TESTS_SUPPORT_RANDOM_STYLESHEET_H

#include "tests/support/suite.h"

typedef struct {
    const char *main, *imported; /* the first imports the second as "imported.xsl" */
} RandomStylesheet;

/* With `namespaces`, it also reads and writes names in `urn:p` and `urn:q`. */
RandomStylesheet random_stylesheet(Arena *arena, Random *random, bool namespaces);

#endif
