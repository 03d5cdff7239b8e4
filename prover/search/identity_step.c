#include "prover/search/identity_step.h"

Step *identity_step(Arena *arena, const Cover *cover, const Span *sets) {
    Step *step = step_new(arena);
    Holdings holdings = {.arena = arena_new(arena)};
    uint32_t call = intern(&step->calls, SPAN(0));
    for (uint32_t i = 0; i < cover_class_count(cover); i++) {
        uint32_t value = intern(&step->values, SPAN(1, 1, intern(&step->sets, sets[i])));
        if (value == step->facts.size)
            PUSH(arena, step->facts, (Fact){.call = call, .value = value});
        holdings_add(&holdings, i, value);
    }
    step_lay_out(step, cover, &holdings);
    arena_free(holdings.arena);
    return step;
}
