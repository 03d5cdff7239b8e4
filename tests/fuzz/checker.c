/* Checks the bytes as they are, and again with their payload signed afresh, since a mutation that breaks the
 * signature reaches nothing behind it. */
#include "core/context.h"
#include "format/certificate/envelope.h"
#include "treecert_check.h"
#include <stdlib.h>

enum { MAGIC_SIZE = 10, BIN8 = 0xc4, ONE_SIGNATURE_SIZE = 102 };

static void check(Bytes certificate) {
    char *shown = NULL;
    size_t size = 0;
    TreecertOptions options = {.max_work = 1 << 22, .show = open_memstream(&shown, &size)};
    TreecertResult result = treecert_check(certificate.at, certificate.size, &options);
    fclose(options.show);
    for (size_t i = 0; i < size; i++)
        if (shown[i] != '\n' && (shown[i] < ' ' || shown[i] > '~'))
            abort();
    free(shown);
    if ((result.verdict == TREECERT_REJECTED) != (result.reason[0] != 0))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Key *key;
    static Context *context;
    if (!key) {
        context = context_new();
        key = key_generate(context->arena);
    }
    check((Bytes){(const char *)data, size});
    size_t start = MAGIC_SIZE + (size > MAGIC_SIZE && data[MAGIC_SIZE] == BIN8 ? 2 : 3);
    if (size > start + ONE_SIGNATURE_SIZE) {
        Arena *arena = arena_new(context->arena);
        Envelope envelope = {.payload = {(const char *)data + start, size - start - ONE_SIGNATURE_SIZE}};
        check(envelope_sign(arena, &envelope, key));
        arena_free(arena);
    }
    return 0;
}
