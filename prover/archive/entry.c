#include "prover/archive/entry.h"

#include <stdlib.h>

#define DATE_FORMAT "%Y-%m-%dT%H:%M:%SZ"
#define DAY_FORMAT "%Y-%m-%d"

enum { DATE_SIZE = 20, DAY_SIZE = 10 };

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

Entry entry_describe(Arena *arena, const Checked *checked) {
    const Outline *outline = &checked->outline;
    const Attachment *note = attachment_named(outline->notes, NOTE_REQUEST);
    Bytes request = note ? note->content : bytes_of("");
    Entry entry = {.digest = digest_hex(arena, digest_of(checked->bytes)),
                   .verdict = outline->verdict,
                   .assumes_run = outline->argument == ARGUMENT_RECORDED,
                   .statement = digest_hex(arena, checked->statement),
                   .request = {arena_copy(arena, request.at, request.size), request.size}};
    for (uint32_t i = 0; i < outline->envelope.signatures.size; i++)
        PUSH(arena, entry.signers, public_key_fingerprint(arena, outline->envelope.signatures.at[i].signer));
    if (entry.signers.size > 1)
        qsort(entry.signers.at, entry.signers.size, sizeof *entry.signers.at, compare_strings);
    for (uint32_t i = 0; i < outline->sources.size; i++) {
        Attachment source = outline->sources.at[i];
        PUSH(arena, entry.sources,
             (EntrySource){arena_string(arena, source.name), digest_hex(arena, digest_of(source.content))});
    }
    return entry;
}

bool entries_agree(const Entry *a, const Entry *b) {
    bool same = strcmp(a->digest, b->digest) == 0 && a->verdict == b->verdict &&
                a->assumes_run == b->assumes_run && strcmp(a->statement, b->statement) == 0 &&
                bytes_equal(a->request, b->request) && a->signers.size == b->signers.size &&
                a->sources.size == b->sources.size;
    for (uint32_t i = 0; same && i < a->signers.size; i++)
        same = strcmp(a->signers.at[i], b->signers.at[i]) == 0;
    for (uint32_t i = 0; same && i < a->sources.size; i++)
        same = strcmp(a->sources.at[i].name, b->sources.at[i].name) == 0 &&
               strcmp(a->sources.at[i].digest, b->sources.at[i].digest) == 0;
    return same;
}

Bytes entry_leaf(Arena *arena, const Entry *entry) {
    return bytes_of(arena_printf(arena, "%s %s\n", entry->digest, entry->added));
}

bool entry_read_leaf(Arena *arena, Bytes leaf, Entry *entry) {
    if (leaf.size != HEX_DIGEST_SIZE + DATE_SIZE + 2)
        return false;
    entry->digest = arena_copy(arena, leaf.at, HEX_DIGEST_SIZE);
    entry->added = arena_copy(arena, leaf.at + HEX_DIGEST_SIZE + 1, DATE_SIZE);
    return strspn(entry->digest, HEX_DIGITS) == HEX_DIGEST_SIZE && date_is_valid(entry->added, false) &&
           bytes_equal(entry_leaf(arena, entry), leaf);
}

const char *date_of(Arena *arena, time_t time) {
    struct tm parts;
    char *date = arena_alloc(arena, DATE_SIZE + 1, 1);
    if (!gmtime_r(&time, &parts) || strftime(date, DATE_SIZE + 1, DATE_FORMAT, &parts) != DATE_SIZE)
        raise_error(arena_context(arena), ERROR_INPUT, "the system's clock gives no usable date");
    return date;
}

/* Dates are compared as strings, so only the spelling with all its zeros will do. */
bool date_is_valid(const char *date, bool allow_day) {
    bool is_day = allow_day && strlen(date) == DAY_SIZE;
    const char *format = is_day ? DAY_FORMAT : DATE_FORMAT;
    struct tm parts = {0};
    char again[DATE_SIZE + 1];
    return strptime(date, format, &parts) &&
           strftime(again, sizeof again, format, &parts) == (is_day ? DAY_SIZE : DATE_SIZE) &&
           strcmp(again, date) == 0;
}
