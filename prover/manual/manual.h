/* Man pages and bash completion, made from the descriptions of commands. Each function appends to a text. */
#ifndef PROVER_MANUAL_MANUAL_H
#define PROVER_MANUAL_MANUAL_H

#include "prover/cli/command.h"

/* Describes treecert-check, which shares no code with this program. A test compares it with its --help. */
extern const Command COMMAND_CHECKER;

/* One page for the program and all its commands. */
void write_man_page(Text *text, const Command *program, const char *see_also);
void write_completion(Text *text, const Command *program);

#endif
