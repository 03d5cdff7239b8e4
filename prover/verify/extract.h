/* Writes a stranger's sources to disk. The arena owns the result. */
#ifndef PROVER_VERIFY_EXTRACT_H
#define PROVER_VERIFY_EXTRACT_H

#include "format/certificate/certificate.h"

/* Raises ERROR_INPUT unless the folder is missing or empty, so that nothing in it can be replaced or
 * followed. */
void extract_require_empty(Context *context, const char *folder);

/* Makes a plain file for each source below the folder, and returns their paths in the same order. Names keep
 * their folders, so that relative imports still resolve; but none leads outside, is hidden, looks like an
 * option or holds a control character, and one that cannot be kept becomes source-N. */
const char *const *extract_sources(Arena *arena, Attachments sources, const char *folder);

#endif
