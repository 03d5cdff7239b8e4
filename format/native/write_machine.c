/* The machines of write.h. */
#include "format/native/write.h"

#include "format/native/write_expression.h"

static void write_rule(ExpressionWriter *writer, const Rule *rule) {
    Text *text = writer->text;
    const Context *context = writer->machine->context;
    uint32_t rank = rule->match == MATCH_SYMBOL ? symbol_rank(context, rule->key) : rule->key;
    text_printf(text, "%s(", writer->names[rule->state]);
    if (rule->match == MATCH_SYMBOL)
        native_write_name(text, symbol_name(context, rule->key));
    else
        text_char(text, rule->match == MATCH_OTHER ? '*' : '_');
    for (uint32_t i = 0; i < rank; i++)
        text_printf(text, "%s$x%u%s", i ? ", " : "(", i + 1, i + 1 == rank ? ")" : "");
    for (uint32_t i = 0; i < writer->machine->states.at[rule->state].parameters; i++)
        text_printf(text, ", $y%u", i + 1);
    text_char(text, ')');
    if (rule->guard.kind != GUARD_NONE)
        text_printf(text, " when $x%u %s $x%u", rule->guard.left + 1,
                    rule->guard.kind == GUARD_EQUAL ? "=" : "!=", rule->guard.right + 1);
    text_put(text, " -> ");
    if (rule->body == NONE)
        text_put(text, "fail");
    else
        expression_write(writer, rule->body);
    text_char(text, '\n');
}

/* Only a left side makes a name a state, so one with no rules gets a rule that fails. */
static void write_state(ExpressionWriter *writer, uint32_t state) {
    const Machine *machine = writer->machine;
    text_char(writer->text, '\n');
    for (uint32_t i = machine->first_rule[state]; i < machine->first_rule[state + 1]; i++)
        write_rule(writer, &machine->rules.at[i]);
    if (machine->first_rule[state] == machine->first_rule[state + 1])
        write_rule(writer, &(Rule){.state = state, .match = MATCH_ANY, .body = NONE});
}

void native_write_machine(Text *text, const Machine *machine) {
    Arena *scratch = arena_new(text->arena);
    ExpressionWriter writer = expression_writer(scratch, text, machine);
    bool has_parameters = false;
    for (uint32_t i = 0; i < machine->states.size; i++)
        has_parameters |= machine->states.at[i].parameters > 0;
    writer.by_value = true;
    for (uint32_t i = 0; i < machine->rules.size; i++)
        writer.by_value &= writer.traits[machine->rules.at[i].body].by_value;
    if (machine->approximate)
        text_put(text, "# This has all the outputs of what it models, and perhaps more.\n");
    const char *model = !has_parameters ? "top-down" : writer.by_value ? "macro io" : "macro oi";
    text_printf(text, "model %s\nstart %s\n", model, writer.names[machine->start]);
    for (uint32_t i = 0; i < machine->states.size; i++)
        write_state(&writer, i);
    arena_free(scratch);
}
