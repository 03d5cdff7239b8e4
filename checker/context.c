#include "context.h"

#include <stdlib.h>

static _Noreturn void reject(Context *context, const char *fault, bool past_limit) {
    char step[48] = "", fact[24] = "";
    if (context->step != NONE)
        snprintf(step, sizeof step, ", in chain %u, step %u", context->chain, context->step);
    if (context->fact != NONE)
        snprintf(fact, sizeof fact, ", fact %u", context->fact);
    snprintf(context->result->reason, sizeof context->result->reason, "%s%s%s", fault, step, fact);
    context->result->past_limit = past_limit;
    longjmp(context->rejected, 1);
}

void require(Context *context, bool condition, const char *fault) {
    if (!condition)
        reject(context, fault, false);
}

void require_limit(Context *context, bool condition, const char *fault) {
    if (!condition)
        reject(context, fault, true);
}

void spend(Context *context, uint64_t work) {
    context->work += work;
    require_limit(context, context->work <= context->limits.max_work, "the check takes more than --max-work");
}

void *allocate(Context *context, uint64_t count, size_t item_size) {
    uint64_t size = sizeof(Block) + count * item_size;
    spend(context, 32 + size / 4);
    context->memory += size;
    bool allowed = count < MAX_COUNT && size < SIZE_MAX && context->memory <= context->limits.max_memory;
    Block *block = allowed ? calloc(1, (size_t)size) : NULL;
    require_limit(context, block, "the check takes more than --max-memory, or than the system gives");
    *block = (Block){context->newest, size};
    context->newest = block;
    return block + 1;
}

void release(Context *context, const Block *kept) {
    while (context->newest != kept) {
        Block *block = context->newest;
        context->newest = block->older;
        context->memory -= block->size;
        free(block);
    }
}
