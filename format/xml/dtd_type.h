/* DTDs as types, in which "any string" ranges over the set `strings`. The arena owns the results. */
#ifndef FORMAT_XML_DTD_TYPE_H
#define FORMAT_XML_DTD_TYPE_H

#include "core/automaton.h"
#include "format/xml/document.h"

/* The encodings of the valid documents. In VIEW_XSLT, a comment or processing instruction holds any string.
 */
Automaton *dtd_input_type(Arena *arena, const Dtd *dtd, Symbol root, View view, Span strings);

/* The trees that are valid documents once written: attributes may come in any order and repeat, text may be
 * empty or adjacent, and white space may stand wherever XML allows it; with VIEW_XSLT, so may comments and
 * processing instructions. */
Automaton *dtd_output_type(Arena *arena, const Dtd *dtd, Symbol root, View view, Span strings);

#endif
