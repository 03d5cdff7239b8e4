#include "format/native/write_expression.h"

static ExpressionTraits traits_of(const ExpressionWriter *writer, const Expr *expr) {
    ExpressionTraits own = {expr->kind == EXPR_NODE || expr->kind == EXPR_COPY || expr->kind == EXPR_VARIABLE,
                            true, expr->kind == EXPR_VARIABLE ? expr->index + 1 : 0};
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        ExpressionTraits operand = writer->traits[expr->operands.at[i]];
        own.is_value &= operand.is_value;
        own.by_value &= operand.by_value && (expr->kind != EXPR_CALL || operand.is_value);
        bool is_body = expr->kind == EXPR_LET && i == 1;
        own.reads = max_u32(own.reads, is_body ? min_u32(operand.reads, expr->index) : operand.reads);
    }
    return own;
}

static void write_expression(ExpressionWriter *writer, uint32_t expression, bool last);

static void write_list(ExpressionWriter *writer, Span items, const char *first) {
    for (uint32_t i = 0; i < items.size; i++) {
        text_put(writer->text, i ? ", " : first);
        write_expression(writer, items.at[i], true);
    }
}

static void write_call(ExpressionWriter *writer, const Expr *call, Span arguments) {
    text_printf(writer->text, "%s(", writer->names[call->index]);
    writer->write_child(writer->text, call->child);
    write_list(writer, arguments, ", ");
    text_char(writer->text, ')');
}

/* Under `macro io`, lets that only bind the arguments of one call go without saying. */
static bool write_as_call(ExpressionWriter *writer, const Expr *let) {
    const Expr *call = let;
    Ids bound = {0}, arguments = {0};
    for (; call->kind == EXPR_LET; call = machine_expr(writer->machine, call->operands.at[1])) {
        uint32_t value = call->operands.at[0];
        if (call->index != let->index + bound.size || machine_expr(writer->machine, value)->width != 1 ||
            writer->traits[value].reads > let->index)
            return false;
        PUSH(writer->scratch, bound, value);
    }
    uint32_t used = 0;
    for (uint32_t i = 0; call->kind == EXPR_CALL && i < call->operands.size; i++) {
        uint32_t argument = call->operands.at[i];
        const Expr *expr = machine_expr(writer->machine, argument);
        if (expr->kind == EXPR_VARIABLE && expr->index == let->index + used && used < bound.size)
            argument = bound.at[used++];
        else if (writer->traits[argument].reads > let->index)
            return false;
        PUSH(writer->scratch, arguments, argument);
    }
    if (used == bound.size)
        write_call(writer, call, ids_span(arguments));
    return used == bound.size;
}

static void write_let(ExpressionWriter *writer, const Expr *let, bool last) {
    if (writer->by_value && write_as_call(writer, let))
        return;
    Text *text = writer->text;
    uint32_t width = machine_expr(writer->machine, let->operands.at[0])->width;
    text_printf(text, "%slet %s", last ? "" : "(", width == 1 ? "" : "(");
    for (uint32_t i = 0; i < width; i++)
        text_printf(text, "%s$y%u", i ? ", " : "", let->index + i + 1);
    text_put(text, width == 1 ? " = " : ") = ");
    write_expression(writer, let->operands.at[0], true);
    text_put(text, " in ");
    write_expression(writer, let->operands.at[1], true);
    text_put(text, last ? "" : ")");
}

static void write_node(ExpressionWriter *writer, const Expr *node) {
    if (node->kind == EXPR_COPY)
        text_char(writer->text, '*');
    else
        naming_write_symbol(&writer->naming, writer->text,
                            symbol_name(writer->machine->context, node->index));
    write_list(writer, node->operands, "(");
    text_put(writer->text, node->operands.size ? ")" : "");
}

/* Unless it is `last`, a `|` follows, which the body of a let must not take in. */
static void write_expression(ExpressionWriter *writer, uint32_t expression, bool last) {
    const Expr *expr = machine_expr(writer->machine, expression);
    context_spend(writer->machine->context, 1);
    switch (expr->kind) {
    case EXPR_NODE:
    case EXPR_COPY:
        write_node(writer, expr);
        break;
    case EXPR_VARIABLE:
        text_printf(writer->text, "$y%u", expr->index + 1);
        break;
    case EXPR_CALL:
        write_call(writer, expr, expr->operands);
        break;
    case EXPR_LET:
        write_let(writer, expr, last);
        break;
    case EXPR_TUPLE:
        text_char(writer->text, '(');
        write_list(writer, expr->operands, "");
        text_char(writer->text, ')');
        break;
    case EXPR_CHOICE:
        text_put(writer->text, expr->operands.size ? "" : "fail");
        for (uint32_t i = 0; i < expr->operands.size; i++) {
            text_put(writer->text, i ? " | " : "");
            write_expression(writer, expr->operands.at[i], last && i + 1 == expr->operands.size);
        }
        break;
    }
}

void expression_write(ExpressionWriter *writer, uint32_t expression) {
    write_expression(writer, expression, true);
}

static void write_child(Text *text, uint32_t child) {
    if (child == STAY)
        text_char(text, '.');
    else
        text_printf(text, "$x%u", child + 1);
}

ExpressionWriter expression_writer(Arena *scratch, Text *text, const Machine *machine) {
    ExpressionWriter writer = {.text = text,
                               .machine = machine,
                               .scratch = scratch,
                               .naming = naming_new(scratch),
                               .names = ALLOC(scratch, const char *, machine->states.size),
                               .traits = ALLOC(scratch, ExpressionTraits, machine->expressions.size),
                               .write_child = write_child};
    for (uint32_t i = 0; i < machine->states.size; i++)
        writer.names[i] = naming_add(&writer.naming, machine->states.at[i].name, "q");
    for (uint32_t i = 0; i < machine->expressions.size; i++)
        writer.traits[i] = traits_of(&writer, machine_expr(machine, i));
    return writer;
}
