/* From text to expressions. A syntax error raises ERROR_INPUT. */
#ifndef FORMAT_XSLT_XPATH_PARSE_H
#define FORMAT_XSLT_XPATH_PARSE_H

#include "format/xslt/xpath.h"

#define EXSLT_COMMON "http://exslt.org/common"

/* Where an expression stands in a stylesheet. */
typedef struct {
    XPaths *xpaths;
    Place place;
    const char *(*uri_of)(void *state, const char *prefix);       /* NULL where it is not declared */
    uint32_t (*variable_of)(void *state, uint32_t expanded_name); /* never CURRENT_VARIABLE */
    void *state;
} XPathScope;

/* Also interns each literal, and the namespace of each name test, as a string of the claim. */
uint32_t xpath_parse(const XPathScope *scope, const char *text);

/* An attribute value template, as an expression that gives its string. */
uint32_t xpath_parse_template(const XPathScope *scope, const char *text);

/* A qualified name as the name `{uri}local`, or `local` where it has no prefix. */
uint32_t xpath_expand_name(const XPathScope *scope, const char *qualified);

/* The start of a text, on one line, for a message. The arena owns it. */
const char *xpath_excerpt(Arena *arena, const char *text);

#endif
