#include "prover/search/table.h"

#include "prover/search/evaluate.h"

Table *table_new(Arena *arena, TableSetup setup) {
    Table *table = ALLOC(arena, Table, 1);
    *table = (Table){.setup = setup,
                     .arena = arena,
                     .context = arena_context(arena),
                     .values = values_new(arena, setup.domain),
                     .calls.arena = arena,
                     .entry_of.arena = arena};
    const Machine *machine = setup.machine;
    table->start_call = intern(&table->calls, SPAN(machine->start));
    table->setup.decide_guards = setup.decide_guards && machine_has_guards(machine);
    if (setup.type && table->setup.decide_guards)
        table->single_trees = single_trees(arena, setup.type);
    if (setup.copies.size) {
        table->first_copy = ALLOC(arena, uint32_t, machine->states.size);
        for (uint32_t state = 1; state < machine->states.size; state++)
            table->first_copy[state] =
                table->first_copy[state - 1] + machine->states.at[state - 1].parameters;
    }
    return table;
}

static uint32_t find_entry(Table *table, uint32_t vertex, uint32_t call) {
    uint32_t entry = map_get(&table->entry_of, vertex, call);
    context_spend(table->context, 1);
    if (entry == NONE) {
        entry = table->entries.size;
        PUSH(table->arena, table->entries,
             (Entry){.vertex = vertex, .call = call, .current = {NO_OUTPUT, 0, NONE}, .first_reader = NONE});
        map_put(&table->entry_of, vertex, call, entry);
    }
    return entry;
}

uint32_t table_read(Table *table, uint32_t child, uint32_t vertex, uint32_t call) {
    uint32_t entry = find_entry(table, vertex, call);
    PUSH(table->arena, table->uses, (Use){child, entry});
    return table->entries.at[entry].status == ENTRY_NEW ? NONE : table->entries.at[entry].current.value;
}

static uint32_t join_state(Table *table, uint32_t state, uint32_t call) {
    const Automaton *type = table->setup.type;
    Span incoming = group_of(type->incoming, state), epsilons = group_of(type->epsilon_to, state);
    bool blocked = false;
    table->stack.size = 0;
    for (uint32_t i = 0; i < incoming.size + epsilons.size; i++) {
        uint32_t source = i < incoming.size ? type->state_count + incoming.at[i]
                                            : type->epsilons.at[epsilons.at[i - incoming.size]].from;
        PUSH(table->arena, table->stack, table_read(table, STAY, source, call));
        blocked |= LAST(table->stack) == NONE;
    }
    return blocked ? NONE : value_union(table->values, ids_span(table->stack));
}

static bool is_final(const Table *table, uint32_t entry) {
    return entry < table->settled || table->entries.at[entry].status == ENTRY_FINAL;
}

static bool has_use(const Entry *entry, Use use, uint32_t likely) {
    for (uint32_t i = 0; i < entry->use_count; i++) {
        Use old = entry->uses[(likely + i) % entry->use_count];
        if (old.child == use.child && old.entry == use.entry)
            return true;
    }
    return false;
}

/* Keeps the uses of the evaluation just made, and has the entry woken when one of them changes. */
static void subscribe(Table *table, uint32_t number) {
    Entry *entry = &table->entries.at[number];
    bool final = true, same = entry->use_count == table->uses.size;
    for (uint32_t i = 0; i < table->uses.size; i++) {
        Use use = table->uses.at[i];
        bool known = has_use(entry, use, i);
        same &= known;
        if (is_final(table, use.entry))
            continue;
        final = false;
        if (!known) {
            PUSH(table->arena, table->readers, (Reader){number, table->entries.at[use.entry].first_reader});
            table->entries.at[use.entry].first_reader = table->readers.size - 1;
        }
    }
    entry->status = final ? ENTRY_FINAL : ENTRY_EVALUATED;
    if (same)
        return;
    Entry last = {.uses = table->uses.at, .use_count = table->uses.size};
    for (uint32_t i = 0; i < entry->use_count && !table->setup.type; i++) {
        last.uses = table->uses.at;
        if (!has_use(&last, entry->uses[i], i))
            PUSH(table->arena, table->uses, entry->uses[i]);
    }
    entry->use_count = table->uses.size;
    entry->uses = ALLOC(table->arena, Use, entry->use_count);
    for (uint32_t i = 0; i < entry->use_count; i++)
        entry->uses[i] = table->uses.at[i];
}

/* The entry that was started last goes first, so that inner cycles settle before outer ones read them. */
static void enqueue(Table *table, uint32_t entry) {
    table->entries.at[entry].status = ENTRY_QUEUED;
    heap_push(table->arena, &table->queue, -(double)table->entries.at[entry].start_time, entry);
}

static void update(Table *table, uint32_t number, uint32_t value) {
    Entry *entry = &table->entries.at[number];
    value = value_union(table->values, SPAN(entry->current.value, value_widen(table->values, value)));
    if (value == entry->current.value)
        return;
    if (entry->current.value != NO_OUTPUT && !table->setup.type) {
        PUSH(table->arena, table->versions, entry->current);
        entry->current.earlier = table->versions.size - 1;
    }
    entry->current.value = value;
    entry->current.time = ++table->clock;
    for (uint32_t i = entry->first_reader; i != NONE; i = table->readers.at[i].next)
        if (table->entries.at[table->readers.at[i].entry].status == ENTRY_EVALUATED)
            enqueue(table, table->readers.at[i].entry);
}

/* Evaluates an entry. Where that meets new entries, it is put off until they have values. */
static bool advance(Table *table, uint32_t number) {
    Entry entry = table->entries.at[number];
    table->uses.size = 0;
    bool is_state = table->setup.type && entry.vertex < table->setup.type->state_count;
    uint32_t value =
        is_state ? join_state(table, entry.vertex, entry.call) : evaluate_entry(table, number, LIVE);
    if (value != NONE) {
        subscribe(table, number);
        update(table, number, value);
        return true;
    }
    for (uint32_t i = table->uses.size; i-- > 0;)
        if (table->entries.at[table->uses.at[i].entry].status == ENTRY_NEW)
            PUSH(table->arena, table->pending, (Pending){table->uses.at[i].entry, entry.start_time});
    return false;
}

static void advance_pending(Table *table) {
    uint32_t number = LAST(table->pending).entry;
    Entry *entry = &table->entries.at[number];
    if (entry->status == ENTRY_NEW) {
        entry->status = ENTRY_STARTED;
        entry->start_time = LAST(table->pending).start_time = ++table->clock;
    }
    if (entry->status != ENTRY_STARTED || advance(table, number))
        table->pending.size--;
}

uint32_t table_solve(Table *table, uint32_t vertex, uint32_t call) {
    uint32_t wanted = find_entry(table, vertex, call);
    if (wanted < table->settled)
        return wanted;
    PUSH(table->arena, table->pending, (Pending){wanted, 0});
    while (table->pending.size || table->queue.size) {
        if (table->pending.size &&
            (!table->queue.size || -table->queue.at[0].weight <= (double)LAST(table->pending).start_time)) {
            advance_pending(table);
            continue;
        }
        uint32_t woken = heap_pop(&table->queue).item;
        if (!advance(table, woken))
            enqueue(table, woken);
    }
    table->settled = table->entries.size;
    return wanted;
}

void table_needs(Table *table, uint32_t entry, Needs *needs) {
    needs->lemmas.size = needs->children.size = 0;
    table->mark++;
    for (uint32_t next = 0;; entry = needs->lemmas.at[next++]) {
        const Entry *reader = &table->entries.at[entry];
        context_spend(table->context, 1);
        for (uint32_t i = 0; i < reader->use_count; i++) {
            Use use = reader->uses[i];
            if (use.child != STAY) {
                PUSH(table->arena, needs->children, use);
            } else if (table->entries.at[use.entry].mark != table->mark) {
                table->entries.at[use.entry].mark = table->mark;
                PUSH(table->arena, needs->lemmas, use.entry);
            }
        }
        if (next == needs->lemmas.size)
            return;
    }
}
