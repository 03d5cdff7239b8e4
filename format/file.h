/* Whole files, read with a limit and written all or nothing. A failure raises ERROR_INPUT with the path and
 * the cause. The arena owns what is read. */
#ifndef FORMAT_FILE_H
#define FORMAT_FILE_H

#include "core/arena.h"

/* The content, with a NUL byte after it. "-" is standard input. More than `limit` bytes are refused. */
Bytes file_read(Arena *arena, const char *path, size_t limit);

/* Replaces the file in one step, so that an error or Ctrl-C leaves the old one and nothing else. An existing
 * file keeps its mode, and a symbolic link is followed. "-" is standard output; that, devices and FIFOs are
 * written in place, after whatever stdio still holds. */
void file_write(Context *context, const char *path, Bytes content);

/* Raises now what file_write would most likely raise later, so that long work is not lost. */
void file_require_writable(Context *context, const char *path);

/* Makes a new file in one step and flushes it to disk. False, with nothing changed, where the path is taken.
 */
bool file_create(Context *context, const char *path, Bytes content, unsigned mode);

/* Makes the missing folders above the last component of `path`. */
void file_make_parents(Context *context, const char *path, unsigned mode);

/* True also for a symbolic link that leads nowhere. */
bool file_exists(const char *path);

/* Whether both paths lead to one existing regular file. */
bool file_same(const char *path, const char *other);

#endif
