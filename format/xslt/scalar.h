/* XPath's operators and functions on data that are strings, numbers and booleans. */
#ifndef FORMAT_XSLT_SCALAR_H
#define FORMAT_XSLT_SCALAR_H

#include "format/xslt/datum.h"

Truth scalar_compare(Translator *tr, Operator op, uint32_t left, uint32_t right);

/* Of two numbers. */
uint32_t scalar_arithmetic(Translator *tr, Operator op, uint32_t left, uint32_t right);

/* floor(), ceiling() or round() of the quotient of two numbers. */
uint32_t scalar_rounded_quotient(Translator *tr, Function function, uint32_t left, uint32_t right);

/* Of cases that are strings. */
Cases scalar_concatenate(Translator *tr, const Cases *left, const Cases *right);

/* A function of up to three arguments, which have the types that it takes. */
Cases scalar_call(Translator *tr, Function function, Span arguments);

/* What xsl:number writes in a format, which is a string. */
uint32_t scalar_numbering(Translator *tr, uint32_t format);

#endif
