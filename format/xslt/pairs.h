/* Small maps from indexes to indexes, as records: keys and values alternate, sorted by key. */
#ifndef FORMAT_XSLT_PAIRS_H
#define FORMAT_XSLT_PAIRS_H

#include "format/xslt/translator.h"

enum { NO_PAIRS = 0 };

static inline Span pairs_row(const Translator *tr, Pairs pairs) {
    return intern_row(&tr->records, pairs);
}

/* NONE where the key has no value. */
uint32_t pairs_get(const Translator *tr, Pairs pairs, uint32_t key);

/* A value of NONE removes the key. */
Pairs pairs_put(Translator *tr, Pairs pairs, uint32_t key, uint32_t value);
Pairs pairs_put_all(Translator *tr, Pairs pairs, Pairs more);

/* Only the keys in a set. */
Pairs pairs_keep(Translator *tr, Pairs pairs, Span keys);

#endif
