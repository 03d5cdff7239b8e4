#include "format/certificate/write.h"

#include "format/certificate/envelope.h"
#include "format/certificate/machine.h"
#include "format/certificate/proof.h"
#include "format/certificate/type.h"

static void pack_claim(Text *out, Claim claim) {
    pack_array(out, 3);
    pack_number(out, claim.kind);
    pack_bool(out, claim.total);
    if (claim.max_exceptions == NONE)
        pack_nil(out);
    else
        pack_number(out, claim.max_exceptions);
}

/* Returns the table of symbols, which the proof shares. */
static SymbolTable pack_statement(Text *out, Arena *scratch, const Statement *statement) {
    const RecordedRun *run = statement->run;
    const Automaton *types[] = {statement->from, statement->to,
                                run ? automaton_of_tree(scratch, run->input) : NULL,
                                run ? automaton_of_tree(scratch, run->output) : NULL};
    SymbolTable table = symbols_new(scratch);
    for (size_t i = 0; i < COUNT_OF(types) && types[i]; i++)
        type_use_symbols(scratch, &table, types[i]);
    for (uint32_t i = 0; i < statement->stages.size; i++)
        machine_use_symbols(scratch, &table, statement->stages.at[i]);
    symbols_sort(scratch, &table);

    pack_array(out, 8);
    pack_claim(out, statement->claim);
    symbols_write(out, &table);
    type_pack(out, &table, statement->from);
    type_pack(out, &table, statement->to);
    pack_array(out, statement->stages.size);
    for (uint32_t i = 0; i < statement->stages.size; i++)
        machine_pack(out, &table, statement->stages.at[i]);
    if (run) {
        pack_array(out, 3);
        pack_binary(out, (Bytes){(const char *)run->stages_digest, DIGEST_SIZE});
        type_pack(out, &table, types[2]);
        type_pack(out, &table, types[3]);
    } else {
        pack_nil(out);
    }
    return table;
}

Bytes statement_write(Arena *arena, const Statement *statement) {
    Arena *scratch = arena_new(arena);
    Text out = {.arena = arena};
    pack_statement(&out, scratch, statement);
    arena_free(scratch);
    return text_bytes(&out);
}

Digest statement_digest(Context *context, const Statement *statement) {
    Arena *scratch = arena_new(context->arena);
    Digest digest = digest_of(statement_write(scratch, statement));
    arena_free(scratch);
    return digest;
}

static void add_name(Text *names, const char *name) {
    text_put(names, name ? name : "");
    text_char(names, '\0');
}

/* A note that is there already stays, so that a certificate can be read and written again. */
static void add_note(Attachments *notes, const char *name, const Text *content) {
    if (content->size && !attachment_named(*notes, name))
        PUSH(content->arena, *notes, (Attachment){name, text_bytes(content)});
}

static void add_type_names(Arena *arena, Attachments *notes, const char *note, const Automaton *type) {
    Text names = {.arena = arena};
    for (uint32_t i = 0; i < type->state_names.size; i++)
        add_name(&names, type->state_names.at[i]);
    add_note(notes, note, &names);
}

static Attachments all_notes(Arena *arena, const Certificate *certificate) {
    const Statement *statement = &certificate->statement;
    Attachments notes = {0};
    for (uint32_t i = 0; i < certificate->notes.size; i++)
        PUSH(arena, notes, certificate->notes.at[i]);
    add_type_names(arena, &notes, NOTE_FROM_NAMES, statement->from);
    add_type_names(arena, &notes, NOTE_TO_NAMES, statement->to);
    for (uint32_t i = 0; i < statement->stages.size; i++) {
        const Machine *machine = statement->stages.at[i];
        Text names = {.arena = arena};
        for (uint32_t state = 0; state < machine->states.size; state++)
            add_name(&names, machine->states.at[state].name);
        add_note(&notes, arena_printf(arena, NOTE_MACHINE_NAMES, i + 1), &names);
    }
    return notes;
}

static int compare_attachments(const void *left, const void *right) {
    return strcmp(((const Attachment *)left)->name, ((const Attachment *)right)->name);
}

static void pack_attachments(Text *out, Attachments attachments, bool with_digests) {
    Attachment *sorted = ALLOC(out->arena, Attachment, attachments.size);
    for (uint32_t i = 0; i < attachments.size; i++)
        sorted[i] = attachments.at[i];
    qsort(sorted, attachments.size, sizeof *sorted, compare_attachments);
    pack_array(out, attachments.size);
    for (uint32_t i = 0; i < attachments.size; i++) {
        pack_array(out, with_digests ? 3 : 2);
        pack_string(out, bytes_of(sorted[i].name));
        if (with_digests) {
            Digest digest = digest_of(sorted[i].content);
            pack_binary(out, digest_bytes(&digest));
        }
        pack_binary(out, sorted[i].content);
    }
}

Bytes certificate_write(Arena *arena, const Certificate *certificate, const Key *key) {
    Arena *scratch = arena_new(arena);
    Text draft = envelope_start(arena);
    pack_array(&draft, 6);
    pack_number(&draft, CERTIFICATE_VERSION);
    size_t statement = pack_binary_open(&draft);
    SymbolTable table = pack_statement(&draft, scratch, &certificate->statement);
    pack_binary_close(&draft, statement);
    pack_number(&draft, certificate->verdict);
    proof_pack(&draft, &table, &certificate->statement, &certificate->proof);
    pack_attachments(&draft, certificate->sources, true);
    pack_attachments(&draft, all_notes(scratch, certificate), false);
    arena_free(scratch);
    return envelope_finish(&draft, key);
}
