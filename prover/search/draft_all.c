/* The draft of draft.h under ALL. */
#include "prover/search/draft.h"
#include "prover/search/evaluate.h"

typedef struct {
    uint32_t class, call;
} Demand;

typedef struct {
    const Cover *cover;
    Table *table;
    Arena *arena, *scratch;
    Step *step;
    Groups cases_into, links_into;
    Map demanded, fact_of, replayed;
    VEC(Demand) demands;
    Holdings holdings;
    Needs needs;
} Drafting;

static void demand(Drafting *drafting, uint32_t class, uint32_t call) {
    if (map_add(&drafting->demanded, class, call))
        PUSH(drafting->scratch, drafting->demands, (Demand){class, call});
}

static void hold(Drafting *drafting, uint32_t owner, uint32_t call, uint32_t value) {
    uint32_t fact = map_get(&drafting->fact_of, call, value);
    if (fact == NONE) {
        fact = drafting->step->facts.size;
        PUSH(drafting->arena, drafting->step->facts, (Fact){.call = call, .value = value});
        map_put(&drafting->fact_of, call, value, fact);
    }
    holdings_add(&drafting->holdings, owner, fact);
}

/* Does what the checker will do for a fact, for the sake of the domain's notes. */
static void replay(Drafting *drafting, uint32_t entry, uint32_t claimed) {
    Table *table = drafting->table;
    if (table->setup.domain->usage && map_add(&drafting->replayed, entry, claimed))
        value_at_most(table->values, evaluate_entry(table, entry, LIVE), claimed);
}

static void support_case(Drafting *drafting, uint32_t number, uint32_t call, uint32_t claimed) {
    Table *table = drafting->table;
    const Case *covered = &drafting->cover->cases.at[number];
    uint32_t entry = table_solve(table, covered->vertex, call);
    replay(drafting, entry, claimed);
    table_needs(table, entry, &drafting->needs);
    for (uint32_t i = 0; i < drafting->needs.lemmas.size; i++) {
        Entry lemma = table->entries.at[drafting->needs.lemmas.at[i]];
        hold(drafting, cover_class_count(drafting->cover) + number, lemma.call, lemma.current.value);
        replay(drafting, drafting->needs.lemmas.at[i], lemma.current.value);
    }
    for (uint32_t i = 0; i < drafting->needs.children.size; i++) {
        Use use = drafting->needs.children.at[i];
        demand(drafting, covered->children[use.child], table->entries.at[use.entry].call);
    }
}

static void support(Drafting *drafting, Demand wanted) {
    const Cover *cover = drafting->cover;
    Table *table = drafting->table;
    uint32_t claimed = table_value(table, cover->classes.items[wanted.class], wanted.call);
    hold(drafting, wanted.class, wanted.call, claimed);
    Span cases = group_of(drafting->cases_into, wanted.class),
         links = group_of(drafting->links_into, wanted.class);
    for (uint32_t i = 0; i < cases.size; i++)
        support_case(drafting, cases.at[i], wanted.call, claimed);
    for (uint32_t i = 0; i < links.size; i++) {
        uint32_t source = cover->links.at[links.at[i]].from;
        demand(drafting, source, wanted.call);
        if (table->setup.domain->usage)
            value_at_most(table->values, table_value(table, cover->classes.items[source], wanted.call),
                          claimed);
    }
}

Draft draft_all(Arena *arena, Arena *scratch, const Cover *cover, Usage *usage) {
    Table *table = cover->table;
    Drafting drafting = {.cover = cover,
                         .table = table,
                         .arena = arena,
                         .scratch = scratch,
                         .step = step_new(arena),
                         .cases_into = cover_cases_into(scratch, cover),
                         .links_into = cover_links_into(scratch, cover),
                         .demanded.arena = scratch,
                         .fact_of.arena = scratch,
                         .replayed.arena = scratch,
                         .holdings.arena = scratch};
    Draft draft = {.step = drafting.step};
    table->setup.domain->usage = usage;
    table->constants.size = 0;
    for (uint32_t i = 0; i < cover->in->finals.size; i++) {
        uint32_t state = cover->in->finals.at[i];
        for (uint32_t class = cover->classes.start[state]; class < cover->classes.start[state + 1];
             class ++) {
            demand(&drafting, class, table->start_call);
            uint32_t value = table_value(table, cover->classes.items[class], table->start_call);
            ids_append(scratch, &draft.roots, value_members(table->values, value));
        }
    }
    for (uint32_t i = 0; i < drafting.demands.size; i++)
        support(&drafting, drafting.demands.at[i]);
    table->setup.domain->usage = NULL;
    step_lay_out(draft.step, cover, &drafting.holdings);
    draft.step->flags = table->setup.domain->merge ? STEP_MERGE : 0;
    ids_append(arena, &draft.step->copies, table->setup.copies);
    return draft;
}
