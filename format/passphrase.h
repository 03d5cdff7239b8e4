/* The passphrase of an encrypted key. The arena owns it, and wipes it. */
#ifndef FORMAT_PASSPHRASE_H
#define FORMAT_PASSPHRASE_H

#include "core/arena.h"

typedef struct {
    const char *key_path; /* for the prompt and for messages */
    const char *file;     /* or NULL */
    bool is_new;          /* a prompt asks twice, and an empty answer is refused */
} PassphraseNeed;

/* The first line of `file`; else $TREECERT_PASSPHRASE; else the first line of $TREECERT_PASSPHRASE_FILE; else
 * what is typed at a prompt, where standard input or standard error is a terminal. Else raises ERROR_INPUT.
 * What ended the line, or a NUL byte, follows the result. */
Bytes passphrase_get(Arena *arena, PassphraseNeed need);

/* Overwrites the arena's bytes when it is freed. */
void secret_wipe_later(Arena *arena, Bytes secret);

#endif
