#include "format/xml/dtd_type.h"

#include "format/xml/value_states.h"

/* Attributes in any order need a state for each subset of the required ones. */
enum { MAX_REQUIRED = 16 };

/* A move on more elements than this gets a state of its own, which others share by an epsilon. */
enum { SMALL_MOVE = 2 };

/* Every state holds lists of nodes, and is known by a key that begins with one of these. */
typedef enum {
    KEY_CONTENT,    /* a Rest */
    KEY_NO_TEXT,    /* a Rest: its lists that do not begin with text */
    KEY_MOVE,       /* a Rest, then a set of elements: one of these, and then the rest */
    KEY_ATTRIBUTE,  /* symbol, state of the value, state of what follows, whether required */
    KEY_ATTRIBUTES, /* an attribute list, a bit for each required one not yet seen, state of the content */
} KeyKind;

/* What may follow in an element. */
typedef struct {
    uint32_t state; /* of the content models */
    ContentKind content;
    bool preserves; /* xml:space keeps the white space here */
} Rest;

typedef struct {
    Arena *arena;
    Context *context;
    const Dtd *dtd;
    View view;
    bool is_output;
    Automaton *automaton;
    ValueStates *values;
    Symbol nil, text;
    Interner keys;
    Ids state_of_key;
    Interner attribute_lists; /* for each attribute: symbol, state of the value, its bit if it is required */
    uint32_t *starts;         /* by element and `preserves`: the state of all that it holds, or NONE */
    const char *owner;        /* the element that names new states */
} Construction;

/* A new state gets its transitions later, from `expand`. */
static uint32_t state_for(Construction *type, Span head, Span tail) {
    uint32_t key = intern_pair(&type->keys, head, tail);
    if (key == type->state_of_key.size)
        PUSH(type->arena, type->state_of_key, automaton_add_state(type->automaton, type->owner));
    return type->state_of_key.at[key];
}

static void add_node(Construction *type, Symbol symbol, uint32_t content, uint32_t next, uint32_t target) {
    automaton_add_transition(type->automaton, symbol, (uint32_t[]){content, next}, target);
}

static StringClasses texts_of(const Construction *type, Rest rest) {
    StringClasses valid = text_classes(rest.content), empty = 1U << STRING_EMPTY;
    if (type->is_output)
        return valid;
    return rest.content == CONTENT_MIXED || rest.preserves || type->view == VIEW_XSLT ? valid & ~empty : 0;
}

static uint32_t content_state(Construction *type, Rest rest) {
    if (rest.content != CONTENT_ELEMENTS && !type->dtd->states.at[rest.state].moves.size)
        rest.preserves = false;
    KeyKind kind = texts_of(type, rest) && !type->is_output ? KEY_CONTENT : KEY_NO_TEXT;
    return state_for(type, SPAN(kind, rest.state, rest.content, rest.preserves), EMPTY_SPAN);
}

static uint32_t sorted_attributes(Construction *type, const DtdElement *element, uint32_t first,
                                  bool preserves);

/* The attributes from xml:space, at `position`, on. Its value decides how the content is encoded. */
static uint32_t space_attribute(Construction *type, const DtdElement *element, uint32_t position,
                                bool preserves) {
    const DtdAttribute *attribute = &element->attributes.at[position];
    Span strings = attribute->closed ? attribute->values : type->values->strings;
    Ids values[2] = {0};
    for (uint32_t i = 0; i < strings.size; i++) {
        const char *string = symbol_string(type->context, strings.at[i]);
        bool keeps =
            strcmp(string, XML_SPACE_PRESERVE) == 0 || (preserves && strcmp(string, XML_SPACE_DEFAULT) != 0);
        if (dtd_value_fits(type->context, attribute, strings.at[i]))
            PUSH(type->arena, values[keeps], strings.at[i]);
    }
    uint32_t state = automaton_add_state(type->automaton, type->owner);
    for (int keeps = 0; keeps < 2; keeps++) {
        if (!values[keeps].size)
            continue;
        uint32_t value = state_of_strings(type->values, ids_span(values[keeps]));
        add_node(type, attribute->symbol, value, sorted_attributes(type, element, position + 1, keeps),
                 state);
    }
    if (!attribute->required)
        automaton_add_epsilon(type->automaton, sorted_attributes(type, element, position + 1, preserves),
                              state);
    return state;
}

/* The attributes from position `first` on, and then the content. */
static uint32_t sorted_attributes(Construction *type, const DtdElement *element, uint32_t first,
                                  bool preserves) {
    const DtdAttribute *attributes = element->attributes.at;
    uint32_t end = first;
    while (end < element->attributes.size &&
           (type->view == VIEW_XSLT ||
            strcmp(symbol_string(type->context, attributes[end].symbol), XML_SPACE) != 0))
        end++;
    uint32_t next = end < element->attributes.size
                        ? space_attribute(type, element, end, preserves)
                        : content_state(type, (Rest){element->start, element->content, preserves});
    while (end-- > first) {
        uint32_t value = state_of_attribute(type->values, &attributes[end]);
        next = state_for(type,
                         SPAN(KEY_ATTRIBUTE, attributes[end].symbol, value, next, attributes[end].required),
                         EMPTY_SPAN);
    }
    return next;
}

static uint32_t unsorted_attributes(Construction *type, const DtdElement *element) {
    uint32_t content = content_state(type, (Rest){element->start, element->content, false}), required = 0;
    Ids list = {0};
    for (uint32_t i = 0; i < element->attributes.size; i++) {
        const DtdAttribute *attribute = &element->attributes.at[i];
        if (attribute->required && required == MAX_REQUIRED)
            raise_error(type->context, ERROR_LIMIT,
                        "<%s> has more than %d required attributes, too many to take in any order",
                        type->owner, MAX_REQUIRED);
        uint32_t bit = attribute->required ? 1U << required++ : 0;
        ids_append(type->arena, &list,
                   SPAN(attribute->symbol, state_of_attribute(type->values, attribute), bit));
    }
    if (!list.size)
        return content;
    return state_for(
        type,
        SPAN(KEY_ATTRIBUTES, intern(&type->attribute_lists, ids_span(list)), (1U << required) - 1, content),
        EMPTY_SPAN);
}

static uint32_t start_state(Construction *type, Symbol symbol, bool preserves) {
    const DtdElement *element = dtd_element(type->dtd, symbol);
    uint32_t *start = &type->starts[2 * (element - type->dtd->elements.at) + preserves];
    if (*start == NONE) {
        const char *owner = type->owner;
        type->owner = symbol_name(type->context, symbol);
        *start = type->is_output ? unsorted_attributes(type, element)
                                 : sorted_attributes(type, element, 0, preserves);
        type->owner = owner;
    }
    return *start;
}

static void add_elements(Construction *type, Span elements, Rest after, uint32_t target) {
    uint32_t next = content_state(type, after);
    for (uint32_t i = 0; i < elements.size; i++)
        add_node(type, elements.at[i], start_state(type, elements.at[i], after.preserves), next, target);
}

static void add_comments(Construction *type, uint32_t next, uint32_t target) {
    if (type->view != VIEW_XSLT)
        return;
    uint32_t string = state_of_classes(type->values, LEGAL_STRINGS);
    add_node(type, symbol_named(type->context, XML_COMMENT, 2), string, next, target);
    add_node(type, symbol_named(type->context, XML_PI, 2), string, next, target);
}

/* An output may have text after text, so there this is the only state of a Rest. */
static void expand_no_text(Construction *type, Rest rest, uint32_t state) {
    const ContentState *content = &type->dtd->states.at[rest.state];
    if (content->accepting)
        automaton_add_transition(type->automaton, type->nil, NULL, state);
    if (rest.content != CONTENT_EMPTY)
        add_comments(type, content_state(type, rest), state);
    if (type->is_output)
        add_node(type, type->text, state_of_classes(type->values, texts_of(type, rest)), state, state);
    for (uint32_t i = 0; i < content->moves.size; i++) {
        ContentMove move = content->moves.at[i];
        if (move.elements.size <= SMALL_MOVE || rest.content == CONTENT_MIXED)
            add_elements(type, move.elements, (Rest){move.target, rest.content, rest.preserves}, state);
        else
            automaton_add_epsilon(
                type->automaton,
                state_for(type, SPAN(KEY_MOVE, move.target, rest.content, rest.preserves), move.elements),
                state);
    }
}

static void expand_attributes(Construction *type, Span key, uint32_t state) {
    Span list = intern_row(&type->attribute_lists, key.at[1]);
    uint32_t missing = key.at[2], content = key.at[3];
    for (uint32_t i = 0; i < list.size; i += 3) {
        uint32_t next =
            state_for(type, SPAN(KEY_ATTRIBUTES, key.at[1], missing & ~list.at[i + 2], content), EMPTY_SPAN);
        add_node(type, list.at[i], list.at[i + 1], next, state);
    }
    if (!missing)
        automaton_add_epsilon(type->automaton, content, state);
}

static void expand(Construction *type, uint32_t number) {
    Span key = intern_row(&type->keys, number);
    uint32_t state = type->state_of_key.at[number];
    Rest rest = {key.at[1], (ContentKind)key.at[2], key.at[3]};
    type->owner = automaton_state_name(type->automaton, state);
    switch ((KeyKind)key.at[0]) {
    case KEY_CONTENT: {
        uint32_t no_text = state_for(type, SPAN(KEY_NO_TEXT), intern_tail(&type->keys, number, 1));
        automaton_add_epsilon(type->automaton, no_text, state);
        add_node(type, type->text, state_of_classes(type->values, texts_of(type, rest)), no_text, state);
        break;
    }
    case KEY_NO_TEXT:
        expand_no_text(type, rest, state);
        break;
    case KEY_MOVE:
        add_elements(type, intern_tail(&type->keys, number, 4), rest, state);
        break;
    case KEY_ATTRIBUTE:
        add_node(type, key.at[1], key.at[2], key.at[3], state);
        if (!key.at[4])
            automaton_add_epsilon(type->automaton, key.at[3], state);
        break;
    case KEY_ATTRIBUTES:
        expand_attributes(type, key, state);
        break;
    }
}

/* A state for what may stand beside the root element. */
static uint32_t outer_state(Construction *type, const char *name) {
    uint32_t state = automaton_add_state(type->automaton, name);
    add_comments(type, state, state);
    if (type->is_output)
        add_node(type, type->text, state_of_classes(type->values, BLANK_STRINGS), state, state);
    return state;
}

static Automaton *build(Arena *arena, const Dtd *dtd, Symbol root, View view, Span strings, bool is_output) {
    Arena *scratch = arena_new(arena);
    Automaton *automaton = automaton_new(arena);
    Construction type = {scratch,
                         dtd->context,
                         dtd,
                         view,
                         is_output,
                         automaton,
                         value_states_new(scratch, automaton, strings),
                         symbol_named(dtd->context, XML_NIL, 0),
                         symbol_named(dtd->context, XML_TEXT, 2),
                         .keys.arena = scratch,
                         .attribute_lists.arena = scratch,
                         .starts = arena_nones(scratch, 2 * (size_t)dtd->elements.size)};
    uint32_t document = outer_state(&type, "document"), end = outer_state(&type, "end");
    automaton_add_final(automaton, document);
    automaton_add_transition(automaton, type.nil, NULL, end);
    add_node(&type, root, start_state(&type, root, false), end, document);
    for (uint32_t key = 0; key < intern_count(&type.keys); key++)
        expand(&type, key);
    arena_free(scratch);
    automaton_finish(automaton);
    return automaton;
}

Automaton *dtd_input_type(Arena *arena, const Dtd *dtd, Symbol root, View view, Span strings) {
    return build(arena, dtd, root, view, strings, false);
}

Automaton *dtd_output_type(Arena *arena, const Dtd *dtd, Symbol root, View view, Span strings) {
    return build(arena, dtd, root, view, strings, true);
}
