#include "core/algebra/magnitude.h"

#include <math.h>

#define TOP_BITS 53.0
#define TOLERANCE 1e-12

static Magnitude tower(uint32_t height, double top) {
    for (; height && top < TOP_BITS; height--)
        top = exp2(top);
    for (; top >= exp2(TOP_BITS); height++)
        top = log2(top);
    return (Magnitude){height, top};
}

Magnitude magnitude_of(double number) {
    return tower(0, number);
}

static Magnitude logarithm(Magnitude number) {
    return number.height ? tower(number.height - 1, number.top) : (Magnitude){0, log2(number.top)};
}

static Magnitude two_to(Magnitude exponent) {
    return tower(exponent.height + 1, exponent.top);
}

int magnitude_compare(Magnitude a, Magnitude b) {
    if (a.height != b.height)
        return compare_u32(a.height, b.height);
    return fabs(a.top - b.top) <= TOLERANCE * a.top ? 0 : a.top < b.top ? -1 : 1;
}

Magnitude magnitude_sum(Magnitude a, Magnitude b) {
    Magnitude large = magnitude_compare(a, b) < 0 ? b : a, small = magnitude_compare(a, b) < 0 ? a : b;
    if (!large.height)
        return tower(0, a.top + b.top);
    if (large.height > 1 || small.top == 0)
        return large;
    return tower(1, large.top + log2(1 + exp2(logarithm(small).top - large.top)));
}

Magnitude magnitude_product(Magnitude a, Magnitude b) {
    if (!a.height && !b.height)
        return tower(0, a.top * b.top);
    /* A logarithm may be zero. */
    if (a.top == 0 || b.top == 0)
        return (Magnitude){0, 0};
    return two_to(magnitude_sum(logarithm(a), logarithm(b)));
}

Magnitude magnitude_power(Magnitude base, Magnitude exponent) {
    Magnitude power = two_to(magnitude_product(logarithm(base), exponent));
    if (!power.height && !base.height && !exponent.height)
        return tower(0, pow(base.top, exponent.top));
    return power;
}

const char *magnitude_string(Arena *arena, Magnitude number) {
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < number.height; i++)
        text_put(&text, "2^");
    text_printf(&text, "%.*f", fabs(number.top - round(number.top)) < 0.005 ? 0 : 2, number.top);
    return text_string(&text);
}
