#include "core/algebra/symbolic_rules.h"

#include "core/algebra/substitute.h"
#include "core/algebra/uses.h"
#include "core/models/invent.h"

/* A state's key is that of the original, or empty for the state that visits what a rule drops. A frame's
 * scope counts the parameters of the innermost substitution. */
typedef struct {
    Draft draft;
    Substitution substitution;
    const Profile *profile;
    SymbolicRules result;
    Uses source_uses, uses;
    Inventor inventor;
    Map symbols; /* by role and number */
} Writer;

static const char *const ROLE_NAMES[] = {"y", "subst", "drop", "after", "either", "none", "unit"};

static uint32_t write_role(Writer *writer, Role role, uint32_t number, Span children) {
    Symbol symbol = map_get(&writer->symbols, role, number);
    if (symbol == NONE) {
        const char *name = ROLE_NAMES[role];
        if (role == ROLE_PARAMETER)
            name = arena_printf(writer->draft.arena, "%s%u", name, number + 1);
        symbol = invent_symbol(&writer->inventor, name, children.size);
        map_put(&writer->symbols, role, number, symbol);
        map_put(&writer->result.roles, symbol, 0, role);
        map_put(&writer->result.roles, symbol, 1, number);
    }
    return draft_like(&writer->draft, &(Expr){.kind = EXPR_NODE, .index = symbol, .width = 1}, children);
}

static Span write_parameters(Writer *writer, uint32_t first, uint32_t count) {
    uint32_t *parameters = ALLOC(writer->draft.arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parameters[i] = write_role(writer, ROLE_PARAMETER, first + i, EMPTY_SPAN);
    return (Span){parameters, count};
}

static uint32_t write_substitution(Writer *writer, uint32_t body, Span arguments, Span more) {
    Ids children = {0};
    PUSH(writer->draft.arena, children, body);
    ids_append(writer->draft.arena, &children, arguments);
    ids_append(writer->draft.arena, &children, more);
    writer->result.parameters = max_u32(writer->result.parameters, children.size - 1);
    return children.size == 1 ? body : write_role(writer, ROLE_SUBSTITUTE, children.size, ids_span(children));
}

/* Balanced, so that many alternatives do not make a deep rule. */
static uint32_t write_choice(Writer *writer, Span alternatives) {
    if (!writer->result.defers_choice || alternatives.size == 1)
        return draft_choice(&writer->draft, 1, alternatives);
    if (!alternatives.size)
        return write_role(writer, ROLE_FAILURE, 0, EMPTY_SPAN);
    uint32_t half = alternatives.size / 2, left = write_choice(writer, (Span){alternatives.at, half});
    uint32_t right = write_choice(writer, (Span){alternatives.at + half, alternatives.size - half});
    return write_role(writer, ROLE_EITHER, 0, SPAN(left, right));
}

static uint32_t same_state(Writer *writer, uint32_t state) {
    return draft_state(&writer->draft, SPAN(state),
                       (State){writer->profile->machine->states.at[state].name, 0, 1}, NULL);
}

/* Stay calls may loop, and a deferred choice would then never end: so each may also give up. */
static uint32_t write_call(Writer *writer, const Expr *expr, Frame frame) {
    uint32_t call = expr_call(writer->draft.machine, same_state(writer, expr->index), expr->child, NULL);
    if (expr->child == STAY && writer->profile->staying && writer->result.defers_choice)
        call = draft_choice(&writer->draft, 1, SPAN(call, write_choice(writer, EMPTY_SPAN)));
    return write_substitution(writer, call, substitute_each(&writer->substitution, expr->operands, frame),
                              EMPTY_SPAN);
}

static uint32_t write_let(Writer *writer, const Expr *let, Frame frame) {
    uint32_t bound = substitute(&writer->substitution, let->operands.at[0], frame);
    bool looks_ahead = let_looks_ahead(&writer->source_uses, let);
    bool in_place = looks_ahead || let_is_single_use(&writer->source_uses, let);
    Frame inner = frame_inside(&writer->draft, frame, let,
                               in_place ? SPAN(bound) : write_parameters(writer, frame.scope, 1));
    inner.scope += !in_place;
    uint32_t body = substitute(&writer->substitution, let->operands.at[1], inner);
    if (looks_ahead)
        return write_role(writer, writer->result.defers_choice ? ROLE_AFTER : ROLE_DROP, 0,
                          SPAN(bound, body));
    return in_place ? body
                    : write_substitution(writer, body, write_parameters(writer, 0, frame.scope), SPAN(bound));
}

static uint32_t write_expression(void *owner, const Expr *expr, Frame frame) {
    Writer *writer = owner;
    switch (expr->kind) {
    case EXPR_CALL:
        return write_call(writer, expr, frame);
    case EXPR_LET:
        return write_let(writer, expr, frame);
    case EXPR_TUPLE:
        return write_role(writer, ROLE_UNIT, 0, EMPTY_SPAN);
    case EXPR_CHOICE:
        return write_choice(writer, substitute_each(&writer->substitution, expr->operands, frame));
    default:
        return NONE;
    }
}

/* Visits each subtree that the body drops: in the same state where that is sure to succeed. */
static void add_rule(Writer *writer, uint32_t state, Rule like, uint32_t body) {
    Draft *draft = &writer->draft;
    bool is_total = writer->result.defers_choice ? !writer->profile->staying : !writer->profile->partial;
    for (uint32_t i = rule_subtree_count(draft->machine, &like); i-- > 0;) {
        if (uses_of_child(&writer->uses, body, rule_subtree(&like, i)).least)
            continue;
        uint32_t visitor = is_total && like.match != MATCH_ANY
                               ? state
                               : draft_state(draft, EMPTY_SPAN, (State){"any", 0, 1}, NULL);
        body = write_role(writer, ROLE_DROP, 0,
                          SPAN(expr_call(draft->machine, visitor, rule_subtree(&like, i), NULL), body));
    }
    draft_rule(draft, state, like, body);
}

static void add_rules(Writer *writer, uint32_t state, Rule like) {
    const Machine *source = writer->profile->machine;
    Span key = draft_key(&writer->draft, state);
    if (!key.size) {
        add_rule(writer, state, like, write_role(writer, ROLE_UNIT, 0, EMPTY_SPAN));
        return;
    }
    uint32_t parameters = source->states.at[key.at[0]].parameters;
    Frame frame = {write_parameters(writer, 0, parameters), parameters, NONE, 0};
    Rules rules = spelt_rules(source, key.at[0], rule_symbol(&like));
    Ids bodies = {0};
    for (const Rule *rule = rules.next; rule < rules.end; rule++) {
        PUSH(writer->draft.arena, bodies, substitute(&writer->substitution, rule->body, frame));
        if (!writer->result.defers_choice)
            add_rule(writer, state, *rule, LAST(bodies));
    }
    if (writer->result.defers_choice)
        add_rule(writer, state, like, write_choice(writer, ids_span(bodies)));
}

SymbolicRules symbolic_rules(Arena *arena, const Profile *profile) {
    const Machine *source = profile->machine;
    Writer writer = {
        draft_new(arena),
        .profile = profile,
        .result = {.roles.arena = arena, .defers_choice = profile->lazy && !profile_is_function(profile)},
        .source_uses = uses_new(arena, source),
        .inventor.taken.arena = arena,
        .symbols.arena = arena};
    writer.substitution = substitution_new(&writer.draft, source, write_expression, &writer);
    writer.uses = uses_new(arena, writer.draft.machine);
    inventor_avoid_written(&writer.inventor, source);
    same_state(&writer, source->start);
    if (profile->axiom)
        add_rules(&writer, 0, (Rule){.match = MATCH_ANY});
    for (uint32_t state = profile->axiom; draft_has_state(&writer.draft, state); state++)
        for (uint32_t i = 0; i < profile->alphabet.size; i++)
            add_rules(&writer, state, (Rule){.key = profile->alphabet.at[i]});
    writer.result.machine = draft_tidy(arena, &writer.draft, profile->alphabet);
    return writer.result;
}
