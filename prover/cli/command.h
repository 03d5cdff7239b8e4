/* Commands as data. Parsing, --help, suggestions, the man page and bash completion all come from these
 * descriptions. A command is one file under prover/commands/, listed in prover/commands/all.c. */
#ifndef PROVER_CLI_COMMAND_H
#define PROVER_CLI_COMMAND_H

#include "prover/cli/json.h"
#include "prover/cli/output.h"

typedef enum {
    EXIT_YES = 0, /* PROVED, or plain success */
    EXIT_NO = 1,  /* REFUTED, or no output */
    EXIT_BAD_INPUT = 2,
    EXIT_UNKNOWN = 3,
    EXIT_REJECTED = 4,
    EXIT_INTERNAL = 70,
} ExitCode;

/* An option is known by its address, so commands can share one. */
typedef struct {
    const char *name;  /* "--output" */
    const char *value; /* what it takes, such as "FILE"; NULL for a flag; "a|b" for one of these words */
    const char *help;  /* one sentence */
    char letter;       /* 'o' for -o, or 0 */
    bool repeats;      /* it may be given more than once */
    bool required;
} Option;

typedef struct Invocation Invocation;
typedef struct Command Command;

struct Command {
    const char *name;
    const char *summary;                 /* one line, with no full stop */
    const char *usage;                   /* what follows the name; one line for each form */
    const char *description;             /* paragraphs, each one line; help wraps them */
    const char *example;                 /* whole command lines */
    uint32_t min_operands, max_operands; /* NONE for no maximum */
    const Option *const *options;      /* OPTIONS(...); all commands also take --help, --timeout, --memory */
    const Command *const *subcommands; /* SUBCOMMANDS(...), in place of operands, options and `run` */
    ExitCode (*run)(Invocation *invocation);
};

/* Lists that end in NULL, for use at file scope. */
#define OPTIONS(...) ((const Option *const[]){__VA_ARGS__, NULL})
#define SUBCOMMANDS(...) ((const Command *const[]){__VA_ARGS__, NULL})

typedef VEC(const char *) Strings;

typedef VEC(const Option *) OptionList;

/* Those that it lists, then those that all commands take. */
OptionList command_options(Arena *arena, const Command *command);

typedef struct {
    const Option *option;
    const char *value; /* empty for a flag */
} GivenOption;

/* One run of a command. A command reports to `json` where that is set, and else to `out`. It may raise any
 * error: what it has reported and not flushed is then dropped, and the error is reported in its place. */
struct Invocation {
    Context *context;
    Arena *arena;
    const Command *command;
    const char *path; /* "treecert archive add" */
    Strings operands;
    VEC(GivenOption) given;
    Output *out;
    Json *json; /* with --json, the one object, already open; "warnings" is added at the end. Else NULL */
};

/* A command that reports something lists OPTION_JSON. */
extern const Option OPTION_JSON, OPTION_HELP, OPTION_TIMEOUT, OPTION_MEMORY;

bool option_given(const Invocation *invocation, const Option *option);

/* NULL where the option was not given. */
const char *option_value(const Invocation *invocation, const Option *option);
Strings option_values(const Invocation *invocation, const Option *option);

/* A whole number of at most `maximum`, or `otherwise` where the option was not given. */
uint64_t option_number(const Invocation *invocation, const Option *option, uint64_t otherwise,
                       uint64_t maximum);

/* Raises a usage error where both were given. */
void options_exclude(const Invocation *invocation, const Option *one, const Option *other);

/* Raises ERROR_INPUT, with a pointer to the command's help. */
_Noreturn void raise_usage(const Invocation *invocation, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
