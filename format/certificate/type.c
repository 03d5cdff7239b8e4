#include "format/certificate/type.h"

void type_use_symbols(Arena *arena, SymbolTable *table, const Automaton *type) {
    for (uint32_t i = 0; i < type->transitions.size; i++)
        if (!i || type->transitions.at[i].symbol != type->transitions.at[i - 1].symbol)
            symbols_use(arena, table, type->transitions.at[i].symbol);
}

void type_pack(Text *out, const SymbolTable *table, const Automaton *type) {
    if (!type) {
        pack_nil(out);
        return;
    }
    Arena *scratch = arena_new(out->arena);
    pack_array(out, TYPE_ITEMS);
    pack_number(out, type->state_count);
    pack_flat(out, ids_span(type->finals));
    Span order = transition_order(scratch, table, type);
    Ids flat = {0};
    for (uint32_t i = 0; i < order.size; i++) {
        const Transition *transition = &type->transitions.at[order.at[i]];
        Span children = transition_children(type, transition);
        RESERVE(scratch, flat, (size_t)children.size + 2);
        flat.at[flat.size++] = table->numbers.at[transition->symbol];
        for (uint32_t j = 0; j < children.size; j++)
            flat.at[flat.size++] = children.at[j];
        flat.at[flat.size++] = transition->target;
    }
    pack_flat(out, ids_span(flat));
    flat.size = 0;
    for (uint32_t i = 0; i < type->epsilons.size; i++)
        ids_append(scratch, &flat, SPAN(type->epsilons.at[i].from, type->epsilons.at[i].to));
    pack_flat(out, ids_span(flat));
    arena_free(scratch);
}

/* The tree of the one final state, where that state is single; else NONE. */
static Tree single_tree(Arena *scratch, const Automaton *type) {
    if (type->finals.size != 1)
        return NONE;
    Tree *trees = arena_nones(scratch, type->state_count);
    Ids below = {0};
    for (uint32_t state = 0; state < type->state_count; state++) {
        Span incoming = group_of(type->incoming, state);
        if (incoming.size != 1 || group_of(type->epsilon_to, state).size)
            continue;
        const Transition *transition = &type->transitions.at[incoming.at[0]];
        Span children = transition_children(type, transition);
        below.size = 0;
        while (below.size < children.size && trees[children.at[below.size]] != NONE)
            PUSH(scratch, below, trees[children.at[below.size]]);
        if (below.size == children.size)
            trees[state] = tree_make(type->context, transition->symbol, below.at);
    }
    return trees[type->finals.at[0]];
}

Automaton *type_unpack(Arena *arena, const SymbolTable *table, Packed packed) {
    if (packed_is_nil(packed))
        return NULL;
    Arena *scratch = arena_new(arena);
    Automaton *type = automaton_new(arena);
    type->state_count = packed_number(packed_item(packed, TYPE_ITEM_STATES));
    ids_append(arena, &type->finals, packed_flat(scratch, packed_item(packed, TYPE_ITEM_FINALS)));
    for (Span flat = packed_flat(scratch, packed_item(packed, TYPE_ITEM_TRANSITIONS)); flat.size;) {
        Symbol symbol = table->symbols.at[flat_next(&flat)];
        Span children = flat_take(&flat, symbol_rank(type->context, symbol));
        automaton_add_transition(type, symbol, children.at, flat_next(&flat));
    }
    for (Span flat = packed_flat(scratch, packed_item(packed, TYPE_ITEM_EPSILONS)); flat.size;) {
        Span ends = flat_take(&flat, 2);
        automaton_add_epsilon(type, ends.at[0], ends.at[1]);
    }
    automaton_finish(type);
    type->tree = single_tree(scratch, type);
    arena_free(scratch);
    return type;
}
