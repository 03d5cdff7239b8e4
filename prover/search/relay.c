#include "prover/search/relay.h"

#include "prover/search/join.h"

/* What one part may cost, so that a wrong cut does not use up the turn. */
enum { BASE_EFFORT = 1 << 20, EFFORT_PER_TRANSITION = 1000 };

typedef struct {
    Arena *arena;
    Aim aim;
    const Automaton *in;
    Solved solved;
} Part;

static void join_part(void *argument) {
    Part *part = argument;
    part->solved = join_states(part->arena, &part->aim, part->in);
    if (!part->solved.tower)
        part->solved = join_shapes(part->arena, &part->aim, part->in);
}

/* Extends the chain where the stages take every tree of `in` into `out`. */
static bool try_part(Arena *arena, Chain *chain, Pipeline stages, const Automaton *in, const Automaton *out) {
    Arena *scratch = arena_new(arena);
    Part part = {scratch, aim_new(scratch, stages, in, out, false), .in = in};
    uint64_t effort = BASE_EFFORT + EFFORT_PER_TRANSITION * (uint64_t)in->transitions.size;
    bool proved = context_attempt(in->context, effort, join_part, &part) && part.solved.tower;
    if (proved) {
        chain_extend(arena, chain, &part.solved);
        Automaton *copy = automaton_new(arena); /* an aim's type need not outlive the search */
        automaton_add_all(copy, out);
        automaton_finish(copy);
        LAST(chain->steps)->out = copy;
    }
    arena_free(scratch);
    return proved;
}

Chain relay_chain(Arena *arena, const Aim *aim, const Automaton *from) {
    const Automaton *in = from, *types[] = {from, aim->inside ? NULL : aim->end->automaton};
    Chain chain = {0};
    for (uint32_t end = 1; end < aim->stages.size; end++) {
        for (size_t i = 0; i < COUNT_OF(types) && types[i] && chain.steps.size < end; i++) {
            Pipeline stages = {aim->stages.at + chain.steps.size, end - chain.steps.size};
            if (try_part(arena, &chain, stages, in, types[i]))
                in = types[i];
        }
    }
    Part last = {arena, aim_after(*aim, chain.steps.size), .in = in};
    if (chain.steps.size)
        join_part(&last);
    if (!last.solved.tower)
        return (Chain){0};
    chain_extend(arena, &chain, &last.solved);
    return chain;
}
