#include "prover/search/probe.h"

#include "prover/search/on_tree.h"

Prober prober_new(Arena *arena, const Automaton *from) {
    Listing *listing = listing_new(arena, from);
    return (Prober){arena, listing, listing_next(listing)};
}

/* A listing cannot be cut short and go on, so only the tries are attempts. */
Tree prober_find(Prober *prober, const Aim *aim, uint64_t effort) {
    Context *context = arena_context(prober->arena);
    uint64_t end = context->work + effort;
    for (; prober->next != NONE && context->work < end; prober->next = listing_next(prober->listing)) {
        Answer answer = ANSWER_UNDECIDED;
        if (!answer_within(prober->arena, aim, prober->next, end - context->work, &answer))
            return NONE;
        if (answer == ANSWER_YES)
            return prober->next;
    }
    return NONE;
}
