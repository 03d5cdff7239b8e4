/* The text of --help. */
#ifndef PROVER_CLI_HELP_H
#define PROVER_CLI_HELP_H

#include "prover/cli/command.h"

void say_help(const Invocation *invocation);

/* Such as "-o, --output FILE". */
const char *option_label(Arena *arena, const Option *option);

/* The lines of a part of a command's description, which may be NULL, without the empty ones. */
Strings description_lines(Arena *arena, const char *text);

#endif
