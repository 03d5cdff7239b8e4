/* The reader of top-down and macro transducers, their translation, and the writer of machines. */
#include "format/native/write.h"
#include "format/stage.h"
#include "tests/support/fuzz.h"
#include "tests/support/random_program.h"

static void read_transducer(Arena *arena, Bytes input) {
    const Program *program = stage_parse(arena, FUZZ_FILE, input)->program;
    if (!program)
        return;
    Span alphabet = random_program_alphabet(arena);
    Text text = {.arena = arena};
    native_write_machine(&text, program_translate(arena, program, alphabet));
    program_translate(arena, stage_parse(arena, "written", text_bytes(&text))->program, alphabet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_transducer, data, size);
    return 0;
}
