/* The sniffer, and the readers and writers of native trees and types. */
#include "format/native/read.h"
#include "format/native/write.h"
#include "format/sniff.h"
#include "tests/support/fuzz.h"
#include <stdlib.h>

static void read_tree(Arena *arena, Bytes input) {
    sniff_text(arena, input);
    Tree tree = native_read_tree(arena, FUZZ_FILE, input);
    Text text = {.arena = arena};
    native_write_tree(&text, tree);
    if (native_read_tree(arena, "written", text_bytes(&text)) != tree ||
        sniff_text(arena, text_bytes(&text)) != TEXT_TREE)
        abort();
}

static void read_type(Arena *arena, Bytes input) {
    fuzz_check_type(arena, native_read_type(arena, FUZZ_FILE, input));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_tree, data, size);
    fuzz_run(read_type, data, size);
    return 0;
}
