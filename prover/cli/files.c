#include "prover/cli/files.h"

#include "format/file.h"
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>

static const char *folder_of(Context *context, const char *path) {
    return dirname(arena_string(context->arena, path));
}

static const char *name_of(Context *context, const char *path) {
    return basename(arena_string(context->arena, path));
}

static bool same_file(Context *context, const char *one, const char *other) {
    if (file_exists(one) && file_exists(other))
        return file_same(one, other);
    if (strcmp(name_of(context, one), name_of(context, other)) != 0)
        return false;
    struct stat a, b;
    if (stat(folder_of(context, one), &a) == 0 && stat(folder_of(context, other), &b) == 0)
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    return strcmp(one, other) == 0;
}

void refuse_overwrite(Context *context, const char *output, const char *other, const char *role) {
    if (output && other && same_file(context, output, other))
        raise_at(context, (Place){.file = output}, "this file is %s; name another file to write", role);
}

void refuse_overwrite_sources(Context *context, const char *output, Sources *sources) {
    Attachments used = sources_used(sources);
    for (uint32_t i = 0; i < used.size; i++)
        refuse_overwrite(context, output, used.at[i].name, "an input");
}

void refuse_overwrite_key(Context *context, const char *output, KeyChoice key) {
    const char *path = key.path ? key.path : getenv("TREECERT_KEY");
    if (!path || !*path)
        path = key_default_path(context->arena);
    refuse_overwrite(context, output, path, "the key");
    refuse_overwrite(context, output, key_public_path(context->arena, path), "the public key");
    refuse_overwrite(context, output, key.passphrase_file, "the passphrase");
}
