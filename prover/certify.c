#include "prover/certify.h"

#include "checker/treecert_check.h"

Certified certify(Arena *arena, const Certificate *certificate, const Key *key) {
    Context *context = arena_context(arena);
    context->activity = "writing the certificate";
    Certified certified = {.bytes = certificate_write(arena, certificate, key ? key : key_generate(arena))};
    context->activity = "checking the certificate";
    context_poll(context);
    TreecertResult result = treecert_check(certified.bytes.at, certified.bytes.size, NULL);
    if (result.verdict == TREECERT_REJECTED && result.past_limit)
        raise_error(context, ERROR_LIMIT, "the proof found is past a limit of the checker: %s",
                    result.reason);
    if (result.verdict == TREECERT_REJECTED)
        raise_error(context, ERROR_INTERNAL, "the checker rejects the proof found: %s", result.reason);
    if ((int)result.verdict != (int)certificate->verdict)
        raise_error(context, ERROR_INTERNAL, "the checker reads another verdict than the one found");
    memcpy(certified.statement.at, result.statement, DIGEST_SIZE);
    return certified;
}
