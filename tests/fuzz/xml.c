/* The readers of documents, DTDs and requests, what is built from a DTD, and the writer. */
#include "core/reach.h"
#include "core/trim.h"
#include "format/input.h"
#include "format/request.h"
#include "format/xml/dom.h"
#include "format/xml/dtd_type.h"
#include "format/xml/write.h"
#include "prover/counterexample/validate.h"
#include "tests/support/fuzz.h"
#include <stdlib.h>

/* The file is the only one there is, so that nothing else is read. */
static Sources *only(Arena *arena, Bytes input) {
    Attachment *file = ALLOC(arena, Attachment, 1);
    *file = (Attachment){FUZZ_FILE, input};
    return sources_sealed(arena, (Attachments){file, 1, 1});
}

static void read_document(Arena *arena, Bytes input) {
    Sources *sources = only(arena, input);
    Tree tree = document_read(arena, sources, input_open(arena, sources, FUZZ_FILE).file, VIEW_XSLT).tree;
    Text text = {.arena = arena};
    if (tree_size(arena_context(arena), tree) < 1e5 && xml_write(&text, tree, XML_EXACT))
        document_read(arena, sources, (Attachment){"written", text_bytes(&text)}, VIEW_PLAIN);
}

static void read_dom(Arena *arena, Bytes input) {
    dom_list(arena_context(arena),
             dom_read(arena, only(arena, input), (Attachment){FUZZ_FILE, input})->children, VIEW_XSLT);
}

static void read_dtd(Arena *arena, Bytes input) {
    const Dtd *dtd = dtd_read(arena, only(arena, input), (Attachment){FUZZ_FILE, input});
    Symbol root = dtd_root(dtd, FUZZ_FILE, NULL);
    strings_add_fresh(dtd->context, 0);
    Tree example = automaton_example(dtd_input_type(arena, dtd, root, VIEW_PLAIN, strings_all(arena)));
    if (example != NONE &&
        (!automaton_accepts(dtd_output_type(arena, dtd, root, VIEW_XSLT, strings_all(arena)), example) ||
         dtd_faults(arena, dtd, root, example, 1).size))
        abort();
}

static void read_request(Arena *arena, Bytes input) {
    request_read(arena, input);
}

typedef struct {
    void (*read)(Arena *arena, Bytes input);
    Arena *arena;
    Bytes input;
} Reading;

static void call_reader(void *argument) {
    const Reading *reading = argument;
    reading->read(reading->arena, reading->input);
}

/* libxml2's messages quote the input as it is, and the commands escape them; so any refusal will do. */
static void read_in_every_way(Arena *arena, Bytes input) {
    void (*const readers[])(Arena *, Bytes) = {read_request, read_document, read_dom, read_dtd};
    Context *context = arena_context(arena);
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        if (!context_try(context, call_reader, &(Reading){readers[i], arena, input}) &&
            (context->error.kind == ERROR_INTERNAL ||
             strncmp(context->error.message, "written:", strlen("written:")) == 0))
            raise_again(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(read_in_every_way, data, size);
    return 0;
}
