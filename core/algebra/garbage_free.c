/* First every stage is split into path-linear machines that pass by name. Then, from the last one back, each
 * is pruned, and its pruners are composed onto the machine before it. */
#include "core/algebra/decompose.h"

#include "core/algebra/normal.h"
#include "core/algebra/products.h"
#include "core/algebra/pruning.h"

typedef struct {
    Arena *arena;
    VEC(Profile) machines;
    Span alphabet; /* of the outputs of the last */
} Splitting;

static const char *add_path_linear(Splitting *splitting, const Machine *machine) {
    Arena *arena = splitting->arena;
    Profile profile = profile_of(arena, machine, splitting->alphabet, SPELL_AXIOM);
    if (profile.guarded)
        return profile.guarded;
    if (profile.staying)
        return arena_printf(arena, "it does not always move down: %s", profile.staying);
    if (profile.binding && profile_is_function(&profile))
        profile = normal_by_name(arena, &profile);
    if (!profile.binding && !profile.nested) {
        PUSH(arena, splitting->machines, profile);
        splitting->alphabet = profile_outputs(arena, &profile);
        return NULL;
    }
    Machines parts = {0};
    const char *fault = (profile.tuples ? decompose_single_return : decompose_linear)(
        arena, profile.machine, splitting->alphabet, &parts);
    for (uint32_t i = 0; !fault && i < parts.size; i++)
        fault = add_path_linear(splitting, parts.at[i]);
    return fault;
}

/* Sound for any first machine without binding lets, since the pruner is linear (Baker). */
static const Machine *followed_by(Arena *arena, const Machine *machine, Span alphabet,
                                  const Machine *pruner) {
    Profile first = profile_of(arena, machine, alphabet, KEEP_AXIOM);
    Profile second = profile_of(arena, pruner, profile_outputs(arena, &first), KEEP_AXIOM);
    if (first.partial && second.deleting)
        second = normal_non_deleting(arena, &second);
    return pair_product(arena, &first, &second, !first.lazy);
}

static Pruning prune(Arena *arena, const Machine *machine, Span alphabet) {
    Context *context = arena_context(arena);
    context->activity = "removing erasing rules for the garbage-free form";
    Pruning erasing = prune_erasing(arena, machine_spell(arena, machine, alphabet, SPELL_AXIOM), alphabet);
    context->activity = "removing unread input for the garbage-free form";
    Pruning deleting = prune_deleting(arena, erasing.rest, erasing.alphabet);
    context->activity = "removing skipped nodes for the garbage-free form";
    Pruning all = prune_skipping(arena, deleting.rest, deleting.alphabet);
    context->activity = "composing the deletions for the garbage-free form";
    all.pruner = followed_by(arena, followed_by(arena, erasing.pruner, alphabet, deleting.pruner), alphabet,
                             all.pruner);
    return all;
}

const char *decompose_garbage_free(Arena *arena, Pipeline stages, Span alphabet, Machines *pieces) {
    Splitting splitting = {.arena = arena, .alphabet = alphabet};
    for (uint32_t i = 0; i < stages.size; i++) {
        const char *fault = add_path_linear(&splitting, stages.at[i]);
        if (fault)
            return fault;
    }
    const char *activity = arena_context(arena)->activity;
    Machines backwards = {0};
    const Machine *pruner = NULL;
    while (splitting.machines.size) {
        Profile last = POP(splitting.machines);
        Pruning pruning =
            prune(arena, pruner ? followed_by(arena, last.machine, last.alphabet, pruner) : last.machine,
                  last.alphabet);
        PUSH(arena, backwards, pruning.rest);
        pruner = pruning.pruner;
    }
    if (pruner)
        PUSH(arena, *pieces, pruner);
    while (backwards.size)
        PUSH(arena, *pieces, POP(backwards));
    arena_context(arena)->activity = activity;
    return NULL;
}
