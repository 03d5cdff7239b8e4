#include "format/xslt/code.h"

#include "format/xslt/task.h"

/* A larger condition is given up; larger code gets a state of its own. */
enum { MAX_CONDITION = 300, MAX_INLINE = 200, MAX_INLINE_DEPTH = 64, HUGE_SIZE = 1 << 20 };

void code_start(Translator *tr) {
    Machine *machine = tr->round.machine = machine_new(tr->round.arena);
    expr_fail(machine, 0);
    expr_tuple(machine, EMPTY_SPAN);
    expr_fail(machine, 1);
    expr_variable(machine, 0);
}

static Expr expr_at(const Translator *tr, Code code) {
    return *machine_expr(tr->round.machine, code);
}

/* An expression with no variable or call counts as one node, since it is evaluated once. */
static uint32_t size_of(Translator *tr, Code code) {
    Round *round = &tr->round;
    while (round->sizes.size <= code) {
        Expr expr = expr_at(tr, round->sizes.size);
        uint32_t size = 1, holes = expr.kind == EXPR_VARIABLE;
        for (uint32_t i = 0; i < expr.operands.size && (expr.scope || expr.has_calls); i++) {
            size = min_u32(HUGE_SIZE, size + round->sizes.at[expr.operands.at[i]]);
            holes = min_u32(HUGE_SIZE, holes + round->holes.at[expr.operands.at[i]]);
        }
        PUSH(round->arena, round->sizes, size);
        PUSH(round->arena, round->holes, holes);
    }
    return round->sizes.at[code];
}

static uint32_t holes_in(Translator *tr, Code code) {
    size_of(tr, code);
    return tr->round.holes.at[code];
}

static Condition bounded(Translator *tr, Condition condition) {
    if (size_of(tr, condition) <= MAX_CONDITION && expr_at(tr, condition).depth <= MAX_INLINE_DEPTH)
        return condition;
    return truth_guess(tr).yes;
}

static Code shallow(Translator *tr, Code code) {
    if (expr_at(tr, code).depth <= MAX_INLINE_DEPTH)
        return code;
    return task_call_code(tr, code, holes_in(tr, code) ? HOLE : code_nil(tr));
}

Code code_either(Translator *tr, Code a, Code b) {
    if (a == b || b == NEVER || b == NO_WAY || a == ALWAYS)
        return a;
    if (a == NEVER || a == NO_WAY || b == ALWAYS)
        return b;
    enum { MAX_FLAT = 16 };
    Expr left = expr_at(tr, a);
    uint32_t operands[MAX_FLAT + 1] = {a}, count = 1;
    if (left.kind == EXPR_CHOICE && left.operands.size < MAX_FLAT) {
        count = left.operands.size;
        memcpy(operands, left.operands.at, count * sizeof *operands);
    }
    for (uint32_t i = 0; i < count; i++)
        if (operands[i] == b)
            return a;
    operands[count++] = b;
    Code both = expr_choice(tr->round.machine, left.width, (Span){operands, count});
    return left.width ? shallow(tr, both) : bounded(tr, both);
}

Code code_if(Translator *tr, Condition condition, Code body) {
    uint32_t width = expr_at(tr, body).width;
    if (condition == NEVER)
        return width ? NO_WAY : NEVER;
    if (condition == ALWAYS || condition == body || body == NEVER || body == NO_WAY)
        return body;
    if (body == ALWAYS)
        return condition;
    Code guarded = expr_let(tr->round.machine, width, condition, body);
    return width ? shallow(tr, guarded) : bounded(tr, guarded);
}

Code code_nil(Translator *tr) {
    return expr_node(tr->round.machine, symbol_named(tr->context, XML_NIL, 0), NULL);
}

Code code_node(Translator *tr, Symbol symbol, Code content, Code next) {
    if (content == NO_WAY || next == NO_WAY)
        return NO_WAY;
    return shallow(tr, expr_node(tr->round.machine, symbol, (Code[]){content, next}));
}

Code code_build(Machine *machine, Expr expr, const Code *operands) {
    switch (expr.kind) {
    case EXPR_NODE:
        return expr_node(machine, expr.index, operands);
    case EXPR_COPY:
        return expr_copy(machine, (Span){operands, expr.operands.size});
    case EXPR_CALL:
        return expr_call(machine, expr.index, expr.child, operands);
    case EXPR_LET:
        return expr_let(machine, expr.index, operands[0], operands[1]);
    case EXPR_CHOICE:
        return expr_choice(machine, expr.width, (Span){operands, expr.operands.size});
    default:
        return expr.kind == EXPR_VARIABLE ? expr_variable(machine, 0) : expr_tuple(machine, EMPTY_SPAN);
    }
}

/* `code` has at most MAX_INLINE nodes. */
static Code fill(Translator *tr, Code code, Code rest) {
    if (code == HOLE || !holes_in(tr, code))
        return code == HOLE ? rest : code;
    Expr expr = expr_at(tr, code);
    Code operands[MAX_INLINE] = {0};
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = fill(tr, expr.operands.at[i], rest);
    return code_build(tr->round.machine, expr, operands);
}

Code code_then(Translator *tr, Code first, Code rest) {
    if (rest == HOLE || first == NO_WAY || rest == NO_WAY)
        return rest == HOLE ? first : NO_WAY;
    uint32_t size = size_of(tr, first), holes = holes_in(tr, first);
    bool is_cheap = holes <= 1 || (size_of(tr, rest) == 1 && holes <= 8);
    return shallow(tr,
                   is_cheap && size <= MAX_INLINE ? fill(tr, first, rest) : task_call_code(tr, first, rest));
}

Truth truth_and(Translator *tr, Truth a, Truth b) {
    return (Truth){code_if(tr, a.yes, b.yes), code_either(tr, a.no, b.no)};
}

Truth truth_or(Translator *tr, Truth a, Truth b) {
    return truth_not(truth_and(tr, truth_not(a), truth_not(b)));
}

Truth truth_guess(Translator *tr) {
    tr->guesses++;
    return PERHAPS;
}

Truth truth_or_case(Translator *tr, Truth truth, Condition condition, Truth more) {
    return (Truth){code_either(tr, truth.yes, code_if(tr, condition, more.yes)),
                   code_either(tr, truth.no, code_if(tr, condition, more.no))};
}
