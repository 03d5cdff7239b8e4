/* Users' text, made harmless for the place where it is shown. Each function appends to `text`. */
#ifndef PROVER_CLI_ESCAPE_H
#define PROVER_CLI_ESCAPE_H

#include "core/text.h"

/* Control characters but newline and tab, marks that reorder text, and bytes that are not UTF-8 become
 * escapes such as \x1b. */
void escape_terminal(Text *text, Bytes bytes);

/* The same, with newlines and tabs escaped too. */
void escape_line(Text *text, Bytes bytes);

/* What stands between the quotes of a JSON string. */
void escape_json(Text *text, Bytes bytes);

/* For the content of an HTML or SVG element, or a quoted attribute. */
void escape_html(Text *text, Bytes bytes);

/* What stands between the quotes of a Graphviz label. */
void escape_dot(Text *text, Bytes bytes);

#endif
