#include "format/certificate/machine.h"

enum { RULE_SIZE = 7 };

static Span used_expressions(Arena *arena, const Machine *machine) {
    bool *used = ALLOC(arena, bool, machine->expressions.size);
    for (uint32_t i = 0; i < machine->rules.size; i++)
        used[machine->rules.at[i].body] = true;
    Ids expressions = {0};
    for (uint32_t i = machine->expressions.size; i-- > 0;) {
        if (!used[i])
            continue;
        PUSH(arena, expressions, i);
        Span operands = machine_expr(machine, i)->operands;
        for (uint32_t j = 0; j < operands.size; j++)
            used[operands.at[j]] = true;
    }
    return ids_span(expressions);
}

void machine_use_symbols(Arena *arena, SymbolTable *table, const Machine *machine) {
    Arena *scratch = arena_new(arena);
    Span used = used_expressions(scratch, machine);
    for (uint32_t i = 0; i < used.size; i++)
        if (machine_expr(machine, used.at[i])->kind == EXPR_NODE)
            symbols_use(arena, table, machine_expr(machine, used.at[i])->index);
    for (uint32_t i = 0; i < machine->rules.size; i++)
        if (machine->rules.at[i].match == MATCH_SYMBOL)
            symbols_use(arena, table, machine->rules.at[i].key);
    arena_free(scratch);
}

/* An expression or a rule, as its numbers in the certificate. */
typedef struct {
    Span numbers;
    uint32_t origin;
} Record;

static int compare_records(const void *left, const void *right) {
    return span_compare(((const Record *)left)->numbers, ((const Record *)right)->numbers);
}

typedef struct {
    Arena *scratch;
    const SymbolTable *table;
    const Machine *machine;
    uint32_t *numbers; /* by expression: its number in the certificate */
} Writer;

static Span expression_record(const Writer *writer, const Expr *expr) {
    Ids record = {0};
    RESERVE(writer->scratch, record, (size_t)expr->operands.size + 3);
    record.at[record.size++] = expr->kind;
    if (expr->kind == EXPR_NODE)
        record.at[record.size++] = symbols_number(writer->table, expr->index);
    else if (expr->kind == EXPR_COPY || expr->kind == EXPR_TUPLE)
        record.at[record.size++] = expr->operands.size;
    else
        record.at[record.size++] = expr->kind == EXPR_CHOICE ? expr->width : expr->index;
    if (expr->kind == EXPR_CALL)
        record.at[record.size++] = expr->child == STAY ? 0 : expr->child + 1;
    else if (expr->kind == EXPR_CHOICE)
        record.at[record.size++] = expr->operands.size;
    for (uint32_t i = 0; i < expr->operands.size; i++)
        record.at[record.size++] = writer->numbers[expr->operands.at[i]];
    return ids_span(record);
}

static Span expression_records(const Writer *writer) {
    Arena *scratch = writer->scratch;
    Span used = used_expressions(scratch, writer->machine);
    uint32_t *depths = ALLOC(scratch, uint32_t, used.size), deepest = 0, count = 0;
    for (uint32_t i = 0; i < used.size; i++) {
        depths[i] = machine_expr(writer->machine, used.at[i])->depth;
        deepest = max_u32(deepest, depths[i]);
    }
    Groups levels = group_by(scratch, deepest + 1, (Span){depths, used.size}, used.at);
    Record *records = ALLOC(scratch, Record, used.size);
    Ids flat = {0};
    for (uint32_t depth = 0; depth <= deepest; depth++) {
        Span level = group_of(levels, depth);
        for (uint32_t i = 0; i < level.size; i++)
            records[i] =
                (Record){expression_record(writer, machine_expr(writer->machine, level.at[i])), level.at[i]};
        qsort(records, level.size, sizeof *records, compare_records);
        for (uint32_t i = 0; i < level.size; i++) {
            writer->numbers[records[i].origin] = count++;
            ids_append(scratch, &flat, records[i].numbers);
        }
    }
    return ids_span(flat);
}

static Span rule_records(const Writer *writer) {
    uint32_t count = writer->machine->rules.size;
    Record *records = ALLOC(writer->scratch, Record, count);
    for (uint32_t i = 0; i < count; i++) {
        Rule rule = writer->machine->rules.at[i];
        uint32_t key = rule.match == MATCH_SYMBOL ? symbols_number(writer->table, rule.key) : rule.key;
        records[i].numbers =
            arena_span(writer->scratch, SPAN(rule.state, rule.match, key, rule.guard.kind, rule.guard.left,
                                             rule.guard.right, writer->numbers[rule.body]));
    }
    qsort(records, count, sizeof *records, compare_records);
    Ids flat = {0};
    for (uint32_t i = 0; i < count; i++)
        ids_append(writer->scratch, &flat, records[i].numbers);
    return ids_span(flat);
}

void machine_pack(Text *out, const SymbolTable *table, const Machine *machine) {
    Arena *scratch = arena_new(out->arena);
    Writer writer = {scratch, table, machine, ALLOC(scratch, uint32_t, machine->expressions.size)};
    Ids states = {0};
    for (uint32_t i = 0; i < machine->states.size; i++)
        ids_append(scratch, &states, SPAN(machine->states.at[i].parameters, machine->states.at[i].width));
    pack_array(out, 5);
    pack_bool(out, machine->approximate);
    pack_number(out, machine->start);
    pack_flat(out, ids_span(states));
    pack_flat(out, expression_records(&writer));
    pack_flat(out, rule_records(&writer));
    arena_free(scratch);
}

typedef struct {
    Arena *scratch;
    const SymbolTable *table;
    Machine *machine;
    Span flat;
    Ids expressions; /* by number in the certificate */
} Reader;

static Span take_operands(Reader *reader, uint32_t count) {
    uint32_t *operands = ALLOC(reader->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        operands[i] = reader->expressions.at[flat_next(&reader->flat)];
    return (Span){operands, count};
}

static uint32_t take_expression(Reader *reader) {
    Machine *machine = reader->machine;
    ExprKind kind = flat_next(&reader->flat);
    uint32_t head = flat_next(&reader->flat);
    switch (kind) {
    case EXPR_NODE: {
        Symbol symbol = reader->table->symbols.at[head];
        return expr_node(machine, symbol, take_operands(reader, symbol_rank(machine->context, symbol)).at);
    }
    case EXPR_COPY:
        return expr_copy(machine, take_operands(reader, head));
    case EXPR_VARIABLE:
        return expr_variable(machine, head);
    case EXPR_CALL: {
        uint32_t child = flat_next(&reader->flat);
        Span arguments = take_operands(reader, machine->states.at[head].parameters);
        return expr_call(machine, head, child ? child - 1 : STAY, arguments.at);
    }
    case EXPR_LET: {
        Span operands = take_operands(reader, 2);
        return expr_let(machine, head, operands.at[0], operands.at[1]);
    }
    case EXPR_TUPLE:
        return expr_tuple(machine, take_operands(reader, head));
    default:
        return expr_choice(machine, head, take_operands(reader, flat_next(&reader->flat)));
    }
}

Machine *machine_unpack(Arena *arena, const SymbolTable *table, Packed packed) {
    Arena *scratch = arena_new(arena);
    Machine *machine = machine_new(arena);
    machine->approximate = packed_item(packed, 0).via.boolean;
    machine->start = packed_number(packed_item(packed, 1));
    for (Span flat = packed_flat(scratch, packed_item(packed, 2)); flat.size;) {
        Span shape = flat_take(&flat, 2);
        machine_add_state(machine, arena_printf(scratch, "q%u", machine->states.size), shape.at[0],
                          shape.at[1]);
    }
    Reader reader = {scratch, table, machine, .flat = packed_flat(scratch, packed_item(packed, 3))};
    RESERVE(scratch, reader.expressions, 1);
    while (reader.flat.size)
        PUSH(scratch, reader.expressions, take_expression(&reader));
    for (Span flat = packed_flat(scratch, packed_item(packed, 4)); flat.size;) {
        const uint32_t *rule = flat_take(&flat, RULE_SIZE).at;
        machine_add_rule(machine,
                         (Rule){.state = rule[0],
                                .match = rule[1],
                                .key = rule[1] == MATCH_SYMBOL ? table->symbols.at[rule[2]] : rule[2],
                                .guard = {rule[3], rule[4], rule[5]},
                                .body = reader.expressions.at[rule[6]]});
    }
    machine_finish(machine);
    arena_free(scratch);
    return machine;
}
