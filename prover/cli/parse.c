#include "prover/cli/parse.h"

#include "core/spelling.h"

static bool is_option(const char *argument) {
    return argument[0] == '-' && argument[1];
}

static Bytes option_name(const char *argument) {
    return (Bytes){argument, strcspn(argument, "=")};
}

static bool names_option(const char *argument, const Option *option) {
    if (!is_option(argument))
        return false;
    if (argument[1] == '-')
        return bytes_equal(option_name(argument), bytes_of(option->name));
    return argument[1] == option->letter && (option->value || !argument[2]);
}

static const Option *find_option(OptionList options, const char *argument) {
    for (uint32_t i = 0; i < options.size; i++)
        if (names_option(argument, options.at[i]))
            return options.at[i];
    return NULL;
}

/* The value within the argument itself, or NULL. */
static const char *attached_value(const char *argument) {
    if (argument[1] != '-')
        return argument[2] ? argument + 2 + (argument[2] == '=') : NULL;
    const char *equals = strchr(argument, '=');
    return equals ? equals + 1 : NULL;
}

/* Whether the next argument is this one's value, for the command or any below it. */
static bool takes_next(Arena *arena, const Command *command, const char *argument) {
    const Option *option = find_option(command_options(arena, command), argument);
    if (option)
        return option->value && !attached_value(argument);
    for (const Command *const *below = command->subcommands; below && *below; below++)
        if (takes_next(arena, *below, argument))
            return true;
    return false;
}

bool arguments_have(Strings arguments, const Option *flag) {
    for (uint32_t i = 0; i < arguments.size && strcmp(arguments.at[i], "--") != 0; i++)
        if (names_option(arguments.at[i], flag))
            return true;
    return false;
}

static void enter_subcommand(Invocation *invocation, const char *name) {
    Spelling spelling = spelling_of(name);
    for (const Command *const *below = invocation->command->subcommands; *below; below++) {
        if (strcmp((*below)->name, name) == 0) {
            invocation->command = *below;
            invocation->path = arena_printf(invocation->arena, "%s %s", invocation->path, name);
            return;
        }
        spelling_offer(&spelling, (*below)->name);
    }
    if (spelling.best)
        raise_usage(invocation, "there is no command '%s'; did you mean '%s'?", name, spelling.best);
    raise_usage(invocation, "there is no command '%s'", name);
}

/* Returns the arguments that are left, where the command `help` has become the option. */
static Strings find_command(Invocation *invocation, Strings arguments) {
    Strings rest = {0};
    for (uint32_t i = 0; i < arguments.size; i++) {
        const char *argument = arguments.at[i];
        if (!invocation->command->subcommands || is_option(argument)) {
            PUSH(invocation->arena, rest, argument);
            if (i + 1 < arguments.size && takes_next(invocation->arena, invocation->command, argument))
                PUSH(invocation->arena, rest, arguments.at[++i]);
        } else if (strcmp(argument, "help") == 0) {
            PUSH(invocation->arena, rest, OPTION_HELP.name);
        } else {
            enter_subcommand(invocation, argument);
        }
    }
    return rest;
}

static _Noreturn void refuse_option(const Invocation *invocation, OptionList options, const char *argument) {
    Bytes written = option_name(argument);
    const char *name = arena_copy(invocation->arena, written.at, written.size);
    Spelling spelling = spelling_of(name + strspn(name, "-"));
    const char *completed = NULL;
    for (uint32_t i = 0; i < options.size; i++) {
        spelling_offer(&spelling, options.at[i]->name + 2);
        if (!completed && written.size > 3 && strncmp(options.at[i]->name, name, written.size) == 0)
            completed = options.at[i]->name + 2;
    }
    if (completed || spelling.best)
        raise_usage(invocation, "there is no option '%s'; did you mean '--%s'?", name,
                    completed ? completed : spelling.best);
    raise_usage(invocation, "there is no option '%s'", name);
}

static bool is_among(const char *word, const char *choices) {
    for (const char *choice = choices; *choice; choice += *choice == '|') {
        Bytes one = {choice, strcspn(choice, "|")};
        if (bytes_equal(one, bytes_of(word)))
            return true;
        choice += one.size;
    }
    return false;
}

static void add_option(Invocation *invocation, const Option *option, const char *value) {
    if (option->value && !value)
        raise_usage(invocation, "%s needs a value: %s %s", option->name, option->name, option->value);
    if (!option->value && value)
        raise_usage(invocation, "%s takes no value", option->name);
    if (option->value && !option->repeats && option_given(invocation, option))
        raise_usage(invocation, "%s is given twice; give it once", option->name);
    if (option->value && strchr(option->value, '|') && !is_among(value, option->value))
        raise_usage(invocation, "%s takes one of %s, not '%s'", option->name, option->value, value);
    PUSH(invocation->arena, invocation->given, (GivenOption){option, value ? value : ""});
}

static void read_arguments(Invocation *invocation, OptionList options, Strings arguments) {
    bool options_ended = false;
    for (uint32_t i = 0; i < arguments.size; i++) {
        const char *argument = arguments.at[i];
        if (options_ended || !is_option(argument)) {
            PUSH(invocation->arena, invocation->operands, argument);
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else {
            const Option *option = find_option(options, argument);
            if (!option)
                refuse_option(invocation, options, argument);
            const char *value = attached_value(argument);
            if (option->value && !value && i + 1 < arguments.size &&
                !find_option(options, arguments.at[i + 1]))
                value = arguments.at[++i];
            add_option(invocation, option, value);
        }
    }
}

static void check_complete(const Invocation *invocation, OptionList options) {
    const Command *command = invocation->command;
    if (!command->run && !invocation->given.size) {
        Text names = {.arena = invocation->arena};
        for (const Command *const *below = command->subcommands; *below; below++)
            text_printf(&names, "%s%s", names.size ? ", " : "", (*below)->name);
        raise_usage(invocation, "name a command: %s", text_string(&names));
    }
    if (invocation->operands.size < command->min_operands)
        raise_usage(invocation, "an argument is missing; usage: %s %.*s", invocation->path,
                    (int)strcspn(command->usage, "\n"), command->usage);
    if (invocation->operands.size > command->max_operands)
        raise_usage(invocation, "'%s' is one argument too many",
                    invocation->operands.at[command->max_operands]);
    for (uint32_t i = 0; i < options.size; i++)
        if (options.at[i]->required && !option_given(invocation, options.at[i]))
            raise_usage(invocation, "%s %s is missing", options.at[i]->name, options.at[i]->value);
}

void parse_arguments(Invocation *invocation, const Command *program, Strings arguments) {
    invocation->command = program;
    invocation->path = program->name;
    Strings rest = find_command(invocation, arguments);
    if (arguments_have(rest, &OPTION_HELP)) {
        add_option(invocation, &OPTION_HELP, NULL);
        return;
    }
    OptionList options = command_options(invocation->arena, invocation->command);
    read_arguments(invocation, options, rest);
    check_complete(invocation, options);
}
