/* Many outputs on one input at once: runs the stages on sets of trees, and cuts each set off at a bound. That
 * is quick, and every tree that it gives is an output, but it may miss some. The arena owns the result. */
#ifndef PROVER_ENUMERATE_SAMPLE_H
#define PROVER_ENUMERATE_SAMPLE_H

#include "core/machine.h"
#include "core/tree.h"

typedef struct {
    uint32_t members; /* of any set; at least 1 */
    uint32_t stays;   /* stay calls inside each other */
    uint32_t nodes;   /* new trees; the work allowed is in proportion */
} SampleBounds;

/* Where no flag is set, there is no other output. */
typedef struct {
    Ids trees; /* distinct */
    bool cut_members, cut_stays;
    bool gave_up; /* past the bound on nodes, or at a guard that cannot be decided */
} Sample;

Sample sample_outputs(Arena *arena, Pipeline stages, Tree input, SampleBounds bounds);

#endif
