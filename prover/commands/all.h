/* The commands of treecert, each defined in the file of its name and listed in all.c. */
#ifndef PROVER_COMMANDS_ALL_H
#define PROVER_COMMANDS_ALL_H

#include "prover/cli/command.h"

/* The program itself, whose subcommands are the rest. */
extern const Command COMMAND_TREECERT;
extern const Option OPTION_VERSION;

extern const Command COMMAND_TYPECHECK, COMMAND_MEMBER, COMMAND_RUN, COMMAND_INFER;
extern const Command COMMAND_VERIFY, COMMAND_EXPLAIN, COMMAND_KEYGEN, COMMAND_SIGN, COMMAND_ARCHIVE;
extern const Command COMMAND_COMPOSE, COMMAND_DECOMPOSE, COMMAND_COST;

#endif
