#include "format/certificate/read.h"

#include "format/certificate/machine.h"
#include "format/certificate/proof.h"
#include "format/certificate/type.h"
#include "format/digest.h"

enum { PAYLOAD_STATEMENT = 1, PAYLOAD_VERDICT, PAYLOAD_PROOF, PAYLOAD_SOURCES, PAYLOAD_NOTES };
enum { ITEM_CLAIM, ITEM_NAMES, ITEM_RANKS, ITEM_FRESH, ITEM_FROM, ITEM_TO, ITEM_MACHINES, ITEM_RUN };

/* The content is copied, since readers count on a NUL byte after it. */
static Attachments read_attachments(Arena *arena, Packed packed, bool with_digests) {
    Context *context = arena_context(arena);
    Attachments attachments = {0};
    for (uint32_t i = 0; i < packed_count(packed); i++) {
        Packed item = packed_item(packed, i);
        Bytes given_name = packed_bytes(packed_item(item, 0));
        Bytes content = packed_bytes(packed_item(item, with_digests ? 2 : 1));
        const char *name = arena_copy(arena, given_name.at, given_name.size);
        if (strlen(name) != given_name.size)
            raise_error(context, ERROR_REJECTED, "the name of a source or note holds a NUL byte");
        if (i && strcmp(LAST(attachments).name, name) >= 0)
            raise_error(context, ERROR_REJECTED, "the names of the sources or notes do not increase");
        if (with_digests) {
            Digest digest = digest_of(content);
            if (!bytes_equal(digest_bytes(&digest), packed_bytes(packed_item(item, 1))))
                raise_error(context, ERROR_REJECTED, "the source %s does not have the digest given for it",
                            name);
        }
        PUSH(arena, attachments,
             (Attachment){name, {arena_copy(arena, content.at, content.size), content.size}});
    }
    return attachments;
}

Outline outline_read(Arena *arena, Bytes certificate) {
    Arena *scratch = arena_new(arena);
    Outline outline = {.envelope = envelope_read(arena, certificate)};
    Packed payload = unpack(scratch, outline.envelope.payload);
    outline.statement = packed_bytes(packed_item(payload, PAYLOAD_STATEMENT));
    outline.verdict = packed_number(packed_item(payload, PAYLOAD_VERDICT));
    outline.argument = packed_number(packed_item(packed_item(payload, PAYLOAD_PROOF), 0));
    outline.sources = read_attachments(arena, packed_item(payload, PAYLOAD_SOURCES), true);
    outline.notes = read_attachments(arena, packed_item(payload, PAYLOAD_NOTES), false);
    arena_free(scratch);
    return outline;
}

typedef VEC(const char *) StateNames;

/* At most `count` names, with NULL for an empty one. */
static StateNames read_names(Arena *arena, Attachments notes, const char *note_name, uint32_t count) {
    const Attachment *note = attachment_named(notes, note_name);
    StateNames names = {0};
    for (size_t at = 0; note && at < note->content.size && names.size < count;) {
        const char *name = note->content.at + at;
        PUSH(arena, names, *name ? name : NULL);
        at += strlen(name) + 1;
    }
    return names;
}

static const Automaton *with_type_names(Automaton *type, Attachments notes, const char *note) {
    StateNames names = read_names(type->arena, notes, note, type->state_count);
    for (uint32_t i = 0; i < names.size; i++)
        PUSH(type->arena, type->state_names, names.at[i]);
    return type;
}

static Pipeline read_machines(Arena *arena, const SymbolTable *table, Packed packed, Attachments notes) {
    Machines machines = {0};
    for (uint32_t i = 0; i < packed_count(packed); i++) {
        Machine *machine = machine_unpack(arena, table, packed_item(packed, i));
        StateNames names =
            read_names(arena, notes, arena_printf(arena, NOTE_MACHINE_NAMES, i + 1), machine->states.size);
        for (uint32_t state = 0; state < names.size; state++)
            if (names.at[state])
                machine->states.at[state].name = names.at[state];
        PUSH(arena, machines, machine);
    }
    return pipeline_of(machines);
}

static const RecordedRun *read_run(Arena *arena, const SymbolTable *table, Packed packed) {
    if (packed_is_nil(packed))
        return NULL;
    Arena *scratch = arena_new(arena);
    RecordedRun *run = ALLOC(arena, RecordedRun, 1);
    memcpy(run->stages_digest, packed_bytes(packed_item(packed, 0)).at, DIGEST_SIZE);
    run->input = type_unpack(scratch, table, packed_item(packed, 1))->tree;
    run->output = type_unpack(scratch, table, packed_item(packed, 2))->tree;
    arena_free(scratch);
    return run;
}

static Claim read_claim(Packed packed) {
    Packed exceptions = packed_item(packed, 2);
    return (Claim){packed_number(packed_item(packed, 0)), packed_item(packed, 1).via.boolean,
                   packed_is_nil(exceptions) ? NONE : packed_number(exceptions)};
}

Certificate certificate_read(Arena *arena, const Outline *outline) {
    Certificate certificate = {
        .verdict = outline->verdict, .sources = outline->sources, .notes = outline->notes};
    Arena *scratch = arena_new(arena), *packed_statement = arena_new(scratch);
    Packed packed = unpack(packed_statement, outline->statement);
    SymbolTable table = symbols_read(scratch, packed_item(packed, ITEM_NAMES),
                                     packed_item(packed, ITEM_RANKS), packed_item(packed, ITEM_FRESH));
    Statement *statement = &certificate.statement;
    statement->claim = read_claim(packed_item(packed, ITEM_CLAIM));
    statement->from = with_type_names(type_unpack(arena, &table, packed_item(packed, ITEM_FROM)),
                                      outline->notes, NOTE_FROM_NAMES);
    statement->to = with_type_names(type_unpack(arena, &table, packed_item(packed, ITEM_TO)), outline->notes,
                                    NOTE_TO_NAMES);
    statement->stages = read_machines(arena, &table, packed_item(packed, ITEM_MACHINES), outline->notes);
    statement->run = read_run(arena, &table, packed_item(packed, ITEM_RUN));
    arena_free(packed_statement);
    Packed proof = packed_item(unpack(scratch, outline->envelope.payload), PAYLOAD_PROOF);
    certificate.proof = proof_unpack(arena, &table, statement, proof);
    arena_free(scratch);
    return certificate;
}

Tree outline_recorded_input(Arena *arena, const Outline *outline) {
    Arena *scratch = arena_new(arena);
    Packed statement = unpack(scratch, outline->statement);
    Packed names = packed_item(statement, ITEM_NAMES),
           input = packed_item(packed_item(statement, ITEM_RUN), 1);
    Span ranks = packed_flat(scratch, packed_item(statement, ITEM_RANKS));
    SymbolTable table = symbols_new(scratch);
    ids_fill(scratch, &table.symbols, ranks.size, NONE);
    for (Span transitions = packed_flat(scratch, packed_item(input, TYPE_ITEM_TRANSITIONS));
         transitions.size;) {
        uint32_t number = flat_next(&transitions);
        if (table.symbols.at[number] == NONE)
            table.symbols.at[number] =
                symbol_intern(table.context, packed_bytes(packed_item(names, number)), ranks.at[number]);
        flat_take(&transitions, ranks.at[number] + 1);
    }
    Tree tree = type_unpack(scratch, &table, input)->tree;
    arena_free(scratch);
    return tree;
}
