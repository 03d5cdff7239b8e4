#include "prover/verify/options.h"

#include <ctype.h>

const Option OPTION_TRUST = {.name = "--trust",
                             .value = "KEY.pub",
                             .repeats = true,
                             .help = "One of the keys so given must have signed the certificate."};
const Option OPTION_STATEMENT = {
    .name = "--statement", .value = "DIGEST", .help = "Reject any other statement."};
const Option OPTION_PROOF_ONLY = {
    .name = "--proof-only",
    .help = "Check the proof and the signatures, as treecert-check does, and not the sources."};
const Option OPTION_MAX_SIZE = {
    .name = "--max-size", .value = "BYTES", .help = "The checker's limit on the size of a certificate."};
const Option OPTION_MAX_MEMORY = {
    .name = "--max-memory", .value = "BYTES", .help = "The checker's limit on memory."};
const Option OPTION_MAX_RANK = {
    .name = "--max-rank", .value = "N", .help = "The checker's limit on ranks and widths."};
const Option OPTION_MAX_WORK = {.name = "--max-work", .value = "N", .help = "The checker's limit on work."};

const char *digest_prefix(Arena *arena, const char *text, size_t least) {
    char *lower = arena_string(arena, text);
    for (char *at = lower; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    size_t size = strlen(lower);
    return size >= least && size <= HEX_DIGEST_SIZE && strspn(lower, HEX_DIGITS) == size ? lower : NULL;
}

static uint64_t limit_from(const Invocation *invocation, const Option *option) {
    uint64_t limit = option_number(invocation, option, 0, INT64_MAX);
    if (!limit && option_given(invocation, option))
        raise_usage(invocation, "%s takes a number above 0", option->name);
    return limit;
}

Policy policy_from_options(const Invocation *invocation) {
    Arena *arena = invocation->arena;
    Policy policy = {.limits = {.max_size = limit_from(invocation, &OPTION_MAX_SIZE),
                                .max_rank = limit_from(invocation, &OPTION_MAX_RANK),
                                .max_work = limit_from(invocation, &OPTION_MAX_WORK),
                                .max_memory = limit_from(invocation, &OPTION_MAX_MEMORY)},
                     .proof_only = option_given(invocation, &OPTION_PROOF_ONLY)};
    Strings keys = option_values(invocation, &OPTION_TRUST);
    for (uint32_t i = 0; i < keys.size; i++)
        PUSH(arena, policy.trusted, public_key_read(arena, keys.at[i]));
    const char *statement = option_value(invocation, &OPTION_STATEMENT);
    policy.statement = statement ? digest_prefix(arena, statement, HEX_DIGEST_SIZE) : NULL;
    if (statement && !policy.statement)
        raise_usage(invocation, "--statement takes 64 hexadecimal digits, not '%s'", statement);
    return policy;
}
