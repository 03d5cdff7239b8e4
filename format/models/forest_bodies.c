#include "format/models/forest_bodies.h"

#include "format/xml/encoding.h"

/* Arguments that are passed both ways are written twice, so nested calls can multiply a rule. */
enum { MAX_RULE_ITEMS = 200000 };

/* What follows a sequence in the output, one bit for each. */
enum { ENDS_NIL = 1, ENDS_RESULT = 2, ENDS_OTHERWISE = 4 };

#define FOLLOWING "$<following>"

/* Notes the ways of passing that an item needs, where any of `endings` may follow it. True where one is new.
 */
static bool find_endings(const Bodies *bodies, uint8_t *own, const Item *item, unsigned endings) {
    context_spend(arena_context(bodies->arena), 1);
    if (item->kind == ITEM_PARAMETER) {
        unsigned before = own[item->index];
        own[item->index] |=
            (uint8_t)((endings & ENDS_RESULT) | (endings & ~(unsigned)ENDS_RESULT ? ENDS_NIL : 0));
        return own[item->index] != before;
    }
    bool grown = false;
    for (uint32_t i = item->kind == ITEM_CALL; i < item->parts.size; i++) {
        unsigned inner = endings;
        if (item->kind == ITEM_CALL) {
            unsigned ways = bodies->endings[item->index][i - 1];
            inner = (ways & ENDS_NIL) | (ways & ENDS_RESULT ? endings : 0);
        } else if (item_is_node(item)) {
            inner = ENDS_NIL;
        } else if (item->kind == ITEM_SEQUENCE && i + 1 < item->parts.size) {
            inner = ENDS_OTHERWISE;
        }
        if (inner)
            grown |= find_endings(bodies, own, item->parts.at[i], inner);
    }
    return grown;
}

Bodies bodies_new(Arena *arena, const ForestSyntax *syntax, const char *concatenation) {
    Bodies bodies = {arena, syntax, concatenation, ALLOC(arena, uint8_t *, syntax->states.size)};
    for (uint32_t i = 0; i < syntax->states.size; i++)
        bodies.endings[i] = ALLOC(arena, uint8_t, syntax->states.at[i]->parts.size);
    for (bool grown = true; grown;) {
        grown = false;
        for (uint32_t i = syntax->rules.size; i-- > 0;) {
            ForestRule rule = syntax->rules.at[i];
            grown |= find_endings(&bodies, bodies.endings[rule.head->index], rule.body, ENDS_RESULT);
        }
    }
    return bodies;
}

/* The writing of one rule. In all of it, `next` encodes what follows an item, and is NULL for `nil`. */
typedef struct {
    const Bodies *bodies;
    const char *string;
    uint32_t items;
} Writing;

static Term *write_item(Writing *writing, const Item *item, Term *next);

static Term *or_nil(Builder at, Term *next) {
    return next ? next : build_symbol(at, XML_NIL, NULL, NULL);
}

static const char *state_name(Arena *arena, const Item *call, bool open) {
    return open ? arena_printf(arena, "%s+", call->name) : call->name;
}

static Term *parameter_term(Builder at, uint32_t number, unsigned ending) {
    return build_variable(at, arena_printf(at.arena, ending == ENDS_NIL ? "$<%u>" : "$<%u+>", number));
}

Term *string_term(Arena *arena, const Item *string) {
    return build_symbol((Builder){arena, string->place}, arena_printf(arena, "=%s", string->name), NULL,
                        NULL);
}

static Term *copy_of(Builder at, const char *variable) {
    return build_name(at, FOREST_COPY, build_variable(at, variable), NULL);
}

static Term *write_string(Builder at, const Item *string) {
    if (string->kind == ITEM_STRING)
        return string_term(at.arena, string);
    if (string->kind == ITEM_INPUT_STRING)
        return copy_of(at, string->name);
    Term *choice = build_term(at, TERM_CHOICE, NULL, NULL);
    for (uint32_t i = 0; i < string->parts.size; i++)
        PUSH(at.arena, choice->operands, write_string(at, string->parts.at[i]));
    return choice;
}

static Term *write_node(Writing *writing, Builder at, const Item *node, Term *next) {
    Term *content = NULL;
    if (item_holds_string(node))
        content = write_string(at, node->parts.at[0]);
    else if (node->kind == ITEM_STAR && writing->string)
        content = copy_of(at, writing->string);
    else
        content = write_item(writing, node->parts.at[0], NULL);
    if (node->kind == ITEM_NODE)
        return build_symbol(at, node->name, content, or_nil(at, next));
    return build_term(at, TERM_STAR, content, or_nil(at, next));
}

static Term *write_parameter(const Writing *writing, Builder at, const Item *parameter, Term *next) {
    if (next && next->kind == TERM_VARIABLE && strcmp(next->name, FOLLOWING) == 0)
        return parameter_term(at, parameter->index, ENDS_RESULT);
    Term *closed = parameter_term(at, parameter->index, ENDS_NIL);
    return next ? build_symbol(at, writing->bodies->concatenation, closed, next) : closed;
}

/* `next` is NULL or a variable in the functions that use it more than once. */
static Term *again(Builder at, const Term *next) {
    return next ? build_like(at.arena, next) : NULL;
}

static Term *write_choice(Writing *writing, Builder at, const Item *choice, Term *next) {
    Term *term = build_term(at, TERM_CHOICE, NULL, NULL);
    for (uint32_t i = 0; i < choice->parts.size; i++)
        PUSH(at.arena, term->operands, write_item(writing, choice->parts.at[i], again(at, next)));
    return term;
}

static Term *write_call(Writing *writing, Builder at, const Item *call, Term *next) {
    const Item *input = call->parts.at[0];
    Term *term = build_name(at, state_name(at.arena, call, next),
                            input->kind == ITEM_HERE ? build_term(at, TERM_HERE, NULL, NULL)
                                                     : build_variable(at, input->name),
                            NULL);
    for (uint32_t i = 1; i < call->parts.size; i++) {
        unsigned ways = writing->bodies->endings[call->index][i - 1];
        if (ways & ENDS_NIL || (ways && !next))
            PUSH(at.arena, term->operands, write_item(writing, call->parts.at[i], NULL));
        if (ways & ENDS_RESULT && next)
            PUSH(at.arena, term->operands, write_item(writing, call->parts.at[i], again(at, next)));
    }
    if (next)
        PUSH(at.arena, term->operands, next);
    return term;
}

static bool repeats_next(const Writing *writing, const Item *item) {
    for (uint32_t i = 1; item->kind == ITEM_CALL && i < item->parts.size; i++)
        if (writing->bodies->endings[item->index][i - 1] & ENDS_RESULT)
            return true;
    return item->kind == ITEM_CHOICE;
}

static Term *write_item(Writing *writing, const Item *item, Term *next) {
    Builder at = {writing->bodies->arena, item->place};
    if (++writing->items > MAX_RULE_ITEMS)
        raise_at(arena_context(at.arena), at.place,
                 "this rule is too large: its translation has more than %d parts; split it", MAX_RULE_ITEMS);
    /* Every result holds what follows it exactly once, so a let may pick that beforehand. */
    if (next && next->kind != TERM_VARIABLE && repeats_next(writing, item)) {
        const char *name = arena_printf(at.arena, "$<next%u>", writing->items);
        return build_let(at, name, next, write_item(writing, item, build_variable(at, name)));
    }
    switch (item->kind) {
    case ITEM_SEQUENCE:
        for (uint32_t i = item->parts.size; i-- > 0;)
            next = write_item(writing, item->parts.at[i], next);
        return or_nil(at, next);
    case ITEM_CHOICE:
        return write_choice(writing, at, item, next);
    case ITEM_CALL:
        return write_call(writing, at, item, next);
    case ITEM_PARAMETER:
        return write_parameter(writing, at, item, next);
    case ITEM_VARIABLE:
        if (!next && !item->may_be_string)
            return copy_of(at, item->name);
        return build_name(at, FOREST_APPEND, build_variable(at, item->name), or_nil(at, next));
    default:
        return write_node(writing, at, item, next);
    }
}

ProgramRule bodies_rule(const Bodies *bodies, const ForestRule *rule, bool open, const char *string) {
    Builder at = {bodies->arena, rule->head->place};
    ProgramRule result = {.place = at.place, .state_name = state_name(at.arena, rule->head, open)};
    for (uint32_t i = 0; i + 1 < rule->head->parts.size; i++) {
        unsigned ways = bodies->endings[rule->head->index][i];
        if (ways & ENDS_NIL || (ways && !open))
            PUSH(at.arena, result.parameters, parameter_term(at, i, ENDS_NIL));
        if (ways & ENDS_RESULT && open)
            PUSH(at.arena, result.parameters, parameter_term(at, i, ENDS_RESULT));
    }
    if (open)
        PUSH(at.arena, result.parameters, build_variable(at, FOLLOWING));
    result.body =
        write_item(&(Writing){bodies, string, 0}, rule->body, open ? build_variable(at, FOLLOWING) : NULL);
    return result;
}
