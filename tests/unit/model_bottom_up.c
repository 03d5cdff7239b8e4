/* Random multi bottom-up transducers against their definition: a subtree is rewritten to a state that holds
 * trees, from the leaves up. */
#include "format/models/bottom_up.h"
#include "format/models/write.h"
#include "tests/support/model_check.h"
#include "tests/support/template.h"

enum { STATES = 3, MAX_WIDTH = 2, RULES = 16 };

typedef struct {
    Symbol symbol; /* NONE for `*` */
    uint32_t rank, children[2], target;
    const Template *outputs[MAX_WIDTH];
} UpwardRule;

typedef struct {
    uint32_t widths[STATES];
    uint32_t finals; /* the first so many states */
    UpwardRule rules[RULES];
} Sketch;

static SmallSet held_by(Small *small, const Sketch *sketch, Tree tree, uint32_t state) {
    Symbol symbol = tree_symbol(small->context, tree);
    Span children = tree_children(small->context, tree);
    bool is_named = false;
    for (uint32_t i = 0; i < RULES; i++)
        is_named |= sketch->rules[i].symbol == symbol;
    Ids results = {0};
    for (const UpwardRule *rule = sketch->rules; rule < sketch->rules + RULES; rule++) {
        if (rule->target != state || rule->rank != children.size ||
            rule->symbol != (is_named ? symbol : NONE))
            continue;
        SmallSet below[2];
        for (uint32_t i = 0; i < children.size; i++)
            below[i] = held_by(small, sketch, children.at[i], rule->children[i]);
        Span choices = small_members(small, small_product(small, NONE, (Span){below, children.size}));
        for (uint32_t i = 0; i < choices.size; i++) {
            Ids values = {0}, held = {0};
            for (uint32_t j = 0; j < children.size; j++)
                ids_append(small->arena, &values,
                           tree_children(small->context, tree_children(small->context, choices.at[i]).at[j]));
            for (uint32_t j = 0; j < sketch->widths[state]; j++)
                PUSH(small->arena, held, template_fill(small, rule->outputs[j], values.at));
            PUSH(small->arena, results, small_tuple(small, ids_span(held)));
        }
    }
    return small_of(small, ids_span(results));
}

static SmallSet interpret(Small *small, const void *source, Tree input) {
    const Sketch *sketch = source;
    Ids outputs = {0};
    for (uint32_t state = 0; state < sketch->finals; state++) {
        Span held = small_members(small, held_by(small, sketch, input, state));
        for (uint32_t i = 0; i < held.size; i++)
            ids_append(small->arena, &outputs, tree_children(small->context, held.at[i]));
    }
    return small_of(small, ids_span(outputs));
}

static void generate_rule(TemplateSource source, Sketch *sketch, uint32_t number) {
    Context *context = arena_context(source.arena);
    Span alphabet = small_alphabet(source.arena);
    Symbol symbol = alphabet.at[random_below(source.random, alphabet.size)];
    UpwardRule *rule = &sketch->rules[number];
    *rule = (UpwardRule){.symbol = random_below(source.random, 4) ? symbol : NONE,
                         .rank = symbol_rank(context, symbol),
                         .target = number % STATES};
    text_printf(source.text, "%s(", rule->symbol == NONE ? "*" : symbol_name(context, symbol));
    uint32_t variables = 0;
    for (uint32_t i = 0; i < rule->rank; i++) {
        rule->children[i] = random_below(source.random, STATES);
        text_printf(source.text, "%sq%u(", i ? ", " : "", rule->children[i]);
        for (uint32_t j = 0; j < sketch->widths[rule->children[i]]; j++)
            text_printf(source.text, "%s$x%u", j ? ", " : "", variables++);
        text_put(source.text, ")");
    }
    source.variables = (1U << variables) - 1;
    text_printf(source.text, ") -> q%u(", rule->target);
    for (uint32_t i = 0; i < sketch->widths[rule->target]; i++) {
        text_put(source.text, i ? ", " : "");
        rule->outputs[i] = random_template(&source, random_below(source.random, 3));
    }
    text_put(source.text, ")\n");
}

static ModelCase generate(Arena *arena, Random *random) {
    Sketch *sketch = ALLOC(arena, Sketch, 1);
    Text text = {.arena = arena};
    sketch->finals = 1 + random_below(random, 2);
    for (uint32_t state = 0; state < STATES; state++)
        sketch->widths[state] = state < sketch->finals ? 1 : random_below(random, MAX_WIDTH + 1);
    text_printf(&text, "model bottom-up\nfinal q0%s\n", sketch->finals > 1 ? ", q1" : "");
    for (uint32_t i = 0; i < RULES; i++)
        generate_rule((TemplateSource){arena, random, .text = &text}, sketch, i);
    return (ModelCase){text_string(&text), sketch, interpret, .input_size = 6, .output_size = 12};
}

static void translate_through_text(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    set_strings_fresh(arena_context(arena), true);
    Text text = {.arena = arena};
    bottom_up_write(&text, bottom_up_of_syntax(arena, syntax, alphabet), alphabet);
    translate_text(arena, text_string(&text), alphabet, machines);
    set_strings_fresh(arena_context(arena), false);
}

static ModelCase generate_written(Arena *arena, Random *random) {
    ModelCase model = generate(arena, random);
    model.inputs = inputs_with_strings(arena);
    model.translate = translate_through_text;
    return model;
}

static void bottom_up_transducers_follow_their_definition(Context *context) {
    check_model(context, test_rounds(300), generate);
}

static void a_written_machine_reads_back(Context *context) {
    check_model(context, test_rounds(50), generate_written);
}

int main(void) {
    return RUN_SUITE(TEST(bottom_up_transducers_follow_their_definition), TEST(a_written_machine_reads_back));
}
