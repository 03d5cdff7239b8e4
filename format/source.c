#include "format/source.h"

#include "format/file.h"
#include "format/xml/catalog.h"
#include <sys/stat.h>

/* Sources go into a certificate, whose sizes have 32 bits. */
#define MAX_SOURCE_SIZE ((size_t)1 << 30)

struct Sources {
    Arena *arena;
    bool sealed;
    Attachments offered, used;
    /* A line for each answer of the catalog: public identifier, system identifier and name, between tabs. */
    Text answers;
};

Sources *sources_open(Arena *arena) {
    Sources *sources = ALLOC(arena, Sources, 1);
    *sources = (Sources){.arena = arena, .answers.arena = arena};
    return sources;
}

Sources *sources_sealed(Arena *arena, Attachments files) {
    Sources *sources = sources_open(arena);
    sources->sealed = true;
    sources->offered = files;
    const Attachment *answers = attachment_named(files, SOURCE_CATALOG);
    if (answers)
        text_append(&sources->answers, answers->content);
    return sources;
}

/* `..` steps stay, since a symbolic link before one changes where it leads. */
static const char *name_of(Arena *arena, const char *path) {
    Text name = {.arena = arena};
    if (*path == '/')
        text_char(&name, '/');
    for (const char *step = path; *step; step += strspn(step, "/")) {
        Bytes part = {step, strcspn(step, "/")};
        step += part.size;
        if (!part.size || bytes_equal(part, bytes_of(".")))
            continue;
        if (name.size && name.at[name.size - 1] != '/')
            text_char(&name, '/');
        text_append(&name, part);
    }
    const char *plain = text_string(&name);
    if (strcmp(plain, SOURCE_CATALOG) == 0 || (strcmp(plain, "-") == 0 && strcmp(path, "-") != 0))
        return arena_printf(arena, "./%s", plain);
    return *plain ? plain : arena_string(arena, path);
}

Attachment sources_read(Sources *sources, const char *path) {
    const char *name = name_of(sources->arena, path);
    const Attachment *known = attachment_named(sources->used, name);
    if (known)
        return *known;
    Attachment file = {.name = name};
    if (sources->sealed) {
        const Attachment *offered = attachment_named(sources->offered, name);
        if (!offered)
            raise_at(arena_context(sources->arena), (Place){.file = name}, "not among the embedded sources");
        file.content = offered->content;
    } else {
        file.content = file_read(sources->arena, name, MAX_SOURCE_SIZE);
    }
    PUSH(sources->arena, sources->used, file);
    return file;
}

bool sources_have(Sources *sources, const char *path) {
    if (sources->sealed)
        return attachment_named(sources->offered, name_of(sources->arena, path));
    return strcmp(path, "-") == 0 || file_exists(path);
}

static bool is_regular(Sources *sources, const char *path) {
    struct stat status;
    if (sources->sealed)
        return sources_have(sources, path);
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* NULL where the reference is to no local file. */
static const char *local_path(Arena *arena, Reference reference) {
    const char *path = reference.system_id ? uri_path(arena, reference.system_id) : NULL;
    if (!path || *path == '/')
        return path;
    const char *base = reference.base ? reference.base : "", *slash = strrchr(base, '/');
    if (!*path)
        return reference.base;
    return slash ? arena_printf(arena, "%.*s/%s", (int)(slash - base), base, path)
                 : arena_printf(arena, "./%s", path);
}

static const char *recorded_answer(Sources *sources, const char *question) {
    size_t size = strlen(question);
    for (const char *line = text_string(&sources->answers); *line;) {
        size_t length = strcspn(line, "\n");
        if (length > size && strncmp(line, question, size) == 0)
            return arena_copy(sources->arena, line + size, length - size);
        line += length + (line[length] != '\0');
    }
    return NULL;
}

static const char *catalog_answer(Sources *sources, Reference reference) {
    Text question = {.arena = sources->arena};
    const char *identifiers[] = {reference.public_id, reference.system_id};
    for (size_t i = 0; i < COUNT_OF(identifiers); i++) {
        for (const char *at = identifiers[i]; at && *at; at++)
            text_append(&question, strchr("\t\n", *at) ? bytes_of(" ") : (Bytes){at, 1});
        text_char(&question, '\t');
    }
    const char *name = recorded_answer(sources, question.at);
    if (name || sources->sealed)
        return name;
    const char *path = catalog_resolve(sources->arena, reference.public_id, reference.system_id);
    if (!path || strchr(path, '\n') || !is_regular(sources, path))
        return NULL;
    text_printf(&sources->answers, "%s%s\n", question.at, name_of(sources->arena, path));
    return path;
}

/* As in libxml2, a local file comes before the catalog. */
Attachment sources_follow(Sources *sources, Reference reference) {
    const char *path = reference.catalog_only ? NULL : local_path(sources->arena, reference);
    if (!path || !is_regular(sources, path))
        path = catalog_answer(sources, reference);
    return path ? sources_read(sources, path) : (Attachment){0};
}

Attachments sources_used(Sources *sources) {
    Attachments all = {0};
    for (uint32_t i = 0; i < sources->used.size; i++)
        PUSH(sources->arena, all, sources->used.at[i]);
    Bytes answers = text_bytes(&sources->answers);
    answers.at = arena_copy(sources->arena, answers.at, answers.size);
    if (answers.size)
        PUSH(sources->arena, all, (Attachment){SOURCE_CATALOG, answers});
    return all;
}
