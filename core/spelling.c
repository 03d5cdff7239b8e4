#include "core/spelling.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 64, MOST_EDITS = 3 };

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours; letter case costs nothing. */
static uint32_t edits(Bytes a, Bytes b) {
    uint32_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (uint32_t i = 0; i <= a.size; i++)
        for (uint32_t j = 0; j <= b.size; j++) {
            uint32_t best = i + j;
            if (i && j) {
                best = min_u32(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = min_u32(best, cost[i - 1][j - 1] + !alike(a.at[i - 1], b.at[j - 1]));
            }
            if (i > 1 && j > 1 && alike(a.at[i - 1], b.at[j - 2]) && alike(a.at[i - 2], b.at[j - 1]))
                best = min_u32(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[a.size][b.size];
}

Spelling spelling_of(const char *wrong) {
    uint32_t size = (uint32_t)strnlen(wrong, LONGEST_WORD);
    return (Spelling){.wrong = wrong, .distance = min_u32((size + 1) / 3, MOST_EDITS) + 1};
}

void spelling_offer(Spelling *spelling, const char *word) {
    Bytes wrong = {spelling->wrong, strlen(spelling->wrong)}, offered = {word, strlen(word)};
    if (wrong.size > LONGEST_WORD || offered.size > LONGEST_WORD)
        return;
    uint32_t distance = edits(wrong, offered);
    if (distance < spelling->distance) {
        spelling->best = word;
        spelling->distance = distance;
    }
}
