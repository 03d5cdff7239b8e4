#include "format/file.h"
#include "prover/cli/options.h"
#include "prover/commands/all.h"

static const Option OPTION_ENCRYPT = {
    .name = "--encrypt", .help = "Protect the key with a passphrase. --passphrase-file implies this."};

static _Noreturn void refuse_existing(Context *context, const char *path) {
    raise_at(context, (Place){.file = path},
             "the file exists, and a key is never replaced; name another file");
}

static ExitCode keygen(Invocation *invocation) {
    Arena *arena = invocation->arena;
    KeyChoice choice = key_from_options(invocation);
    choice.path = invocation->operands.size ? invocation->operands.at[0] : key_default_path(arena);
    if (strcmp(choice.path, "-") == 0)
        raise_usage(invocation, "a key needs a file, and is never printed");
    const char *public_path = key_public_path(arena, choice.path);
    bool encrypt = option_given(invocation, &OPTION_ENCRYPT) || choice.passphrase_file;
    if (file_exists(public_path) && !file_exists(choice.path))
        refuse_existing(invocation->context, public_path);
    if (!invocation->operands.size)
        file_make_parents(invocation->context, choice.path, 0700);
    Key *key = key_generate(arena);
    if (!key_save(key, choice, encrypt))
        refuse_existing(invocation->context, choice.path);

    const char *fingerprint = public_key_fingerprint(arena, key_public(key));
    if (invocation->json) {
        json_string(invocation->json, "key", choice.path);
        json_string(invocation->json, "public_key", public_path);
        json_string(invocation->json, "fingerprint", fingerprint);
        json_bool(invocation->json, "encrypted", encrypt);
    } else {
        say(invocation->out, "key: %s%s\npublic key: %s\nfingerprint: %s\n", one_line(arena, choice.path),
            encrypt ? " (encrypted)" : "", one_line(arena, public_path), fingerprint);
    }
    return EXIT_YES;
}

const Command COMMAND_KEYGEN = {
    .name = "keygen",
    .summary = "make an Ed25519 key for signing",
    .usage = "[FILE] [--encrypt] [OPTION...]",
    .description =
        "Writes the private key to FILE with mode 0600, and the public key beside it: x.pub for x.pem. "
        "Both are PEM files that `openssl pkey` reads. Without FILE it makes the default key, key.pem in "
        "$XDG_CONFIG_HOME/treecert. It never replaces a file.",
    .example = "treecert keygen auditor.pem --encrypt",
    .max_operands = 1,
    .options = OPTIONS(&OPTION_ENCRYPT, &OPTION_PASSPHRASE_FILE, &OPTION_JSON),
    .run = keygen,
};
