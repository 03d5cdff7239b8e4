/* What a certificate holds; docs/certificate.md gives its bytes. A Certificate borrows all that it points to.
 */
#ifndef FORMAT_CERTIFICATE_CERTIFICATE_H
#define FORMAT_CERTIFICATE_CERTIFICATE_H

#include "core/proof.h"

enum { CERTIFICATE_VERSION = 1 };

/* The note that holds the loader's request: what `verify` needs, besides the sources, to load them again. */
#define NOTE_REQUEST "request"

/* The notes that hold the names of states, each name followed by a NUL byte. Machines count from 1. */
#define NOTE_FROM_NAMES "names/from"
#define NOTE_TO_NAMES "names/to"
#define NOTE_MACHINE_NAMES "names/machine/%u"

/* A source file or a note. */
typedef struct {
    const char *name;
    Bytes content;
} Attachment;

/* Names are distinct. The writer takes any order; the reader gives them in increasing order. */
typedef VEC(Attachment) Attachments;

typedef struct {
    Statement statement;
    Verdict verdict; /* never VERDICT_UNKNOWN */
    Proof proof;
    Attachments sources;
    Attachments notes; /* the writer adds those that hold the names of states */
} Certificate;

/* NULL where there is none of that name. */
static inline const Attachment *attachment_named(Attachments attachments, const char *name) {
    for (uint32_t i = 0; i < attachments.size; i++)
        if (strcmp(attachments.at[i].name, name) == 0)
            return &attachments.at[i];
    return NULL;
}

#endif
