#include "prover/counterexample/validate.h"

#include "prover/counterexample/wording.h"

/* An element whose content is being read, or the document itself. */
typedef struct {
    const DtdElement *element; /* NULL for the document */
    Tree node;
    uint32_t depth; /* the length of the path to it */
    uint32_t state; /* of the content models; for the document, how many roots it has had */
    bool lost;      /* a child was out of place, so that a missing one is no news */
} Open;

typedef struct {
    Arena *arena, *scratch;
    Context *context;
    const Dtd *dtd;
    Symbol root;
    Tree whole;
    uint32_t limit;
    Ids path;
    VEC(Open) open;
    Map entered; /* an element's symbol and content: a repeat has the same faults */
    Faults faults;
} Validator;

static const char *phrase(const Validator *validator, Symbol symbol) {
    return xml_phrase(validator->arena, symbol);
}

/* At the node that the first `depth` steps of the path lead to. */
static void report(Validator *validator, uint32_t depth, const char *found, const char *expected) {
    if (validator->faults.size == validator->limit)
        return;
    Fault fault = {.found = found, .expected = expected};
    ids_append(validator->arena, &fault.path, (Span){validator->path.at, depth});
    fault.place = xml_place(validator->arena, validator->whole, ids_span(fault.path));
    PUSH(validator->arena, validator->faults, fault);
}

static const char *expected_child(const Validator *validator) {
    Arena *arena = validator->arena;
    Open open = LAST(validator->open);
    if (!open.element)
        return open.state ? "the end of the document" : phrase(validator, validator->root);
    const ContentState *state = &validator->dtd->states.at[open.state];
    Phrases phrases = {0};
    for (uint32_t i = 0; i < state->moves.size; i++)
        for (uint32_t j = 0; j < state->moves.at[i].elements.size; j++)
            PUSH(arena, phrases, phrase(validator, state->moves.at[i].elements.at[j]));
    if (open.element->content == CONTENT_MIXED)
        PUSH(arena, phrases, "text");
    if (state->accepting)
        PUSH(arena, phrases, arena_printf(arena, "the end of %s", phrase(validator, open.element->symbol)));
    return alternatives(arena, phrases);
}

static void report_misplaced(Validator *validator, Symbol symbol) {
    Arena *arena = validator->arena;
    const DtdElement *parent = LAST(validator->open).element;
    NodeKind kind = node_kind(validator->context, symbol);
    const char *what = phrase(validator, symbol),
               *where = parent ? phrase(validator, parent->symbol) : "the document";
    const char *found = kind == NODE_ELEMENT && !dtd_element(validator->dtd, symbol)
                            ? arena_printf(arena, "%s is not declared", what)
                        : kind == NODE_ATTRIBUTE && parent
                            ? arena_printf(arena, "%s comes after the content of %s", what, where)
                            : arena_printf(arena, "%s is not allowed here in %s", what, where);
    report(validator, validator->path.size, found, expected_child(validator));
    LAST(validator->open).lost = true;
}

static const char *expected_value(const Validator *validator, const DtdAttribute *attribute) {
    static const char *const KINDS[] = {
        [VALUE_CDATA] = "a string of XML characters",
        [VALUE_ID] = "a name",
        [VALUE_IDREF] = "a name",
        [VALUE_IDREFS] = "a list of names",
        [VALUE_ENTITY] = "a name",
        [VALUE_ENTITIES] = "a list of names",
        [VALUE_NMTOKEN] = "a name token",
        [VALUE_NMTOKENS] = "a list of name tokens",
    };
    Phrases values = {0};
    for (uint32_t i = 0; i < attribute->values.size; i++)
        PUSH(validator->arena, values, phrase(validator, attribute->values.at[i]));
    return attribute->closed ? alternatives(validator->arena, values) : KINDS[attribute->kind];
}

static void check_attribute(Validator *validator, const DtdElement *element, Tree node) {
    Arena *arena = validator->arena;
    Context *context = validator->context;
    Symbol symbol = tree_symbol(context, node), value = tree_symbol(context, node_content(context, node));
    const DtdAttribute *attribute = dtd_attribute(element, symbol);
    if (attribute && dtd_value_fits(context, attribute, value))
        return;
    const char *what = phrase(validator, symbol), *owner = phrase(validator, element->symbol);
    if (attribute) {
        report(validator, validator->path.size,
               arena_printf(arena, "%s of %s is %s", what, owner, phrase(validator, value)),
               expected_value(validator, attribute));
        return;
    }
    Phrases names = {0};
    for (uint32_t i = 0; i < element->attributes.size; i++)
        PUSH(arena, names, symbol_string(context, element->attributes.at[i].symbol));
    report(validator, validator->path.size, arena_printf(arena, "%s is not declared for %s", what, owner),
           names.size ? alternatives(arena, names) : "no attribute");
}

static bool is_attribute(const Context *context, Tree node) {
    return node_kind(context, tree_symbol(context, node)) == NODE_ATTRIBUTE;
}

static bool has_attribute(const Context *context, Tree list, Symbol attribute) {
    while (is_attribute(context, list) && tree_symbol(context, list) != attribute)
        list = node_next(context, list);
    return is_attribute(context, list);
}

/* Each of these returns the list to go on with. */

static Tree step_over(Validator *validator, Tree node) {
    PUSH(validator->scratch, validator->path, 1);
    return node_next(validator->context, node);
}

static Tree enter(Validator *validator, const DtdElement *element, Tree node) {
    Context *context = validator->context;
    Tree list = node_content(context, node);
    for (uint32_t i = 0; i < element->attributes.size; i++) {
        const DtdAttribute *attribute = &element->attributes.at[i];
        if (attribute->required && !has_attribute(context, list, attribute->symbol))
            report(validator, validator->path.size,
                   arena_printf(validator->arena, "%s lacks %s", phrase(validator, element->symbol),
                                phrase(validator, attribute->symbol)),
                   arena_printf(validator->arena, "%s, which is required",
                                phrase(validator, attribute->symbol)));
    }
    PUSH(validator->scratch, validator->open,
         (Open){element, node, validator->path.size, element->start, false});
    PUSH(validator->scratch, validator->path, 0);
    for (; is_attribute(context, list); list = step_over(validator, list))
        check_attribute(validator, element, list);
    return list;
}

static Tree leave(Validator *validator, Symbol last) {
    Open open = LAST(validator->open);
    if (node_kind(validator->context, last) != NODE_NIL)
        report_misplaced(validator, last);
    else if (!open.lost && !(open.element ? validator->dtd->states.at[open.state].accepting : open.state))
        report(validator, validator->path.size,
               open.element ? arena_printf(validator->arena, "%s ends too early",
                                           phrase(validator, open.element->symbol))
                            : "the document has no root element",
               expected_child(validator));
    validator->open.size--;
    validator->path.size = open.depth;
    return open.element ? step_over(validator, open.node) : NONE;
}

static Tree read_element(Validator *validator, Tree node) {
    Symbol symbol = tree_symbol(validator->context, node);
    Open *open = &LAST(validator->open);
    uint32_t state = open->element ? dtd_step(validator->dtd, open->state, symbol)
                     : !open->state && symbol == validator->root ? 1
                                                                 : NONE;
    if (state == NONE)
        report_misplaced(validator, symbol);
    else
        open->state = state;
    const DtdElement *element = dtd_element(validator->dtd, symbol);
    if (element && map_add(&validator->entered, symbol, node_content(validator->context, node)))
        return enter(validator, element, node);
    return step_over(validator, node);
}

static Tree read_other(Validator *validator, Tree node, NodeKind kind) {
    Context *context = validator->context;
    const DtdElement *parent = LAST(validator->open).element;
    StringClasses allowed = kind == NODE_COMMENT || kind == NODE_PI ? LEGAL_STRINGS : 0;
    if (kind == NODE_TEXT)
        allowed = text_classes(parent ? parent->content : CONTENT_ELEMENTS);
    else if (parent && parent->content == CONTENT_EMPTY)
        allowed = 0;
    Symbol symbol = tree_symbol(context, node), string = tree_symbol(context, node_content(context, node));
    if (allowed && !string_is_of(context, string, LEGAL_STRINGS))
        report(validator, validator->path.size,
               arena_printf(validator->arena, "%s holds %s", phrase(validator, symbol),
                            phrase(validator, string)),
               "a string of XML characters");
    else if (!string_is_of(context, string, allowed))
        report_misplaced(validator, symbol);
    return step_over(validator, node);
}

Faults dtd_faults(Arena *arena, const Dtd *dtd, Symbol root, Tree tree, uint32_t limit) {
    Context *context = dtd->context;
    Arena *scratch = arena_new(arena);
    Validator validator = {arena, scratch, context, dtd, root, tree, limit, .entered.arena = scratch};
    PUSH(scratch, validator.open, (Open){.node = NONE});
    for (Tree list = tree; list != NONE && validator.faults.size < limit; context_spend(context, 2)) {
        Symbol symbol = tree_symbol(context, list);
        NodeKind kind = node_kind(context, symbol);
        if (symbol_rank(context, symbol) != 2)
            list = leave(&validator, symbol);
        else
            list = kind == NODE_ELEMENT ? read_element(&validator, list) : read_other(&validator, list, kind);
    }
    arena_free(scratch);
    return validator.faults;
}
