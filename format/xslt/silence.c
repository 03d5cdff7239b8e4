#include "format/xslt/silence.h"

#include "format/xslt/task.h"

/* A state's outputs that have a mark; or, as a look-ahead, whether it has one without. */
typedef struct {
    uint32_t state;
    StringClasses ignored;
    uint32_t is_silent;
} Variant;

/* The making of one variant of some code. */
typedef struct {
    Translator *tr;
    Variant variant;
    Symbol symbol; /* of the node at hand, or NONE */
    Map done;
} Sifting;

static Code variant_rule(Translator *tr, const void *record, Symbol symbol);
static const TaskKind VARIANT_TASK = {"sift", sizeof(Variant), variant_rule};

static Code sift(Sifting *sifting, Code code);

/* The classes of the strings that some code can write. */
static StringClasses classes_written(const Sifting *sifting, Code string) {
    Expr expr = *machine_expr(sifting->tr->round.machine, string);
    Symbol symbol = expr.kind == EXPR_NODE ? expr.index : expr.kind == EXPR_COPY ? sifting->symbol : NONE;
    if (symbol != NONE && node_kind(sifting->tr->context, symbol) == NODE_STRING)
        return 1U << string_class(symbol_string(sifting->tr->context, symbol));
    if (expr.kind != EXPR_CHOICE && expr.kind != EXPR_LET)
        return LEGAL_STRINGS;
    StringClasses classes = 0;
    context_spend(sifting->tr->context, expr.operands.size);
    for (uint32_t i = expr.kind == EXPR_LET; i < expr.operands.size; i++)
        classes |= classes_written(sifting, expr.operands.at[i]);
    return classes;
}

/* A leaf in place of a list stands for any output. */
static Code sift_node(Sifting *sifting, Code code, Expr node) {
    Variant variant = sifting->variant;
    if (!node.operands.size)
        return variant.is_silent ? ALWAYS : code;
    Symbol symbol = node.kind == EXPR_NODE ? node.index : sifting->symbol;
    StringClasses classes = symbol == NONE ? LEGAL_STRINGS
                            : node_kind(sifting->tr->context, symbol) == NODE_TEXT
                                ? classes_written(sifting, node.operands.at[0])
                                : 1U << STRING_ILLEGAL;
    if (variant.is_silent)
        return classes & variant.ignored ? sift(sifting, node.operands.at[1]) : NEVER;
    if (classes & ~variant.ignored)
        return code;
    Code rest = sift(sifting, node.operands.at[1]);
    return rest == NO_WAY ? NO_WAY
                          : code_build(sifting->tr->round.machine, node, SPAN(node.operands.at[0], rest).at);
}

/* A variant is not sifted again for what it already has, or recursion would make variants without end. */
static Code sift_call(Sifting *sifting, Code code, Expr call) {
    Translator *tr = sifting->tr;
    Task task = tr->round.tasks->all.at[call.index];
    Variant variant = sifting->variant, inner = {call.index, 0, false};
    if (task.kind == &VARIANT_TASK) {
        record_load(tr, task.record, &inner, sizeof inner);
        if (!(variant.ignored & ~inner.ignored))
            return variant.is_silent ? NEVER : code;
    }
    variant.state = inner.state;
    uint32_t state = task_state(tr, &VARIANT_TASK, &variant, task.sight, variant.is_silent);
    Code rest = sift(sifting, call.operands.at[0]);
    if (variant.is_silent)
        return task_call(tr, state, call.child, rest);
    return code_either(tr, task_call(tr, state, call.child, call.operands.at[0]),
                       task_call(tr, call.index, call.child, rest));
}

static Code sift_choice(Sifting *sifting, Expr choice) {
    Ids ways = {0};
    for (uint32_t i = 0; i < choice.operands.size; i++) {
        Code way = sift(sifting, choice.operands.at[i]);
        if (way == ALWAYS)
            return ALWAYS;
        if (way != NEVER && way != NO_WAY)
            PUSH(sifting->done.arena, ways, way);
    }
    ids_make_set(&ways);
    return expr_choice(sifting->tr->round.machine, !sifting->variant.is_silent, ids_span(ways));
}

static Code sift(Sifting *sifting, Code code) {
    if (code == HOLE)
        return sifting->variant.is_silent ? ALWAYS : NO_WAY;
    if (map_get(&sifting->done, code, 0) == NONE) {
        Expr expr = *machine_expr(sifting->tr->round.machine, code);
        Code made = expr.kind == EXPR_LET
                        ? code_if(sifting->tr, expr.operands.at[0], sift(sifting, expr.operands.at[1]))
                    : expr.kind == EXPR_CHOICE ? sift_choice(sifting, expr)
                    : expr.kind == EXPR_CALL   ? sift_call(sifting, code, expr)
                                               : sift_node(sifting, code, expr);
        map_put(&sifting->done, code, 0, made);
    }
    return map_get(&sifting->done, code, 0);
}

static Code variant_of(Translator *tr, Code code, Variant variant, Symbol symbol) {
    Arena *scratch = arena_new(tr->round.arena);
    Code made = sift(&(Sifting){tr, variant, symbol, {.arena = scratch}}, code);
    arena_free(scratch);
    return made;
}

static Code variant_rule(Translator *tr, const void *record, Symbol symbol) {
    const Variant *variant = record;
    return variant_of(tr, task_rule(tr, variant->state, symbol), *variant, symbol);
}

Code code_with_mark(Translator *tr, Code code, StringClasses ignored) {
    return variant_of(tr, code, (Variant){NONE, ignored, false}, NONE);
}

Code code_louder_than(Translator *tr, Code code, Code part) {
    Condition is_silent = variant_of(tr, part, (Variant){NONE, BLANK_STRINGS, true}, NONE);
    return is_silent == ALWAYS
               ? code
               : code_either(tr, code_with_mark(tr, code, BLANK_STRINGS), code_if(tr, is_silent, code));
}
