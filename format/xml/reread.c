#include "format/xml/reread.h"

#include <stdlib.h>

enum { CONTENT = 0, NEXT = 1 };

typedef struct {
    Machine *machine;
    Context *context;
    Span alphabet, may_repeat;
    View view;
    Symbol nil, text;

    /* States. None has a parameter, and no test asks for the absence of text: either would multiply the work
     * of a search through the pipeline. */
    uint32_t list;       /* the nodes of a list, without attributes */
    uint32_t after_text; /* the same, without the text that it begins with */
    uint32_t has_text;   /* tests that the list begins with text */
    uint32_t has_words;  /* tests that the string, or some text that the list begins with, is not blank */
    uint32_t may_go;     /* tests that a text node with this string may be dropped */
    uint32_t kept;       /* a copy of a string that is not empty */
    uint32_t string;     /* a copy */
} Rereader;

static void add_rule(Rereader *reader, uint32_t state, Symbol symbol, uint32_t body) {
    machine_add_rule(reader->machine, (Rule){state, MATCH_SYMBOL, symbol, .body = body});
}

static void add_default(Rereader *reader, uint32_t state, uint32_t rank, uint32_t body) {
    machine_add_rule(reader->machine, (Rule){state, MATCH_OTHER, rank, .body = body});
}

static uint32_t add_state(Rereader *reader, const char *name, uint32_t parameters) {
    return machine_add_state(reader->machine, name, parameters, 1);
}

static uint32_t call(Rereader *reader, uint32_t state, uint32_t child, Span arguments) {
    return expr_call(reader->machine, state, child, arguments.at);
}

static uint32_t either(Rereader *reader, uint32_t one, uint32_t other) {
    return expr_choice(reader->machine, 1, SPAN(one, other));
}

static uint32_t text_node(Rereader *reader, uint32_t string, uint32_t rest) {
    return expr_node(reader->machine, reader->text, SPAN(string, rest).at);
}

static uint32_t own_string(Rereader *reader) {
    return call(reader, reader->string, CONTENT, EMPTY_SPAN);
}

typedef struct {
    const char *name;
    Symbol symbol;
} Attribute;

typedef VEC(Attribute) Attributes;

static int by_name(const void *left, const void *right) {
    return strcmp(((const Attribute *)left)->name, ((const Attribute *)right)->name);
}

static Attributes sorted_attributes(const Rereader *reader) {
    Attributes attributes = {0};
    for (uint32_t i = 0; i < reader->alphabet.size; i++) {
        Symbol symbol = reader->alphabet.at[i];
        if (node_kind(reader->context, symbol) == NODE_ATTRIBUTE)
            PUSH(reader->machine->arena, attributes,
                 (Attribute){symbol_name(reader->context, symbol), symbol});
    }
    if (attributes.size)
        qsort(attributes.at, attributes.size, sizeof *attributes.at, by_name);
    return attributes;
}

/* The state that gives an attribute of that name, if there is one, and then what the state `rest` gives. */
static uint32_t pick_attribute(Rereader *reader, Symbol attribute, uint32_t rest) {
    Machine *machine = reader->machine;
    uint32_t first = add_state(reader, "first", 1), later = add_state(reader, "later", 0),
             given = expr_variable(machine, 0);
    uint32_t value = either(reader, own_string(reader), call(reader, later, NEXT, EMPTY_SPAN));
    add_rule(reader, first, attribute, expr_node(machine, attribute, SPAN(value, given).at));
    add_rule(reader, first, reader->nil, given);
    add_default(reader, first, 2, call(reader, first, NEXT, SPAN(given)));
    add_rule(reader, later, attribute, value);
    add_default(reader, later, 2, call(reader, later, NEXT, EMPTY_SPAN));
    uint32_t both = add_state(reader, "attributes", 0);
    uint32_t body = call(reader, first, STAY, SPAN(call(reader, rest, STAY, EMPTY_SPAN)));
    machine_add_rule(machine, (Rule){both, MATCH_ANY, .body = body});
    return both;
}

/* This and the next give the state for all that an element holds. */
static uint32_t sorted_content(Rereader *reader) {
    Attributes attributes = sorted_attributes(reader);
    uint32_t state = reader->list;
    while (attributes.size)
        state = pick_attribute(reader, POP(attributes).symbol, state);
    return state;
}

/* From the first attribute whose name comes again, each may stay or go. */
static uint32_t unsorted_content(Rereader *reader) {
    Machine *machine = reader->machine;
    Attributes attributes = sorted_attributes(reader);
    uint32_t exact = add_state(reader, "attributes", 0), lax = add_state(reader, "some_attributes", 0);
    uint32_t content = call(reader, reader->list, STAY, EMPTY_SPAN),
             others = call(reader, lax, NEXT, EMPTY_SPAN);
    uint32_t some = either(reader, expr_copy(machine, SPAN(own_string(reader), others)), others);
    uint32_t all = expr_copy(machine, SPAN(own_string(reader), call(reader, exact, NEXT, EMPTY_SPAN)));
    for (uint32_t state = exact; state <= lax; state++) {
        add_default(reader, state, 2, content);
        add_rule(reader, state, reader->nil, content);
    }
    for (uint32_t i = 0; i < attributes.size; i++) {
        Symbol attribute = attributes.at[i].symbol;
        if (set_contains(reader->may_repeat, attribute)) {
            add_rule(reader, exact, attribute, all);
            add_rule(reader, lax, attribute, expr_copy(machine, SPAN(own_string(reader), others)));
            continue;
        }
        uint32_t holds = machine_add_state(machine, "holds", 0, 0),
                 again = call(reader, holds, NEXT, EMPTY_SPAN);
        add_rule(reader, holds, attribute, expr_tuple(machine, EMPTY_SPAN));
        add_default(reader, holds, 2, again);
        add_rule(reader, exact, attribute, either(reader, all, expr_let(machine, 0, again, some)));
        add_rule(reader, lax, attribute, some);
    }
    return exact;
}

static uint32_t any_string(Rereader *reader, StringClasses classes) {
    uint32_t state = add_state(reader, "any_string", 0);
    Span strings = strings_all(reader->machine->arena);
    for (uint32_t i = 0; i < strings.size; i++)
        if (string_is_of(reader->context, strings.at[i], classes))
            machine_add_rule(
                reader->machine,
                (Rule){state, MATCH_ANY, .body = expr_node(reader->machine, strings.at[i], NULL)});
    return call(reader, state, STAY, EMPTY_SPAN);
}

static void add_string_rules(Rereader *reader) {
    Machine *machine = reader->machine;
    uint32_t copy = expr_copy(machine, EMPTY_SPAN), passes = expr_tuple(machine, EMPTY_SPAN);
    add_default(reader, reader->string, 0, copy);
    add_default(reader, reader->kept, 0, copy);
    add_default(reader, reader->has_words, 0, passes);
    for (uint32_t i = 0; i < reader->alphabet.size; i++) {
        Symbol string = reader->alphabet.at[i];
        if (!string_is_of(reader->context, string, BLANK_STRINGS))
            continue;
        bool is_empty = !*symbol_string(reader->context, string);
        add_rule(reader, reader->has_words, string, expr_fail(machine, 0));
        if (is_empty)
            add_rule(reader, reader->kept, string, expr_fail(machine, 1));
        if (is_empty || reader->view == VIEW_PLAIN)
            add_rule(reader, reader->may_go, string, passes);
    }
}

static uint32_t where(Rereader *reader, uint32_t test, uint32_t child, uint32_t body) {
    return expr_let(reader->machine, 0, call(reader, test, child, EMPTY_SPAN), body);
}

static void add_text_rules(Rereader *reader) {
    Machine *machine = reader->machine;
    uint32_t after = call(reader, reader->after_text, NEXT, EMPTY_SPAN);
    uint32_t blank = text_node(reader, any_string(reader, 1U << STRING_BLANK), after);
    uint32_t words = text_node(reader, any_string(reader, LEGAL_STRINGS & ~BLANK_STRINGS), after);
    uint32_t joined = either(reader, blank, where(reader, reader->has_words, STAY, words));
    add_rule(reader, reader->list, reader->text,
             text_node(reader, call(reader, reader->kept, CONTENT, EMPTY_SPAN), after));
    add_rule(reader, reader->list, reader->text, where(reader, reader->may_go, CONTENT, after));
    add_rule(reader, reader->list, reader->text, where(reader, reader->has_text, NEXT, joined));
    add_rule(reader, reader->after_text, reader->text, after);
    add_rule(reader, reader->has_text, reader->text, expr_tuple(machine, EMPTY_SPAN));
    add_rule(reader, reader->has_words, reader->text, call(reader, reader->has_words, CONTENT, EMPTY_SPAN));
    add_rule(reader, reader->has_words, reader->text, call(reader, reader->has_words, NEXT, EMPTY_SPAN));
    add_rule(reader, reader->has_words, reader->nil, expr_fail(machine, 0));
}

static void add_node_rules(Rereader *reader) {
    Machine *machine = reader->machine;
    uint32_t content = reader->view == VIEW_PLAIN ? sorted_content(reader) : unsorted_content(reader);
    uint32_t next = call(reader, reader->list, NEXT, EMPTY_SPAN);
    for (uint32_t state = reader->list; state <= reader->after_text; state++) {
        add_default(reader, state, 2,
                    expr_copy(machine, SPAN(call(reader, content, CONTENT, EMPTY_SPAN), next)));
        add_rule(reader, state, reader->nil, expr_node(machine, reader->nil, NULL));
    }
    for (uint32_t i = 0; i < reader->alphabet.size; i++) {
        Symbol symbol = reader->alphabet.at[i];
        NodeKind kind = node_kind(reader->context, symbol);
        bool is_remark = kind == NODE_COMMENT || kind == NODE_PI;
        if (is_remark && reader->view == VIEW_XSLT)
            for (uint32_t state = reader->list; state <= reader->after_text; state++)
                add_rule(reader, state, symbol, expr_copy(machine, SPAN(own_string(reader), next)));
        else if (is_remark || kind == NODE_ATTRIBUTE)
            for (uint32_t state = reader->list; state <= reader->has_words; state++)
                add_rule(reader, state, symbol, call(reader, state, NEXT, EMPTY_SPAN));
    }
}

Machine *reread_machine(Arena *arena, Span alphabet, View view, Span may_repeat) {
    Context *context = arena_context(arena);
    Rereader reader = {machine_new(arena),
                       context,
                       alphabet,
                       may_repeat,
                       view,
                       symbol_named(context, XML_NIL, 0),
                       .text = symbol_named(context, XML_TEXT, 2)};
    reader.list = add_state(&reader, "list", 0);
    reader.after_text = add_state(&reader, "after_text", 0);
    reader.has_text = machine_add_state(reader.machine, "has_text", 0, 0);
    reader.has_words = machine_add_state(reader.machine, "has_words", 0, 0);
    reader.may_go = machine_add_state(reader.machine, "may_go", 0, 0);
    reader.kept = add_state(&reader, "kept", 0);
    reader.string = add_state(&reader, "string", 0);
    add_string_rules(&reader);
    add_text_rules(&reader);
    add_node_rules(&reader);
    reader.machine->start = reader.list;
    reader.machine->approximate = true;
    machine_finish(reader.machine);
    return reader.machine;
}
