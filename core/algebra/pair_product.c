#include "core/algebra/products.h"

#include "core/algebra/substitute.h"

/* In place of a state of the second machine: one that returns nothing, and so only asks for a tree to exist.
 */
#define ANY_TREE NONE

/* In place of an expression of the first machine: the call of its start state. */
#define WHOLE_OUTPUT NONE

/* The first item of a state's key. Then come a state of the first machine, or a spot, and one of the second.
 */
enum { PAIR, STAYING };

/* Where the second machine is: at an expression of the first, in a rule for `match` and `key`. The product
 * has `slots` parameters for each of that rule's: one for each state of the second, if any, and then
 * ANY_TREE's. */
typedef struct {
    uint32_t expression, match, key, parameters, slots;
} Spot;

/* A frame's tag is the number of a spot, and its values are the second machine's variables. */
typedef struct {
    Draft draft;
    Substitution substitution;
    const Profile *first, *second;
    bool by_value;
    uint32_t filler;
    Interner spots, asked;
    Ids answers;
} Product;

static uint32_t run(Product *product, Spot spot, uint32_t reader, Frame frame);

static uint32_t spot_number(Product *product, Spot spot) {
    return intern(&product->spots, SPAN(spot.expression, spot.match, spot.key, spot.parameters, spot.slots));
}

static Spot spot_of(const Product *product, uint32_t number) {
    const uint32_t *row = intern_row(&product->spots, number).at;
    return (Spot){row[0], row[1], row[2], row[3], row[4]};
}

static Spot moved(Spot spot, uint32_t expression) {
    spot.expression = expression;
    return spot;
}

static Expr expr_at(const Product *product, Spot spot) {
    const Machine *first = product->first->machine;
    if (spot.expression == WHOLE_OUTPUT)
        return (Expr){.kind = EXPR_CALL, .index = first->start, .child = STAY};
    return *machine_expr(first, spot.expression);
}

static State reader_shape(const Product *product, uint32_t reader) {
    return reader == ANY_TREE ? (State){"defined", 0, 0} : product->second->machine->states.at[reader];
}

static uint32_t slot_count(const Product *product, uint32_t reader) {
    return reader == ANY_TREE ? 1 : product->second->machine->states.size + 1;
}

static bool is_axiom(const Product *product, uint32_t reader) {
    return product->second->axiom && reader == product->second->machine->start;
}

/* What returns nothing gives a filler instead, or fails. */
static uint32_t as_tree(Product *product, uint32_t result, uint32_t scope) {
    bool is_tree = machine_expr(product->draft.machine, result)->width;
    return is_tree ? result : draft_after(&product->draft, scope, result, product->filler);
}

static uint32_t argument(Product *product, Spot spot, uint32_t reader, Frame frame) {
    bool is_unused = reader == ANY_TREE ? product->by_value : is_axiom(product, reader);
    return is_unused ? product->filler : as_tree(product, run(product, spot, reader, frame), frame.scope);
}

static uint32_t run_on_call(Product *product, Spot spot, uint32_t reader, Frame frame) {
    Draft *draft = &product->draft;
    Expr call = expr_at(product, spot);
    uint32_t slots = slot_count(product, reader);
    Ids arguments = {0};
    for (uint32_t i = 0; i < call.operands.size; i++)
        for (uint32_t slot = 0; slot < slots; slot++)
            PUSH(draft->arena, arguments,
                 argument(product, moved(spot, call.operands.at[i]), slot + 1 < slots ? slot : ANY_TREE,
                          frame));
    State shape = reader_shape(product, reader);
    ids_append(draft->arena, &arguments, (Span){frame.values.at, shape.parameters});
    uint32_t state =
        draft_state(draft, SPAN(PAIR, call.index, reader),
                    (State){product->first->machine->states.at[call.index].name, arguments.size, shape.width},
                    shape.name);
    return expr_call(draft->machine, state, call.child, arguments.at);
}

static uint32_t run_on_variable(Product *product, Spot spot, uint32_t reader, Frame frame) {
    Machine *machine = product->draft.machine;
    uint32_t variable = expr_at(product, spot).index, nothing = expr_tuple(machine, EMPTY_SPAN);
    if (reader == ANY_TREE && (product->by_value || variable >= spot.parameters))
        return nothing;
    uint32_t slot =
        expr_variable(machine, variable * spot.slots + (reader == ANY_TREE ? spot.slots - 1 : reader));
    return reader_shape(product, reader).width ? slot
                                               : draft_after(&product->draft, frame.scope, slot, nothing);
}

static uint32_t run_afresh(Product *product, Spot spot, uint32_t reader, Frame frame) {
    Draft *draft = &product->draft;
    Expr expr = expr_at(product, spot);
    if (is_axiom(product, reader))
        return substitute_rules(&product->substitution, reader, NONE, frame);
    if (expr.kind == EXPR_NODE && reader != ANY_TREE)
        return substitute_rules(&product->substitution, reader, expr.index, frame);
    if (expr.kind == EXPR_CALL)
        return run_on_call(product, spot, reader, frame);
    if (expr.kind == EXPR_VARIABLE)
        return run_on_variable(product, spot, reader, frame);
    Ids parts = {0};
    for (uint32_t i = 0; i < expr.operands.size; i++)
        PUSH(draft->arena, parts,
             run(product, moved(spot, expr.operands.at[i]), expr.kind == EXPR_LET && !i ? ANY_TREE : reader,
                 frame));
    if (expr.kind == EXPR_CHOICE)
        return draft_choice(draft, reader_shape(product, reader).width, ids_span(parts));
    uint32_t result = parts.size ? POP(parts) : expr_tuple(draft->machine, EMPTY_SPAN);
    while (parts.size)
        result = draft_after(draft, frame.scope, POP(parts), result);
    return result;
}

/* What a state of the second machine, with the frame's values for arguments, makes of a spot. */
static uint32_t run(Product *product, Spot spot, uint32_t reader, Frame frame) {
    frame.tag = spot_number(product, spot);
    frame.values.size = reader_shape(product, reader).parameters;
    uint32_t question = intern_pair(&product->asked, SPAN(frame.tag, reader, frame.scope), frame.values);
    ids_fill(product->draft.arena, &product->answers, question + 1, NONE);
    if (product->answers.at[question] == NONE) {
        draft_descend(&product->draft);
        uint32_t answer = run_afresh(product, spot, reader, frame);
        draft_ascend(&product->draft);
        product->answers.at[question] = answer;
    }
    return product->answers.at[question];
}

/* A stay call may loop, so it gets a state of its own at the same spot. */
static uint32_t stay(Product *product, uint32_t reader, Frame frame) {
    Draft *draft = &product->draft;
    Spot spot = spot_of(product, frame.tag);
    Ids arguments = {0};
    ids_append(draft->arena, &arguments, draft_variables(draft, 0, spot.parameters * spot.slots));
    ids_append(draft->arena, &arguments, frame.values);
    State shape = reader_shape(product, reader);
    shape.parameters = arguments.size;
    return expr_call(draft->machine, draft_state(draft, SPAN(STAYING, frame.tag, reader), shape, "stay"),
                     STAY, arguments.at);
}

static uint32_t second_calls(void *owner, const Expr *expr, Frame frame) {
    Product *product = owner;
    if (expr->kind != EXPR_CALL)
        return NONE;
    Spot spot = spot_of(product, frame.tag);
    frame.values = substitute_each(&product->substitution, expr->operands, frame);
    if (spot.expression == WHOLE_OUTPUT)
        return run(product, spot, expr->index, frame);
    if (expr->child == STAY)
        return stay(product, expr->index, frame);
    Span children = machine_expr(product->first->machine, spot.expression)->operands;
    return run(product, moved(spot, children.at[expr->child]), expr->index, frame);
}

static void add_rule(Product *product, uint32_t state, Spot spot, Guard guard) {
    Draft *draft = &product->draft;
    uint32_t reader = draft_key(draft, state).at[2], own = reader_shape(product, reader).parameters;
    Frame frame = frame_of_parameters(draft, draft->machine->states.at[state].parameters, NONE);
    frame.values = draft_variables(draft, frame.scope - own, own);
    draft_rule(draft, state, (Rule){.match = (Match)spot.match, .key = spot.key, .guard = guard},
               run(product, spot, reader, frame));
}

/* The axiom runs `reader` on the whole output. */
static Machine *make_product(Arena *arena, const Profile *first, const Profile *second, uint32_t reader,
                             bool by_value) {
    Product product = {draft_new(arena),     .first = first,       .second = second,
                       .by_value = by_value, .spots.arena = arena, .asked.arena = arena};
    Draft *draft = &product.draft;
    product.substitution = substitution_new(draft, second->machine, second_calls, &product);
    product.filler = draft_filler(draft, second->machine);
    uint32_t axiom = draft_state(draft, EMPTY_SPAN, (State){"main", 0, 1}, NULL);
    Spot whole = {.expression = WHOLE_OUTPUT, .match = MATCH_ANY};
    draft_rule(draft, axiom, (Rule){.match = MATCH_ANY},
               as_tree(&product, run(&product, whole, reader, frame_of_parameters(draft, 0, NONE)), 0));
    const Rule *rule = NULL;
    for (uint32_t state = axiom + 1; draft_has_state(draft, state); state++) {
        const uint32_t *key = draft_key(draft, state).at;
        if (key[0] == STAYING)
            add_rule(&product, state, spot_of(&product, key[1]), (Guard){0});
        else
            FOR_STATE_RULES (rule, first->machine, key[1])
                add_rule(&product, state,
                         (Spot){rule->body, rule->match, rule->key,
                                first->machine->states.at[key[1]].parameters, slot_count(&product, key[2])},
                         rule->guard);
    }
    return draft_tidy(arena, draft, first->alphabet);
}

Machine *pair_product(Arena *arena, const Profile *first, const Profile *second, bool by_value) {
    return make_product(arena, first, second, second->machine->start, by_value);
}

Machine *domain_product(Arena *arena, const Profile *profile) {
    return make_product(arena, profile, profile, ANY_TREE, !profile->lazy);
}
