#include "core/models/excursions.h"

/* What depends on one visit. */
typedef struct {
    Ids heirs;      /* the visits whose exits include its own */
    Ids callers;    /* the visits at the parent that move down into it */
    Ids successors; /* the visits to the same node that can follow it */
    bool entered;   /* it has no branch, and is reached from above, so that any symbol may be there */
} Links;

typedef struct {
    Arena *arena;
    Excursions found;
    VEC(Links) links;
    Map exits, successions, descents;
    Ids pending; /* pairs of a visit and a possibly new exit */
} Search;

uint32_t visit_next_rule(const Walker *walker, const Visit *visit, uint32_t previous) {
    uint32_t next = previous == NONE
                        ? walker_first_rule(walker, visit->state, visit_branch(walker, visit).symbol)
                        : walker->rules.at[previous].next;
    for (; next != NONE; next = walker->rules.at[next].next) {
        const WalkerRule *rule = &walker->rules.at[next];
        if ((rule->position == NONE || rule->position == walker->sites.at[visit->site].position) &&
            (!rule->pebbles || !rule->pebbles[0]))
            break;
    }
    return next;
}

bool visit_can_move(const Walker *walker, const Visit *visit, uint32_t move) {
    if (move == MOVE_UP)
        return visit->site != ROOT_SITE;
    return move == STAY || move < symbol_rank(walker->terms->context, visit_branch(walker, visit).symbol);
}

static void inherit(Search *search, uint32_t heir, uint32_t from) {
    PUSH(search->arena, search->links.at[from].heirs, heir);
    Ids exits = search->found.visits.at[from].exits;
    for (uint32_t i = 0; i < exits.size; i++)
        ids_append(search->arena, &search->pending, SPAN(heir, exits.at[i]));
}

static uint32_t reach_visit(Search *search, uint32_t state, uint32_t site, uint32_t branch) {
    uint32_t visit = intern(&search->found.keys, SPAN(state, site, branch));
    if (visit == search->found.visits.size) {
        PUSH(search->arena, search->found.visits, (Visit){.state = state, .site = site, .branch = branch});
        PUSH(search->arena, search->links, (Links){0});
        if (branch != NONE)
            inherit(search, reach_visit(search, state, site, NONE), visit);
    }
    context_spend(arena_context(search->arena), 1);
    return visit;
}

static uint32_t enter(Search *search, uint32_t state, uint32_t site) {
    uint32_t visit = reach_visit(search, state, site, NONE);
    if (!search->links.at[visit].entered) {
        search->links.at[visit].entered = true;
        for (uint32_t i = 0; i < search->found.walker->sites.at[site].branches.size; i++)
            reach_visit(search, state, site, i);
    }
    return visit;
}

/* The walk goes on at the node of `visit`, in `state`. */
static void resume(Search *search, uint32_t visit, uint32_t state) {
    Visit here = search->found.visits.at[visit];
    if (!map_add(&search->successions, visit, state))
        return;
    uint32_t next = reach_visit(search, state, here.site, here.branch);
    PUSH(search->arena, search->links.at[visit].successors, next);
    inherit(search, visit, next);
}

static void follow_call(Search *search, uint32_t visit, const Expr *call) {
    if (call->child == MOVE_UP) {
        ids_append(search->arena, &search->pending, SPAN(visit, call->index));
    } else if (call->child == STAY) {
        resume(search, visit, call->index);
    } else {
        Branch branch = visit_branch(search->found.walker, &search->found.visits.at[visit]);
        uint32_t below = enter(search, call->index, branch.children[call->child]);
        if (!map_add(&search->descents, visit, below))
            return;
        PUSH(search->arena, search->links.at[below].callers, visit);
        Ids exits = search->found.visits.at[below].exits;
        for (uint32_t i = 0; i < exits.size; i++)
            resume(search, visit, exits.at[i]);
    }
}

static void follow_rules(Search *search, Rewriter *rewriter, uint32_t visit) {
    const Walker *walker = search->found.walker;
    Visit here = search->found.visits.at[visit];
    for (uint32_t rule = NONE; (rule = visit_next_rule(walker, &here, rule)) != NONE;) {
        Span parts = rewriter_parts(rewriter, walker->rules.at[rule].body);
        for (uint32_t i = 0; i < parts.size; i++) {
            const Expr *expr = machine_expr(walker->terms, parts.at[i]);
            if (expr->kind == EXPR_CALL && visit_can_move(walker, &here, expr->child))
                follow_call(search, visit, expr);
        }
    }
}

static void spread_exits(Search *search) {
    while (search->pending.size) {
        uint32_t state = POP(search->pending), visit = POP(search->pending);
        context_spend(arena_context(search->arena), 1);
        if (!map_add(&search->exits, visit, state))
            continue;
        PUSH(search->arena, search->found.visits.at[visit].exits, state);
        Links links = search->links.at[visit];
        for (uint32_t i = 0; i < links.heirs.size; i++)
            ids_append(search->arena, &search->pending, SPAN(links.heirs.at[i], state));
        for (uint32_t i = 0; i < links.callers.size; i++)
            resume(search, links.callers.at[i], state);
    }
}

/* A cycle of the walk has a highest node, and there it is a cycle of successors. Every such cycle holds an
 * edge that leads back into the path of a depth-first search. */
static void find_loops(Search *search) {
    enum { UNSEEN, ON_PATH, LEFT };
    uint8_t *status = ALLOC(search->arena, uint8_t, search->links.size);
    Ids path = {0};
    for (uint32_t root = 0; root < search->links.size; root++) {
        if (status[root] == UNSEEN)
            PUSH(search->arena, path, root);
        while (path.size) {
            Ids *successors = &search->links.at[LAST(path)].successors;
            if (!successors->size) {
                status[POP(path)] = LEFT;
                continue;
            }
            status[LAST(path)] = ON_PATH;
            uint32_t next = POP(*successors);
            if (status[next] == ON_PATH)
                search->found.visits.at[next].loops = true;
            else if (status[next] == UNSEEN)
                PUSH(search->arena, path, next);
        }
    }
}

Excursions excursions_find(const Walker *walker, Rewriter *rewriter) {
    Arena *arena = rewriter->arena;
    Search search = {.arena = arena,
                     .found = {.walker = walker, .keys.arena = arena},
                     .exits.arena = arena,
                     .successions.arena = arena,
                     .descents.arena = arena};
    enter(&search, walker->terms->start, ROOT_SITE);
    for (uint32_t visit = 0; visit < search.found.visits.size; visit++) {
        if (search.found.visits.at[visit].branch != NONE)
            follow_rules(&search, rewriter, visit);
        spread_exits(&search);
    }
    for (uint32_t visit = 0; visit < search.found.visits.size; visit++)
        ids_make_set(&search.found.visits.at[visit].exits);
    find_loops(&search);
    return search.found;
}
