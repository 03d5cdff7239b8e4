/* Writes a statement in the syntax of docs/language.md, in printable ASCII. */
#include "statement.h"

#include <stdarg.h>

__attribute__((format(printf, 2, 3))) static void say(Context *context, const char *format, ...) {
    spend(context, 256);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(context->limits.show, format, arguments);
    va_end(arguments);
}

static void show_name(Context *context, Bytes name) {
    say(context, "\"");
    for (const uint8_t *at = name.at; at < name.at + name.size; at++)
        say(context, *at < ' ' || *at > '~' ? "\\x%02x" : *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    say(context, "\"");
}

/* In brackets unless there are none: a letter with each of the numbers, or without them with `first` and up.
 */
static void show_list(Context *context, const char *prefix, Span numbers, uint32_t first) {
    for (uint32_t i = 0; i < numbers.size; i++)
        say(context, "%s%s%u%s", i ? ", " : "(", prefix, numbers.at ? numbers.at[i] : first + i,
            i + 1 < numbers.size ? "" : ")");
}

static void show_type(Context *context, Alphabet symbols, const char *title, const Type *type) {
    say(context, "\n# %s\nS -> S", title);
    for (uint32_t i = 0; i < type->finals.size; i++)
        say(context, " | T%u", type->finals.at[i]);
    for (uint32_t at = 0, rank = 0; at < type->transitions.size; at += rank + 2) {
        const uint32_t *transition = type->transitions.at + at;
        rank = symbols.at[*transition].rank;
        say(context, "\nT%u -> ", transition[rank + 1]);
        show_name(context, symbols.at[*transition].name);
        show_list(context, "T", (Span){transition + 1, rank}, 0);
    }
    for (uint32_t at = 0; at < type->epsilons.size; at += 2)
        say(context, "\nT%u -> T%u", type->epsilons.at[at + 1], type->epsilons.at[at]);
    for (uint32_t state = 0; state < type->state_count; state++)
        if (!type->states[state].has_source)
            say(context, "\nT%u -> T%u", state, state);
    say(context, "\n");
}

static void show_expression(Context *context, Alphabet symbols, const Machine *machine, uint32_t number) {
    const Expression *e = &machine->expressions.at[number];
    bool bare = !e->operands.size && e->kind != CALL && e->kind != TUPLE;
    if (e->kind == NODE)
        show_name(context, symbols.at[e->index].name);
    if (e->kind == VARIABLE)
        say(context, "$y%u", e->index);
    else if (e->kind == CALL)
        say(context, e->child ? "q%u($x%u" : "q%u(.", e->index, e->child);
    else
        say(context, "%s%s",
            e->kind == COPY             ? "*"
            : e->kind == CHOICE && bare ? "fail"
                                        : "",
            bare ? "" : "(");
    if (e->kind == LET) {
        uint32_t width = machine->expressions.at[e->operands.at[0]].width;
        say(context, width == 1 ? "let $y%u" : width ? "let " : "let ()", e->index);
        show_list(context, "$y", (Span){NULL, width == 1 ? 0 : width}, e->index);
        say(context, " = ");
    }
    for (uint32_t i = 0; i < e->operands.size; i++) {
        if (i || e->kind == CALL)
            say(context, e->kind == LET ? " in " : e->kind == CHOICE ? " | " : ", ");
        show_expression(context, symbols, machine, e->operands.at[i]);
    }
    say(context, "%s", bare ? "" : ")");
}

static void show_rule(Context *context, Alphabet symbols, const Machine *machine, const uint32_t *rule) {
    const Symbol *symbol = rule[RULE_MATCH] == MATCH_SYMBOL ? &symbols.at[rule[RULE_KEY]] : NULL;
    say(context, "q%u(%s", rule[RULE_STATE], symbol ? "" : rule[RULE_MATCH] == MATCH_ANY ? "_" : "*");
    if (symbol)
        show_name(context, symbol->name);
    show_list(context, "$x", (Span){NULL, symbol ? symbol->rank : rule[RULE_KEY]}, 1);
    for (uint32_t i = 0; i < machine->states.at[rule[RULE_STATE]].parameters; i++)
        say(context, ", $y%u", i);
    say(context, rule[RULE_GUARD] ? ") when $x%u %s $x%u -> " : ") -> ", rule[RULE_LEFT] + 1,
        rule[RULE_GUARD] == GUARD_EQUAL ? "=" : "!=", rule[RULE_RIGHT] + 1);
    show_expression(context, symbols, machine, rule[RULE_BODY]);
    say(context, "\n");
}

static void show_machine(Context *context, Alphabet symbols, const Machine *machine, uint32_t number) {
    say(context, "\n# stage %u%s\nmodel macro oi\nstart q%u\n", number,
        machine->approximate ? ", approximate" : "", machine->start);
    for (uint32_t at = 0; at < machine->rules.size; at += RULE_SIZE)
        show_rule(context, symbols, machine, machine->rules.at + at);
    for (uint32_t q = 0; q < machine->states.size; q++) {
        const State *state = &machine->states.at[q];
        if (state->rules[MATCH_SYMBOL].count + state->rules[MATCH_OTHER].count +
            state->rules[MATCH_ANY].count)
            continue;
        say(context, "q%u(_", q);
        for (uint32_t i = 0; i < state->parameters; i++)
            say(context, ", $y%u", i);
        say(context, ") -> fail\n");
    }
}

void show_statement(Context *context, const Statement *statement) {
    static const char *const claims[] = {"typecheck --to", "typecheck --never", "member --to"};
    say(context, "# claim: %s%s", claims[statement->claim], statement->total ? " --total" : "");
    say(context, statement->max_exceptions == NONE ? "\n" : " --max-exceptions %u\n",
        statement->max_exceptions);
    for (uint32_t i = 0; i < statement->symbols.size; i++)
        if (statement->symbols.at[i].fresh) {
            say(context, "# fresh: ");
            show_name(context, statement->symbols.at[i].name);
            say(context, "\n");
        }
    show_type(context, statement->symbols, "from", statement->from);
    for (uint32_t i = 0; i < statement->stages.size && !statement->stages.at[i].is_identity; i++)
        show_machine(context, statement->symbols, &statement->stages.at[i], i + 1);
    show_type(context, statement->symbols, statement->claim == CLAIM_NEVER ? "never" : "to", statement->to);
    for (size_t i = 0; statement->run_digest && i < TREECERT_DIGEST_SIZE; i++)
        say(context, "%s%02x", i ? "" : "\n# recorded run of the stages ", statement->run_digest[i]);
    if (statement->run_digest) {
        show_type(context, statement->symbols, "recorded input", statement->run_input);
        show_type(context, statement->symbols, "recorded output", statement->run_output);
    }
}
