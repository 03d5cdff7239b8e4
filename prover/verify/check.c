#include "prover/verify/check.h"

#include "format/crypto.h"
#include "format/file.h"

Bytes certificate_file(Arena *arena, const char *path, const Policy *policy) {
    uint64_t limit = policy->limits.max_size ? policy->limits.max_size : TREECERT_DEFAULT_MAX_SIZE;
    return file_read(arena, path, limit < SIZE_MAX ? (size_t)limit : SIZE_MAX);
}

bool policy_trusts(const Policy *policy, PublicKey key) {
    for (uint32_t i = 0; i < policy->trusted.size; i++)
        if (public_key_equal(policy->trusted.at[i], key))
            return true;
    return false;
}

static void require_trusted_signer(Arena *arena, const Checked *checked, const Policy *policy) {
    const Envelope *envelope = &checked->outline.envelope;
    Text signers = {.arena = arena}, trusted = {.arena = arena};
    for (uint32_t i = 0; i < envelope->signatures.size; i++) {
        PublicKey signer = envelope->signatures.at[i].signer;
        if (policy_trusts(policy, signer))
            return;
        text_printf(&signers, "%s%s", i ? " and " : "", public_key_fingerprint(arena, signer));
    }
    for (uint32_t i = 0; i < policy->trusted.size; i++)
        text_printf(&trusted, "%s%s", i ? " or " : "", public_key_fingerprint(arena, policy->trusted.at[i]));
    raise_error(arena_context(arena), ERROR_REJECTED, "%s: it is not signed by the trusted %s, but by %s",
                checked->name, text_string(&trusted), text_string(&signers));
}

typedef struct {
    Arena *arena;
    Checked *checked;
} Reading;

static void read_outline(void *argument) {
    const Reading *reading = argument;
    reading->checked->outline = outline_read(reading->arena, reading->checked->bytes);
}

Checked check_certificate(Arena *arena, const char *name, Bytes bytes, const Policy *policy) {
    Context *context = arena_context(arena);
    context->activity = "checking the certificate";
    crypto_start();
    TreecertResult result = treecert_check(bytes.at, bytes.size, &policy->limits);
    if (result.verdict == TREECERT_REJECTED)
        raise_error(context, ERROR_REJECTED, "%s: %s", name, result.reason);
    Checked checked = {.name = name, .bytes = bytes};
    memcpy(checked.statement.at, result.statement, DIGEST_SIZE);
    if (!context_try(context, read_outline, &(Reading){arena, &checked})) {
        if (context->error.kind != ERROR_REJECTED)
            raise_again(context);
        raise_error(context, ERROR_REJECTED, "%s: %s", name, arena_string(arena, context->error.message));
    }
    if (policy->trusted.size)
        require_trusted_signer(arena, &checked, policy);
    const char *statement = digest_hex(arena, checked.statement);
    if (policy->statement && strcmp(policy->statement, statement) != 0)
        raise_error(context, ERROR_REJECTED, "%s: its statement is %s, not %s", name, statement,
                    policy->statement);
    return checked;
}
