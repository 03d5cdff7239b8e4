/* What one check runs in: its limits, its memory, and the way out when it rejects. The context owns every
 * allocation, so a rejection may jump out of any function. */
#ifndef CHECKER_CONTEXT_H
#define CHECKER_CONTEXT_H

#include "treecert_check.h"
#include <setjmp.h>

/* The build compiles the library as one unit, with this as `static`, so that it exports a single name. */
#ifndef INTERNAL
#define INTERNAL
#endif

#define NONE UINT32_MAX
#define MAX_COUNT (UINT32_C(1) << 30) /* no array, table or type is this large, whatever the limits */

typedef struct Block {
    struct Block *older;
    uint64_t size;
} Block;

typedef struct {
    TreecertOptions limits;
    uint64_t work, memory; /* used so far */
    Block *newest;
    uint32_t chain, step, fact; /* under check, for messages; NONE outside them */
    TreecertResult *result;
    jmp_buf rejected;
} Context;

/* Each rejects the certificate unless the condition holds. */
INTERNAL void require(Context *context, bool condition, const char *fault);
INTERNAL void require_limit(Context *context, bool condition, const char *fault);

/* Every loop that is not linear in the certificate's size pays here. */
INTERNAL void spend(Context *context, uint64_t work);

/* Zeroed memory. It lasts until `release` is given a block that was the newest before it, or NULL. */
INTERNAL void *allocate(Context *context, uint64_t count, size_t item_size);
INTERNAL void release(Context *context, const Block *kept);

#endif
