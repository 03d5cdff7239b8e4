/* The readers of pebble, bottom-up, bimorphism, attribute and forest files, their translations, and the
 * writers of the first two. */
#include "format/models/bottom_up.h"
#include "format/models/pebble.h"
#include "format/models/write.h"
#include "format/stage.h"
#include "tests/support/fuzz.h"

/* What the file names, and a little XML with a fresh string. */
static Span alphabet_of(Arena *arena) {
    Context *context = arena_context(arena);
    symbol_named(context, "nil", 0);
    symbol_named(context, "@id", 2);
    symbol_named(context, "%text", 2);
    symbol_make_fresh(context, symbol_named(context, "=any other string", 0));
    Ids symbols = {0};
    while (symbols.size < symbol_count(context))
        PUSH(arena, symbols, symbols.size);
    return ids_span(symbols);
}

static void read_model(Arena *arena, Bytes input) {
    const StageSyntax *stage = stage_parse(arena, FUZZ_FILE, input);
    if (stage->program)
        return;
    Span alphabet = alphabet_of(arena);
    Machines machines = {0};
    stage_translate(arena, stage, alphabet, &machines);
    Text text = {.arena = arena};
    if (stage->translate == pebble_translate)
        pebble_write(&text, pebble_walker(arena, stage->syntax, alphabet));
    else if (stage->translate == bottom_up_translate_syntax)
        bottom_up_write(&text, bottom_up_of_syntax(arena, stage->syntax, alphabet), alphabet);
    if (text.size)
        stage_parse(arena, "written", text_bytes(&text));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_model, data, size);
    return 0;
}
