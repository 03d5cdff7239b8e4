/* Reads the msgpack of docs/certificate.md from the check's unread bytes, and rejects any other encoding.
 * Strings point into the certificate; the check owns flat arrays. */
#ifndef CHECKER_READER_H
#define CHECKER_READER_H

#include "arrays.h"

INTERNAL bool read_nil(Check *check); /* false, with nothing read, where something else comes next */
INTERNAL bool read_bool(Check *check);
INTERNAL uint32_t read_number(Check *check);
INTERNAL Bytes read_str(Check *check);
INTERNAL Bytes read_bin(Check *check, uint32_t size);       /* NONE allows any size */
INTERNAL uint32_t read_array(Check *check, uint32_t count); /* the same; gives how many items follow */
INTERNAL Span read_flat(Check *check);
INTERNAL int compare_bytes(Bytes left, Bytes right);

/* Each takes numbers off the front of a flat array. `fault` is the message for one not below the bound. */
INTERNAL uint32_t take(Check *check, Span *flat);
INTERNAL Span take_span(Check *check, Span *flat, uint32_t count, uint32_t bound, const char *fault);
INTERNAL Span increasing_below(Check *check, Span numbers, uint32_t bound, const char *fault);

static inline uint32_t take_below(Check *check, Span *flat, uint32_t bound, const char *fault) {
    uint32_t number = take(check, flat);
    require(check, number < bound, fault);
    return number;
}

#endif
