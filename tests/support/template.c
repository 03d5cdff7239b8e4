#include "tests/support/template.h"

const Template *random_template(TemplateSource *source, uint32_t depth) {
    Context *context = arena_context(source->arena);
    Template *shape = ALLOC(source->arena, Template, 1);
    if (source->variables && random_below(source->random, 4) >= (depth ? 3 : 1)) {
        do
            shape->variable = random_below(source->random, 8);
        while (!(source->variables >> shape->variable & 1));
        if (source->linear)
            source->variables ^= 1U << shape->variable;
        shape->symbol = NONE;
        text_printf(source->text, "$x%u", shape->variable);
        return shape;
    }
    Span alphabet = small_alphabet(source->arena);
    do
        shape->symbol = alphabet.at[random_below(source->random, alphabet.size)];
    while ((symbol_rank(context, shape->symbol) > 0) != (depth && source->variables));
    text_printf(source->text, "%s(", symbol_name(context, shape->symbol));
    for (uint32_t i = 0; i < symbol_rank(context, shape->symbol); i++) {
        text_put(source->text, i ? ", " : "");
        shape->children[i] = random_template(source, depth - 1);
    }
    text_put(source->text, ")");
    return shape;
}

Tree template_fill(Small *small, const Template *shape, const Tree *values) {
    if (shape->symbol == NONE)
        return values[shape->variable];
    Tree children[2];
    for (uint32_t i = 0; i < symbol_rank(small->context, shape->symbol); i++)
        children[i] = template_fill(small, shape->children[i], values);
    return small_node(small, shape->symbol, children);
}
