#include "prover/commands/archive/common.h"

#include "format/file.h"
#include "prover/archive/audit.h"
#include "prover/cli/files.h"
#include <stdlib.h>

const Option OPTION_OUTPUT_FILE = {.name = "--output",
                                   .letter = 'o',
                                   .value = "FILE",
                                   .help = "Write to this file, not to standard output."};
const Option OPTION_LOG_KEY = {.name = "--log-key",
                               .value = "KEY.pub",
                               .repeats = true,
                               .help = "One of the keys so given must have signed each checkpoint."};
const Option OPTION_AT_CHECKPOINT = {
    .name = "--checkpoint",
    .value = "FILE",
    .help = "Prove it of this checkpoint. Without it, a new one is signed with --key."};

Archive *archive_operand(const Invocation *invocation) {
    const char *path = invocation->operands.at[0];
    refuse_overwrite(invocation->context, option_value(invocation, &OPTION_OUTPUT_FILE), path, "the archive");
    return archive_open(invocation->arena, path);
}

Entry entry_operand(const Invocation *invocation, const Archive *archive, const char *operand) {
    Arena *arena = invocation->arena;
    Place place = {.file = archive->path};
    size_t size = strlen(operand);
    if (size && size < MIN_DIGEST_DIGITS && strspn(operand, "0123456789") == size) {
        uint64_t index = strtoull(operand, NULL, 10);
        if (index >= archive->size)
            raise_at(invocation->context, place,
                     "there is no entry %s; they count from 0, and the size is %ju", operand,
                     (uintmax_t)archive->size);
        return archive_entry(arena, archive, index);
    }
    const char *prefix = digest_prefix(arena, operand, MIN_DIGEST_DIGITS);
    if (!prefix && strcmp(operand, "-") != 0 && !file_exists(operand))
        raise_usage(invocation, "'%s' is no entry's number, no %d or more digits of a digest, and no file",
                    operand, MIN_DIGEST_DIGITS);
    if (!prefix) {
        refuse_overwrite(invocation->context, option_value(invocation, &OPTION_OUTPUT_FILE), operand,
                         "an input");
        prefix = digest_hex(arena, digest_of(certificate_file(arena, operand, &(Policy){0})));
    }
    Indexes found = archive_find(arena, archive, prefix);
    if (found.size != 1)
        raise_at(invocation->context, place, "%s certificate has the digest %s",
                 found.size ? "more than one" : "no", prefix);
    return archive_entry(arena, archive, found.at[0]);
}

Checkpoint checkpoint_file(const Invocation *invocation, const char *path) {
    return checkpoint_read(invocation->arena, path, file_read(invocation->arena, path, MAX_CHECKPOINT_SIZE));
}

void require_log_key(const Invocation *invocation, const char *name, const Checkpoint *checkpoint) {
    Strings paths = option_values(invocation, &OPTION_LOG_KEY);
    PublicKeys keys = {0};
    for (uint32_t i = 0; i < paths.size; i++)
        PUSH(invocation->arena, keys, public_key_read(invocation->arena, paths.at[i]));
    if (keys.size)
        checkpoint_require_signer(invocation->arena, name, checkpoint, keys);
}

Checkpoint checkpoint_for_proof(const Invocation *invocation, const Archive *archive) {
    options_exclude(invocation, &OPTION_AT_CHECKPOINT, &OPTION_KEY);
    const char *path = option_value(invocation, &OPTION_AT_CHECKPOINT);
    if (!path)
        return archive_checkpoint(archive, signing_key(invocation));
    refuse_overwrite(invocation->context, option_value(invocation, &OPTION_OUTPUT_FILE), path,
                     "the checkpoint");
    Checkpoint checkpoint = checkpoint_file(invocation, path);
    audit_checkpoint(archive, path, &checkpoint);
    return checkpoint;
}

const Key *signing_key(const Invocation *invocation) {
    const char *output = option_value(invocation, &OPTION_OUTPUT_FILE);
    if (output)
        refuse_overwrite_key(invocation->context, output, key_from_options(invocation));
    return key_open(invocation->arena, key_from_options(invocation));
}

void json_checkpoint(const Invocation *invocation, const Checkpoint *checkpoint) {
    json_string(invocation->json, "origin", checkpoint->origin);
    json_number(invocation->json, "size", checkpoint->size);
    json_string(invocation->json, "root", base64_of(invocation->arena, digest_bytes(&checkpoint->root)));
}

void json_entry_in_log(Json *json, const Entry *entry) {
    json_number(json, "entry", entry->index);
    json_string(json, "added", entry->added);
    json_string(json, "digest", entry->digest);
}

void deliver(const Invocation *invocation, const char *key, Bytes content) {
    const char *path = option_value(invocation, &OPTION_OUTPUT_FILE);
    bool to_file = path && strcmp(path, "-") != 0;
    if (to_file)
        file_write(invocation->context, path, content);
    if (invocation->json)
        json_bytes(invocation->json, key, content);
    else if (!to_file)
        output_data(invocation->out, content);
}

void report_valid(const Invocation *invocation, const char *reason) {
    if (invocation->json) {
        json_string(invocation->json, "verdict", "VALID");
        json_string(invocation->json, "reason", reason);
    } else {
        say_styled(invocation->out, STYLE_GOOD, "VALID");
        say(invocation->out, " - %s\n", one_line(invocation->arena, reason));
    }
}
