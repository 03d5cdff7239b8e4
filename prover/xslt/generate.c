#include "prover/xslt/generate.h"

/* An edit adds so many nodes at most. That also bounds the recursion on the elements that it makes. */
enum { EDIT_ROOM = 6 };

Generator *generator_new(Arena *arena, const Dtd *dtd, Vocabulary *vocabulary) {
    Generator *generator = ALLOC(arena, Generator, 1);
    *generator = (Generator){dtd->context, dtd, samples_new(arena, dtd), vocabulary, .spots.arena = arena};
    return generator;
}

/* Knuth's MMIX generator. */
uint32_t generate_below(Generator *generator, uint32_t bound) {
    generator->seed = generator->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((generator->seed >> 32) * bound >> 32);
}

static bool one_in(Generator *generator, uint32_t odds) {
    return !generate_below(generator, odds);
}

static uint32_t one_of(Generator *generator, Span items) {
    return items.at[generate_below(generator, items.size)];
}

static bool is_mentioned(Generator *generator, Symbol symbol) {
    return vocabulary_name(generator->vocabulary, generator->context, symbol) != NONE;
}

/* For an attribute, or the text of an element. */
static Symbol some_string(Generator *generator, Symbol owner) {
    uint32_t name = vocabulary_name(generator->vocabulary, generator->context, owner);
    Span hints = name == NONE ? EMPTY_SPAN : group_of(generator->vocabulary->hints, name);
    if (hints.size && !one_in(generator, 3))
        return one_of(generator, hints);
    return one_in(generator, 3) ? string_fresh(generator->context, STRING_NAME)
                                : one_of(generator, ids_span(generator->vocabulary->strings));
}

static Symbol some_value(Generator *generator, const DtdAttribute *attribute) {
    if (attribute->closed && attribute->values.size)
        return one_of(generator, attribute->values);
    Symbol value = some_string(generator, attribute->symbol);
    bool is_entity = attribute->kind == VALUE_ENTITY || attribute->kind == VALUE_ENTITIES;
    return !is_entity && dtd_value_fits(generator->context, attribute, value)
               ? value
               : sample_value(generator->dtd, attribute);
}

static Tree with_some_value(Generator *generator, Tree element, const DtdAttribute *attribute) {
    Symbol value = some_value(generator, attribute);
    return value == NONE ? element : with_attribute(generator->context, element, attribute->symbol, value);
}

static Tree text_before(Generator *generator, Symbol string, Tree list) {
    Context *context = generator->context;
    return node_make(context, symbol_named(context, XML_TEXT, 2), leaf_make(context, string), list);
}

/* Mentioned elements are likelier. NONE where the one drawn has no valid form. */
static Symbol some_child(Generator *generator, Span elements) {
    Symbol child = one_of(generator, elements);
    if (!is_mentioned(generator, child))
        child = one_of(generator, elements);
    return sample_smallest(generator->samples, child) == NONE ? NONE : child;
}

static Tree some_element(Generator *generator, Symbol symbol, Tree next);

/* A list that takes a state of the parent's content model to the end. */
static Tree some_content(Generator *generator, const DtdElement *parent, uint32_t state) {
    const ContentState *from = &generator->dtd->states.at[state];
    Tree list = sample_ending(generator->samples, state);
    if (generator->room && from->moves.size && !(from->accepting && one_in(generator, 3))) {
        ContentMove move = from->moves.at[generate_below(generator, from->moves.size)];
        Symbol child = some_child(generator, move.elements);
        generator->room--;
        if (child != NONE && sample_ending(generator->samples, move.target) != NONE) {
            uint32_t kept = generate_below(generator, generator->room + 1);
            generator->room -= kept;
            Tree rest = some_content(generator, parent, move.target);
            generator->room += kept;
            list = some_element(generator, child, rest);
        }
    }
    Symbol string = parent->content == CONTENT_MIXED && one_in(generator, 2)
                        ? some_string(generator, parent->symbol)
                        : NONE;
    return string != NONE && *symbol_string(generator->context, string) ? text_before(generator, string, list)
                                                                        : list;
}

static Tree some_element(Generator *generator, Symbol symbol, Tree next) {
    const DtdElement *element = dtd_element(generator->dtd, symbol);
    Tree node = node_make(generator->context, symbol, some_content(generator, element, element->start), next);
    for (uint32_t i = 0; i < element->attributes.size; i++) {
        const DtdAttribute *attribute = &element->attributes.at[i];
        if (attribute->required || one_in(generator, (is_mentioned(generator, attribute->symbol) ? 2 : 4) +
                                                         element->attributes.size / 2))
            node = with_some_value(generator, node, attribute);
    }
    return node;
}

Tree generate_element(Generator *generator, Symbol element, uint32_t room) {
    generator->room = room;
    return some_element(generator, element,
                        node_next(generator->context, sample_smallest(generator->samples, element)));
}

Tree generate_filled(Generator *generator, Tree element) {
    Context *context = generator->context;
    const DtdElement *declared = dtd_element(generator->dtd, tree_symbol(context, element));
    Tree content = sample_ending(generator->samples, declared->start);
    if (declared->content == CONTENT_MIXED)
        content = text_before(generator, string_fresh(context, STRING_NAME), content);
    element = node_make(context, declared->symbol, content, node_next(context, element));
    for (uint32_t i = 0; i < declared->attributes.size; i++)
        if (declared->attributes.at[i].required || is_mentioned(generator, declared->attributes.at[i].symbol))
            element = with_some_value(generator, element, &declared->attributes.at[i]);
    return element;
}

Tree generate_namespaces(Generator *generator, Tree document) {
    const DtdElement *root = dtd_element(generator->dtd, tree_symbol(generator->context, document));
    for (uint32_t i = 0; i < root->attributes.size; i++) {
        const char *name = symbol_string(generator->context, root->attributes.at[i].symbol);
        if (strcspn(name, ":") == strlen("xmlns") && strncmp(name, "xmlns", strlen("xmlns")) == 0)
            document = with_some_value(generator, document, &root->attributes.at[i]);
    }
    return document;
}

/* Each edit gives a new subtree for a spot. */

static Tree edit_string(Generator *generator, uint32_t spot) {
    const Spots *spots = &generator->spots;
    const DtdAttribute *attribute = spot_declaration(spots, spot, generator->dtd);
    uint32_t element = spots->at[spots->at[spot].holder].holder;
    Symbol string = attribute         ? some_value(generator, attribute)
                    : element == NONE ? NONE
                                      : some_string(generator, spot_symbol(spots, element));
    return string == NONE ? spots->at[spot].tree : leaf_make(generator->context, string);
}

/* The state of the parent's content model before a spot. */
static uint32_t state_before(const Generator *generator, const DtdElement *parent, uint32_t spot) {
    const Spots *spots = &generator->spots;
    uint32_t state = parent->start;
    for (uint32_t at = spots->at[spot].holder + 1; at != spot; at = spots->at[at + 1].end)
        if (spot_kind(spots, at) == NODE_ELEMENT)
            state = dtd_step(generator->dtd, state, spot_symbol(spots, at));
    return state;
}

static Tree edit_list(Generator *generator, uint32_t spot) {
    Context *context = generator->context;
    const Spots *spots = &generator->spots;
    const DtdElement *parent = dtd_element(generator->dtd, spot_symbol(spots, spots->at[spot].holder));
    Tree list = spots->at[spot].tree;
    uint32_t state = state_before(generator, parent, spot);
    const ContentState *from = &generator->dtd->states.at[state];
    if (one_in(generator, 12))
        return node_make(context, symbol_named(context, one_in(generator, 2) ? XML_COMMENT : XML_PI, 2),
                         leaf_make(context, string_fresh(context, STRING_NAME)), list);
    if (!from->moves.size || one_in(generator, 5))
        return text_before(generator,
                           parent->content == CONTENT_MIXED ? some_string(generator, parent->symbol)
                                                            : string_fresh(context, STRING_BLANK),
                           list);
    if (one_in(generator, 3))
        return some_content(generator, parent, state);
    Symbol child =
        some_child(generator, from->moves.at[generate_below(generator, from->moves.size)].elements);
    return child == NONE ? list : some_element(generator, child, list);
}

static Tree edit_element(Generator *generator, Tree node) {
    Context *context = generator->context;
    const DtdElement *element = dtd_element(generator->dtd, tree_symbol(context, node));
    if (element->attributes.size && one_in(generator, 2))
        return with_some_value(generator, node,
                               &element->attributes.at[generate_below(generator, element->attributes.size)]);
    if (one_in(generator, 3))
        return node_next(context, node);
    uint32_t count = one_of(generator, ids_span(generator->vocabulary->counts));
    for (count = one_in(generator, 2) ? 2 : count; --count;)
        node = node_make(context, element->symbol, node_content(context, node), node);
    return node;
}

static Tree edit_spot(Generator *generator, uint32_t spot) {
    const Spot *at = &generator->spots.at[spot];
    NodeKind kind = spot_kind(&generator->spots, spot);
    if (kind == NODE_STRING)
        return spot_kind(&generator->spots, at->parent) == NODE_PI ? at->tree : edit_string(generator, spot);
    if (kind == NODE_ELEMENT && (at->holder == NONE || one_in(generator, 2)))
        return edit_element(generator, at->tree);
    if (kind == NODE_NIL || kind == NODE_ELEMENT)
        return at->holder == NONE ? at->tree : edit_list(generator, spot);
    return node_next(generator->context, at->tree);
}

Tree generate_edit(Generator *generator, Tree document) {
    spots_fill(&generator->spots, document);
    uint32_t spot = generate_below(generator, generator->spots.size);
    generator->room = generate_below(generator, EDIT_ROOM);
    return spots_replace(&generator->spots, spot, edit_spot(generator, spot));
}
