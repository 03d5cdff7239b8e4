#include "core/models/walker.h"

Walker *walker_new(Arena *arena, uint32_t pebbles) {
    Walker *walker = ALLOC(arena, Walker, 1);
    *walker =
        (Walker){.arena = arena, .terms = machine_new(arena), .pebbles = pebbles, .first_rule.arena = arena};
    return walker;
}

void walker_add_rule(Walker *walker, WalkerRule rule) {
    rule.next = walker_first_rule(walker, rule.state, rule.symbol);
    map_put(&walker->first_rule, rule.state, rule.symbol, walker->rules.size);
    PUSH(walker->arena, walker->rules, rule);
    context_spend(walker->terms->context, 1);
}

void walker_finish(Walker *walker, Span alphabet) {
    Arena *arena = walker->arena;
    Ids positions = {0}, children = {0};
    ids_append(arena, &positions, SPAN(0, NONE));
    for (uint32_t i = 0; i < walker->rules.size; i++)
        if (walker->rules.at[i].position != NONE)
            PUSH(arena, positions, walker->rules.at[i].position);
    ids_make_set(&positions);
    for (uint32_t i = 0; i < alphabet.size; i++) {
        while (children.size < symbol_rank(walker->terms->context, alphabet.at[i])) {
            uint32_t position =
                set_contains(ids_span(positions), children.size + 1) ? children.size + 1 : NONE;
            PUSH(arena, children, span_lower_bound(ids_span(positions), position));
        }
    }
    Site site = {0};
    for (uint32_t i = 0; i < alphabet.size; i++)
        PUSH(arena, site.branches, (Branch){alphabet.at[i], children.at});
    for (uint32_t i = 0; i < positions.size; i++) {
        site.position = positions.at[i];
        PUSH(arena, walker->sites, site);
    }
}

Span walker_alphabet(Arena *arena, const Walker *walker) {
    Ids symbols = {0};
    for (uint32_t site = 0; site < walker->sites.size; site++)
        for (uint32_t i = 0; i < walker->sites.at[site].branches.size; i++)
            PUSH(arena, symbols, walker->sites.at[site].branches.at[i].symbol);
    ids_make_set(&symbols);
    return ids_span(symbols);
}

bool walker_drops(const Walker *walker) {
    for (uint32_t i = 0; walker->pebbles && i < walker->terms->expressions.size; i++)
        if (machine_expr(walker->terms, i)->child == MOVE_DROP)
            return true;
    return false;
}

void walker_translate(Arena *arena, const Walker *walker, Machines *machines) {
    while (walker_drops(walker)) {
        PebbleRemoval removal = walker_remove_pebble(arena, walker);
        PUSH(arena, *machines, removal.encoder);
        walker = removal.rest;
    }
    walker_to_macro(arena, walker, machines);
}
