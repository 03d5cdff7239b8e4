/* The four forms of an explanation. Whatever is large is cut short, and says so. */
#ifndef PROVER_EXPLAIN_FORMATS_H
#define PROVER_EXPLAIN_FORMATS_H

#include "prover/cli/json.h"
#include "prover/cli/output.h"
#include "prover/explain/explanation.h"

void explanation_as_text(Output *out, const Explanation *explanation);

/* Adds members to the open object. */
void explanation_as_json(Json *json, const Explanation *explanation);

/* One page that needs nothing else, and has no script. */
void explanation_as_html(Text *page, const Explanation *explanation);

/* One Graphviz graph, with a cluster for each tree, computation and type. */
void explanation_as_dot(Text *text, const Explanation *explanation);

#endif
