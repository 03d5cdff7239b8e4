#include "format/passphrase.h"

#include "core/context.h"
#include "core/text.h"
#include "format/file.h"
#include <openssl/evp.h>
#include <openssl/pem.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_PASSPHRASE_FILE = 1 << 16 };

static void wipe(void *object) {
    const Bytes *secret = object;
    OPENSSL_cleanse((void *)secret->at, secret->size);
}

void secret_wipe_later(Arena *arena, Bytes secret) {
    arena_defer(arena, wipe, arena_copy(arena, &secret, sizeof secret));
}

static Bytes first_line(Arena *arena, const char *path) {
    Bytes content = file_read(arena, path, MAX_PASSPHRASE_FILE);
    secret_wipe_later(arena, content);
    size_t size = strcspn(content.at, "\n");
    return (Bytes){content.at, size && content.at[size - 1] == '\r' ? size - 1 : size};
}

static Bytes ask(Arena *arena, PassphraseNeed need) {
    Place place = {.file = need.key_path};
    if (!isatty(STDIN_FILENO) && !isatty(STDERR_FILENO))
        raise_at(arena_context(arena), place,
                 "an encrypted key needs a passphrase, and there is no terminal to ask on; give "
                 "--passphrase-file, or set TREECERT_PASSPHRASE");
    char *answer = arena_alloc(arena, PEM_BUFSIZE, 1);
    secret_wipe_later(arena, (Bytes){answer, PEM_BUFSIZE});
    const char *prompt = need.is_new ? "Passphrase for the new key: " : "Passphrase of the key: ";
    if (EVP_read_pw_string(answer, PEM_BUFSIZE - 1, prompt, need.is_new) != 0)
        raise_at(arena_context(arena), place, "%s",
                 need.is_new ? "the passphrase was not typed twice alike" : "no passphrase was typed");
    return bytes_of(answer);
}

static Bytes look_up(Arena *arena, PassphraseNeed need) {
    const char *given = getenv("TREECERT_PASSPHRASE"), *file = getenv("TREECERT_PASSPHRASE_FILE");
    if (need.file)
        return first_line(arena, need.file);
    if (given && *given)
        return bytes_of(given);
    return file && *file ? first_line(arena, file) : ask(arena, need);
}

Bytes passphrase_get(Arena *arena, PassphraseNeed need) {
    Bytes passphrase = look_up(arena, need);
    Place place = {.file = need.key_path};
    if (need.is_new && !passphrase.size)
        raise_at(arena_context(arena), place, "the passphrase is empty");
    if (passphrase.size >= PEM_BUFSIZE)
        raise_at(arena_context(arena), place, "the passphrase is longer than %d bytes", PEM_BUFSIZE - 1);
    return passphrase;
}
