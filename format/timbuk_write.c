/* The writer of timbuk.h. */
#include "format/timbuk.h"

#include "core/reach.h"
#include "format/decode.h"
#include "format/native/write.h"

static bool is_timbuk_name(const char *name) {
    if (!*name || *name == '"' || *name == '#' || strpbrk(name, "(),:") || strstr(name, "->"))
        return false;
    while (*name) {
        uint32_t character = utf8_next(&name);
        if (character_is_space(character) || character_is_hidden(character))
            return false;
    }
    return true;
}

static void write_symbol(Text *text, const Context *context, Symbol symbol) {
    const char *name = symbol_name(context, symbol);
    if (is_timbuk_name(name))
        text_put(text, name);
    else
        native_write_quoted(text, name);
}

static void write_header(Text *text, Arena *scratch, const Automaton *automaton) {
    Span alphabet = automaton_alphabet(scratch, automaton);
    text_put(text, "Ops");
    for (uint32_t i = 0; i < alphabet.size; i++) {
        text_char(text, ' ');
        write_symbol(text, automaton->context, alphabet.at[i]);
        text_printf(text, ":%u", symbol_rank(automaton->context, alphabet.at[i]));
    }
    text_put(text, "\n\nAutomaton A\nStates");
    for (uint32_t state = 0; state < automaton->state_count; state++)
        text_printf(text, " q%u", state);
    text_put(text, "\nFinal States");
    for (uint32_t i = 0; i < automaton->finals.size; i++)
        text_printf(text, " q%u", automaton->finals.at[i]);
    text_put(text, "\nTransitions\n");
}

void timbuk_write(Text *text, const Automaton *automaton) {
    Arena *scratch = arena_new(text->arena);
    Reach *reach = reach_new(scratch, automaton);
    write_header(text, scratch, automaton);
    for (uint32_t i = 0; i < automaton->transitions.size; i++) {
        const Transition *transition = &automaton->transitions.at[i];
        Span children = transition_children(automaton, transition);
        Span targets = reach_states(reach, reach_closure(reach, transition->target));
        for (uint32_t j = 0; j < targets.size; j++) {
            write_symbol(text, automaton->context, transition->symbol);
            for (uint32_t k = 0; k < children.size; k++)
                text_printf(text, "%cq%u", k ? ',' : '(', children.at[k]);
            text_printf(text, "%s -> q%u\n", children.size ? ")" : "", targets.at[j]);
            context_spend(automaton->context, children.size + 1);
        }
    }
    arena_free(scratch);
}
