/* Finds which of some words a misspelt one was meant to be. It borrows the words. */
#ifndef CORE_SPELLING_H
#define CORE_SPELLING_H

#include "core/base.h"

typedef struct {
    const char *wrong;
    const char *best;  /* the first of the nearest words offered, or NULL where none is near */
    uint32_t distance; /* a better word takes fewer edits than this */
} Spelling;

Spelling spelling_of(const char *wrong);
void spelling_offer(Spelling *spelling, const char *word);

#endif
