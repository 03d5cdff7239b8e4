/* The files that a claim is read from. An open set reads them from disk and records them for the certificate.
 * A sealed set serves those of a certificate, and touches neither the disk nor the system's XML catalog.
 *
 * A source's name is its path as given, without `.` steps and repeated slashes. What the catalog answered is
 * one more source, named SOURCE_CATALOG. The arena owns the set and the contents. */
#ifndef FORMAT_SOURCE_H
#define FORMAT_SOURCE_H

#include "format/certificate/certificate.h"

#define SOURCE_CATALOG "(catalog)"

typedef struct Sources Sources;

Sources *sources_open(Arena *arena);

/* Borrows the files. */
Sources *sources_sealed(Arena *arena, Attachments files);

/* The file that the user named; "-" is standard input. A missing one raises ERROR_INPUT. */
Attachment sources_read(Sources *sources, const char *path);

/* Whether sources_read would find the file. */
bool sources_have(Sources *sources, const char *path);

/* How one source names another. Either identifier may be NULL. */
typedef struct {
    const char *public_id;
    const char *system_id; /* a path or a URI */
    const char *base;      /* the name of the source that holds the reference, or NULL */
    bool catalog_only;     /* a local file will not do */
} Reference;

/* The regular file that a reference leads to, on disk or through the catalog, and never on the network. The
 * name is NULL where there is none. */
Attachment sources_follow(Sources *sources, Reference reference);

/* All that has been read so far. */
Attachments sources_used(Sources *sources);

#endif
