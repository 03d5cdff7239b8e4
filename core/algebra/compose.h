/* One machine for two, by the first law of composition whose side conditions hold. The arena owns the
 * results. */
#ifndef CORE_ALGEBRA_COMPOSE_H
#define CORE_ALGEBRA_COMPOSE_H

#include "core/models/bottom_up.h"

/* A machine, and its multi bottom-up form where it was given or made as one. */
typedef struct {
    const Machine *machine;
    const BottomUp *bottom_up; /* or NULL */
} Factor;

typedef struct {
    const char *law;       /* what it composes, and who proved it */
    const char *condition; /* a clause: which side condition fails, and where */
} Obstacle;

typedef struct {
    Factor result; /* all NULL where no law applies */
    const char *law;
    VEC(Obstacle) obstacles; /* of the laws tried in vain */
} Composition;

/* The result does what `first` and then `second` do, on inputs over the set `alphabet`. */
Composition compose(Arena *arena, Factor first, Factor second, Span alphabet);

#endif
