/* The commands of treecert, each defined in the file of its name. */
#ifndef PROVER_COMMANDS_ALL_H
#define PROVER_COMMANDS_ALL_H

#include "prover/cli/command.h"

/* The program itself, whose subcommands are the rest. */
extern const Command COMMAND_TREECERT;

#endif
