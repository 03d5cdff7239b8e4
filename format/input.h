/* What an argument of the command line names: its kind, and its bytes. The arena or the source set owns them.
 */
#ifndef FORMAT_INPUT_H
#define FORMAT_INPUT_H

#include "format/source.h"

typedef enum {
    INPUT_TRANSDUCER,
    INPUT_STYLESHEET,
    INPUT_XR,
    INPUT_TYPE,
    INPUT_TIMBUK,
    INPUT_RTG,
    INPUT_DTD,
    INPUT_TREE,
    INPUT_DOCUMENT, /* also a stylesheet that only its content tells */
} InputKind;

typedef struct {
    InputKind kind;
    Attachment file;
    const char *name; /* as the user wrote it, without the root */
    const char *root; /* of a DTD, or NULL */
} Input;

/* Takes a path, `-`, `term:TREE` or `dtd:NAME`; a DTD may have `#ROOT` after it. */
Input input_open(Arena *arena, Sources *sources, const char *argument);

/* A phrase such as "a DTD". */
const char *input_kind_name(InputKind kind);

#endif
