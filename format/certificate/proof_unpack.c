#include "format/certificate/proof.h"

#include "format/certificate/type.h"

typedef struct {
    Arena *arena, *scratch;
    const SymbolTable *table;
    const Machine *machine; /* NULL for the identity */
    const Automaton *in;
    Packed packed;
    Step *step;
    Ids row;
    /* A certificate may hold a row twice, and an Interner does not: each row's number in the step. */
    Ids sets, values, calls, lists;
} Reader;

static Span flat_item(const Reader *reader, uint32_t item) {
    return packed_flat(reader->scratch, packed_item(reader->packed, item));
}

static uint32_t renumbered(const Reader *reader, Ids renumbering, uint32_t number) {
    if (number >= renumbering.size)
        raise_error(reader->table->context, ERROR_INTERNAL,
                    "the checker let a proof name a row that it lacks");
    return renumbering.at[number];
}

static void add_renumbered(Reader *reader, Span numbers, Ids renumbering) {
    for (uint32_t i = 0; i < numbers.size; i++)
        PUSH(reader->scratch, reader->row, renumbered(reader, renumbering, numbers.at[i]));
}

static void end_row(Reader *reader, Interner *rows, Ids *renumbering) {
    PUSH(reader->scratch, *renumbering, intern(rows, ids_span(reader->row)));
    reader->row.size = 0;
}

static void read_sets(Reader *reader, uint32_t item, Interner *sets, Ids *renumbering) {
    for (Span flat = flat_item(reader, item); flat.size;) {
        Span gaps = flat_take(&flat, flat_next(&flat));
        for (uint32_t i = 0; i < gaps.size; i++)
            PUSH(reader->scratch, reader->row, gaps.at[i] + (i ? LAST(reader->row) : 0));
        end_row(reader, sets, renumbering);
    }
}

static void read_values(Reader *reader) {
    for (Span flat = flat_item(reader, STEP_ITEM_VALUES); flat.size;) {
        Span shape = flat_take(&flat, 2);
        ids_append(reader->scratch, &reader->row, shape);
        add_renumbered(reader, flat_take(&flat, shape.at[0] * shape.at[1]), reader->sets);
        end_row(reader, &reader->step->values, &reader->values);
    }
}

static void read_calls(Reader *reader) {
    for (Span flat = flat_item(reader, STEP_ITEM_CALLS); flat.size;) {
        uint32_t state = flat_next(&flat);
        uint32_t parameters = reader->machine ? reader->machine->states.at[state].parameters : 0;
        PUSH(reader->scratch, reader->row, state);
        add_renumbered(reader, flat_take(&flat, parameters), reader->values);
        end_row(reader, &reader->step->calls, &reader->calls);
    }
}

static void read_facts(Reader *reader) {
    for (Span flat = flat_item(reader, STEP_ITEM_FACTS); flat.size;) {
        const uint32_t *head = flat_take(&flat, 3).at;
        Span premises = head[2] ? arena_span(reader->arena, flat_take(&flat, head[2])) : EMPTY_SPAN;
        PUSH(reader->arena, reader->step->facts,
             (Fact){renumbered(reader, reader->calls, head[0]), renumbered(reader, reader->values, head[1]),
                    premises});
    }
}

static void read_classes(Reader *reader) {
    Span flat = flat_item(reader, STEP_ITEM_CLASSES);
    uint32_t states = reader->in->state_count, size = 0;
    Groups classes = {ALLOC(reader->arena, uint32_t, (size_t)states + 1),
                      ALLOC(reader->arena, uint32_t, flat.size - states)};
    for (uint32_t state = 0; state < states; state++) {
        for (uint32_t count = flat_next(&flat); count; count--)
            classes.items[size++] = renumbered(reader, reader->lists, flat_next(&flat));
        classes.start[state + 1] = size;
    }
    reader->step->classes = classes;
}

static void read_cover(Reader *reader) {
    const Automaton *in = reader->in;
    Span flat = flat_item(reader, STEP_ITEM_COVER);
    Groups cover = {ALLOC(reader->arena, uint32_t, (size_t)in->transitions.size + 1),
                    ALLOC(reader->arena, uint32_t, flat.size)};
    for (uint32_t i = 0; i < in->transitions.size; i++) {
        Span children = transition_children(in, &in->transitions.at[i]);
        uint32_t choices = 1;
        for (uint32_t j = 0; j < children.size; j++)
            choices *= group_of(reader->step->classes, children.at[j]).size;
        cover.start[i + 1] = cover.start[i] + 2 * choices;
    }
    Span order = transition_order(reader->scratch, reader->table, in);
    for (uint32_t i = 0; i < order.size; i++) {
        for (uint32_t at = cover.start[order.at[i]]; at < cover.start[order.at[i] + 1]; at += 2) {
            cover.items[at] = flat_next(&flat);
            cover.items[at + 1] = renumbered(reader, reader->lists, flat_next(&flat));
        }
    }
    reader->step->cover = cover;
}

static Step *read_step(Reader *reader) {
    Arena *arena = reader->arena;
    Step *step = reader->step = ALLOC(arena, Step, 1);
    step->sets.arena = step->values.arena = step->calls.arena = step->lists.arena = arena;
    step->out = type_unpack(arena, reader->table, packed_item(reader->packed, STEP_ITEM_OUT));
    step->flags = packed_number(packed_item(reader->packed, STEP_ITEM_FLAGS));
    ids_append(arena, &step->copies, flat_item(reader, STEP_ITEM_COPIES));
    read_sets(reader, STEP_ITEM_SETS, &step->sets, &reader->sets);
    read_values(reader);
    read_calls(reader);
    read_facts(reader);
    read_sets(reader, STEP_ITEM_LISTS, &step->lists, &reader->lists);
    read_classes(reader);
    read_cover(reader);
    ids_append(arena, &step->epsilon_cover, flat_item(reader, STEP_ITEM_EPSILON_COVER));
    return step;
}

static Chain read_chain(Arena *arena, const SymbolTable *table, const Statement *statement, Packed packed) {
    Chain chain = {0};
    chain.input = type_unpack(arena, table, packed_item(packed, 0));
    chain.output = type_unpack(arena, table, packed_item(packed, 1));
    Packed steps = packed_item(packed, 2);
    const Automaton *in = chain.input ? chain.input : statement->from;
    for (uint32_t i = 0; i < packed_count(steps); i++) {
        const Machine *machine = statement->stages.size ? statement->stages.at[i] : NULL;
        Reader reader = {arena, arena_new(arena), table, machine, in, .packed = packed_item(steps, i)};
        PUSH(arena, chain.steps, read_step(&reader));
        arena_free(reader.scratch);
        in = LAST(chain.steps)->out;
    }
    return chain;
}

Proof proof_unpack(Arena *arena, const SymbolTable *table, const Statement *statement, Packed packed) {
    Proof proof = {.argument = packed_number(packed_item(packed, 0))};
    Packed chains = packed_item(packed, 1);
    for (uint32_t i = 0; i < packed_count(chains); i++)
        PUSH(arena, proof.chains, read_chain(arena, table, statement, packed_item(chains, i)));
    return proof;
}
