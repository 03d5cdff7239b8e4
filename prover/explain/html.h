/* The parts of the page. Each appends to a text. */
#ifndef PROVER_EXPLAIN_HTML_H
#define PROVER_EXPLAIN_HTML_H

#include "prover/explain/explanation.h"

/* Appends `markup`, with the next string, escaped, in place of each `%s`. Users' text gets on the page no
 * other way. */
void html(Text *page, const char *markup, ...) PRINTF_LIKE(2, 3);

/* A diagram of a tree as its source would look, with the fault marked. */
void html_listing(Text *page, Diagram diagram);

/* As SVG: a tree with its children side by side below it, and a computation with a line for each call. */
void html_draw_tree(Text *page, Diagram diagram, const char *title);
void html_draw_computation(Text *page, Diagram diagram, const char *title);

/* The chains, with their types and facts folded. */
void html_proof(Text *page, const Explanation *explanation);

#endif
