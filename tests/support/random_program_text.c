/* The part of random_program.h that spells a program. */
#include "tests/support/random_program.h"

static void put_phrase(Text *text, const Phrase *phrase);

static void put_parts(Text *text, const Phrase *phrase, const char *open, const char *between,
                      const char *close) {
    text_put(text, open);
    for (uint32_t i = 0; i < phrase->count; i++) {
        text_put(text, i ? between : "");
        put_phrase(text, phrase->parts[i]);
    }
    text_put(text, close);
}

static void put_node(Text *text, const Phrase *node) {
    if (node->kind == PHRASE_SYMBOL)
        text_put(text, symbol_name(arena_context(text->arena), node->index));
    else
        text_put(text, node->kind == PHRASE_STAR ? "*" : "@*");
    if (node->count)
        put_parts(text, node, "(", ", ", ")");
}

static void put_input(Text *text, uint32_t input, const char *nameless) {
    if (input == NONE)
        text_put(text, nameless);
    else
        text_printf(text, "$x%u", input);
}

static void put_phrase(Text *text, const Phrase *phrase) {
    switch (phrase->kind) {
    case PHRASE_INPUT:
        put_input(text, phrase->index, "_");
        break;
    case PHRASE_NONTERMINAL:
    case PHRASE_VARIABLE:
        text_printf(text, "%s%u", phrase->kind == PHRASE_VARIABLE ? "$y" : "N", phrase->index);
        break;
    case PHRASE_CALL:
        text_printf(text, "q%u(", phrase->index);
        put_input(text, phrase->input, ".");
        put_parts(text, phrase, phrase->count ? ", " : "", ", ", ")");
        break;
    case PHRASE_CHOICE:
        put_parts(text, phrase, phrase->count ? "" : "fail", " | ", "");
        break;
    case PHRASE_TUPLE:
        put_parts(text, phrase, "(", ", ", ")");
        break;
    case PHRASE_LET:
        text_put(text, "(let (");
        for (uint32_t i = 0; i < phrase->width; i++)
            text_printf(text, "%s$y%u", i ? ", " : "", phrase->index + i);
        put_parts(text, phrase, ") = ", " in ", ")");
        break;
    default:
        put_node(text, phrase);
    }
}

static void put_rule(Text *text, const RandomProgram *program, const PhraseRule *rule) {
    text_printf(text, "\nq%u(", rule->state);
    put_phrase(text, rule->pattern);
    for (uint32_t i = 0; i < program->parameters[rule->state]; i++)
        text_printf(text, ", $y%u", i);
    text_char(text, ')');
    for (uint32_t i = 0; i < rule->guards.size; i++) {
        PhraseGuard guard = rule->guards.at[i];
        const char *sign = guard.sign == ':' ? ": N" : guard.sign == '=' ? "= $x" : "!= $x";
        text_printf(text, "%s $x%u %s%u", i ? "," : " when", guard.left, sign, guard.right);
    }
    text_put(text, " -> ");
    put_phrase(text, rule->body);
}

Bytes random_program_text(Arena *arena, const RandomProgram *program) {
    Text text = {.arena = arena};
    text_printf(&text, "model macro %s", program->by_value ? "io" : "oi");
    for (uint32_t i = 0; i < NONTERMINALS; i++) {
        text_printf(&text, "\ntype N%u -> ", i);
        put_phrase(&text, program->grammar[i]);
    }
    for (uint32_t i = 0; i < program->rules.size; i++)
        put_rule(&text, program, &program->rules.at[i]);
    return text_bytes(&text);
}
