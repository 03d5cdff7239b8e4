/* The types of write.h. */
#include "format/native/write.h"

#include "format/native/naming.h"

enum { LINE_WIDTH = 100 };

typedef struct {
    Text *text;
    const Automaton *type;
    Naming naming;
    const char **names; /* by state; NULL for one that is written as its leaf */
    Text alternative;
    size_t line_start;
    uint32_t written; /* alternatives of the rule in hand */
} Writer;

static const Transition *incoming(const Automaton *type, uint32_t state, uint32_t position) {
    return &type->transitions.at[group_of(type->incoming, state).at[position]];
}

static bool is_nameless_leaf(const Automaton *type, uint32_t state) {
    return !automaton_state_name(type, state) && !set_contains(ids_span(type->finals), state) &&
           !group_of(type->epsilon_to, state).size && group_of(type->incoming, state).size == 1 &&
           !symbol_rank(type->context, incoming(type, state, 0)->symbol);
}

static void put_symbol(Writer *writer, Symbol symbol) {
    naming_write_symbol(&writer->naming, &writer->alternative, symbol_name(writer->type->context, symbol));
}

static void put_state(Writer *writer, uint32_t state) {
    if (writer->names[state])
        text_put(&writer->alternative, writer->names[state]);
    else
        put_symbol(writer, incoming(writer->type, state, 0)->symbol);
}

static void end_alternative(Writer *writer) {
    Text *text = writer->text;
    if (writer->written && text->size - writer->line_start + writer->alternative.size > LINE_WIDTH) {
        writer->line_start = text->size + 1;
        text_put(text, "\n   ");
    }
    text_put(text, writer->written++ ? " | " : " -> ");
    text_append(text, text_bytes(&writer->alternative));
    text_cut(&writer->alternative, 0);
    context_spend(writer->type->context, 1);
}

static void write_rule(Writer *writer, uint32_t state) {
    const Automaton *type = writer->type;
    writer->line_start = writer->text->size;
    writer->written = 0;
    text_put(writer->text, writer->names[state]);
    for (uint32_t i = 0; i < group_of(type->incoming, state).size; i++) {
        Span children = transition_children(type, incoming(type, state, i));
        put_symbol(writer, incoming(type, state, i)->symbol);
        for (uint32_t j = 0; j < children.size; j++) {
            text_put(&writer->alternative, j ? ", " : "(");
            put_state(writer, children.at[j]);
        }
        text_put(&writer->alternative, children.size ? ")" : "");
        end_alternative(writer);
    }
    Span epsilons = group_of(type->epsilon_to, state);
    for (uint32_t i = 0; i < epsilons.size; i++) {
        put_state(writer, type->epsilons.at[epsilons.at[i]].from);
        end_alternative(writer);
    }
    text_put(writer->text, writer->written ? "\n" : " -> fail\n");
}

void native_write_type(Text *text, const Automaton *automaton) {
    Span finals = ids_span(automaton->finals);
    if (!finals.size) {
        text_put(text, "start Empty\nEmpty -> fail\n");
        return;
    }
    Arena *scratch = arena_new(text->arena);
    Writer writer = {text, automaton, naming_new(scratch),
                     ALLOC(scratch, const char *, automaton->state_count), .alternative.arena = scratch};
    for (uint32_t state = 0; state < automaton->state_count; state++)
        if (!is_nameless_leaf(automaton, state))
            writer.names[state] = naming_add(&writer.naming, automaton_state_name(automaton, state),
                                             arena_printf(scratch, "T%u", state));
    for (uint32_t i = 0; i < finals.size; i++)
        text_printf(text, "%s%s", i ? ", " : "start ", writer.names[finals.at[i]]);
    text_char(text, '\n');
    for (uint32_t i = 0; i < finals.size; i++)
        write_rule(&writer, finals.at[i]);
    for (uint32_t state = 0; state < automaton->state_count; state++)
        if (writer.names[state] && !set_contains(finals, state))
            write_rule(&writer, state);
    arena_free(scratch);
}
