/* What one check runs in: its limits, its memory, its symbols, and the way out when it rejects. The check
 * owns every allocation in the checker, so a rejection may jump out of any function. */
#ifndef CHECKER_CHECK_H
#define CHECKER_CHECK_H

#include "treecert_check.h"
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#ifndef INTERNAL /* the build makes one unit with this as `static`, so the library exports a single name */
#define INTERNAL
#endif
#define NONE UINT32_MAX
#define MAX_COUNT (UINT32_C(1) << 30) /* no array, table or type is this large, whatever the limits */

typedef struct {
    const uint8_t *at;
    size_t size;
} Bytes;

typedef struct {
    Bytes name;
    uint32_t rank;
    bool fresh, used;
} Symbol;

typedef struct Block {
    struct Block *older;
    uint64_t size;
} Block;

typedef struct {
    TreecertOptions limits;
    uint64_t work, memory; /* used so far */
    Block *newest;
    Bytes unread; /* of the certificate, or of the payload or statement in it */
    Symbol *symbols;
    uint32_t symbol_count;
    uint32_t chain, step, fact; /* for messages; NONE outside them */
    TreecertResult *result;
    jmp_buf rejected;
} Check;

INTERNAL _Noreturn void reject(Check *check, const char *fault, bool past_limit);
#define require(check, condition, fault) ((condition) ? (void)0 : reject(check, fault, false))
#define require_limit(check, condition, fault) ((condition) ? (void)0 : reject(check, fault, true))

INTERNAL void spend(Check *check, uint64_t work); /* every loop that is not linear in the input pays here */

/* Zeroed memory. It lasts until `release` is given a block that was the newest before it, or NULL. */
INTERNAL void *allocate(Check *check, uint64_t count, size_t item_size);
INTERNAL void release(Check *check, const Block *kept);

#endif
