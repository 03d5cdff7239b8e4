#include "prover/search/probe.h"

#include "prover/search/on_tree.h"

Prober prober_new(Arena *arena, const Automaton *from) {
    Listing *listing = listing_new(arena, from);
    return (Prober){arena, listing, listing_next(listing)};
}

typedef struct {
    Arena *arena;
    const Aim *aim;
    Tree input;
    Answer answer;
} Try;

static void try_input(void *argument) {
    Try *try = argument;
    try->answer = answer_on_tree(try->arena, try->aim, try->input);
}

/* A listing cannot be cut short and go on, so only the tries are attempts. */
Tree prober_find(Prober *prober, const Aim *aim, uint64_t effort) {
    Context *context = arena_context(prober->arena);
    uint64_t end = context->work + effort;
    for (; prober->next != NONE && context->work < end; prober->next = listing_next(prober->listing)) {
        Try try = {arena_new(prober->arena), aim, prober->next, ANSWER_UNDECIDED};
        bool ended = context_attempt(context, end - context->work, try_input, &try);
        arena_free(try.arena);
        if (!ended || try.answer == ANSWER_YES)
            return ended ? prober->next : NONE;
    }
    return NONE;
}
