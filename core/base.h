/* The few names that every module uses. */
#ifndef CORE_BASE_H
#define CORE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The index of nothing. */
#define NONE UINT32_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct Context Context;
typedef struct Arena Arena;

/* A borrowed run of indexes. */
typedef struct {
    const uint32_t *at;
    uint32_t size;
} Span;

/* A span of the listed values, which lives until the end of the enclosing block. */
#define SPAN(...)                                                                                            \
    ((Span){(const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)})
#define EMPTY_SPAN ((Span){NULL, 0})

/* Borrowed bytes. */
typedef struct {
    const char *at;
    size_t size;
} Bytes;

static inline uint32_t min_u32(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t max_u32(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* Negative, zero or positive, as qsort wants. */
static inline int compare_u32(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

#endif
