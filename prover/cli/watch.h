/* Watches a command at work: its limits on time and memory, and its progress. */
#ifndef PROVER_CLI_WATCH_H
#define PROVER_CLI_WATCH_H

#include "prover/cli/command.h"

/* Sets the context's limits from --timeout and --memory. Libraries do not poll the context, so a signal
 * handler stands behind each limit: a little past it, that says UNKNOWN and ends the process. */
void watch_start(Invocation *invocation);

/* Lifts the limits, so that the result or the error can be reported. */
void watch_stop(Context *context);

#endif
