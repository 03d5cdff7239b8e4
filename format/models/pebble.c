#include "format/models/pebble.h"

#include "format/models/heads.h"
#include "format/native/lower.h"
#include <stdlib.h>

/* Of pebbles and of children. */
enum { MAX_NUMBER = 1000000 };

/* What the guards of a rule ask, as in a WalkerRule. */
typedef struct {
    uint32_t position;
    const char *pebbles;
    bool contradictory;
} Demands;

typedef struct {
    const Program *program;
    uint32_t pebbles;
    Demands *demands; /* by rule */
} PebbleSyntax;

static bool is_word(const Term *term, const char *word, uint32_t operands) {
    return term->kind == TERM_NAME && !term->quoted && term->operands.size == operands &&
           strcmp(term->name, word) == 0;
}

static bool consists_of(const Term *term, const char *characters) {
    return term->kind == TERM_NAME && !term->operands.size && term->name[0] &&
           !term->name[strspn(term->name, characters)];
}

static uint32_t child_number(Context *context, const Term *term, uint32_t least) {
    unsigned long number = consists_of(term, "0123456789") ? strtoul(term->name, NULL, 10) : NONE;
    if (number < least || number > MAX_NUMBER)
        raise_at(context, term->place, "expected the number of a child, from %u to %d", least, MAX_NUMBER);
    return (uint32_t)number;
}

static uint32_t move_of(Context *context, const Term *call) {
    const Term *move = call->operands.at[0];
    if (is_word(move, "stay", 0))
        return STAY;
    if (is_word(move, "up", 0))
        return MOVE_UP;
    if (is_word(move, "drop", 0))
        return MOVE_DROP;
    if (is_word(move, "lift", 0))
        return MOVE_LIFT;
    if (!is_word(move, "down", 1))
        raise_at(context, move->place, "expected a move: `stay`, `up`, `down 1`, `drop` or `lift`");
    return child_number(context, move->operands.at[0], 1) - 1;
}

static void check_moves(Context *context, const Term *term) {
    if (term->kind == TERM_CALL)
        move_of(context, term);
    for (uint32_t i = term->kind == TERM_CALL; i < term->operands.size; i++)
        check_moves(context, term->operands.at[i]);
}

static void check_pattern(Context *context, const Term *pattern) {
    for (uint32_t i = 0; i < pattern->operands.size; i++) {
        TermKind kind = pattern->operands.at[i]->kind;
        if (kind == TERM_SYMBOL || kind == TERM_STAR || kind == TERM_ATTRIBUTE)
            raise_at(context, pattern->operands.at[i]->place,
                     "a pattern of this model is one node deep: write `_` here, and move down to look");
    }
}

static const char *pebble_marks(Context *context, const Term *term, uint32_t pebbles) {
    if (is_word(term, "none", 0))
        return "";
    if (!consists_of(term, "01"))
        raise_at(context, term->place, "expected `none`, or a 0 or 1 for each pebble that is down");
    if (strlen(term->name) > pebbles)
        raise_at(context, term->place, "this guard speaks of pebble %zu, but the model has only %u",
                 strlen(term->name), pebbles);
    return term->name;
}

static Demands read_guards(Context *context, const ProgramRule *rule, uint32_t pebbles) {
    Demands demands = {.position = NONE};
    for (uint32_t i = 0; i < rule->conditions.size; i++) {
        Condition guard = rule->conditions.at[i];
        if (guard.kind == CONDITION_WORD && is_word(guard.left, "child", 0)) {
            uint32_t position = child_number(context, guard.right, 0);
            demands.contradictory |= demands.position != NONE && demands.position != position;
            demands.position = position;
        } else if (guard.kind == CONDITION_WORD && is_word(guard.left, "pebbles", 0)) {
            const char *marks = pebble_marks(context, guard.right, pebbles);
            demands.contradictory |= demands.pebbles && strcmp(demands.pebbles, marks) != 0;
            demands.pebbles = marks;
        } else {
            raise_at(context, guard.left->place, "expected a guard such as `child 1` or `pebbles 01`");
        }
    }
    return demands;
}

const void *pebble_of_program(const Program *program, uint32_t pebbles) {
    Context *context = arena_context(program->arena);
    PebbleSyntax *syntax = ALLOC(program->arena, PebbleSyntax, 1);
    *syntax = (PebbleSyntax){program, pebbles, ALLOC(program->arena, Demands, program->rules.size)};
    for (uint32_t i = 0; i < program->rules.size; i++) {
        const ProgramRule *rule = &program->rules.at[i];
        check_pattern(context, rule->pattern);
        syntax->demands[i] = read_guards(context, rule, pebbles);
        check_moves(context, rule->body);
    }
    return syntax;
}

const void *pebble_parse(Lexer *lexer) {
    uint32_t pebbles = lexer_expect_number(lexer, MAX_NUMBER, "the number of pebbles");
    return pebble_of_program(program_parse(lexer, PROGRAM_WALKING), pebbles);
}

static uint32_t lower_call(void *owner, const Term *call, const uint32_t *arguments) {
    Machine *terms = owner;
    return expr_call(terms, call->index, move_of(terms->context, call), arguments);
}

/* True only where the term needs a move down. */
static bool fails_at_leaves(Context *context, const Term *term) {
    if (term->kind == TERM_CALL)
        return move_of(context, term) < MOVE_LIFT;
    uint32_t failing = 0;
    for (uint32_t i = 0; i < term->operands.size; i++)
        failing += fails_at_leaves(context, term->operands.at[i]);
    return term->kind == TERM_CHOICE ? failing == term->operands.size : failing > 0;
}

static void add_rules(Walker *walker, const ProgramRule *rule, Demands demands, Span symbols) {
    Machine *terms = walker->terms;
    State state = terms->states.at[rule->state];
    Lowering lowering = {.machine = terms, .matched = NONE, .call = lower_call, .owner = terms};
    bool skips_leaves = fails_at_leaves(terms->context, rule->body);
    uint32_t body = NONE;
    for (uint32_t i = 0; i < symbols.size; i++) {
        if (skips_leaves && !symbol_rank(terms->context, symbols.at[i]))
            continue;
        Symbol matched = heads_matched(terms->context, rule->body, symbols.at[i]);
        if (body == NONE || matched != lowering.matched) {
            lowering.matched = matched;
            body = lower_term(&lowering, rule->body, state.parameters, state.width);
        }
        walker_add_rule(walker, (WalkerRule){.state = rule->state,
                                             .symbol = symbols.at[i],
                                             .position = demands.position,
                                             .pebbles = demands.pebbles,
                                             .body = body});
    }
}

Walker *pebble_walker(Arena *arena, const void *syntax, Span alphabet) {
    const PebbleSyntax *source = syntax;
    const Program *program = source->program;
    Walker *walker = walker_new(arena, source->pebbles);
    for (uint32_t i = 0; i < program->states.size; i++) {
        State state = program->states.at[i];
        machine_add_state(walker->terms, state.name, state.parameters, state.width);
    }
    walker->terms->start = program->start;
    Heads heads = heads_new(arena, alphabet);
    for (uint32_t i = 0; i < program->rules.size; i++)
        heads_add(&heads, program->rules.at[i].state, program->rules.at[i].pattern);
    for (uint32_t i = 0; i < program->rules.size; i++) {
        const ProgramRule *rule = &program->rules.at[i];
        if (!source->demands[i].contradictory)
            add_rules(walker, rule, source->demands[i], heads_fit(&heads, rule->state, rule->pattern));
    }
    walker_finish(walker, alphabet);
    return walker;
}

void pebble_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    walker_translate(arena, pebble_walker(arena, syntax, alphabet), machines);
}
