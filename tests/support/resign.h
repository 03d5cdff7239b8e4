/* Lets a fuzzer reach what lies behind a certificate's signature. The arena owns the result. */
#ifndef TESTS_SUPPORT_RESIGN_H
#define TESTS_SUPPORT_RESIGN_H

#include "core/arena.h"

/* Takes the bytes for a mutated certificate of one signer and below 64 kB, and signs what stands in the place
 * of its payload. Empty where they are too short. */
Bytes resigned(Arena *arena, Bytes mutated);

#endif
