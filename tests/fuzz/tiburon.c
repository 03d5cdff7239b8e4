/* The readers of Tiburon's grammars and transducers. */
#include "format/tiburon.h"
#include "tests/support/fuzz.h"
#include "tests/support/random_program.h"

static void read_grammar(Arena *arena, Bytes input) {
    fuzz_check_type(arena, tiburon_read_grammar(arena, FUZZ_FILE, input));
}

static void read_transducer(Arena *arena, Bytes input) {
    program_translate(arena, tiburon_read_transducer(arena, FUZZ_FILE, input),
                      random_program_alphabet(arena));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_grammar, data, size);
    fuzz_run(read_transducer, data, size);
    return 0;
}
