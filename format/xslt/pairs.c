#include "format/xslt/pairs.h"

enum { MAX_PAIRS = 512 };

static uint32_t position_of(Span row, uint32_t key) {
    uint32_t at = 0;
    while (at < row.size && row.at[at] < key)
        at += 2;
    return at;
}

uint32_t pairs_get(const Translator *tr, Pairs pairs, uint32_t key) {
    Span row = pairs_row(tr, pairs);
    uint32_t at = position_of(row, key);
    return at < row.size && row.at[at] == key ? row.at[at + 1] : NONE;
}

Pairs pairs_put(Translator *tr, Pairs pairs, uint32_t key, uint32_t value) {
    Span row = pairs_row(tr, pairs);
    uint32_t head[2 * MAX_PAIRS], at = position_of(row, key);
    uint32_t after = at < row.size && row.at[at] == key ? at + 2 : at;
    if (row.size == COUNT_OF(head))
        translation_too_large(tr);
    memcpy(head, row.at, at * sizeof *head);
    head[at] = key;
    head[at + 1] = value;
    context_spend(tr->context, 1 + row.size / 8);
    return intern_pair(&tr->records, (Span){head, value == NONE ? at : at + 2},
                       intern_tail(&tr->records, pairs, after));
}

Pairs pairs_put_all(Translator *tr, Pairs pairs, Pairs more) {
    Span row = pairs_row(tr, more);
    for (uint32_t i = 0; i < row.size; i += 2)
        pairs = pairs_put(tr, pairs, row.at[i], row.at[i + 1]);
    return pairs;
}

Pairs pairs_keep(Translator *tr, Pairs pairs, Span keys) {
    Span row = pairs_row(tr, pairs);
    for (uint32_t i = 0; i < row.size; i += 2)
        if (!set_contains(keys, row.at[i]))
            pairs = pairs_put(tr, pairs, row.at[i], NONE);
    return pairs;
}
