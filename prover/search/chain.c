#include "prover/search/chain.h"

#include "prover/search/middle.h"

/* Rewrites a draft's facts in the step's own tables. */
typedef struct {
    Step *step;
    const Table *table;
    const Reach *reach;
    const uint32_t *sets; /* by element; NULL where the elements are the sets */
    Arena *scratch;
    uint32_t *values, *calls; /* by the table's number, or NONE */
    Ids row;
} Export;

static uint32_t export_value(Export *export, uint32_t value, uint32_t width) {
    if (value == NO_OUTPUT)
        return intern(&export->step->values, SPAN(width, 0));
    if (export->values[value] != NONE)
        return export->values[value];
    Span members = value_members(export->table->values, value);
    uint32_t base = export->row.size;
    for (uint32_t i = 0; i < members.size; i++) {
        Span elements = member_elements(export->table->values, width, &members.at[i]);
        for (uint32_t j = 0; j < width; j++) {
            uint32_t set = export->sets ? export->sets[elements.at[j]] : elements.at[j];
            PUSH(export->scratch, export->row, intern(&export->step->sets, reach_states(export->reach, set)));
        }
    }
    export->values[value] =
        intern_pair(&export->step->values, SPAN(width, members.size), ids_from(export->row, base));
    export->row.size = base;
    return export->values[value];
}

static uint32_t export_call(Export *export, uint32_t call) {
    if (export->calls[call] == NONE) {
        Span row = intern_row(&export->table->calls, call);
        for (uint32_t i = 1; i < row.size; i++)
            PUSH(export->scratch, export->row, export_value(export, row.at[i], 1));
        export->calls[call] = intern_pair(&export->step->calls, SPAN(row.at[0]), ids_span(export->row));
        export->row.size = 0;
    }
    return export->calls[call];
}

static void export_facts(Export *export) {
    const Table *table = export->table;
    export->values = arena_nones(export->scratch, intern_count(&table->values->rows));
    export->calls = arena_nones(export->scratch, intern_count(&table->calls));
    for (uint32_t i = 0; i < export->step->facts.size; i++) {
        Fact *fact = &export->step->facts.at[i];
        uint32_t state = intern_row(&table->calls, fact->call).at[0];
        fact->value = export_value(export, fact->value, table->setup.machine->states.at[state].width);
        fact->call = export_call(export, fact->call);
    }
}

void chain_extend(Arena *arena, Chain *chain, const Solved *solved) {
    Arena *scratch = arena_new(solved->tower->arena);
    Cover cover = solved->cover;
    for (uint32_t stage = 0; stage < solved->tower->setup.stages.size; stage++) {
        bool last = stage + 1 == solved->tower->setup.stages.size;
        Usage usage = {.posts.arena = scratch, .orders.arena = scratch};
        Draft draft = (solved->some ? draft_some : draft_all)(arena, scratch, &cover, last ? NULL : &usage);
        Export export = {.step = draft.step, .table = cover.table, .reach = solved->end, .scratch = scratch};
        draft.step->flags |= cover.table->setup.decide_guards ? STEP_DECIDE : 0;
        if (!last) {
            MiddleSetup setup = {cover.table, &draft, &usage, &solved->tower->levels[stage + 1],
                                 solved->some};
            Middle middle = middle_new(arena, scratch, &setup);
            draft.step->out = middle.reach->automaton;
            export.reach = middle.reach;
            export.sets = middle.sets;
            cover = middle.cover;
        }
        export_facts(&export);
        PUSH(arena, chain->steps, draft.step);
    }
    arena_free(scratch);
}
