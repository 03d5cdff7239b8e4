/* Checks the bytes as they are, and again with their payload signed afresh, since a mutation that breaks the
 * signature reaches nothing behind it. */
#include "core/context.h"
#include "tests/support/resign.h"
#include "treecert_check.h"
#include <stdlib.h>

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
    Context *context = context_new();
    Bytes bytes = {(const char *)data, size};
    check(bytes);
    check(resigned(context->arena, bytes));
    context_free(context);
    return 0;
}
