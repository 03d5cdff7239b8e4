#include "prover/cli/options.h"

const Option OPTION_FROM = {.name = "--from", .value = "TYPE", .help = "The inputs: a type, or one tree."};
const Option OPTION_TO = {.name = "--to", .value = "TYPE", .help = "The type that outputs must be in."};
const Option OPTION_NEVER = {
    .name = "--never", .value = "TYPE", .help = "Claim instead that no output is in this type."};
const Option OPTION_TOTAL = {.name = "--total", .help = "Claim also that every input has an output."};
const Option OPTION_MAX_EXCEPTIONS = {
    .name = "--max-exceptions", .value = "N", .help = "Allow N distinct outputs outside the type."};
const Option OPTION_PARAM = {.name = "--param",
                             .value = "NAME=VALUE",
                             .repeats = true,
                             .help = "Give a string to a top-level parameter of the XSLT stages."};
const Option OPTION_KEY = {.name = "--key",
                           .value = "FILE",
                           .help = "The Ed25519 key that signs, in PEM. The default is $TREECERT_KEY, else "
                                   "key.pem in $XDG_CONFIG_HOME/treecert, which is made on first use."};
const Option OPTION_PASSPHRASE_FILE = {
    .name = "--passphrase-file",
    .value = "FILE",
    .help = "Its first line opens an encrypted key. The default is $TREECERT_PASSPHRASE, else the file that "
            "$TREECERT_PASSPHRASE_FILE names, else a prompt."};

static Claim claim_from_options(const Invocation *invocation) {
    options_exclude(invocation, &OPTION_NEVER, &OPTION_TO);
    options_exclude(invocation, &OPTION_NEVER, &OPTION_TOTAL);
    options_exclude(invocation, &OPTION_NEVER, &OPTION_MAX_EXCEPTIONS);
    return (Claim){
        .kind = option_given(invocation, &OPTION_NEVER) ? CLAIM_NEVER : CLAIM_TYPECHECK,
        .total = option_given(invocation, &OPTION_TOTAL),
        .max_exceptions = (uint32_t)option_number(invocation, &OPTION_MAX_EXCEPTIONS, NONE, INT32_MAX),
    };
}

Request request_from_options(const Invocation *invocation, uint32_t first_stage) {
    Request request = {.claim = claim_from_options(invocation),
                       .from = option_value(invocation, &OPTION_FROM)};
    request.to = option_value(invocation, request.claim.kind == CLAIM_NEVER ? &OPTION_NEVER : &OPTION_TO);
    for (uint32_t i = first_stage; i < invocation->operands.size; i++)
        PUSH(invocation->arena, request.stages, invocation->operands.at[i]);
    Strings parameters = option_values(invocation, &OPTION_PARAM);
    for (uint32_t i = 0; i < parameters.size; i++) {
        if (parameters.at[i][0] == '=' || !strchr(parameters.at[i], '='))
            raise_usage(invocation, "--param takes NAME=VALUE, not '%s'", parameters.at[i]);
        PUSH(invocation->arena, request.parameters, parameters.at[i]);
    }
    return request;
}

KeyChoice key_from_options(const Invocation *invocation) {
    return (KeyChoice){option_value(invocation, &OPTION_KEY),
                       option_value(invocation, &OPTION_PASSPHRASE_FILE)};
}

const char *option_required(const Invocation *invocation, const Option *option) {
    if (!option_given(invocation, option))
        raise_usage(invocation, "%s %s is missing", option->name, option->value);
    return option_value(invocation, option);
}
