#include "format/models/write.h"

#include "format/native/term.h"
#include "format/native/write.h"
#include "format/native/write_expression.h"

/* Rules of these models are not cut to size as the kernel's are. */
static void write_body(ExpressionWriter *writer, uint32_t expression) {
    if (machine_expr(writer->machine, expression)->depth >= MAX_TERM_DEPTH)
        raise_error(writer->machine->context, ERROR_LIMIT,
                    "a rule is more than %d deep, which is too deep to write as a file", MAX_TERM_DEPTH);
    expression_write(writer, expression);
}

/* The alphabet with only one of its fresh symbols, which goes to `*fresh`; else that is NONE. */
static Span heads_of(Arena *arena, Span alphabet, Symbol *fresh) {
    Ids heads = {0};
    *fresh = NONE;
    for (uint32_t i = 0; i < alphabet.size; i++) {
        bool is_fresh = symbol_is_fresh(arena_context(arena), alphabet.at[i]);
        if (is_fresh && *fresh == NONE)
            *fresh = alphabet.at[i];
        if (!is_fresh || *fresh == alphabet.at[i])
            PUSH(arena, heads, alphabet.at[i]);
    }
    return ids_span(heads);
}

static void write_head(const ExpressionWriter *writer, Symbol symbol) {
    if (symbol_is_fresh(writer->machine->context, symbol))
        text_char(writer->text, '*');
    else
        native_write_name(writer->text, symbol_name(writer->machine->context, symbol));
}

static void write_move(Text *text, uint32_t move) {
    if (move < MOVE_LIFT)
        text_printf(text, "down %u", move + 1);
    else
        text_put(text, move == STAY ? "stay" : move == MOVE_UP ? "up" : move == MOVE_DROP ? "drop" : "lift");
}

/* A `symbol` of NONE is any node, and a `body` of NONE is failure. */
static void write_walker_rule(ExpressionWriter *writer, WalkerRule rule) {
    Text *text = writer->text;
    uint32_t rank = rule.symbol == NONE ? 0 : symbol_rank(writer->machine->context, rule.symbol);
    text_printf(text, "%s(", writer->names[rule.state]);
    if (rule.symbol == NONE)
        text_char(text, '_');
    else
        write_head(writer, rule.symbol);
    for (uint32_t i = 0; i < rank; i++)
        text_printf(text, "%s_%s", i ? ", " : "(", i + 1 == rank ? ")" : "");
    for (uint32_t i = 0; i < writer->machine->states.at[rule.state].parameters; i++)
        text_printf(text, ", $y%u", i + 1);
    text_char(text, ')');
    if (rule.position != NONE)
        text_printf(text, " when child %u", rule.position);
    if (rule.pebbles)
        text_printf(text, "%s pebbles %s", rule.position == NONE ? " when" : ",",
                    rule.pebbles[0] ? rule.pebbles : "none");
    text_put(text, rule.body == NONE ? " -> fail" : " -> ");
    if (rule.body != NONE)
        write_body(writer, rule.body);
    text_char(text, '\n');
}

static void write_walker_state(ExpressionWriter *writer, const Walker *walker, uint32_t state, Span heads,
                               Symbol fresh) {
    bool has_wildcard = fresh != NONE && walker_first_rule(walker, state, fresh) != NONE;
    text_char(writer->text, '\n');
    size_t size_before = writer->text->size;
    for (uint32_t i = 0; i < heads.size; i++) {
        uint32_t rule = walker_first_rule(walker, state, heads.at[i]);
        if (rule == NONE && has_wildcard && !symbol_rank(writer->machine->context, heads.at[i]))
            write_walker_rule(writer, (WalkerRule){state, heads.at[i], .position = NONE, .body = NONE});
        for (; rule != NONE; rule = walker->rules.at[rule].next)
            write_walker_rule(writer, walker->rules.at[rule]);
    }
    context_spend(writer->machine->context, heads.size);
    /* Only a left side makes a name a state. */
    if (writer->text->size == size_before)
        write_walker_rule(writer, (WalkerRule){state, NONE, .position = NONE, .body = NONE});
}

void pebble_write(Text *text, const Walker *walker) {
    Arena *scratch = arena_new(text->arena);
    ExpressionWriter writer = expression_writer(scratch, text, walker->terms);
    /* A symbol is quoted where its name is taken. */
    for (size_t i = 0; i < COUNT_OF(MOVE_NAMES); i++)
        naming_add(&writer.naming, MOVE_NAMES[i], "q");
    writer.write_child = write_move;
    Symbol fresh = NONE;
    Span heads = heads_of(scratch, walker_alphabet(scratch, walker), &fresh);
    text_printf(text, "model pebble %u\nstart %s\n", walker->pebbles, writer.names[walker->terms->start]);
    for (uint32_t state = 0; state < walker->terms->states.size; state++)
        write_walker_state(&writer, walker, state, heads, fresh);
    arena_free(scratch);
}

/* A state that holds the variables from `*first` on, which moves past them. */
static void write_holder(Text *text, const char *name, uint32_t width, uint32_t *first) {
    text_put(text, name);
    for (uint32_t i = 0; i < width; i++)
        text_printf(text, "%s$y%u%s", i ? ", " : "(", ++*first, i + 1 == width ? ")" : "");
}

static void write_bottom_up_rule(ExpressionWriter *writer, const BottomUpRule *rule) {
    Text *text = writer->text;
    const State *states = writer->machine->states.at;
    uint32_t rank = symbol_rank(writer->machine->context, rule->symbol), variables = 0;
    write_head(writer, rule->symbol);
    for (uint32_t i = 0; i < rank; i++) {
        text_put(text, i ? ", " : "(");
        write_holder(text, writer->names[rule->children[i]], states[rule->children[i]].width, &variables);
    }
    text_printf(text, "%s -> %s", rank ? ")" : "", writer->names[rule->target]);
    for (uint32_t i = 0; i < states[rule->target].width; i++) {
        text_put(text, i ? ", " : "(");
        write_body(writer, rule->outputs[i]);
    }
    text_put(text, states[rule->target].width ? ")\n" : "\n");
}

/* Only a right side makes a name a state. This rule needs its own result, so it never applies. */
static void write_empty_state(Text *text, const char *name, uint32_t width) {
    text_put(text, "*(");
    write_holder(text, name, width, &(uint32_t){0});
    text_put(text, ") -> ");
    write_holder(text, name, width, &(uint32_t){0});
    text_char(text, '\n');
}

static void write_finals(ExpressionWriter *writer, Span finals) {
    for (uint32_t i = 0; i < finals.size; i++)
        text_printf(writer->text, "%s%s", i ? ", " : "final ", writer->names[finals.at[i]]);
    if (finals.size) {
        text_put(writer->text, "\n\n");
        return;
    }
    const char *none = naming_add(&writer->naming, "none", "q");
    text_printf(writer->text, "final %s\n\n", none);
    write_empty_state(writer->text, none, 1);
}

void bottom_up_write(Text *text, const BottomUp *machine, Span alphabet) {
    Arena *scratch = arena_new(text->arena);
    const Machine *terms = machine->terms;
    ExpressionWriter writer = expression_writer(scratch, text, terms);
    Symbol fresh = NONE;
    Span heads = heads_of(scratch, alphabet, &fresh);
    text_put(text, "model bottom-up\n");
    write_finals(&writer, ids_span(machine->finals));
    bool *reached = ALLOC(scratch, bool, terms->states.size);
    Map named = {.arena = scratch};
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        const BottomUpRule *rule = &machine->rules.at[i];
        if (set_contains(heads, rule->symbol)) {
            write_bottom_up_rule(&writer, rule);
            reached[rule->target] = true;
            map_add(&named, rule->symbol, 0);
        }
    }
    bool has_wildcard = fresh != NONE && map_get(&named, fresh, 0) != NONE;
    for (uint32_t i = 0; has_wildcard && i < heads.size; i++) {
        if (!symbol_rank(terms->context, heads.at[i]) && map_get(&named, heads.at[i], 0) == NONE) {
            write_head(&writer, heads.at[i]);
            text_put(text, " -> fail\n");
        }
    }
    for (uint32_t state = 0; state < terms->states.size; state++)
        if (!reached[state])
            write_empty_state(text, writer.names[state], terms->states.at[state].width);
    arena_free(scratch);
}
