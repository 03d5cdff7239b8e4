/* Statements about a recorded run. The problem need only have been read. Such a statement is about strings as
 * they are, so afterwards no symbol of the context is fresh. The arena owns it. */
#ifndef PROVER_XSLT_REPLAY_H
#define PROVER_XSLT_REPLAY_H

#include "format/load.h"

/* It depends only on the claim, the parameters, the content of the sources and the two trees: a DTD ranges
 * over their strings alone. */
Statement recorded_statement(Arena *arena, const Problem *problem, Tree input, Tree output);

/* Runs the stages on a recorded input again. False where that is not valid in full, or no longer refutes the
 * claim. */
bool xslt_replay(Arena *arena, Problem *problem, Tree input, Statement *statement);

#endif
