#include "format/file.h"

#include "core/context.h"
#include "core/text.h"
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_BUFFER = 1 << 16, MAX_LINKS = 40, MAX_DRAFTS = 1000 };

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

static _Noreturn void fail(Context *context, const char *path, const char *action, int cause) {
    raise_error(context, ERROR_INPUT, "%s: cannot %s: %s", *path ? path : "''", action, strerror(cause));
}

static void close_descriptor(void *descriptor) {
    close(*(int *)descriptor);
}

static _Noreturn void refuse_size(Context *context, const char *path, size_t limit) {
    raise_error(context, ERROR_INPUT, "%s: the file is larger than the limit of %zu bytes", path, limit);
}

static Bytes read_all(Arena *arena, int descriptor, const char *path, size_t limit) {
    Context *context = arena_context(arena);
    struct stat status;
    bool sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
    if (sized && (uintmax_t)status.st_size > limit)
        refuse_size(context, path, limit);
    /* One byte more than the file, so that the read which finds its end has room. */
    size_t capacity = sized ? (size_t)status.st_size + 1 : FIRST_BUFFER, size = 0;
    char *content = arena_grow(arena, NULL, 0, capacity);
    for (;;) {
        ssize_t got = read(descriptor, content + size, capacity - size);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            fail(context, path, "read", errno);
        size += got < 0 ? 0 : (size_t)got;
        if (size > limit)
            refuse_size(context, path, limit);
        if (size == capacity) {
            capacity = size > limit / 2 && limit < SIZE_MAX ? limit + 1 : 2 * size;
            content = arena_grow(arena, content, size, capacity);
        }
    }
    content[size] = '\0';
    return (Bytes){content, size};
}

Bytes file_read(Arena *arena, const char *path, size_t limit) {
    if (is_standard(path))
        return read_all(arena, STDIN_FILENO, "standard input", limit);
    Arena *owner = arena_new(arena);
    int *descriptor = ALLOC(owner, int, 1);
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (*descriptor < 0)
        fail(arena_context(arena), path, "read", errno);
    arena_defer(owner, close_descriptor, descriptor);
    Bytes content = read_all(arena, *descriptor, path, limit);
    arena_free(owner);
    return content;
}

/* The functions that return an int give 0, or the errno of their failure. */

static int write_all(int descriptor, Bytes content) {
    for (size_t done = 0; done < content.size;) {
        ssize_t put = write(descriptor, content.at + done, content.size - done);
        if (put < 0 && errno != EINTR)
            return errno;
        done += put < 0 ? 0 : (size_t)put;
    }
    return 0;
}

static int close_after(int descriptor, int cause) {
    return close(descriptor) != 0 && !cause ? errno : cause;
}

static const char *folder_of(Arena *arena, const char *path) {
    return dirname(arena_string(arena, path));
}

/* Where symbolic links lead, even if nothing is there yet. */
static const char *follow_links(Context *context, const char *path) {
    const char *current = path;
    for (uint32_t links = 0; links < MAX_LINKS; links++) {
        char target[PATH_MAX];
        ssize_t size = readlink(current, target, sizeof target - 1);
        if (size < 0)
            return current;
        target[size] = '\0';
        current = *target == '/'
                      ? arena_string(context->arena, target)
                      : arena_printf(context->arena, "%s/%s", folder_of(context->arena, current), target);
    }
    fail(context, path, "write", ELOOP);
}

/* A file is first written under another name in the same folder. */
typedef struct {
    const char *path, *folder;
    Bytes content;
    mode_t mode;
    bool exact_mode; /* the umask does not apply */
    bool is_new;     /* it is flushed to disk, and replaces nothing */
} Draft;

static int draft_fill(const Draft *draft, int descriptor) {
    /* Some file systems have no modes, and that is no reason to lose the content. */
    if (draft->exact_mode)
        (void)fchmod(descriptor, draft->mode);
    int cause = write_all(descriptor, draft->content);
    if (!cause && draft->is_new && fsync(descriptor) != 0)
        cause = errno;
    return close_after(descriptor, cause);
}

static int draft_publish(const Draft *draft, const char *name) {
    if (draft->is_new) {
        if (link(name, draft->path) == 0)
            return 0;
        if (errno != EPERM && errno != ENOTSUP)
            return errno;
        /* The file system has no hard links: take the name first, and then fill it. */
        int taken = open(draft->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, draft->mode);
        if (taken < 0)
            return errno;
        close(taken);
    }
    return rename(name, draft->path) == 0 ? 0 : errno;
}

static int draft_write(const Draft *draft) {
    for (unsigned attempt = 0; attempt < MAX_DRAFTS; attempt++) {
        char name[PATH_MAX];
        if (snprintf(name, sizeof name, "%s/.treecert-%ld-%u", draft->folder, (long)getpid(), attempt) >=
            PATH_MAX)
            return ENAMETOOLONG;
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, draft->mode);
        if (descriptor < 0 && errno == EEXIST)
            continue;
        if (descriptor < 0)
            return errno;
        int cause = draft_fill(draft, descriptor);
        if (!cause)
            cause = draft_publish(draft, name);
        if (cause || draft->is_new)
            unlink(name);
        return cause;
    }
    return EBUSY;
}

/* Signals wait until the draft has its name or is gone. */
static int draft_write_undisturbed(const Draft *draft) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int cause = draft_write(draft);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return cause;
}

/* Such as "-", /dev/stdout, or the very file that standard output is redirected to. */
static bool is_standard_output(const char *path) {
    struct stat file, out;
    return is_standard(path) || (stat(path, &file) == 0 && fstat(STDOUT_FILENO, &out) == 0 &&
                                 file.st_dev == out.st_dev && file.st_ino == out.st_ino);
}

static int write_in_place(const char *path, Bytes content) {
    (void)fflush(NULL);
    if (is_standard_output(path))
        return write_all(STDOUT_FILENO, content);
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, content));
}

void file_require_writable(Context *context, const char *path) {
    if (is_standard_output(path))
        return;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (!exists && (errno != ENOENT || !*path))
        fail(context, path, "write", errno);
    if (exists ? S_ISDIR(status.st_mode) : path[strlen(path) - 1] == '/')
        fail(context, path, "write", EISDIR);
    if (exists && access(path, W_OK) != 0)
        fail(context, path, "write", errno);
    if (exists && !S_ISREG(status.st_mode))
        return;
    if (access(folder_of(context->arena, follow_links(context, path)), W_OK | X_OK) != 0)
        fail(context, path, "write", errno);
}

void file_write(Context *context, const char *path, Bytes content) {
    file_require_writable(context, path);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    int cause;
    if (is_standard_output(path) || (exists && !S_ISREG(status.st_mode))) {
        cause = write_in_place(path, content);
    } else {
        const char *target = follow_links(context, path);
        cause = draft_write_undisturbed(&(Draft){.path = target,
                                                 .folder = folder_of(context->arena, target),
                                                 .content = content,
                                                 .mode = exists ? status.st_mode & 0777 : 0666,
                                                 .exact_mode = exists});
    }
    if (cause)
        fail(context, is_standard(path) ? "standard output" : path, "write", cause);
}

bool file_create(Context *context, const char *path, Bytes content, unsigned mode) {
    if (file_exists(path))
        return false;
    Draft draft = {path, folder_of(context->arena, path), content, mode, .is_new = true};
    int cause = draft_write_undisturbed(&draft);
    if (cause == EEXIST)
        return false;
    if (cause)
        fail(context, path, "write", cause);
    /* The name is durable only once its folder is. Not every file system can flush one. */
    int folder = open(draft.folder, O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
    return true;
}

void file_make_parents(Context *context, const char *path, unsigned mode) {
    char *prefix = arena_string(context->arena, path);
    for (char *slash = prefix; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (!file_exists(prefix) && mkdir(prefix, mode) != 0 && errno != EEXIST)
            fail(context, prefix, "make the folder", errno);
        *slash = '/';
    }
}

bool file_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

bool file_same(const char *path, const char *other) {
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}
