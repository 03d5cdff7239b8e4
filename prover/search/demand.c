#include "prover/search/demand.h"

#include "core/map.h"

enum { MAX_VIEWS = 1 << VIEW_BITS, MAX_POSITIONS = 1 << (31 - VIEW_BITS) };
enum { KNOWN_CHILD_VIEW, KNOWN_CHILD, KNOWN_POSITION, KNOWN_PARAMETERS, KNOWN_BOUND };

/* The place in `known` of a result, which is NONE at first. */
static uint32_t recall(Demands *demands, Span key) {
    uint32_t place = intern(&demands->known_keys, key);
    ids_fill(demands->arena, &demands->known, place + 1, NONE);
    context_spend(demands->machine->context, 1);
    return place;
}

/* Takes the scratch needs from `base` on, as a want of so many positions. */
static uint32_t take_want(Demands *demands, uint32_t base, uint32_t positions) {
    for (uint32_t i = 0; i < positions; i++)
        PUSH(demands->arena, demands->needs, need_of(i, BLIND_VIEW));
    Ids needs = {.at = base < demands->needs.size ? demands->needs.at + base : NULL,
                 .size = demands->needs.size - base};
    context_spend(demands->machine->context, 1 + (uint64_t)needs.size);
    ids_make_set(&needs);
    demands->needs.size = base;
    return intern(&demands->wants, ids_span(needs));
}

uint32_t demand_question(Demands *demands, uint32_t state, uint32_t need) {
    uint32_t question = intern(&demands->questions, SPAN(state, need));
    if (question == demands->question_wants.size)
        PUSH(demands->arena, demands->question_wants,
             take_want(demands, demands->needs.size, demands->machine->states.at[state].parameters));
    return question;
}

/* A walk through an expression adds to the scratch what it needs of the variables, and a child and a question
 * for each call. The blind view is always among those asked, and so has a walk of its own. */
static void walk_blind(Demands *demands, uint32_t expression) {
    const Expr *expr = machine_expr(demands->machine, expression);
    context_spend(demands->machine->context, 1);
    for (uint32_t i = 0; expr->kind == EXPR_CALL && i < max_u32(expr->width, 1); i++)
        ids_append(demands->arena, &demands->calls,
                   SPAN(expr->child, demand_question(demands, expr->index, need_of(i, BLIND_VIEW))));
    for (uint32_t i = 0; i < expr->operands.size && expr->has_calls; i++)
        walk_blind(demands, expr->operands.at[i]);
}

static void walk(Demands *demands, Symbol symbol, uint32_t expression, uint32_t need);

/* Takes, of the scratch needs from `base` on, those of a let's own variables. */
static uint32_t take_bound(Demands *demands, uint32_t base, const Expr *let) {
    Span all = intern_row(&demands->wants, take_want(demands, base, 0));
    uint32_t first = need_of(let->index, BLIND_VIEW), outer = span_lower_bound(all, first);
    ids_append(demands->arena, &demands->needs, (Span){all.at, outer});
    for (uint32_t i = outer; i < all.size; i++)
        PUSH(demands->arena, demands->needs, all.at[i] - first);
    return take_want(demands, base + outer,
                     max_u32(machine_expr(demands->machine, let->operands.at[0])->width, 1));
}

static void walk_let(Demands *demands, Symbol symbol, const Expr *let, uint32_t need) {
    uint32_t base = demands->needs.size;
    walk(demands, symbol, let->operands.at[1], need);
    Span bound = intern_row(&demands->wants, take_bound(demands, base, let));
    for (uint32_t i = 0; i < bound.size; i++)
        walk(demands, symbol, let->operands.at[0], bound.at[i]);
}

static void walk_call(Demands *demands, Symbol symbol, const Expr *call, uint32_t need) {
    uint32_t question = demand_question(demands, call->index, need);
    ids_append(demands->arena, &demands->calls, SPAN(call->child, question));
    Span needs = intern_row(&demands->wants, demands->question_wants.at[question]);
    for (uint32_t i = 0; i < needs.size; i++)
        walk(demands, symbol, call->operands.at[need_position(needs.at[i])], need_view(needs.at[i]));
}

static void walk(Demands *demands, Symbol symbol, uint32_t expression, uint32_t need) {
    const Expr *expr = machine_expr(demands->machine, expression);
    uint32_t view = need_view(need);
    context_spend(demands->machine->context, 1);
    if (view == BLIND_VIEW)
        return;
    switch (expr->kind) {
    case EXPR_NODE:
    case EXPR_COPY:
        for (uint32_t i = 0; i < expr->operands.size; i++)
            walk(demands, symbol, expr->operands.at[i],
                 demand_child_view(demands->next, view, expr->kind == EXPR_COPY ? symbol : expr->index, i));
        break;
    case EXPR_VARIABLE:
        PUSH(demands->arena, demands->needs, need_of(expr->index, view));
        break;
    case EXPR_CALL:
        walk_call(demands, symbol, expr, need);
        break;
    case EXPR_LET:
        walk_let(demands, symbol, expr, need);
        break;
    case EXPR_TUPLE:
        walk(demands, symbol, expr->operands.at[need_position(need)], view);
        break;
    case EXPR_CHOICE:
        for (uint32_t i = 0; i < expr->operands.size; i++)
            walk(demands, symbol, expr->operands.at[i], need);
    }
}

static void walk_rules(Demands *demands, Symbol symbol, uint32_t question) {
    Span asked = intern_row(&demands->questions, question);
    const Rule *rule = NULL;
    demands->calls.size = 0;
    context_spend(demands->machine->context, 1);
    FOR_RULES (rule, demands->machine, asked.at[0], symbol) {
        if (need_view(asked.at[1]) == BLIND_VIEW)
            walk_blind(demands, rule->body);
        else
            walk(demands, symbol, rule->body, asked.at[1]);
    }
}

/* Finds every question that those so far lead to, and what each wants of its parameters. */
static void settle(Demands *demands, Span alphabet) {
    for (bool grown = true; grown;) {
        grown = false;
        for (uint32_t question = 0; question < demands->question_wants.size; question++) {
            uint32_t old = demands->question_wants.at[question];
            ids_append(demands->arena, &demands->needs, intern_row(&demands->wants, old));
            for (uint32_t i = 0; i < alphabet.size; i++)
                walk_rules(demands, alphabet.at[i], question);
            uint32_t want = take_want(demands, 0, 0);
            demands->question_wants.at[question] = want;
            grown |= want != old;
        }
    }
}

/* Past the limit a view is blind. That only merges trees that may differ. */
static uint32_t view_of(Demands *demands, Ids questions) {
    ids_make_set(&questions);
    uint32_t view = intern(&demands->views, ids_span(questions));
    return view < MAX_VIEWS ? view : BLIND_VIEW;
}

uint32_t demand_child_view(Demands *demands, uint32_t view, Symbol symbol, uint32_t child) {
    if (view == BLIND_VIEW)
        return BLIND_VIEW;
    uint32_t place = recall(demands, SPAN(KNOWN_CHILD_VIEW, view, symbol, child));
    if (demands->known.at[place] != NONE)
        return demands->known.at[place];
    Arena *scratch = arena_new(demands->arena);
    Ids here = {0}, below = {0};
    Map seen = {.arena = scratch};
    ids_append(scratch, &here, intern_row(&demands->views, view));
    for (uint32_t i = 0, base = demands->needs.size; i < here.size; i++, demands->needs.size = base) {
        walk_rules(demands, symbol, here.at[i]);
        for (uint32_t j = 0; j < demands->calls.size; j += 2) {
            uint32_t called = demands->calls.at[j], question = demands->calls.at[j + 1];
            if (called == child)
                PUSH(scratch, below, question);
            else if (called == STAY && map_add(&seen, question, 0))
                PUSH(scratch, here, question);
        }
    }
    demands->known.at[place] = view_of(demands, below);
    arena_free(scratch);
    return demands->known.at[place];
}

static bool positions_fit(const Machine *machine) {
    for (uint32_t i = 0; i < machine->expressions.size; i++) {
        const Expr *expr = machine_expr(machine, i);
        if (expr->width >= MAX_POSITIONS || expr->operands.size >= MAX_POSITIONS ||
            (expr->kind == EXPR_LET && expr->index >= MAX_POSITIONS))
            return false;
    }
    return true;
}

static Demands *stage_demands(Arena *arena, const Machine *machine, Demands *next, Span alphabet) {
    Demands *demands = ALLOC(arena, Demands, 1);
    *demands = (Demands){arena,
                         machine,
                         next,
                         .questions.arena = arena,
                         .views.arena = arena,
                         .wants.arena = arena,
                         .known_keys.arena = arena};
    intern(&demands->views, EMPTY_SPAN);
    uint32_t need = need_of(0, next ? next->root_view : BLIND_VIEW);
    uint32_t roots[] = {demand_question(demands, machine->start, need_of(0, BLIND_VIEW)), 0};
    roots[1] = demand_question(demands, machine->start, need);
    demands->root_view = view_of(demands, (Ids){.at = roots, .size = 2});
    demands->root_want = demand_only(demands, machine->start, need);
    settle(demands, alphabet);
    return demands;
}

Demands *demands_new(Arena *arena, Pipeline stages, Span alphabet) {
    Span *alphabets = ALLOC(arena, Span, stages.size);
    for (uint32_t i = 0; i < stages.size; i++) {
        if (!positions_fit(stages.at[i]))
            return NULL;
        alphabets[i] = i ? machine_output_alphabet(arena, stages.at[i - 1], alphabets[i - 1]) : alphabet;
    }
    Demands *demands = NULL;
    for (uint32_t i = stages.size; i-- > 0;)
        demands = stage_demands(arena, stages.at[i], demands, alphabets[i]);
    return demands;
}

uint32_t demand_only(Demands *demands, uint32_t state, uint32_t need) {
    PUSH(demands->arena, demands->needs, need);
    return take_want(demands, demands->needs.size - 1, demands->machine->states.at[state].width);
}

uint32_t demand_both(Demands *demands, uint32_t want, uint32_t other) {
    ids_append(demands->arena, &demands->needs, intern_row(&demands->wants, want));
    ids_append(demands->arena, &demands->needs, intern_row(&demands->wants, other));
    return take_want(demands, 0, 0);
}

uint32_t demand_child(Demands *demands, uint32_t want, Symbol symbol, uint32_t child) {
    Span needs = intern_row(&demands->wants, want);
    if (needs.size == 1)
        return want;
    uint32_t place = recall(demands, SPAN(KNOWN_CHILD, want, symbol, child));
    if (demands->known.at[place] == NONE) {
        for (uint32_t i = 0; i < needs.size; i++)
            PUSH(demands->arena, demands->needs,
                 demand_child_view(demands->next, needs.at[i], symbol, child));
        demands->known.at[place] = take_want(demands, 0, 1);
    }
    return demands->known.at[place];
}

uint32_t demand_position(Demands *demands, uint32_t want, uint32_t position) {
    Span needs = intern_row(&demands->wants, want);
    if (need_position(needs.at[needs.size - 1]) == 0)
        return want;
    uint32_t place = recall(demands, SPAN(KNOWN_POSITION, want, position));
    if (demands->known.at[place] == NONE) {
        for (uint32_t i = 0; i < needs.size; i++)
            if (need_position(needs.at[i]) == position)
                PUSH(demands->arena, demands->needs, need_view(needs.at[i]));
        demands->known.at[place] = take_want(demands, 0, 1);
    }
    return demands->known.at[place];
}

uint32_t demand_parameters(Demands *demands, uint32_t want, uint32_t state) {
    uint32_t place = recall(demands, SPAN(KNOWN_PARAMETERS, want, state));
    if (demands->known.at[place] == NONE) {
        Span needs = intern_row(&demands->wants, want);
        for (uint32_t i = 0; i < needs.size; i++) {
            uint32_t question = demand_question(demands, state, needs.at[i]);
            ids_append(demands->arena, &demands->needs,
                       intern_row(&demands->wants, demands->question_wants.at[question]));
        }
        demands->known.at[place] = take_want(demands, 0, 0);
    }
    return demands->known.at[place];
}

uint32_t demand_bound(Demands *demands, uint32_t want, Symbol symbol, uint32_t let) {
    const Expr *expr = machine_expr(demands->machine, let);
    uint32_t place = recall(demands, SPAN(KNOWN_BOUND, want, expr->copy_rank == NONE ? NONE : symbol, let));
    if (demands->known.at[place] == NONE) {
        Span needs = intern_row(&demands->wants, want);
        for (uint32_t i = 0; i < needs.size; i++)
            walk(demands, symbol, expr->operands.at[1], needs.at[i]);
        demands->known.at[place] = take_bound(demands, 0, expr);
        demands->needs.size = demands->calls.size = 0;
    }
    return demands->known.at[place];
}
