#include "prover/verify/extract.h"

#include "format/file.h"
#include "prover/cli/output.h"
#include <dirent.h>
#include <errno.h>

enum { MAX_STEP_SIZE = 200, MAX_NAME_SIZE = 1000 };

void extract_require_empty(Context *context, const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing && (errno != ENOENT || !*folder))
        raise_at(context, (Place){.file = folder}, "cannot extract here: %s", strerror(errno));
    if (!listing)
        return;
    bool empty = true;
    for (const struct dirent *item; empty && (item = readdir(listing));)
        empty = strcmp(item->d_name, ".") == 0 || strcmp(item->d_name, "..") == 0;
    closedir(listing);
    if (!empty)
        raise_at(context, (Place){.file = folder}, "the folder is not empty; name a new one to extract to");
}

/* Empty where the name cannot be kept. */
static const char *safe_name(Arena *arena, const char *name) {
    Text safe = {.arena = arena};
    char *steps = arena_string(arena, one_line(arena, name)), *rest = NULL;
    for (char *step = strtok_r(steps, "/", &rest); step; step = strtok_r(NULL, "/", &rest)) {
        if (strcmp(step, "..") == 0 && safe.size) {
            const char *slash = strrchr(safe.at, '/');
            text_cut(&safe, slash ? (size_t)(slash - safe.at) : 0);
        } else if (strcmp(step, ".") != 0 && strcmp(step, "..") != 0) {
            if (strlen(step) > MAX_STEP_SIZE || safe.size > MAX_NAME_SIZE)
                return "";
            text_printf(&safe, "%s%s%s", safe.size ? "/" : "", strchr(".-~", *step) ? "_" : "", step);
        }
    }
    return text_string(&safe);
}

enum { TAKEN_BY_FILE, TAKEN_BY_FOLDER };

/* Takes the name for a file, and those above it for folders. False where that clashes with an earlier one. */
static bool take_name(Names *taken, const char *name) {
    Bytes whole = bytes_of(name);
    if (!whole.size || names_find(taken, whole, TAKEN_BY_FILE) != NONE ||
        names_find(taken, whole, TAKEN_BY_FOLDER) != NONE)
        return false;
    for (const char *slash = name; (slash = strchr(slash + 1, '/'));) {
        Bytes above = {name, (size_t)(slash - name)};
        if (names_find(taken, above, TAKEN_BY_FILE) != NONE)
            return false;
        names_add(taken, above, TAKEN_BY_FOLDER);
    }
    names_add(taken, whole, TAKEN_BY_FILE);
    return true;
}

const char *const *extract_sources(Arena *arena, Attachments sources, const char *folder) {
    Context *context = arena_context(arena);
    extract_require_empty(context, folder);
    file_make_parents(context, arena_printf(arena, "%s/", folder), 0777);
    const char **paths = ALLOC(arena, const char *, sources.size);
    Names taken = names_new(arena);
    for (uint32_t i = 0, spare = 0; i < sources.size; i++) {
        const char *name = safe_name(arena, sources.at[i].name);
        while (!take_name(&taken, name))
            name = arena_printf(arena, "source-%u", ++spare);
        paths[i] = arena_printf(arena, "%s/%s", folder, name);
        file_make_parents(context, paths[i], 0777);
        if (!file_create(context, paths[i], sources.at[i].content, 0666))
            raise_at(context, (Place){.file = paths[i]}, "cannot write: %s", strerror(EEXIST));
    }
    return paths;
}
