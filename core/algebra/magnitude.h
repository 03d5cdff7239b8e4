/* Numbers of at least 1 that may be towers of exponentials. Small ones are exact; of a large one, the number
 * at the top of the tower is kept to the precision of a double. */
#ifndef CORE_ALGEBRA_MAGNITUDE_H
#define CORE_ALGEBRA_MAGNITUDE_H

#include "core/text.h"

/* 2^2^...^top, with `height` twos. The height is the least for which the top is below 2^53. */
typedef struct {
    uint32_t height;
    double top;
} Magnitude;

Magnitude magnitude_of(double number);
Magnitude magnitude_sum(Magnitude a, Magnitude b);
Magnitude magnitude_product(Magnitude a, Magnitude b);
Magnitude magnitude_power(Magnitude base, Magnitude exponent);

/* As compare_u32, but numbers that differ only by rounding are equal. */
int magnitude_compare(Magnitude a, Magnitude b);

/* "256", "2^65536" or "2^2^80.25". The arena owns it. */
const char *magnitude_string(Arena *arena, Magnitude number);

#endif
