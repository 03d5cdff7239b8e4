/* Random macro forest transducers against their definition: a state gives a set of sequences of nodes, a
 * parameter stands for such a set, and items side by side are concatenated. */
#include "format/native/read.h"
#include "tests/support/model_check.h"

enum { STATES = 3, MAX_PARAMETERS = 2, MAX_RULES = 18, MAX_VARIABLES = 16 };

typedef enum { EMPTY, STRING, INPUT, PARAMETER, NODE, CALL, BOTH, EITHER } Kind;

/* A pattern is EMPTY, an INPUT, or a NODE with its content and what follows it; or in a string's place, a
 * STRING or an INPUT. */
typedef struct Part Part;
struct Part {
    Kind kind;
    const char *name; /* of a NODE, `*` and `@*` too; of a STRING, with its `=` */
    uint32_t index;   /* a variable or a state */
    uint32_t input;   /* of a CALL: a variable, or NONE for `.` */
    const Part *parts[2];
};

typedef struct {
    uint32_t parameters[STATES], rule_count;
    const Part *patterns[MAX_RULES], *bodies[MAX_RULES]; /* the states take turns */
} Sketch;

typedef struct {
    Arena *arena;
    Random *random;
    Sketch *sketch;
    Text text;
    /* Of the rule at hand. */
    const Part *pattern;
    uint32_t parameters, variables;
    bool is_string[MAX_VARIABLES];
} Generator;

static const char *const names[] = {"*", "a", "b", "@k", "%text", "@*"};

static bool holds_string(const char *name) {
    return *name == '@' || *name == '%';
}

static Part *part_new(Generator *generator, Part part) {
    return arena_copy(generator->arena, &part, sizeof part);
}

static const Part *generate_literal(Generator *generator) {
    const char *name = random_below(generator->random, 2) ? "=x" : "=y";
    text_printf(&generator->text, "\"%s\"", name + 1);
    return part_new(generator, (Part){STRING, .name = name});
}

static const Part *generate_binder(Generator *generator, bool is_string) {
    generator->is_string[generator->variables] = is_string;
    text_printf(&generator->text, "$x%u", generator->variables);
    return part_new(generator, (Part){INPUT, .index = generator->variables++});
}

static const Part *generate_pattern(Generator *generator, uint32_t depth);

static const Part *generate_node_pattern(Generator *generator, const char *name, uint32_t depth) {
    Part *node = part_new(generator, (Part){NODE, .name = name});
    text_printf(&generator->text, "%s[", name);
    if (!holds_string(name))
        node->parts[0] = generate_pattern(generator, depth);
    else if (strcmp(name, "@*") == 0 || random_below(generator->random, 2))
        node->parts[0] = generate_binder(generator, true);
    else
        node->parts[0] = generate_literal(generator);
    text_put(&generator->text, "] ");
    node->parts[1] = generate_pattern(generator, depth);
    return node;
}

static const Part *generate_pattern(Generator *generator, uint32_t depth) {
    uint32_t shape = random_below(generator->random, 8);
    if (shape == 0 && depth)
        return generate_node_pattern(generator, names[random_below(generator->random, COUNT_OF(names))],
                                     depth - 1);
    return shape == 1 ? part_new(generator, (Part){.kind = EMPTY}) : generate_binder(generator, false);
}

/* NONE where the variable tried is of the other sort. */
static uint32_t pick_variable(Generator *generator, bool is_string) {
    uint32_t variable = random_below(generator->random, max_u32(generator->variables, 1));
    return variable < generator->variables && generator->is_string[variable] == is_string ? variable : NONE;
}

static const Part *use_variable(Generator *generator, uint32_t variable) {
    text_printf(&generator->text, "$x%u", variable);
    return part_new(generator, (Part){INPUT, .index = variable});
}

static const Part *generate_body(Generator *generator, uint32_t depth);

static const Part *generate_node(Generator *generator, uint32_t depth) {
    const Part *pattern = generator->pattern;
    const char *name = names[random_below(generator->random, COUNT_OF(names) - 1)];
    if (pattern->kind == NODE && random_below(generator->random, 2))
        name = "*";
    else if (*name == '*')
        name = "a";
    Part *node = part_new(generator, (Part){NODE, .name = name});
    uint32_t variable = pick_variable(generator, true);
    bool is_bare = *name == '%' && random_below(generator->random, 2);
    if (!is_bare)
        text_printf(&generator->text, "%s[", name);
    if (!holds_string(*name == '*' ? pattern->name : name))
        node->parts[0] = generate_body(generator, depth);
    else
        node->parts[0] = variable == NONE ? generate_literal(generator) : use_variable(generator, variable);
    text_put(&generator->text, is_bare ? "" : "]");
    return node;
}

static const Part *generate_call(Generator *generator, uint32_t depth) {
    Part *call = part_new(generator, (Part){CALL, .index = random_below(generator->random, STATES)});
    call->input = pick_variable(generator, false);
    text_printf(&generator->text, "q%u(", call->index);
    if (call->input == NONE)
        text_put(&generator->text, ".");
    else
        use_variable(generator, call->input);
    for (uint32_t i = 0; i < generator->sketch->parameters[call->index]; i++) {
        text_put(&generator->text, ", ");
        call->parts[i] = generate_body(generator, depth);
    }
    text_put(&generator->text, ")");
    return call;
}

static const Part *generate_body(Generator *generator, uint32_t depth) {
    static const Kind kinds[] = {EMPTY, INPUT, PARAMETER, PARAMETER, NODE, NODE, CALL,
                                 CALL,  CALL,  BOTH,      BOTH,      BOTH, BOTH, EITHER};
    Kind kind = kinds[depth ? 2 + random_below(generator->random, COUNT_OF(kinds) - 2)
                            : random_below(generator->random, 4)];
    uint32_t variable = pick_variable(generator, false);
    if (kind == NODE)
        return generate_node(generator, depth - 1);
    if (kind == CALL)
        return generate_call(generator, depth - 1);
    if (kind == INPUT && variable != NONE)
        return use_variable(generator, variable);
    Part *part = part_new(generator, (Part){.kind = kind});
    if (kind == PARAMETER && generator->parameters) {
        part->index = random_below(generator->random, generator->parameters);
        text_printf(&generator->text, "$y%u", part->index);
        return part;
    }
    text_put(&generator->text, "(");
    if (kind == BOTH || kind == EITHER) {
        part->parts[0] = generate_body(generator, depth - 1);
        text_put(&generator->text, kind == BOTH ? " " : " | ");
        part->parts[1] = generate_body(generator, depth - 1);
    } else {
        part->kind = EMPTY;
    }
    text_put(&generator->text, ")");
    return part;
}

/* A state's first rule is for the empty sequence, and its second for any node. */
static void generate_rule(Generator *generator, uint32_t number) {
    uint32_t turn = number / STATES, shape = random_below(generator->random, COUNT_OF(names) + 1);
    generator->parameters = generator->sketch->parameters[number % STATES];
    generator->variables = 0;
    text_printf(&generator->text, "q%u(", number % STATES);
    if (turn == 0)
        generator->pattern = part_new(generator, (Part){.kind = EMPTY});
    else if (turn == 1 || shape < COUNT_OF(names))
        generator->pattern = generate_node_pattern(generator, names[turn == 1 ? 0 : shape], 1);
    else
        generator->pattern = generate_binder(generator, false);
    text_put(&generator->text, turn ? "" : "()");
    for (uint32_t i = 0; i < generator->parameters; i++)
        text_printf(&generator->text, ", $y%u", i);
    text_put(&generator->text, ") -> ");
    generator->sketch->patterns[number] = generator->pattern;
    generator->sketch->bodies[number] = generate_body(generator, turn ? 3 : 1);
    text_put(&generator->text, "\n");
}

typedef struct {
    Tree here, variables[MAX_VARIABLES];
    const SmallSet *parameters;
} Frame;

static const char *name_of(const Small *small, Tree tree) {
    return symbol_name(small->context, tree_symbol(small->context, tree));
}

static Tree leaf(Small *small, const char *name) {
    return small_node(small, symbol_named(small->context, name, 0), NULL);
}

/* How well a node pattern fits a first node, what lies deeper aside: 0 for not at all. */
static uint32_t closeness(const Small *small, const Part *pattern, Tree tree) {
    const char *name = name_of(small, tree);
    if (pattern->kind != NODE || !tree_children(small->context, tree).size)
        return 0;
    if (strcmp(pattern->name, name) != 0)
        return *pattern->name == '*' ? 1 : strcmp(pattern->name, "@*") == 0 && *name == '@' ? 2 : 0;
    if (pattern->parts[0]->kind != STRING)
        return 3;
    return strcmp(pattern->parts[0]->name, name_of(small, tree_children(small->context, tree).at[0])) == 0
               ? 4
               : 0;
}

static bool matches(Small *small, Frame *frame, const Part *pattern, Tree tree) {
    if (pattern->kind == INPUT)
        frame->variables[pattern->index] = tree;
    if (pattern->kind != NODE)
        return pattern->kind != EMPTY || tree == leaf(small, "nil");
    if (!closeness(small, pattern, tree))
        return false;
    Span children = tree_children(small->context, tree);
    bool is_childless = *pattern->name == '*' && holds_string(name_of(small, tree));
    return matches(small, frame, pattern->parts[0], is_childless ? leaf(small, "nil") : children.at[0]) &&
           matches(small, frame, pattern->parts[1], children.at[1]);
}

static Tree concatenate(Small *small, Tree first, Tree second) {
    Span children = tree_children(small->context, first);
    if (!children.size)
        return first == small->large ? first : second;
    return small_node(small, tree_symbol(small->context, first),
                      SPAN(children.at[0], concatenate(small, children.at[1], second)).at);
}

static SmallSet evaluate(Small *small, const Frame *frame, const Part *part);

static SmallSet evaluate_node(Small *small, const Frame *frame, const Part *node) {
    const char *name = *node->name == '*' ? name_of(small, frame->here) : node->name;
    Kind content = node->parts[0]->kind;
    bool gives_string = content == STRING ||
                        (content == INPUT && *name_of(small, frame->variables[node->parts[0]->index]) == '=');
    SmallSet children[] = {holds_string(name) && !gives_string
                               ? small_of(small, SPAN(tree_children(small->context, frame->here).at[0]))
                               : evaluate(small, frame, node->parts[0]),
                           small_of(small, SPAN(leaf(small, "nil")))};
    return small_product(small, symbol_named(small->context, name, 2), (Span){children, 2});
}

static SmallSet evaluate(Small *small, const Frame *frame, const Part *part) {
    if (part->kind == EMPTY || part->kind == STRING)
        return small_of(small, SPAN(leaf(small, part->kind == EMPTY ? "nil" : part->name)));
    if (part->kind == INPUT)
        return small_of(small, SPAN(frame->variables[part->index]));
    if (part->kind == PARAMETER)
        return frame->parameters[part->index];
    if (part->kind == NODE)
        return evaluate_node(small, frame, part);
    SmallSet first = part->parts[0] ? evaluate(small, frame, part->parts[0]) : NO_TREES;
    SmallSet second = part->parts[1] ? evaluate(small, frame, part->parts[1]) : NO_TREES;
    if (part->kind == EITHER)
        return small_union(small, first, second);
    if (part->kind == CALL)
        return small_lookup(small, SPAN(part->index,
                                        part->input == NONE ? frame->here : frame->variables[part->input],
                                        first, second));
    Span firsts = small_members(small, first), seconds = small_members(small, second);
    Ids joined = {0};
    for (uint32_t i = 0; i < firsts.size; i++)
        for (uint32_t j = 0; j < seconds.size; j++)
            PUSH(small->arena, joined, concatenate(small, firsts.at[i], seconds.at[j]));
    return small_of(small, ids_span(joined));
}

/* The key is a state, a sequence and the parameters. */
static SmallSet apply_rules(Small *small, Span key) {
    const Sketch *sketch = small->owner;
    Frame frame = {.here = key.at[1], .parameters = key.at + 2};
    uint32_t closest = 0;
    for (uint32_t i = key.at[0]; i < sketch->rule_count; i += STATES)
        closest = max_u32(closest, closeness(small, sketch->patterns[i], frame.here));
    SmallSet result = NO_TREES;
    for (uint32_t i = key.at[0]; i < sketch->rule_count; i += STATES) {
        const Part *pattern = sketch->patterns[i];
        if ((pattern->kind != NODE || closeness(small, pattern, frame.here) == closest) &&
            matches(small, &frame, pattern, frame.here))
            result = small_union(small, result, evaluate(small, &frame, sketch->bodies[i]));
    }
    return result;
}

static SmallSet interpret(Small *small, const void *sketch, Tree input) {
    if (tree_size(small->context, input) > small->max_size)
        return small_of(small, SPAN(small->large));
    small->owner = sketch;
    small->define = apply_rules;
    return small_solve(small, SPAN(0, input, NO_TREES, NO_TREES));
}

static ModelCase generate(Arena *arena, Random *random) {
    static const char documents[] = "F -> nil | a(F, F) | b(F, F) | @k(S, F) | @m(S, F) | %text(S, F)\n"
                                    "S -> \"=x\" | \"=y\"";
    Generator generator = {arena, random, ALLOC(arena, Sketch, 1), .text.arena = arena};
    for (uint32_t state = 1; state < STATES; state++)
        generator.sketch->parameters[state] = random_below(random, MAX_PARAMETERS + 1);
    generator.sketch->rule_count = 2 * STATES + random_below(random, MAX_RULES - 2 * STATES + 1);
    text_put(&generator.text, "model forest\n");
    for (uint32_t i = 0; i < generator.sketch->rule_count; i++)
        generate_rule(&generator, i);
    const Automaton *inputs = native_read_type(arena, "documents.type", bytes_of(documents));
    return (ModelCase){text_string(&generator.text),
                       generator.sketch,
                       interpret,
                       .input_size = 7,
                       .output_size = 9,
                       .inputs = inputs,
                       .outputs = automaton_alphabet(arena, inputs)};
}

static void forest_transducers_follow_their_definition(Context *context) {
    check_model(context, test_rounds(200), generate);
}

int main(void) {
    return RUN_SUITE(TEST(forest_transducers_follow_their_definition));
}
