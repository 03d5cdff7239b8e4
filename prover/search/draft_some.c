/* The draft of draft.h under SOME. Each fact has one member, and names its premises. */
#include "prover/search/derive.h"
#include "prover/search/draft.h"

/* A fact before it has its number: lemmas must come after those that they use. */
typedef struct {
    uint32_t call, member;
    uint32_t class;         /* NONE for a lemma */
    uint32_t covered, goal; /* a lemma's case and goal */
    Ids premises;
} Claimed;

typedef struct {
    const Cover *cover;
    Table *table;
    Arena *scratch;
    Derivation *derivation;
    Groups cases_into, links_into;
    Interner keys;
    VEC(Claimed) claims;
} Drafting;

static uint32_t claim(Drafting *drafting, Claimed claimed) {
    uint32_t number = intern(
        &drafting->keys, SPAN(claimed.call, claimed.member, claimed.class, claimed.covered, claimed.goal));
    if (number == drafting->claims.size)
        PUSH(drafting->scratch, drafting->claims, claimed);
    return number;
}

static void add_premise(Drafting *drafting, uint32_t fact, Claimed premise) {
    uint32_t number = claim(drafting, premise);
    PUSH(drafting->scratch, drafting->claims.at[fact].premises, number);
}

static uint32_t call_width(const Table *table, uint32_t call) {
    return table->setup.machine->states.at[intern_row(&table->calls, call).at[0]].width;
}

static void support_by_goal(Drafting *drafting, uint32_t fact, uint32_t covered, uint32_t entry,
                            uint32_t member) {
    uint32_t number = derive(drafting->derivation, entry, member);
    Goal goal = drafting->derivation->goals.at[number];
    for (uint32_t i = 0; i < goal.subgoal_count; i++) {
        Subgoal subgoal = goal.subgoals[i];
        const Goal *callee = &drafting->derivation->goals.at[subgoal.goal];
        Claimed premise = {.call = drafting->table->entries.at[callee->entry].call, .member = callee->member};
        if (subgoal.child == STAY) {
            premise.class = NONE;
            premise.covered = covered;
            premise.goal = subgoal.goal;
        } else {
            premise.class = drafting->cover->cases.at[covered].children[subgoal.child];
        }
        add_premise(drafting, fact, premise);
    }
}

/* A member of the entry that is at least the one claimed. */
static uint32_t member_above(Drafting *drafting, uint32_t entry, Claimed claimed) {
    Table *table = drafting->table;
    Span members = value_members(table->values, table->entries.at[entry].current.value);
    uint32_t found = set_contains(members, claimed.member) ? claimed.member : NONE;
    table->setup.domain->usage = drafting->derivation->usage;
    for (uint32_t i = 0; i < members.size && found == NONE; i++)
        if (member_at_most(table->values, call_width(table, claimed.call), claimed.member, members.at[i]))
            found = members.at[i];
    table->setup.domain->usage = NULL;
    if (found == NONE)
        raise_error(table->context, ERROR_INTERNAL, "a class claims more than one of its cases gives");
    return found;
}

static void support(Drafting *drafting, uint32_t fact) {
    Claimed claimed = drafting->claims.at[fact];
    if (claimed.class == NONE) {
        uint32_t entry = drafting->derivation->goals.at[claimed.goal].entry;
        support_by_goal(drafting, fact, claimed.covered, entry, claimed.member);
        return;
    }
    Span cases = group_of(drafting->cases_into, claimed.class),
         links = group_of(drafting->links_into, claimed.class);
    for (uint32_t i = 0; i < cases.size; i++) {
        uint32_t entry =
            table_solve(drafting->table, drafting->cover->cases.at[cases.at[i]].vertex, claimed.call);
        support_by_goal(drafting, fact, cases.at[i], entry, member_above(drafting, entry, claimed));
    }
    for (uint32_t i = 0; i < links.size; i++) {
        uint32_t source = drafting->cover->links.at[links.at[i]].from;
        add_premise(drafting, fact,
                    (Claimed){.call = claimed.call, .member = claimed.member, .class = source});
    }
}

static void write_facts(Arena *arena, Drafting *drafting, Step *step) {
    Table *table = drafting->table;
    uint32_t count = drafting->claims.size, *times = ALLOC(drafting->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        if (drafting->claims.at[i].class == NONE)
            times[i] = drafting->derivation->goals.at[drafting->claims.at[i].goal].time;
    const uint32_t *order = group_by(drafting->scratch, table->clock + 1, (Span){times, count}, NULL).items;
    uint32_t *numbers = ALLOC(drafting->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[order[i]] = i;
    Holdings holdings = {.arena = drafting->scratch};
    for (uint32_t i = 0; i < count; i++) {
        Claimed *claimed = &drafting->claims.at[order[i]];
        for (uint32_t j = 0; j < claimed->premises.size; j++)
            claimed->premises.at[j] = numbers[claimed->premises.at[j]];
        ids_make_set(&claimed->premises);
        uint32_t value = value_of_member(table->values, call_width(table, claimed->call), claimed->member);
        PUSH(arena, step->facts,
             (Fact){claimed->call, value, arena_span(arena, ids_span(claimed->premises))});
        holdings_add(
            &holdings,
            claimed->class != NONE ? claimed->class : cover_class_count(drafting->cover) + claimed->covered,
            i);
    }
    step_lay_out(step, drafting->cover, &holdings);
}

Draft draft_some(Arena *arena, Arena *scratch, const Cover *cover, Usage *usage) {
    Table *table = cover->table;
    Drafting drafting = {.cover = cover,
                         .table = table,
                         .scratch = scratch,
                         .derivation = derivation_new(scratch, table, DERIVE_ALL_ARGUMENTS, usage),
                         .cases_into = cover_cases_into(scratch, cover),
                         .links_into = cover_links_into(scratch, cover),
                         .keys.arena = scratch};
    Draft draft = {.step = step_new(arena)};
    for (uint32_t i = 0; i < cover->in->finals.size; i++) {
        uint32_t state = cover->in->finals.at[i];
        for (uint32_t class = cover->classes.start[state]; class < cover->classes.start[state + 1];
             class ++) {
            uint32_t value = table_value(table, cover->classes.items[class], table->start_call);
            PUSH(scratch, draft.roots, value_goal(table->values, value));
            claim(&drafting,
                  (Claimed){.call = table->start_call, .member = LAST(draft.roots), .class = class});
        }
    }
    for (uint32_t fact = 0; fact < drafting.claims.size; fact++)
        support(&drafting, fact);
    write_facts(arena, &drafting, draft.step);
    return draft;
}
