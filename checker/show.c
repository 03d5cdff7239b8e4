/* Writes a statement in the syntax of docs/language.md, in printable ASCII. */
#include "statement.h"

#define SAY(check, ...) (spend(check, 256), fprintf((check)->limits.show, __VA_ARGS__))

static void show_name(Check *check, const char *before, Bytes name) {
    SAY(check, "%s\"", before);
    for (const uint8_t *at = name.at; at < name.at + name.size; at++)
        SAY(check, *at < ' ' || *at > '~' ? "\\x%02x" : *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    SAY(check, "\"");
}

/* In brackets, unless there are none. Where `numbers.at` is NULL, they count up from `first`. */
static void show_list(Check *check, const char *prefix, Span numbers, uint32_t first) {
    for (uint32_t i = 0; i < numbers.size; i++)
        SAY(check, "%s%s%u%s", i ? ", " : "(", prefix, numbers.at ? numbers.at[i] : first + i,
            i + 1 < numbers.size ? "" : ")");
}

static void show_type(Check *check, const char *title, const Type *type) {
    SAY(check, "\n\n# %s\nS -> S", title);
    for (uint32_t i = 0; i < type->finals.size; i++)
        SAY(check, " | T%u", type->finals.at[i]);
    for (uint32_t at = 0, rank = 0; at < type->transitions.size; at += rank + 2) {
        const uint32_t *transition = type->transitions.at + at;
        rank = check->symbols[*transition].rank;
        SAY(check, "\nT%u", transition[rank + 1]);
        show_name(check, " -> ", check->symbols[*transition].name);
        show_list(check, "T", (Span){transition + 1, rank}, 0);
    }
    for (uint32_t at = 0; at < type->epsilons.size; at += 2)
        SAY(check, "\nT%u -> T%u", type->epsilons.at[at + 1], type->epsilons.at[at]);
    for (uint32_t state = 0; state < type->state_count; state++)
        if (!type->states[state].has_source)
            SAY(check, "\nT%u -> T%u", state, state);
}

static void show_expression(Check *check, const Machine *machine, uint32_t number) {
    const Expression *e = number == NONE ? &(Expression){.kind = CHOICE} : &machine->expressions.at[number];
    bool bare = !e->operands.size && e->kind != CALL && e->kind != TUPLE;
    if (e->kind == NODE)
        show_name(check, "", check->symbols[e->index].name);
    if (e->kind == VARIABLE)
        SAY(check, "$y%u", e->index);
    else if (e->kind == CALL)
        SAY(check, e->child ? "q%u($x%u" : "q%u(.", e->index, e->child);
    else
        SAY(check, "%s%s", e->kind == COPY ? "*" : e->kind == CHOICE && bare ? "fail" : "", bare ? "" : "(");
    if (e->kind == LET) {
        uint32_t width = machine->expressions.at[e->operands.at[0]].width;
        SAY(check, width == 1 ? "let $y%u" : width ? "let " : "let ()", e->index);
        show_list(check, "$y", (Span){NULL, width == 1 ? 0 : width}, e->index);
        SAY(check, " = ");
    }
    for (uint32_t i = 0; i < e->operands.size; i++) {
        if (i || e->kind == CALL)
            SAY(check, e->kind == LET ? " in " : e->kind == CHOICE ? " | " : ", ");
        show_expression(check, machine, e->operands.at[i]);
    }
    SAY(check, "%s", bare ? "" : ")");
}

static void show_rule(Check *check, const Machine *machine, const uint32_t *rule) {
    const Symbol *symbol = rule[RULE_MATCH] == MATCH_SYMBOL ? &check->symbols[rule[RULE_KEY]] : NULL;
    SAY(check, "\nq%u(%s", rule[RULE_STATE], symbol ? "" : rule[RULE_MATCH] == MATCH_ANY ? "_" : "*");
    if (symbol)
        show_name(check, "", symbol->name);
    show_list(check, "$x", (Span){NULL, symbol ? symbol->rank : rule[RULE_KEY]}, 1);
    for (uint32_t i = 0; i < machine->states.at[rule[RULE_STATE]].parameters; i++)
        SAY(check, ", $y%u", i);
    SAY(check, rule[RULE_GUARD] ? ") when $x%u %s $x%u -> " : ") -> ", rule[RULE_LEFT] + 1,
        rule[RULE_GUARD] == GUARD_EQUAL ? "=" : "!=", rule[RULE_RIGHT] + 1);
    show_expression(check, machine, rule[RULE_BODY]);
}

static void show_machine(Check *check, const Machine *machine, uint32_t number) {
    SAY(check, "\n\n# stage %u%s\nmodel macro oi\nstart q%u", number,
        machine->approximate ? ", approximate" : "", machine->start);
    for (uint32_t at = 0; at < machine->rules.size; at += RULE_SIZE)
        show_rule(check, machine, machine->rules.at + at);
    for (uint32_t q = 0; q < machine->states.size; q++) {
        const Records *rules = machine->states.at[q].rules;
        if (!rules[MATCH_SYMBOL].count && !rules[MATCH_OTHER].count && !rules[MATCH_ANY].count)
            show_rule(check, machine, (uint32_t[RULE_SIZE]){q, MATCH_ANY, [RULE_BODY] = NONE});
    }
}

void show_statement(Check *check, const Statement *statement) {
    static const char *const claims[] = {"typecheck --to", "typecheck --never", "member --to"};
    SAY(check, "# claim: %s%s", claims[statement->claim], statement->total ? " --total" : "");
    if (statement->max_exceptions != NONE)
        SAY(check, " --max-exceptions %u", statement->max_exceptions);
    for (uint32_t i = 0; i < check->symbol_count; i++)
        if (check->symbols[i].fresh)
            show_name(check, "\n# fresh: ", check->symbols[i].name);
    show_type(check, "from", statement->from);
    for (uint32_t i = 0; i < statement->stages.size && !statement->stages.at[i].is_identity; i++)
        show_machine(check, &statement->stages.at[i], i + 1);
    show_type(check, statement->claim == CLAIM_NEVER ? "never" : "to", statement->to);
    for (size_t i = 0; i < statement->run_digest.size; i++)
        SAY(check, "%s%02x", i ? "" : "\n\n# recorded run of the stages ", statement->run_digest.at[i]);
    if (statement->run_input) {
        show_type(check, "recorded input", statement->run_input);
        show_type(check, "recorded output", statement->run_output);
    }
}
