/* A priority queue: the lightest item first, and of equal ones the lowest. The arena owns it. */
#ifndef CORE_HEAP_H
#define CORE_HEAP_H

#include "core/vec.h"

typedef struct {
    double weight;
    uint32_t item;
} Weighed;

typedef VEC(Weighed) Heap;

void heap_push(Arena *arena, Heap *heap, double weight, uint32_t item);
Weighed heap_pop(Heap *heap);

#endif
