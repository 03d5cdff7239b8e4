/* Small changes that make a machine meet the side condition of a law. The arena owns the results. */
#ifndef CORE_ALGEBRA_NORMAL_H
#define CORE_ALGEBRA_NORMAL_H

#include "core/algebra/profile.h"

/* For a deterministic machine: one without lets and tuples that has the same output wherever that has one. */
Profile normal_by_name(Arena *arena, const Profile *profile);

/* The machine with every call read as IO reads it. One that is total and deterministic keeps its outputs
 * (Nakano and Maneth, section 3.1). */
Profile normal_by_value(Arena *arena, const Profile *profile);

/* For a linear machine that passes by value: the same, where a state that returns nothing visits each subtree
 * that a rule drops. */
Profile normal_non_deleting(Arena *arena, const Profile *profile);

/* The machine with an axiom that first looks ahead, and fails where `check` has no output. */
Profile normal_restricted(Arena *arena, const Machine *machine, const Machine *check, Span alphabet);

#endif
