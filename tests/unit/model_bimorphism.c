/* Random bimorphisms against their definition: the pairs of images of the trees of a grammar. */
#include "tests/support/model_check.h"
#include "tests/support/template.h"

enum { NONTERMINALS = 3, SYMBOLS = 6, RULES = 12 };

typedef struct {
    uint32_t left;
    uint32_t symbol; /* NONE where the right side is a nonterminal alone */
    uint32_t children[2];
} Production;

typedef struct {
    Production rules[RULES];
    const Template *input[SYMBOLS], *output[SYMBOLS];
} Sketch;

typedef struct {
    const Sketch *sketch;
    Span subtrees; /* of the input */
} Search;

static uint32_t rank_of(uint32_t symbol) {
    return symbol == NONE ? 1 : symbol / 2;
}

/* An input image that is no part of the input can only be dropped, so all those count as one. */
static Tree images_of(Small *small, uint32_t symbol, Span children) {
    const Search *search = small->owner;
    Tree inputs[2], outputs[2];
    for (uint32_t i = 0; i < children.size; i++) {
        inputs[i] = tree_children(small->context, children.at[i]).at[0];
        outputs[i] = tree_children(small->context, children.at[i]).at[1];
    }
    Tree input = template_fill(small, search->sketch->input[symbol], inputs);
    return small_tuple(small, SPAN(set_contains(search->subtrees, input) ? input : small->large,
                                   template_fill(small, search->sketch->output[symbol], outputs)));
}

/* The key is a nonterminal. */
static SmallSet derive(Small *small, Span key) {
    const Search *search = small->owner;
    Ids pairs = {0};
    for (const Production *rule = search->sketch->rules; rule < search->sketch->rules + RULES; rule++) {
        if (rule->left != key.at[0])
            continue;
        SmallSet below[2];
        for (uint32_t i = 0; i < rank_of(rule->symbol); i++)
            below[i] = small_lookup(small, SPAN(rule->children[i]));
        Span choices = small_members(small, small_product(small, NONE, (Span){below, rank_of(rule->symbol)}));
        for (uint32_t i = 0; i < choices.size; i++) {
            Span children = tree_children(small->context, choices.at[i]);
            PUSH(small->arena, pairs,
                 rule->symbol == NONE ? children.at[0] : images_of(small, rule->symbol, children));
        }
    }
    return small_of(small, ids_span(pairs));
}

static SmallSet interpret(Small *small, const void *sketch, Tree input) {
    Ids subtrees = tree_subtrees(small->arena, input).nodes, outputs = {0};
    ids_make_set(&subtrees);
    if (tree_size(small->context, input) > small->max_size)
        return small_of(small, SPAN(small->large));
    Search *search = ALLOC(small->arena, Search, 1);
    *search = (Search){sketch, ids_span(subtrees)};
    small->owner = search;
    small->define = derive;
    Span pairs = small_members(small, small_solve(small, SPAN(0)));
    for (uint32_t i = 0; i < pairs.size; i++)
        if (tree_children(small->context, pairs.at[i]).at[0] == input)
            PUSH(small->arena, outputs, tree_children(small->context, pairs.at[i]).at[1]);
    return small_of(small, ids_span(outputs));
}

static void generate_production(Text *text, Random *random, Production *rule, uint32_t left) {
    *rule =
        (Production){.left = left, .symbol = random_below(random, 8) ? random_below(random, SYMBOLS) : NONE};
    text_printf(text, "type N%u -> ", left);
    if (rule->symbol != NONE)
        text_printf(text, "c%u(", rule->symbol);
    for (uint32_t i = 0; i < rank_of(rule->symbol); i++) {
        rule->children[i] = random_below(random, NONTERMINALS);
        text_printf(text, "%sN%u", i ? ", " : "", rule->children[i]);
    }
    text_put(text, rule->symbol == NONE ? "\n" : ")\n");
}

static const Template *generate_image(TemplateSource source, const char *side, uint32_t symbol) {
    static const char *const children[] = {"", "($x0)", "($x0, $x1)"};
    text_printf(source.text, "%s c%u%s -> ", side, symbol, children[rank_of(symbol)]);
    source.variables = (1U << rank_of(symbol)) - 1;
    const Template *image = random_template(&source, 1 + (random_below(source.random, 4) == 0));
    text_put(source.text, "\n");
    return image;
}

static ModelCase generate(Arena *arena, Random *random) {
    Sketch *sketch = ALLOC(arena, Sketch, 1);
    Text text = {.arena = arena};
    text_put(&text, "model bimorphism\n");
    for (uint32_t i = 0; i < RULES; i++)
        generate_production(&text, random, &sketch->rules[i], i % NONTERMINALS);
    for (uint32_t i = 0; i < SYMBOLS; i++) {
        sketch->input[i] = generate_image((TemplateSource){arena, random, &text, .linear = true}, "input", i);
        sketch->output[i] = generate_image((TemplateSource){arena, random, .text = &text}, "output", i);
    }
    return (ModelCase){text_string(&text), sketch, interpret, .input_size = 4, .output_size = 5};
}

static void bimorphisms_follow_their_definition(Context *context) {
    check_model(context, test_rounds(150), generate);
}

int main(void) {
    return RUN_SUITE(TEST(bimorphisms_follow_their_definition));
}
