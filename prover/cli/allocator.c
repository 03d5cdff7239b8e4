#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise and sbrk */
#include "prover/cli/allocator.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { MEGABYTE = 1 << 20, RESERVED = 256 * MEGABYTE, OWN_MAPPING = 32 * MEGABYTE, PAGE = 4096 };

static int is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

/* Page faults are a third of most runs. So address space is reserved once, in huge pages, and none is given
 * back. */
void allocator_prepare(void) {
    if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA))
        return;
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_TOP_PAD, RESERVED);
    char *start = sbrk(0);
    void *volatile block = malloc(MEGABYTE);
    char *end = sbrk(0);
    free(block);
    mallopt(M_TOP_PAD, MEGABYTE);
    start += -(uintptr_t)start % PAGE;
    if (end > start)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}
#else
void allocator_prepare(void) {}
#endif
