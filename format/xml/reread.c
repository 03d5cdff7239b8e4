#include "format/xml/reread.h"

#include <stdlib.h>

enum { CONTENT = 0, NEXT = 1 };

typedef struct {
    Machine *machine;
    Context *context;
    Span alphabet;
    View view;
    Symbol nil, text;

    /* States. Each `if` gives its first parameter where its test holds, and else its second. */
    uint32_t list;       /* the nodes of a list, without attributes */
    uint32_t after_text; /* the same, without the text that it begins with */
    uint32_t if_text;    /* the list begins with text */
    uint32_t if_blank;   /* the string, or all the text that the list begins with, is blank */
    uint32_t lone_text;  /* on a string: a text node if it stays, before its parameter */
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
    uint32_t first = expr_variable(machine, 0), copy = expr_copy(machine, EMPTY_SPAN),
             kept = text_node(reader, copy, first);
    add_default(reader, reader->string, 0, copy);
    add_default(reader, reader->lone_text, 0, kept);
    add_default(reader, reader->if_blank, 0, expr_variable(machine, 1));
    for (uint32_t i = 0; i < reader->alphabet.size; i++) {
        Symbol string = reader->alphabet.at[i];
        if (!string_is_of(reader->context, string, BLANK_STRINGS))
            continue;
        add_rule(reader, reader->if_blank, string, first);
        if (!*symbol_string(reader->context, string))
            add_rule(reader, reader->lone_text, string, first);
        else if (reader->view == VIEW_PLAIN)
            add_rule(reader, reader->lone_text, string, either(reader, kept, first));
    }
}

static void add_text_rules(Rereader *reader) {
    uint32_t yes = expr_variable(reader->machine, 0), no = expr_variable(reader->machine, 1);
    uint32_t after = call(reader, reader->after_text, NEXT, EMPTY_SPAN);
    uint32_t blank = either(reader, text_node(reader, any_string(reader, 1U << STRING_BLANK), after), after);
    uint32_t other = text_node(reader, any_string(reader, LEGAL_STRINGS & ~BLANK_STRINGS), after);
    uint32_t joined = call(reader, reader->if_blank, STAY, SPAN(blank, other));
    uint32_t lone = call(reader, reader->lone_text, CONTENT, SPAN(after));
    add_rule(reader, reader->list, reader->text, call(reader, reader->if_text, NEXT, SPAN(joined, lone)));
    add_rule(reader, reader->after_text, reader->text, after);
    add_rule(reader, reader->if_text, reader->text, yes);
    add_rule(reader, reader->if_text, reader->nil, no);
    add_default(reader, reader->if_text, 2, no);
    add_rule(reader, reader->if_blank, reader->text,
             call(reader, reader->if_blank, CONTENT,
                  SPAN(call(reader, reader->if_blank, NEXT, SPAN(yes, no)), no)));
    add_rule(reader, reader->if_blank, reader->nil, yes);
    add_default(reader, reader->if_blank, 2, yes);
}

static void add_node_rules(Rereader *reader) {
    Machine *machine = reader->machine;
    uint32_t content = reader->view == VIEW_PLAIN ? sorted_content(reader) : unsorted_content(reader);
    uint32_t next = call(reader, reader->list, NEXT, EMPTY_SPAN),
             both[] = {expr_variable(machine, 0), expr_variable(machine, 1)};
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
            for (uint32_t state = reader->list; state <= reader->if_blank; state++)
                add_rule(reader, state, symbol, expr_call(machine, state, NEXT, both));
    }
}

Machine *reread_machine(Arena *arena, Span alphabet, View view) {
    Context *context = arena_context(arena);
    Rereader reader = {machine_new(arena),
                       context,
                       alphabet,
                       view,
                       symbol_named(context, XML_NIL, 0),
                       .text = symbol_named(context, XML_TEXT, 2)};
    reader.list = add_state(&reader, "list", 0);
    reader.after_text = add_state(&reader, "after_text", 0);
    reader.if_text = add_state(&reader, "if_text", 2);
    reader.if_blank = add_state(&reader, "if_blank", 2);
    reader.lone_text = add_state(&reader, "lone_text", 1);
    reader.string = add_state(&reader, "string", 0);
    add_string_rules(&reader);
    add_text_rules(&reader);
    add_node_rules(&reader);
    reader.machine->start = reader.list;
    reader.machine->approximate = true;
    machine_finish(reader.machine);
    return reader.machine;
}
