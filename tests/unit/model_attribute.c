/* Random attribute grammars, circular and ambiguous ones too, against their definition: the least sets of
 * trees, one for each attribute of each node, that satisfy the equations. */
#include "tests/support/model_check.h"

/* The first attributes are synthesized, and the others inherited. */
enum { SYNTHESIZED = 2, ATTRIBUTES = 4, MAX_EQUATIONS = 64 };

typedef struct Value Value;
struct Value {
    Symbol symbol; /* NONE for the use of an attribute */
    uint32_t attribute, child;
    const Value *parts[2];
};

typedef struct {
    Symbol symbol; /* NONE for `*`, and on the `start` line */
    uint32_t rank; /* NONE on the `start` line */
    uint32_t attribute, child;
    const Value *value;
} Equation;

typedef struct {
    uint32_t count;
    Equation equations[MAX_EQUATIONS];
} Sketch;

typedef struct {
    Arena *arena;
    Random *random;
    Span alphabet;
    Sketch *sketch;
    Text text;
} Generator;

static void write_attribute(Generator *generator, uint32_t attribute, uint32_t child) {
    static const char *const nodes[] = {".", "$x", "$y"};
    text_printf(&generator->text, "at%u(%s)", attribute, nodes[child]);
}

static const Value *generate_value(Generator *generator, uint32_t rank, uint32_t depth) {
    Context *context = arena_context(generator->arena);
    Value *value = ALLOC(generator->arena, Value, 1);
    if (random_below(generator->random, 2)) {
        value->symbol = NONE;
        value->child = random_below(generator->random, rank + 1);
        value->attribute = random_below(generator->random, SYNTHESIZED);
        if ((value->child == 0) == (random_below(generator->random, 8) != 0))
            value->attribute += SYNTHESIZED;
        write_attribute(generator, value->attribute, value->child);
        return value;
    }
    do
        value->symbol = generator->alphabet.at[random_below(generator->random, generator->alphabet.size)];
    while (!depth && symbol_rank(context, value->symbol));
    text_printf(&generator->text, "%s(", symbol_name(context, value->symbol));
    for (uint32_t i = 0; i < symbol_rank(context, value->symbol); i++) {
        text_put(&generator->text, i ? ", " : "");
        value->parts[i] = generate_value(generator, rank, depth - 1);
    }
    text_put(&generator->text, ")");
    return value;
}

static void generate_equation(Generator *generator, Equation equation) {
    write_attribute(generator, equation.attribute, equation.child);
    text_put(&generator->text, " = ");
    equation.value = generate_value(generator, equation.rank == NONE ? 0 : equation.rank, 1);
    generator->sketch->equations[generator->sketch->count++] = equation;
}

/* A `*` line defines all that it can, and a line for a symbol some of that. */
static void generate_line(Generator *generator, Symbol symbol, uint32_t rank) {
    static const char *const children[] = {"", "($x)", "($x, $y)"};
    const char *name = symbol == NONE ? "*" : symbol_name(arena_context(generator->arena), symbol);
    bool is_first = true;
    for (uint32_t child = 0; child <= rank; child++) {
        for (uint32_t i = 0; i < SYNTHESIZED; i++) {
            if (symbol != NONE && random_below(generator->random, 2))
                continue;
            if (is_first)
                text_printf(&generator->text, "\n%s%s -> ", name, children[rank]);
            text_put(&generator->text, is_first ? "" : ", ");
            is_first = false;
            generate_equation(generator, (Equation){symbol, rank, child ? SYNTHESIZED + i : i, child, NULL});
        }
    }
}

typedef struct {
    const Sketch *sketch;
    const InputNode *nodes;
} Decoration;

static SmallSet evaluate(Small *small, uint32_t node, const Value *value) {
    const Decoration *decoration = small->owner;
    if (value->symbol == NONE)
        return small_lookup(
            small,
            SPAN(value->attribute, value->child ? decoration->nodes[node].children[value->child - 1] : node));
    SmallSet parts[2];
    uint32_t rank = symbol_rank(small->context, value->symbol);
    for (uint32_t i = 0; i < rank; i++)
        parts[i] = evaluate(small, node, value->parts[i]);
    return small_product(small, value->symbol, (Span){parts, rank});
}

/* The key is an attribute and a node. */
static SmallSet apply_equations(Small *small, Span key) {
    const Decoration *decoration = small->owner;
    InputNode node = decoration->nodes[key.at[1]];
    bool is_inherited = key.at[0] >= SYNTHESIZED, from_start = is_inherited && !node.position,
         is_named = false;
    uint32_t definer = is_inherited ? node.parent : key.at[1];
    Symbol symbol = decoration->nodes[definer].symbol;
    SmallSet named = NO_TREES, others = NO_TREES;
    for (uint32_t i = 0; i < decoration->sketch->count; i++) {
        Equation equation = decoration->sketch->equations[i];
        if (equation.attribute != key.at[0] || equation.child != (is_inherited ? node.position : 0) ||
            equation.rank != (from_start ? NONE : symbol_rank(small->context, symbol)))
            continue;
        is_named |= equation.symbol == symbol;
        if (equation.symbol == symbol)
            named = small_union(small, named, evaluate(small, definer, equation.value));
        else if (equation.symbol == NONE)
            others = small_union(small, others, evaluate(small, definer, equation.value));
    }
    return is_named ? named : others;
}

static SmallSet interpret(Small *small, const void *sketch, Tree input) {
    Decoration *decoration = ALLOC(small->arena, Decoration, 1);
    *decoration = (Decoration){sketch, input_nodes(small->arena, input)};
    small->owner = decoration;
    small->define = apply_equations;
    return small_solve(small, SPAN(0, 0));
}

static ModelCase generate(Arena *arena, Random *random) {
    Generator generator = {arena, random, small_alphabet(arena), ALLOC(arena, Sketch, 1), {.arena = arena}};
    text_put(&generator.text, "model attribute\nstart at0");
    for (uint32_t attribute = SYNTHESIZED; attribute < ATTRIBUTES; attribute++) {
        text_put(&generator.text, ", ");
        generate_equation(&generator, (Equation){NONE, NONE, attribute, 0, NULL});
    }
    for (uint32_t rank = 0; rank <= 2; rank++)
        generate_line(&generator, NONE, rank);
    for (uint32_t lines = random_below(random, 7); lines-- > 0;) {
        Symbol symbol = generator.alphabet.at[random_below(random, generator.alphabet.size)];
        generate_line(&generator, symbol, symbol_rank(arena_context(arena), symbol));
    }
    text_put(&generator.text, "\n");
    return (ModelCase){text_string(&generator.text), generator.sketch, interpret, .input_size = 6,
                       .output_size = 8};
}

static void attribute_grammars_follow_their_definition(Context *context) {
    check_model(context, test_rounds(400), generate);
}

int main(void) {
    return RUN_SUITE(TEST(attribute_grammars_follow_their_definition));
}
