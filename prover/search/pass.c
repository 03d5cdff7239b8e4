#include "prover/search/pass.h"

#include "prover/search/guard.h"

typedef struct {
    Site site;
    Pass *pass;
    Arena *arena;
    const Tree *trees; /* by state, where guards need them */
    uint32_t transition, finished_count;
    Ids pending, callees, row;
    Interner posts;
    Map used, last_use;
} Passing;

static uint32_t find_call(Passing *passing, Span key) {
    Pass *pass = passing->pass;
    uint32_t call = intern(&pass->keys, key);
    if (call == pass->calls.size)
        PUSH(passing->arena, pass->calls, (PassCall){.result = BLOCKED});
    context_spend(pass->in->context, 1);
    return call;
}

static uint32_t call_on_type(Site *site, const Expr *call, uint32_t want, uint32_t arguments) {
    Passing *passing = (Passing *)site;
    const Automaton *in = passing->pass->in;
    uint32_t vertex = call->child == STAY ? in->state_count + passing->transition
                                          : in->transitions.at[passing->transition].children[call->child];
    uint32_t callee = find_call(passing, SPAN(vertex, call->index, want, arguments));
    PUSH(passing->arena, passing->callees, callee);
    return passing->pass->calls.at[callee].result;
}

static uint32_t post_on_type(Site *site, uint32_t view, Symbol symbol, Span children) {
    Passing *passing = (Passing *)site;
    Pass *pass = passing->pass;
    uint32_t element = summary_post(pass->level, view, symbol, children),
             known = intern_count(&passing->posts);
    if (!pass->out || intern_pair(&passing->posts, SPAN(symbol, element), children) < known)
        return element;
    ids_fill(passing->arena, &pass->states, element + 1, NONE);
    if (pass->states.at[element] == NONE)
        pass->states.at[element] = automaton_add_state(pass->out, view == BLIND_VIEW ? "Any" : NULL);
    passing->row.size = 0;
    for (uint32_t i = 0; i < children.size; i++)
        PUSH(passing->arena, passing->row, pass->states.at[children.at[i]]);
    automaton_add_transition(pass->out, symbol, passing->row.at, pass->states.at[element]);
    return element;
}

static void add_use(Passing *passing, uint32_t caller, uint32_t callee) {
    Pass *pass = passing->pass;
    if (!map_add(&passing->used, caller, callee))
        return;
    uint32_t vertex = intern_row(&pass->keys, callee).at[CALL_VERTEX];
    PUSH(passing->arena, pass->uses, (PassUse){caller, callee, map_get(&passing->last_use, caller, vertex)});
    map_put(&passing->last_use, caller, vertex, pass->uses.size - 1);
}

/* Where it is blocked, the last of the callees has to come first. */
static uint32_t evaluate_call(Passing *passing, uint32_t call, uint32_t transition) {
    const Automaton *in = passing->pass->in;
    Span key = intern_row(&passing->pass->keys, call);
    Span children = transition_children(in, &in->transitions.at[transition]);
    if (passing->trees) {
        Tree tree = passing->trees[in->transitions.at[transition].target];
        children = tree_children(in->context, tree);
    }
    passing->site.children = children;
    passing->site.symbol = in->transitions.at[transition].symbol;
    passing->transition = transition;
    passing->callees.size = 0;
    uint32_t result =
        bundle_of_rules(&passing->site, key.at[CALL_STATE], key.at[CALL_WANT], key.at[CALL_ARGUMENTS]);
    for (uint32_t i = 0; i < passing->callees.size && result != BLOCKED; i++)
        add_use(passing, call, passing->callees.at[i]);
    return result;
}

/* The transition that decides a vertex's results. Its children are lower, so they do not wait for it. */
static uint32_t first_transition(const Automaton *in, uint32_t vertex) {
    if (vertex >= in->state_count)
        return vertex - in->state_count;
    for (const uint32_t *incoming = group_of(in->incoming, vertex).at;; incoming++) {
        Span children = transition_children(in, &in->transitions.at[*incoming]);
        while (children.size && children.at[children.size - 1] < vertex)
            children.size--;
        context_spend(in->context, 1);
        if (!children.size)
            return *incoming;
    }
}

static bool solve(Passing *passing, uint32_t wanted) {
    Pass *pass = passing->pass;
    if (pass->calls.at[wanted].result == BLOCKED)
        PUSH(passing->arena, passing->pending, wanted);
    while (passing->pending.size && !passing->site.ambiguous) {
        uint32_t call = LAST(passing->pending), vertex = intern_row(&pass->keys, call).at[CALL_VERTEX];
        pass->calls.at[call].started = true;
        uint32_t result = evaluate_call(passing, call, first_transition(pass->in, vertex));
        if (result != BLOCKED)
            pass->calls.at[POP(passing->pending)] = (PassCall){result, passing->finished_count++, true};
        else if (pass->calls.at[LAST(passing->callees)].started)
            return false;
        else
            PUSH(passing->arena, passing->pending, LAST(passing->callees));
    }
    return !passing->site.ambiguous;
}

/* Whether every transition into the call's state gives its result. */
static bool confirm(Passing *passing, uint32_t call) {
    const Pass *pass = passing->pass;
    uint32_t vertex = intern_row(&pass->keys, call).at[CALL_VERTEX];
    Span incoming = vertex < pass->in->state_count ? group_of(pass->in->incoming, vertex) : EMPTY_SPAN;
    if (!solve(passing, call))
        return false;
    for (uint32_t i = 0; i < incoming.size && incoming.size > 1;) {
        uint32_t result = evaluate_call(passing, call, incoming.at[i]);
        if (result == BLOCKED ? !solve(passing, LAST(passing->callees))
                              : result != pass->calls.at[call].result)
            return false;
        i += result != BLOCKED;
    }
    return !passing->site.ambiguous;
}

/* The arguments that have all that two have, or NONE where no tree fits both. One with no output fits all. */
static uint32_t joint_arguments(Bundles *bundles, uint32_t want, uint32_t first, uint32_t second) {
    Span needs = intern_row(&bundles->demands->wants, want);
    uint32_t base = bundles->stack.size;
    for (uint32_t i = 0; i < needs.size; i++) {
        uint32_t need = needs.at[i], blind = need_of(need_position(need), BLIND_VIEW);
        if (bundle_element(bundles, first, blind) == NONE || bundle_element(bundles, second, blind) == NONE)
            continue;
        uint32_t one = bundle_element(bundles, first, need), other = bundle_element(bundles, second, need);
        if (one != other && one != NONE && other != NONE) {
            bundles->stack.size = base;
            return NONE;
        }
        ids_append(bundles->arena, &bundles->stack, SPAN(need, min_u32(one, other)));
    }
    return bundle_take(bundles, base);
}

/* Under ALL the checker answers a call with the first premise that its arguments justify. So where they might
 * justify two, there has to be a third that says as much as both, to go before them. */
static void join_uses(Passing *passing, PassUse use) {
    Pass *pass = passing->pass;
    Bundles *bundles = &pass->level->bundles;
    const uint32_t *key = intern_row(&pass->keys, use.callee).at;
    for (uint32_t i = use.earlier; i != NONE; i = pass->uses.at[i].earlier) {
        const uint32_t *other = intern_row(&pass->keys, pass->uses.at[i].callee).at;
        context_spend(pass->in->context, 1);
        if (other[CALL_STATE] != key[CALL_STATE])
            continue;
        uint32_t want = demand_both(bundles->demands, key[CALL_WANT], other[CALL_WANT]);
        uint32_t arguments =
            joint_arguments(bundles, demand_parameters(bundles->demands, want, key[CALL_STATE]),
                            key[CALL_ARGUMENTS], other[CALL_ARGUMENTS]);
        if (arguments != NONE)
            add_use(passing, use.caller,
                    find_call(passing, SPAN(key[CALL_VERTEX], key[CALL_STATE], want, arguments)));
    }
}

static bool confirm_all(Passing *passing) {
    const Pass *pass = passing->pass;
    for (uint32_t call = 0, use = 0; call < pass->calls.size; call++) {
        if (!confirm(passing, call))
            return false;
        while (pass->out && use < pass->uses.size)
            join_uses(passing, pass->uses.at[use++]);
    }
    return true;
}

Pass *pass_run(Arena *arena, Arena *keep, Summaries *level, const Automaton *in) {
    Bundles *bundles = &level->bundles;
    const Demands *demands = bundles->demands;
    Pass *pass = ALLOC(arena, Pass, 1);
    *pass = (Pass){level, in, .keys.arena = arena, .out = level->next ? automaton_new(keep) : NULL,
                   .output = NONE};
    Passing passing = {{bundles, .post = post_on_type, .call = call_on_type},
                       pass,
                       arena,
                       machine_has_guards(demands->machine) ? single_trees(arena, in) : NULL,
                       .posts.arena = arena,
                       .used.arena = arena,
                       .last_use.arena = arena};
    if (in->finals.size)
        find_call(&passing, SPAN(in->finals.at[0], demands->machine->start, demands->root_want,
                                 bundle_take(bundles, bundles->stack.size)));
    if (!confirm_all(&passing))
        return NULL;
    if (pass->calls.size && pass->calls.at[0].result != NO_BUNDLE)
        pass->output = bundle_element(bundles, pass->calls.at[0].result,
                                      need_of(0, demands->next ? demands->next->root_view : BLIND_VIEW));
    if (pass->out && pass->output != NONE)
        automaton_add_final(pass->out, pass->states.at[pass->output]);
    if (pass->out)
        automaton_finish(pass->out);
    return pass;
}
