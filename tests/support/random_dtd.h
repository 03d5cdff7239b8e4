/* Small random DTDs, and libxml2's own validator to judge documents by. The arena owns the results. */
#ifndef TESTS_SUPPORT_RANDOM_DTD_H
#define TESTS_SUPPORT_RANDOM_DTD_H

#include "format/xml/document.h"
#include "tests/support/suite.h"
#include <libxml/tree.h>

typedef struct {
    const Dtd *dtd;
    Symbol root;
    xmlDtd *libxml;
} RandomDtd;

/* Of elements `a` (the root) to `e` and attributes `k` to `n`. No content model is ambiguous, since libxml2
 * does not check those. */
RandomDtd random_dtd(Arena *arena, Random *random);

const Dtd *dtd_from_text(Arena *arena, const char *text);
Tree document_from_text(Arena *arena, const char *text, View view);

/* Whether the document is valid, as to `xmllint --dtdvalid`. Unless `in_full`, IDs may repeat and references
 * dangle. */
bool libxml_validates(const RandomDtd *dtd, const char *document, bool in_full);

#endif
