#include "check.h"

void reject(Check *check, const char *fault, bool past_limit) {
    const char *format = check->step == NONE   ? "%s"
                         : check->fact == NONE ? "%s, in chain %u, step %u"
                                               : "%s, in chain %u, step %u, fact %u";
    TreecertResult *result = check->result;
    snprintf(result->reason, sizeof result->reason, format, fault, check->chain, check->step, check->fact);
    result->past_limit = past_limit;
    longjmp(check->rejected, 1);
}

void spend(Check *check, uint64_t work) {
    check->work += work;
    require_limit(check, check->work <= check->limits.max_work, "the check takes more than --max-work");
}

void *allocate(Check *check, uint64_t count, size_t item_size) {
    uint64_t size = sizeof(Block) + count * item_size;
    check->memory += size;
    bool allowed = count < MAX_COUNT && size < SIZE_MAX && check->memory <= check->limits.max_memory;
    require_limit(check, allowed, "the check takes more than --max-memory");
    spend(check, 32 + size / 2);
    Block *block = calloc(1, (size_t)size);
    require_limit(check, block, "the system has no more memory");
    *block = (Block){check->newest, size};
    check->newest = block;
    return block + 1;
}

void release(Check *check, const Block *kept) {
    for (Block *block; (block = check->newest) != kept; free(block)) {
        check->newest = block->older;
        check->memory -= block->size;
    }
}
