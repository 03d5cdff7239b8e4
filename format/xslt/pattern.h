/* Match patterns, as expressions that are true at the nodes that they match. */
#ifndef FORMAT_XSLT_PATTERN_H
#define FORMAT_XSLT_PATTERN_H

#include "format/xslt/xpath_parse.h"

/* One alternative of a pattern. */
typedef struct {
    uint32_t test;   /* the expression */
    NodeTest last;   /* of the last step */
    Span predicates; /* of the last step */
    bool has_one_step;
    bool is_plain;   /* `last` is all that it asks */
    double priority; /* by default */
} MatchPattern;

typedef VEC(MatchPattern) MatchPatterns;

/* The arena of the expressions owns the result. A text that is no pattern raises ERROR_INPUT. */
MatchPatterns pattern_parse(const XPathScope *scope, const char *text);

#endif
