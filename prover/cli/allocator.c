#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */
#include "prover/cli/allocator.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { RESERVED = 1 << 30, PAGE = 4096, HUGE_PAGE = 1 << 21 };

/* Takes up the small pages before the first huge one, and is never touched. */
static void *volatile padding;

static int is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

/* Page faults are a third of most runs. So address space is reserved once, in huge pages, and none is given
 * back. */
void allocator_prepare(void) {
    /* A sanitizer's allocator refuses the options. */
    if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA) || !mallopt(M_MMAP_MAX, 0) ||
        !mallopt(M_TRIM_THRESHOLD, -1))
        return;
    char *heap = malloc(RESERVED);
    if (heap)
        madvise(heap - (uintptr_t)heap % PAGE, RESERVED, MADV_HUGEPAGE);
    size_t gap = HUGE_PAGE - (uintptr_t)heap % HUGE_PAGE;
    free(heap);
    padding = malloc(gap);
    /* What is left of the reserve is used first. Past it, a block of its own can be given back. */
    mallopt(M_MMAP_MAX, 1 << 16);
}
#else
void allocator_prepare(void) {}
#endif
