/* A state of the product is a state of the first machine with a state of the second for each tree that it
 * holds. */
#include "core/algebra/products.h"

#include "core/algebra/bottom_up_survey.h"
#include "core/algebra/draft.h"
#include "core/models/rewrite.h"

/* The state that makes the second machine total. It holds a filler, and is final nowhere. */
#define SINK NONE

/* A reading of a term by the second machine is a row: the state reached, then the trees that it holds. */
typedef struct {
    Draft draft; /* its machine is the product's terms */
    BottomUp *product;
    const BottomUp *first, *second;
    Rewriter first_terms, second_terms;
    Interner left_sides; /* of the second: symbol, children */
    Groups rules_of_left_side;
    Ids *states_of; /* by state of the first: those of the product */
    bool has_sink;
    uint32_t filler;
    Interner readings, reading_sets;

    Symbol matched, read; /* by the rule of the first and that of the second being applied */
    Ids variable_readings, held;
} Product;

static uint32_t output_step(void *owner, const Expr *expr, Span operands) {
    Product *product = owner;
    if (expr->kind == EXPR_VARIABLE)
        return product->held.at[expr->index];
    return bottom_up_node(product->product, expr->kind == EXPR_COPY ? product->read : expr->index,
                          operands.at);
}

/* Takes one reading from each of the sets, as `digits` say: their states go to `states`, their trees to
 * `held`. */
static void pick_readings(Product *product, Span sets, const uint32_t *digits, Ids *states) {
    product->held.size = states->size = 0;
    for (uint32_t i = 0; i < sets.size; i++) {
        uint32_t reading = intern_row(&product->reading_sets, sets.at[i]).at[digits[i]];
        PUSH(product->draft.arena, *states, intern_row(&product->readings, reading).at[0]);
        ids_append(product->draft.arena, &product->held, intern_tail(&product->readings, reading, 1));
    }
    context_spend(product->draft.machine->context, 1);
}

/* False where a set is empty. */
static bool set_sizes(Product *product, Span sets, Ids *sizes) {
    for (uint32_t i = 0; i < sets.size; i++) {
        PUSH(product->draft.arena, *sizes, intern_row(&product->reading_sets, sets.at[i]).size);
        if (!LAST(*sizes))
            return false;
    }
    return true;
}

static void read_node(Product *product, Span children, Ids *readings) {
    Arena *arena = product->draft.arena;
    uint32_t left_side = intern_find(&product->left_sides, SPAN(product->read), children);
    Span rules = left_side == NONE ? EMPTY_SPAN : group_of(product->rules_of_left_side, left_side);
    for (uint32_t i = 0; i < rules.size; i++) {
        const BottomUpRule *rule = &product->second->rules.at[rules.at[i]];
        Span outputs = bottom_up_outputs(product->second, rule);
        Ids trees = {0};
        for (uint32_t j = 0; j < outputs.size; j++)
            PUSH(arena, trees, rewrite(&product->second_terms, outputs.at[j], output_step, product));
        PUSH(arena, *readings, intern_pair(&product->readings, SPAN(rule->target), ids_span(trees)));
    }
    if (!rules.size && product->has_sink)
        PUSH(arena, *readings, intern(&product->readings, SPAN(SINK, product->filler)));
}

/* The set of readings of a term of the first machine. */
static uint32_t reading_step(void *owner, const Expr *expr, Span operands) {
    Product *product = owner;
    if (expr->kind == EXPR_VARIABLE)
        return intern(&product->reading_sets, SPAN(product->variable_readings.at[expr->index]));
    product->read = expr->kind == EXPR_COPY ? product->matched : expr->index;
    uint32_t *digits = ALLOC(product->draft.arena, uint32_t, operands.size);
    Ids sizes = {0}, states = {0}, readings = {0};
    for (bool more = set_sizes(product, operands, &sizes); more;
         more = next_combination(digits, ids_span(sizes))) {
        pick_readings(product, operands, digits, &states);
        read_node(product, ids_span(states), &readings);
    }
    ids_make_set(&readings);
    return intern(&product->reading_sets, ids_span(readings));
}

static uint32_t product_state(Product *product, uint32_t first, Span seconds) {
    Draft *draft = &product->draft;
    uint32_t state = intern_pair(&draft->keys, SPAN(first), seconds);
    if (draft_has_state(draft, state))
        return state;
    Text name = {.arena = draft->arena};
    text_put(&name, product->first->terms->states.at[first].name);
    for (uint32_t i = 0; i < seconds.size; i++)
        text_printf(&name, ".%s",
                    seconds.at[i] == SINK ? "none" : product->second->terms->states.at[seconds.at[i]].name);
    machine_add_state(draft->machine, text_string(&name), 0, product->held.size);
    PUSH(draft->arena, product->states_of[first], state);
    for (uint32_t i = 0; i < product->first->finals.size; i++)
        for (uint32_t j = 0;
             seconds.size && product->first->finals.at[i] == first && j < product->second->finals.size; j++)
            if (product->second->finals.at[j] == seconds.at[0])
                PUSH(draft->arena, product->product->finals, state);
    return state;
}

static void read_variables(Product *product, Span children) {
    uint32_t variable = 0;
    product->variable_readings.size = 0;
    for (uint32_t i = 0; i < children.size; i++) {
        Span seconds = intern_tail(&product->draft.keys, children.at[i], 1);
        for (uint32_t j = 0; j < seconds.size; j++) {
            uint32_t width =
                seconds.at[j] == SINK ? 1 : product->second->terms->states.at[seconds.at[j]].width;
            PUSH(product->draft.arena, product->variable_readings,
                 intern_pair(&product->readings, SPAN(seconds.at[j]),
                             draft_variables(&product->draft, variable, width)));
            variable += width;
        }
    }
}

static void apply_rule(Product *product, const BottomUpRule *rule, Span children) {
    Arena *arena = product->draft.arena;
    Span outputs = bottom_up_outputs(product->first, rule);
    Ids sets = {0}, sizes = {0}, seconds = {0};
    product->matched = rule->symbol;
    read_variables(product, children);
    for (uint32_t i = 0; i < outputs.size; i++)
        PUSH(arena, sets, rewrite(&product->first_terms, outputs.at[i], reading_step, product));
    uint32_t *digits = ALLOC(arena, uint32_t, sets.size);
    for (bool more = set_sizes(product, ids_span(sets), &sizes); more;
         more = next_combination(digits, ids_span(sizes))) {
        pick_readings(product, ids_span(sets), digits, &seconds);
        uint32_t target = product_state(product, rule->target, ids_span(seconds));
        bottom_up_add_rule(product->product,
                           (BottomUpRule){rule->symbol, children.at, target, product->held.at});
    }
}

/* Applies a rule to the choices of children whose newest state is from `fresh` to before `end`. */
static void apply_to_new(Product *product, const BottomUpRule *rule, uint32_t fresh, uint32_t end) {
    Arena *arena = product->draft.arena;
    Span sources = bottom_up_children(product->first, rule);
    uint32_t *digits = ALLOC(arena, uint32_t, sources.size), *children = ALLOC(arena, uint32_t, sources.size);
    Ids sizes = {0};
    for (uint32_t i = 0; i < sources.size; i++) {
        PUSH(arena, sizes, span_lower_bound(ids_span(product->states_of[sources.at[i]]), end));
        if (!LAST(sizes))
            return;
    }
    do {
        bool is_new = !end;
        for (uint32_t i = 0; i < sources.size; i++) {
            children[i] = product->states_of[sources.at[i]].at[digits[i]];
            is_new |= children[i] >= fresh;
        }
        if (is_new)
            apply_rule(product, rule, (Span){children, sources.size});
        context_spend(product->draft.machine->context, 1);
    } while (next_combination(digits, ids_span(sizes)));
}

BottomUp *bottom_up_product(Arena *arena, const BottomUp *first, const BottomUp *second) {
    Product product = {draft_new(arena),
                       bottom_up_new(arena),
                       first,
                       second,
                       rewriter_new(arena, first->terms),
                       rewriter_new(arena, second->terms),
                       .left_sides.arena = arena,
                       .states_of = ALLOC(arena, Ids, first->terms->states.size),
                       .has_sink = bottom_up_profile(arena, first).deleting,
                       .readings.arena = arena,
                       .reading_sets.arena = arena};
    product.draft.machine = product.product->terms;
    product.filler = draft_filler(&product.draft, second->terms);
    Ids left_sides = {0};
    for (uint32_t i = 0; i < second->rules.size; i++)
        PUSH(arena, left_sides,
             intern_pair(&product.left_sides, SPAN(second->rules.at[i].symbol),
                         bottom_up_children(second, &second->rules.at[i])));
    product.rules_of_left_side =
        group_by(arena, intern_count(&product.left_sides), ids_span(left_sides), NULL);
    uint32_t fresh = 0, end = 0;
    do {
        for (uint32_t i = 0; i < first->rules.size; i++)
            apply_to_new(&product, &first->rules.at[i], fresh, end);
        fresh = end;
        end = product.draft.machine->states.size;
    } while (fresh < end);
    return bottom_up_trim(arena, product.product);
}
