#include "prover/cli/files.h"

#include "core/text.h"
#include <libgen.h>
#include <sys/stat.h>

static const char *folder_of(Context *context, const char *path) {
    return dirname(arena_string(context->arena, path));
}

static const char *name_of(Context *context, const char *path) {
    return basename(arena_string(context->arena, path));
}

static bool same_node(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool same_file(Context *context, const char *one, const char *other) {
    struct stat a, b;
    if (stat(one, &a) == 0 && stat(other, &b) == 0)
        return S_ISREG(a.st_mode) && same_node(&a, &b);
    if (strcmp(name_of(context, one), name_of(context, other)) != 0)
        return false;
    if (stat(folder_of(context, one), &a) == 0 && stat(folder_of(context, other), &b) == 0)
        return same_node(&a, &b);
    return strcmp(one, other) == 0;
}

void refuse_overwrite(Context *context, const char *output, const char *other, const char *role) {
    if (output && other && same_file(context, output, other))
        raise_at(context, (Place){.file = output}, "this file is %s; name another file to write", role);
}
