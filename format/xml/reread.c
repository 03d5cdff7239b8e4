#include "format/xml/reread.h"

#include "format/xml/strings.h"
#include <stdlib.h>

enum { CONTENT = 0, NEXT = 1 };

typedef struct {
    Machine *machine;
    Symbol nil, text;
    uint32_t list;       /* the nodes of a list, without attributes */
    uint32_t after_text; /* the same, without the text that it begins with */
    uint32_t if_text;    /* its first parameter if the list begins with text, else its second */
    uint32_t lone_text;  /* on a string: a text node if it stays, before its parameter */
    uint32_t string;     /* a copy */
    uint32_t any_string;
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

static uint32_t maybe_text(Rereader *reader, uint32_t string, uint32_t rest) {
    return expr_choice(reader->machine, 1,
                       SPAN(expr_node(reader->machine, reader->text, SPAN(string, rest).at), rest));
}

/* The last attribute of that name, if there is one, and then `rest`. */
static uint32_t pick_attribute(Rereader *reader, Symbol attribute, uint32_t rest) {
    Machine *machine = reader->machine;
    uint32_t first = add_state(reader, "first", 1), last = add_state(reader, "last", 1),
             given = expr_variable(machine, 0);
    uint32_t value = call(reader, last, NEXT, SPAN(call(reader, reader->string, CONTENT, EMPTY_SPAN)));
    add_rule(reader, first, attribute, expr_node(machine, attribute, SPAN(value, given).at));
    add_rule(reader, last, attribute, value);
    for (uint32_t state = first; state <= last; state++) {
        add_default(reader, state, 2, call(reader, state, NEXT, SPAN(given)));
        add_rule(reader, state, reader->nil, given);
    }
    uint32_t both = add_state(reader, "attributes", 0);
    machine_add_rule(machine,
                     (Rule){both, MATCH_ANY,
                            .body = call(reader, first, STAY, SPAN(call(reader, rest, STAY, EMPTY_SPAN)))});
    return both;
}

typedef struct {
    const char *name;
    Symbol symbol;
} Named;

static int by_name(const void *left, const void *right) {
    return strcmp(((const Named *)left)->name, ((const Named *)right)->name);
}

/* The state for all that an element holds. */
static uint32_t sorted_content(Rereader *reader, Span alphabet) {
    Context *context = reader->machine->context;
    Named *attributes = ALLOC(reader->machine->arena, Named, alphabet.size + 1);
    uint32_t count = 0, state = reader->list;
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (node_kind(context, alphabet.at[i]) == NODE_ATTRIBUTE)
            attributes[count++] = (Named){symbol_name(context, alphabet.at[i]), alphabet.at[i]};
    qsort(attributes, count, sizeof *attributes, by_name);
    while (count--)
        state = pick_attribute(reader, attributes[count].symbol, state);
    return state;
}

static void add_string_rules(Rereader *reader, Span alphabet) {
    Machine *machine = reader->machine;
    uint32_t rest = expr_variable(machine, 0), copy = expr_copy(machine, EMPTY_SPAN);
    add_default(reader, reader->string, 0, copy);
    add_default(reader, reader->lone_text, 0, expr_node(machine, reader->text, SPAN(copy, rest).at));
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (string_is_of(machine->context, alphabet.at[i], BLANK_STRINGS))
            add_rule(reader, reader->lone_text, alphabet.at[i],
                     *symbol_string(machine->context, alphabet.at[i]) ? maybe_text(reader, copy, rest)
                                                                      : rest);
    Span strings = strings_all(machine->arena);
    for (uint32_t i = 0; i < strings.size; i++)
        if (*symbol_string(machine->context, strings.at[i]))
            machine_add_rule(machine, (Rule){reader->any_string, MATCH_ANY,
                                             .body = expr_node(machine, strings.at[i], NULL)});
}

static void add_list_rules(Rereader *reader, Span alphabet) {
    Machine *machine = reader->machine;
    uint32_t yes = expr_variable(machine, 0), no = expr_variable(machine, 1),
             nil = expr_node(machine, reader->nil, NULL);
    uint32_t next = call(reader, reader->list, NEXT, EMPTY_SPAN),
             after = call(reader, reader->after_text, NEXT, EMPTY_SPAN);
    uint32_t element =
        expr_copy(machine, SPAN(call(reader, sorted_content(reader, alphabet), CONTENT, EMPTY_SPAN), next));
    uint32_t joined = maybe_text(reader, call(reader, reader->any_string, STAY, EMPTY_SPAN), after);
    add_default(reader, reader->list, 2, element);
    add_rule(reader, reader->list, reader->nil, nil);
    add_rule(reader, reader->list, reader->text,
             call(reader, reader->if_text, NEXT,
                  SPAN(joined, call(reader, reader->lone_text, CONTENT, SPAN(next)))));
    add_default(reader, reader->after_text, 2, element);
    add_rule(reader, reader->after_text, reader->nil, nil);
    add_rule(reader, reader->after_text, reader->text, after);
    add_default(reader, reader->if_text, 2, no);
    add_rule(reader, reader->if_text, reader->nil, no);
    add_rule(reader, reader->if_text, reader->text, yes);
    for (uint32_t i = 0; i < alphabet.size; i++) {
        NodeKind kind = node_kind(machine->context, alphabet.at[i]);
        if (kind != NODE_ATTRIBUTE && kind != NODE_COMMENT && kind != NODE_PI)
            continue;
        add_rule(reader, reader->list, alphabet.at[i], next);
        add_rule(reader, reader->after_text, alphabet.at[i], after);
        add_rule(reader, reader->if_text, alphabet.at[i], call(reader, reader->if_text, NEXT, SPAN(yes, no)));
    }
}

Machine *reread_machine(Arena *arena, Span alphabet) {
    Context *context = arena_context(arena);
    Rereader reader = {machine_new(arena), symbol_named(context, XML_NIL, 0),
                       .text = symbol_named(context, XML_TEXT, 2)};
    reader.list = add_state(&reader, "list", 0);
    reader.after_text = add_state(&reader, "after_text", 0);
    reader.if_text = add_state(&reader, "if_text", 2);
    reader.lone_text = add_state(&reader, "lone_text", 1);
    reader.string = add_state(&reader, "string", 0);
    reader.any_string = add_state(&reader, "any_string", 0);
    add_string_rules(&reader, alphabet);
    add_list_rules(&reader, alphabet);
    reader.machine->start = reader.list;
    reader.machine->approximate = true;
    machine_finish(reader.machine);
    return reader.machine;
}
