#include "core/models/wildcards.h"

#include "core/map.h"

/* The rules of one state for one symbol. Equal guards and bodies give an equal `behaviour`. */
typedef struct {
    Symbol symbol;
    uint32_t behaviour;
    Rules rules;
} Case;

typedef struct {
    Arena *arena;
    Machine *machine;
    Interner behaviours;
    Map votes; /* by state and behaviour */
    Ids row;
    VEC(Case) cases;
    VEC(Rule) rules;
} Gathering;

static Case case_of(Gathering *gathering, uint32_t state, Symbol symbol) {
    Case found = {.symbol = symbol, .rules = machine_rules(gathering->machine, state, symbol)};
    gathering->row.size = 0;
    PUSH(gathering->arena, gathering->row, symbol_rank(gathering->machine->context, symbol));
    for (const Rule *rule = found.rules.next; rule != found.rules.end; rule++)
        ids_append(gathering->arena, &gathering->row,
                   SPAN(rule->guard.kind, rule->guard.left, rule->guard.right, rule->body));
    found.behaviour = intern(&gathering->behaviours, ids_span(gathering->row));
    context_spend(gathering->machine->context, 1);
    return found;
}

/* NULL where no two symbols behave alike. */
static const Case *commonest_case(Gathering *gathering, uint32_t state) {
    const Case *best = NULL;
    uint32_t most = 1;
    for (uint32_t i = 0; i < gathering->cases.size; i++) {
        const Case *candidate = &gathering->cases.at[i];
        if (symbol_is_fresh(gathering->machine->context, candidate->symbol))
            return candidate;
        uint32_t votes = map_get(&gathering->votes, state, candidate->behaviour);
        votes = votes == NONE ? 1 : votes + 1;
        map_put(&gathering->votes, state, candidate->behaviour, votes);
        if (votes > most) {
            most = votes;
            best = candidate;
        }
    }
    return best;
}

static void keep_rules(Gathering *gathering, Rules rules, Match match, uint32_t key) {
    for (const Rule *rule = rules.next; rule != rules.end; rule++)
        PUSH(gathering->arena, gathering->rules, (Rule){rule->state, match, key, rule->guard, rule->body});
}

/* Where most symbols of the rank have no rule, none becomes a wildcard. Seeing that from the rules alone
 * saves a pass over the alphabet for each state. */
static bool keep_if_sparse(Gathering *gathering, uint32_t state, uint32_t rank, Span symbols) {
    const Machine *machine = gathering->machine;
    uint32_t before = gathering->rules.size;
    bool is_sparse = true;
    for (uint32_t i = machine->first_rule[state]; is_sparse && i < machine->first_rule[state + 1]; i++) {
        Rule rule = machine->rules.at[i];
        if (rule.match == MATCH_SYMBOL && set_contains(symbols, rule.key)) {
            PUSH(gathering->arena, gathering->rules, rule);
            is_sparse = !symbol_is_fresh(machine->context, rule.key) &&
                        gathering->rules.size - before < symbols.size / 2;
        } else if (rule.match == MATCH_OTHER && rule.key == rank) {
            is_sparse = false;
        }
        context_spend(machine->context, 1);
    }
    if (!is_sparse)
        gathering->rules.size = before;
    return is_sparse;
}

static void gather_rank(Gathering *gathering, uint32_t state, uint32_t rank, Span symbols) {
    Machine *machine = gathering->machine;
    if (keep_if_sparse(gathering, state, rank, symbols))
        return;
    gathering->cases.size = 0;
    for (uint32_t i = 0; i < symbols.size; i++)
        PUSH(gathering->arena, gathering->cases, case_of(gathering, state, symbols.at[i]));
    const Case *usual = commonest_case(gathering, state);
    if (usual)
        keep_rules(gathering, usual->rules, MATCH_OTHER, rank);
    for (uint32_t i = 0; i < gathering->cases.size; i++) {
        Case own = gathering->cases.at[i];
        if (usual && own.behaviour == usual->behaviour)
            continue;
        keep_rules(gathering, own.rules, MATCH_SYMBOL, own.symbol);
        if (usual && own.rules.next == own.rules.end)
            PUSH(gathering->arena, gathering->rules,
                 (Rule){.state = state,
                        .key = own.symbol,
                        .body = expr_fail(machine, machine->states.at[state].width)});
    }
}

void machine_gather_wildcards(Machine *machine, Span alphabet) {
    Arena *scratch = arena_new(machine->arena);
    Gathering gathering = {
        .arena = scratch, .machine = machine, .behaviours.arena = scratch, .votes.arena = scratch};
    Ids ranks = {0};
    uint32_t rank_limit = 0;
    for (uint32_t i = 0; i < alphabet.size; i++) {
        PUSH(scratch, ranks, symbol_rank(machine->context, alphabet.at[i]));
        rank_limit = max_u32(rank_limit, LAST(ranks) + 1);
    }
    Groups by_rank = group_by(scratch, rank_limit, ids_span(ranks), alphabet.at);
    ids_make_set(&ranks);
    for (uint32_t state = 0; state < machine->states.size; state++)
        for (uint32_t i = 0; i < ranks.size; i++)
            gather_rank(&gathering, state, ranks.at[i], group_of(by_rank, ranks.at[i]));
    for (uint32_t i = 0; i < machine->rules.size; i++)
        if (machine->rules.at[i].match == MATCH_ANY)
            PUSH(scratch, gathering.rules, machine->rules.at[i]);
    machine->rules.size = 0;
    for (uint32_t i = 0; i < gathering.rules.size; i++)
        machine_add_rule(machine, gathering.rules.at[i]);
    arena_free(scratch);
    machine_finish(machine);
}
