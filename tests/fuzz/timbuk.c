/* The reader and the writer of Timbuk automata. */
#include "format/timbuk.h"
#include "tests/support/fuzz.h"

static void read_automaton(Arena *arena, Bytes input) {
    fuzz_check_type(arena, timbuk_read(arena, FUZZ_FILE, input));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_automaton, data, size);
    return 0;
}
