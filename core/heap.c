#include "core/heap.h"

static bool before(Weighed a, Weighed b) {
    return a.weight < b.weight || (!(b.weight < a.weight) && a.item < b.item);
}

void heap_push(Arena *arena, Heap *heap, double weight, uint32_t item) {
    Weighed added = {weight, item};
    PUSH(arena, *heap, added);
    size_t i = heap->size - 1;
    for (; i > 0 && before(added, heap->at[(i - 1) / 2]); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = added;
}

Weighed heap_pop(Heap *heap) {
    Weighed first = heap->at[0], moved = POP(*heap);
    size_t i = 0;
    for (size_t child = 1; child < heap->size; i = child, child = 2 * i + 1) {
        if (child + 1 < heap->size && before(heap->at[child + 1], heap->at[child]))
            child++;
        if (!before(heap->at[child], moved))
            break;
        heap->at[i] = heap->at[child];
    }
    heap->at[i] = moved;
    return first;
}
