/* Reads the msgpack of docs/certificate.md, and rejects any other bytes. Strings point into the certificate;
 * the context owns flat arrays. */
#ifndef CHECKER_READER_H
#define CHECKER_READER_H

#include "arrays.h"

typedef struct {
    const uint8_t *at;
    size_t size;
} Bytes;

typedef struct {
    Context *context;
    Bytes rest;
} Reader;

INTERNAL bool read_nil(Reader *reader); /* false, with nothing read, where something else comes next */
INTERNAL bool read_bool(Reader *reader);
INTERNAL uint32_t read_number(Reader *reader);
INTERNAL Bytes read_str(Reader *reader);
INTERNAL Bytes read_bin(Reader *reader);
INTERNAL const uint8_t *read_bin_of(Reader *reader, size_t size);
INTERNAL uint32_t read_array(Reader *reader); /* how many items follow */
INTERNAL void read_array_of(Reader *reader, uint32_t count);
INTERNAL Span read_flat(Reader *reader);
INTERNAL void read_end(const Reader *reader);

/* Each takes numbers off the front of a flat array. `fault` is the message for one not below the bound. */
INTERNAL uint32_t take(Context *context, Span *flat);
INTERNAL uint32_t take_below(Context *context, Span *flat, uint32_t bound, const char *fault);
INTERNAL Span take_span(Context *context, Span *flat, uint32_t count, uint32_t bound, const char *fault);

INTERNAL bool is_increasing(Span numbers);
INTERNAL int compare_bytes(Bytes left, Bytes right);

#endif
