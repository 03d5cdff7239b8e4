/* Reads a command line by the description of its commands. */
#ifndef PROVER_CLI_PARSE_H
#define PROVER_CLI_PARSE_H

#include "prover/cli/command.h"

/* Fills in the invocation's command, path, operands and options from the arguments after the program's name.
 * Options may stand anywhere before `--`, with a value as `--x v`, `--x=v`, `-x v` or `-xv`. The command
 * found has no `run` only where an option of its own, such as --help, was given. */
void parse_arguments(Invocation *invocation, const Command *program, Strings arguments);

/* Whether the flag stands before any `--`, even in a command line that is otherwise wrong. */
bool arguments_have(Strings arguments, const Option *flag);

#endif
