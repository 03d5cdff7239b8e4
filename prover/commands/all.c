#include "prover/commands/all.h"

const Option OPTION_VERSION = {.name = "--version", .letter = 'V', .help = "Print the version."};

static const Command *const COMMANDS[] = {
    /* Claims and runs. */
    &COMMAND_TYPECHECK,
    &COMMAND_MEMBER,
    &COMMAND_RUN,
    &COMMAND_INFER,

    /* Certificates. */
    &COMMAND_VERIFY,
    &COMMAND_KEYGEN,
    &COMMAND_SIGN,
    &COMMAND_ARCHIVE,

    /* Reports on certificates. */
    &COMMAND_EXPLAIN,

    /* Constructions on stages. */
    &COMMAND_COMPOSE,
    &COMMAND_DECOMPOSE,
    &COMMAND_COST,

    NULL,
};

const Command COMMAND_TREECERT = {
    .name = "treecert",
    .summary = "prove or refute claims about tree and XML transformations",
    .usage = "COMMAND [ARGUMENT...]\nCOMMAND --help",
    .description = "A stage is a transformation: a .tt, .xsl or .xr file. A type is a .type, .dtd, .timbuk "
                   "or .rtg file, or dtd:NAME from the system's XML catalog, such as dtd:xhtml1-strict. A "
                   "tree is a .tree or .xml file, or 'term:f(a, b)', and is accepted wherever a type is. Any "
                   "other file, and - for standard input, is recognised by its content.\n"
                   "The exit code is 0 for PROVED or success, 1 for REFUTED or no output, 2 for bad usage, "
                   "input or I/O, 3 for UNKNOWN, and 4 for REJECTED.",
    .example = "treecert typecheck style.xsl --from manual.dtd --to dtd:xhtml1-strict -o style.cert\n"
               "treecert-check style.cert",
    .options = OPTIONS(&OPTION_VERSION),
    .subcommands = COMMANDS,
};
