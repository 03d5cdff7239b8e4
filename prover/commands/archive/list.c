#include "format/file.h"
#include "prover/claim/wording.h"
#include "prover/commands/archive/common.h"
#include "prover/verify/describe.h"
#include <strings.h>

#define FINGERPRINT_PREFIX "SHA256:"

static const Option OPTION_VERDICT = {
    .name = "--verdict", .value = "VERDICT", .help = "Only PROVED, or only REFUTED."};
static const Option OPTION_SIGNER = {
    .name = "--signer",
    .value = "KEY",
    .help = "Only what this key signed: a public key's file, or the start of a fingerprint."};
static const Option OPTION_SOURCE = {
    .name = "--source",
    .value = "NAME",
    .help = "Only those with a source of this name, in any folder, or of this SHA-256 digest."};
static const Option OPTION_DIGEST = {
    .name = "--digest",
    .value = "HEX",
    .help = "Only where the digest of the certificate, its statement or a source begins so."};
static const Option OPTION_SINCE = {
    .name = "--since", .value = "DATE", .help = "Only those added on this date or later."};
static const Option OPTION_UNTIL = {
    .name = "--until", .value = "DATE", .help = "Only those added on this date or earlier."};

static const Verdict *verdict_from(const Invocation *invocation) {
    static const Verdict verdicts[] = {VERDICT_PROVED, VERDICT_REFUTED};
    const char *word = option_value(invocation, &OPTION_VERDICT);
    if (!word)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(verdicts); i++)
        if (strcasecmp(word, verdict_word(verdicts[i])) == 0)
            return &verdicts[i];
    raise_usage(invocation, "--verdict takes PROVED or REFUTED, not '%s'", word);
}

static const char *signer_from(const Invocation *invocation) {
    Arena *arena = invocation->arena;
    const char *key = option_value(invocation, &OPTION_SIGNER);
    if (!key)
        return NULL;
    size_t label =
        strncasecmp(key, FINGERPRINT_PREFIX, strlen(FINGERPRINT_PREFIX)) ? 0 : strlen(FINGERPRINT_PREFIX);
    const char *digits = digest_prefix(arena, key + label, 1);
    if (digits && !file_exists(key))
        return arena_printf(arena, FINGERPRINT_PREFIX "%s", digits);
    return public_key_fingerprint(arena, public_key_read(arena, key));
}

static const char *digest_from(const Invocation *invocation) {
    const char *text = option_value(invocation, &OPTION_DIGEST);
    const char *digits = text ? digest_prefix(invocation->arena, text, 1) : NULL;
    if (text && !digits)
        raise_usage(invocation, "--digest takes up to 64 hexadecimal digits, not '%s'", text);
    return digits;
}

static const char *date_from(const Invocation *invocation, const Option *option) {
    const char *date = option_value(invocation, option);
    if (date && !date_is_valid(date, true))
        raise_usage(invocation,
                    "%s takes a date in UTC, such as 2030-01-31 or 2030-01-31T12:00:00Z, not '%s'",
                    option->name, date);
    return date;
}

/* NULL where the certificate does not say. */
static const char *claim_of(Arena *arena, const Entry *entry) {
    Request request;
    return request_of_note(arena, entry->request, &request) ? describe_request(arena, &request) : NULL;
}

static void json_entry(Json *json, Arena *arena, const Entry *entry) {
    json_open_object(json, NULL);
    json_entry_in_log(json, entry);
    json_string(json, "verdict", verdict_word(entry->verdict));
    json_bool(json, "assumes_run", entry->assumes_run);
    json_string(json, "statement", entry->statement);
    json_string(json, "claim", claim_of(arena, entry));
    json_open_array(json, "signers");
    for (uint32_t i = 0; i < entry->signers.size; i++)
        json_string(json, NULL, entry->signers.at[i]);
    json_close_array(json);
    json_open_array(json, "sources");
    for (uint32_t i = 0; i < entry->sources.size; i++) {
        json_open_object(json, NULL);
        json_string(json, "name", entry->sources.at[i].name);
        json_string(json, "digest", entry->sources.at[i].digest);
        json_close_object(json);
    }
    json_close_array(json);
    json_close_object(json);
}

static void say_entry(Output *out, Arena *arena, const Entry *entry) {
    const char *claim = claim_of(arena, entry);
    say(out, "%ju %s %.*s %-7s %s\n", (uintmax_t)entry->index, entry->added, SHOWN_DIGEST_DIGITS,
        one_line(arena, entry->digest), verdict_word(entry->verdict), claim ? claim : "(no claim is named)");
}

static ExitCode list(Invocation *invocation) {
    Filter filter = {verdict_from(invocation),
                     signer_from(invocation),
                     option_value(invocation, &OPTION_SOURCE),
                     digest_from(invocation),
                     date_from(invocation, &OPTION_SINCE),
                     date_from(invocation, &OPTION_UNTIL)};
    while (filter.source && strncmp(filter.source, "./", 2) == 0)
        filter.source += 2;
    const Archive *archive = archive_operand(invocation);
    Indexes indexes = archive_select(invocation->arena, archive, &filter);
    Json *json = invocation->json;
    if (json) {
        json_string(json, "origin", archive->origin);
        json_number(json, "size", archive->size);
        json_open_array(json, "entries");
    }
    for (uint32_t i = 0; i < indexes.size; i++) {
        Arena *scratch = arena_new(invocation->arena);
        Entry entry = archive_entry(scratch, archive, indexes.at[i]);
        if (json)
            json_entry(json, scratch, &entry);
        else
            say_entry(invocation->out, scratch, &entry);
        arena_free(scratch);
    }
    if (json)
        json_close_array(json);
    return EXIT_YES;
}

const Command ARCHIVE_LIST = {
    .name = "list",
    .summary = "list the entries, or those that meet every condition given",
    .usage = "ARCHIVE [OPTION...]",
    .description =
        "Prints a line for each entry: its number, the date when it was added, the start of the "
        "certificate's "
        "digest, the verdict and the claim. A DATE is in UTC, such as 2030-01-31 or 2030-01-31T12:00:00Z. "
        "This reads the archive's index, and checks no certificate.",
    .example = "treecert archive list results.db --verdict REFUTED --source toc.tt --since 2030-01-01",
    .min_operands = 1,
    .max_operands = 1,
    .options = OPTIONS(&OPTION_VERDICT, &OPTION_SIGNER, &OPTION_SOURCE, &OPTION_DIGEST, &OPTION_SINCE,
                       &OPTION_UNTIL, &OPTION_JSON),
    .run = list,
};
