/* All that treecert does with a certificate once the checker has accepted it: the reader, which takes the
 * shape on trust, the notes, and the comparison with the sources. */
#include "prover/verify/verify.h"
#include "format/certificate/write.h"
#include "prover/archive/entry.h"
#include "prover/verify/describe.h"
#include "tests/support/resign.h"
#include <stdlib.h>

typedef struct {
    Arena *arena;
    Bytes mutated;
} Input;

static void read_and_verify(void *argument) {
    const Input *input = argument;
    Arena *arena = input->arena;
    Policy policy = {.limits.max_work = 1 << 22};
    Checked checked = check_certificate(arena, "input", resigned(arena, input->mutated), &policy);
    entry_describe(arena, &checked);
    Certificate certificate = certificate_read(arena, &checked.outline);
    statement_write(arena, &certificate.statement);
    Verified verified = verify_certificate(arena, "input", checked.bytes, &policy);
    if (strpbrk(describe_request(arena, &verified.request), "\n\033"))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Context *context = context_new();
    context->memory_limit = 1 << 26;
    context->deadline = context_now() + 2;
    Input input = {context->arena, {(const char *)data, size}};
    if (!context_try(context, read_and_verify, &input) && context->error.kind != ERROR_REJECTED &&
        context->error.kind != ERROR_LIMIT)
        abort();
    context_free(context);
    return 0;
}
