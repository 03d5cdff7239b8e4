#include "prover/claim/wording.h"
#include "prover/cli/watch.h"
#include "prover/commands/archive/common.h"
#include "prover/verify/report.h"

static const Option OPTION_ORIGIN = {
    .name = "--origin",
    .value = "NAME",
    .help = "The name of a new archive's log, such as example.org/results. The default is random."};

typedef struct {
    const char *path;
    Bytes certificate;
    Entry entry;
    bool is_new;
} Addition;

static Addition prepare(Arena *arena, const char *path, const Policy *policy) {
    Addition addition = {.path = path, .certificate = certificate_file(arena, path, policy)};
    Arena *scratch = arena_new(arena);
    Verified verified = verify_certificate(scratch, path, addition.certificate, policy);
    warn_of_doubts(arena_context(arena), &verified);
    addition.entry = entry_describe(arena, &verified.checked);
    arena_free(scratch);
    return addition;
}

static void report_addition(const Invocation *invocation, const Addition *addition) {
    const Entry *entry = &addition->entry;
    Json *json = invocation->json;
    if (!json) {
        say(invocation->out, "%s %ju %.*s %s %s\n", addition->is_new ? "added" : "present",
            (uintmax_t)entry->index, SHOWN_DIGEST_DIGITS, entry->digest, verdict_word(entry->verdict),
            one_line(invocation->arena, addition->path));
        return;
    }
    json_open_object(json, NULL);
    json_entry_in_log(json, entry);
    json_string(json, "verdict", verdict_word(entry->verdict));
    json_string(json, "file", addition->path);
    json_bool(json, "new", addition->is_new);
    json_close_object(json);
}

static ExitCode add(Invocation *invocation) {
    Arena *arena = invocation->arena;
    const char *origin = option_value(invocation, &OPTION_ORIGIN);
    if (origin && !origin_is_valid(origin))
        raise_usage(invocation,
                    "--origin takes up to 255 printable ASCII characters, with no space or plus sign");
    if (strcmp(invocation->operands.at[0], "-") == 0)
        raise_usage(invocation, "an archive needs a file");
    /* All are checked before the archive is locked, so other writers wait only for the writing. */
    Policy policy = policy_from_options(invocation);
    uint32_t count = invocation->operands.size - 1;
    Addition *additions = ALLOC(arena, Addition, count);
    for (uint32_t i = 0; i < count; i++)
        additions[i] = prepare(arena, invocation->operands.at[i + 1], &policy);

    Archive *archive = archive_begin(arena, invocation->operands.at[0], origin);
    const char *now = date_of(arena, time(NULL));
    if (invocation->json)
        json_open_array(invocation->json, "entries");
    for (uint32_t i = 0; i < count; i++) {
        additions[i].entry.added = now;
        additions[i].is_new = archive_add(archive, &additions[i].entry, additions[i].certificate);
        report_addition(invocation, &additions[i]);
    }
    if (invocation->json) {
        json_close_array(invocation->json);
        json_number(invocation->json, "size", archive->size);
    }
    /* The report is held back until the command ends, so nothing is acknowledged before it is on disk. */
    watch_stop(invocation->context);
    archive_commit(archive);
    return EXIT_YES;
}

const Command ARCHIVE_ADD = {
    .name = "add",
    .summary = "verify certificates and append them",
    .usage = "ARCHIVE CERT... [OPTION...]",
    .description =
        "Makes the checks of `treecert verify`, and then adds all of the certificates or none. One that is "
        "there already changes nothing. Once the command has reported, they are on disk. Several may "
        "run at once.",
    .example = "treecert archive add results.db toc.cert toc-fixed.cert",
    .min_operands = 2,
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_ORIGIN, &OPTION_PROOF_ONLY, CHECK_OPTIONS, &OPTION_JSON),
    .run = add,
};
