#include "prover/cli/command.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

const Option OPTION_JSON = {.name = "--json", .help = "Print the result as one JSON object."};
const Option OPTION_HELP = {.name = "--help", .letter = 'h', .help = "Show this help."};
const Option OPTION_TIMEOUT = {
    .name = "--timeout", .value = "SECONDS", .help = "Give UNKNOWN past this time."};
const Option OPTION_MEMORY = {
    .name = "--memory",
    .value = "MB",
    .help = "Give UNKNOWN past this much memory. The default is three quarters of the machine's."};

OptionList command_options(Arena *arena, const Command *command) {
    OptionList options = {0};
    for (const Option *const *option = command->options; option && *option; option++)
        PUSH(arena, options, *option);
    if (command->run) {
        PUSH(arena, options, &OPTION_TIMEOUT);
        PUSH(arena, options, &OPTION_MEMORY);
    }
    PUSH(arena, options, &OPTION_HELP);
    return options;
}

const char *option_value(const Invocation *invocation, const Option *option) {
    for (uint32_t i = 0; i < invocation->given.size; i++)
        if (invocation->given.at[i].option == option)
            return invocation->given.at[i].value;
    return NULL;
}

bool option_given(const Invocation *invocation, const Option *option) {
    return option_value(invocation, option) != NULL;
}

Strings option_values(const Invocation *invocation, const Option *option) {
    Strings values = {0};
    for (uint32_t i = 0; i < invocation->given.size; i++)
        if (invocation->given.at[i].option == option)
            PUSH(invocation->arena, values, invocation->given.at[i].value);
    return values;
}

uint64_t option_number(const Invocation *invocation, const Option *option, uint64_t otherwise,
                       uint64_t maximum) {
    const char *value = option_value(invocation, option);
    if (!value)
        return otherwise;
    if (!*value || value[strspn(value, "0123456789")])
        raise_usage(invocation, "%s takes a whole number, not '%s'", option->name, value);
    errno = 0;
    uint64_t number = strtoull(value, NULL, 10);
    if (errno || number > maximum)
        raise_usage(invocation, "%s takes at most %" PRIu64 ", not %s", option->name, maximum, value);
    return number;
}

void options_exclude(const Invocation *invocation, const Option *one, const Option *other) {
    if (option_given(invocation, one) && option_given(invocation, other))
        raise_usage(invocation, "%s does not go with %s; give one of them", one->name, other->name);
}

_Noreturn void raise_usage(const Invocation *invocation, const char *format, ...) {
    Text message = {.arena = invocation->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    raise_error(invocation->context, ERROR_INPUT, "%s\nSee '%s --help'.", text_string(&message),
                invocation->path);
}
