#include "format/xslt/schema.h"

enum { COUNTS = 3 };

static const Automaton *all_documents(Arena *arena, Span alphabet) {
    Context *context = arena_context(arena);
    Automaton *type = automaton_new(arena);
    uint32_t nodes = automaton_add_state(type, NULL), content = automaton_add_state(type, NULL);
    uint32_t text = automaton_add_state(type, NULL), string = automaton_add_state(type, NULL);
    automaton_add_final(type, nodes);
    automaton_add_epsilon(type, nodes, content);
    automaton_add_epsilon(type, text, string);
    for (uint32_t i = 0; i < alphabet.size; i++) {
        Symbol symbol = alphabet.at[i];
        NodeKind kind = node_kind(context, symbol);
        if (kind == NODE_NIL || kind == NODE_STRING)
            automaton_add_transition(type, symbol, NULL,
                                     kind == NODE_NIL                  ? nodes
                                     : *symbol_string(context, symbol) ? text
                                                                       : string);
        else if (kind == NODE_ATTRIBUTE)
            automaton_add_transition(type, symbol, (uint32_t[]){string, content}, content);
        else if (kind != NODE_ALIEN)
            automaton_add_transition(type, symbol,
                                     (uint32_t[]){kind == NODE_ELEMENT ? content
                                                  : kind == NODE_TEXT  ? text
                                                                       : string,
                                                  nodes},
                                     nodes);
    }
    automaton_finish(type);
    return type;
}

uint32_t schema_add_set(Schema *schema, Ids *items) {
    ids_make_set(items);
    context_spend(schema->context, 1 + items->size / 4);
    return intern(&schema->sets, ids_span(*items));
}

uint32_t schema_union(Schema *schema, uint32_t a, uint32_t b) {
    if (a == b || a == EMPTY_SET || b == EMPTY_SET)
        return max_u32(a, b);
    if (map_get(&schema->unions, a, b) == NONE) {
        Ids both = {0};
        ids_append(schema->arena, &both, schema_set(schema, a));
        ids_append(schema->arena, &both, schema_set(schema, b));
        map_put(&schema->unions, a, b, schema_add_set(schema, &both));
    }
    return map_get(&schema->unions, a, b);
}

/* A search visits pairs of a state and a count, each once. */
static void search_add(Schema *schema, uint32_t state, uint32_t count) {
    uint32_t pair = state * COUNTS + count;
    if (schema->marks[pair] != schema->mark)
        PUSH(schema->arena, schema->pending, pair);
    schema->marks[pair] = schema->mark;
}

static void search_start(Schema *schema, Span states) {
    schema->mark++;
    schema->pending.size = 0;
    for (uint32_t i = 0; i < states.size; i++)
        search_add(schema, states.at[i], 0);
}

/* Follows the epsilons of the next pair, and gives its transitions. */
static Span search_next(Schema *schema, uint32_t *count) {
    uint32_t pair = POP(schema->pending), state = pair / COUNTS;
    Span epsilons = group_of(schema->type->epsilon_to, state),
         moves = group_of(schema->type->incoming, state);
    *count = pair % COUNTS;
    for (uint32_t i = 0; i < epsilons.size; i++)
        search_add(schema, schema->type->epsilons.at[epsilons.at[i]].from, *count);
    context_spend(schema->context, 1 + moves.size / 4);
    return moves;
}

void schema_moves(Schema *schema, Span states, Arena *arena, Ids *transitions) {
    uint32_t count = 0;
    for (search_start(schema, states); schema->pending.size;)
        ids_append(arena, transitions, search_next(schema, &count));
}

static Label new_label(Context *context, Names *names, Symbol symbol) {
    Label label = {.symbol = symbol, .kind = node_kind(context, symbol), .below = NONE};
    if (label.kind != NODE_ELEMENT && label.kind != NODE_ATTRIBUTE)
        return label;
    const char *name = symbol_name(context, symbol) + (label.kind == NODE_ATTRIBUTE),
               *colon = strchr(name, ':');
    bool has_prefix = colon && colon != name && colon[1];
    Bytes prefix = {name, has_prefix ? (size_t)(colon - name) : 0};
    label.name = names_add(names, bytes_of(name), 0);
    label.declares =
        label.kind == NODE_ATTRIBUTE && bytes_equal(has_prefix ? prefix : bytes_of(name), bytes_of("xmlns"));
    label.prefix = names_add(names, prefix, 0);
    label.local = names_add(names, bytes_of(has_prefix ? colon + 1 : label.declares ? "" : name), 0);
    return label;
}

/* Transitions are sorted by symbol. */
static void add_labels(Schema *schema, Names *names) {
    const Transition *at = schema->type->transitions.at;
    Ids contents = {0}, nexts = {0};
    for (uint32_t i = 0, size = schema->type->transitions.size; i < size;) {
        Label label = new_label(schema->context, names, at[i].symbol);
        bool is_node = label.kind != NODE_NIL && label.kind != NODE_STRING && label.kind != NODE_ALIEN;
        for (contents.size = nexts.size = 0; i < size && at[i].symbol == label.symbol; i++) {
            if (is_node && (!contents.size || LAST(contents) != at[i].children[0]))
                PUSH(schema->arena, contents, at[i].children[0]);
            if (is_node)
                PUSH(schema->arena, nexts, at[i].children[1]);
        }
        if (!is_node)
            continue;
        label.content = schema_add_set(schema, &contents);
        label.next = schema_add_set(schema, &nexts);
        map_put(&schema->label_of_symbol, label.symbol, 0, schema->labels.size);
        PUSH(schema->arena, schema->labels, label);
    }
}

/* The set of the strings of these states. */
static uint32_t strings_of(Schema *schema, Arena *arena, Map *known, Ids *states) {
    uint32_t set = schema_add_set(schema, states);
    if (map_get(known, set, 0) == NONE) {
        Ids moves = {0}, strings = {0};
        schema_moves(schema, ids_span(*states), arena, &moves);
        for (uint32_t i = 0; i < moves.size; i++)
            if (node_kind(schema->context, schema->type->transitions.at[moves.at[i]].symbol) == NODE_STRING)
                PUSH(arena, strings, schema->type->transitions.at[moves.at[i]].symbol);
        map_put(known, set, 0, schema_add_set(schema, &strings));
    }
    return map_get(known, set, 0);
}

/* The transitions of all the nodes that a parent can hold. */
static void find_children(Schema *schema, uint32_t parent, Arena *arena, Ids *found) {
    uint32_t count = 0;
    for (search_start(schema, schema_set(schema, schema->labels.at[parent].content)); schema->pending.size;) {
        Span moves = search_next(schema, &count);
        for (uint32_t i = 0; i < moves.size; i++) {
            const Transition *move = &schema->type->transitions.at[moves.at[i]];
            if (schema_label(schema, move->symbol) == NONE)
                continue;
            search_add(schema, move->children[1], 0);
            PUSH(arena, *found, moves.at[i]);
        }
    }
}

static void adopt(Schema *schema, uint32_t parent, uint32_t child, uint32_t strings) {
    Label *label = &schema->labels.at[child];
    map_put(&schema->strings_in, parent, child, strings);
    label->strings = schema_union(schema, label->strings, strings);
    PUSH(schema->arena, schema->labels.at[parent].children, child);
    PUSH(schema->arena, label->parents, parent);
    if (label->declares)
        PUSH(schema->arena, schema->labels.at[parent].declarations, child);
    if (label->declares && label->parents.size == 1)
        PUSH(schema->arena, schema->declarations, child);
}

static void relate_labels(Schema *schema) {
    Arena *scratch = arena_new(schema->arena);
    const Transition *all = schema->type->transitions.at;
    Map known_strings = {.arena = scratch};
    Ids reached = {0}, moves = {0}, held = {0};
    PUSH(scratch, reached, LABEL_ROOT);
    for (uint32_t i = 0; i < reached.size; i++) {
        moves.size = 0;
        find_children(schema, reached.at[i], scratch, &moves);
        ids_make_set(&moves); /* which brings those of one symbol together */
        for (uint32_t j = 0; j < moves.size;) {
            Symbol symbol = all[moves.at[j]].symbol;
            uint32_t child = schema_label(schema, symbol);
            bool is_element = schema->labels.at[child].kind == NODE_ELEMENT;
            for (held.size = 0; j < moves.size && all[moves.at[j]].symbol == symbol; j++)
                PUSH(scratch, held, all[moves.at[j]].children[0]);
            if (is_element && !schema->labels.at[child].parents.size)
                PUSH(scratch, reached, child);
            adopt(schema, reached.at[i], child,
                  is_element ? EMPTY_SET : strings_of(schema, scratch, &known_strings, &held));
        }
    }
    for (uint32_t i = 0; i < schema->labels.size; i++) {
        ids_make_set(&schema->labels.at[i].children);
        ids_make_set(&schema->labels.at[i].parents);
    }
    arena_free(scratch);
}

Schema *schema_new(Arena *arena, Names *names, Span alphabet, const Automaton *type) {
    Schema *schema = ALLOC(arena, Schema, 1);
    *schema = (Schema){.arena = arena,
                       .context = arena_context(arena),
                       .type = type ? type : all_documents(arena, alphabet),
                       .strings = strings_all(arena),
                       .label_of_symbol.arena = arena,
                       .sets.arena = arena,
                       .strings_in.arena = arena,
                       .multiplicities.arena = arena,
                       .classes.arena = arena,
                       .unions.arena = arena};
    schema->marks = ALLOC(arena, uint32_t, (size_t)schema->type->state_count * COUNTS);
    intern(&schema->sets, EMPTY_SPAN);
    uint32_t finals = intern(&schema->sets, ids_span(schema->type->finals));
    PUSH(arena, schema->labels, (Label){.symbol = NONE, .kind = NODE_NIL, .content = finals, .below = NONE});
    PUSH(arena, schema->labels, (Label){.symbol = NONE, .kind = NODE_ALIEN, .below = NONE});
    add_labels(schema, names);
    relate_labels(schema);
    return schema;
}

uint32_t schema_below(Schema *schema, uint32_t label) {
    if (schema->labels.at[label].below != NONE)
        return schema->labels.at[label].below;
    Arena *scratch = arena_new(schema->arena);
    bool *seen = ALLOC(scratch, bool, schema->labels.size);
    Ids found = {0};
    for (uint32_t next = 0, parent = label;; parent = found.at[next++]) {
        Ids children = schema->labels.at[parent].children;
        context_spend(schema->context, 1 + children.size / 32);
        for (uint32_t i = 0; i < children.size; i++) {
            if (!seen[children.at[i]])
                PUSH(scratch, found, children.at[i]);
            seen[children.at[i]] = true;
        }
        if (next == found.size)
            break;
    }
    schema->labels.at[label].below = schema_add_set(schema, &found);
    arena_free(scratch);
    return schema->labels.at[label].below;
}

uint32_t schema_strings_in(const Schema *schema, uint32_t parent, uint32_t child) {
    uint32_t strings = map_get(&schema->strings_in, parent, child);
    return strings == NONE ? EMPTY_SET : strings;
}

StringClasses schema_classes(Schema *schema, uint32_t strings) {
    if (map_get(&schema->classes, strings, 0) == NONE) {
        Span set = schema_set(schema, strings);
        StringClasses classes = 0;
        for (uint32_t i = 0; i < set.size; i++)
            classes |= 1U << string_class(symbol_string(schema->context, set.at[i]));
        map_put(&schema->classes, strings, 0, classes);
    }
    return map_get(&schema->classes, strings, 0);
}

/* A bit for each number of those children that a node can have: none, one, more. */
static uint32_t possible_counts(Schema *schema, uint32_t parent, Span children) {
    uint32_t counts = 0, count = 0;
    for (search_start(schema, schema_set(schema, schema->labels.at[parent].content)); schema->pending.size;) {
        Span moves = search_next(schema, &count);
        for (uint32_t i = 0; i < moves.size; i++) {
            const Transition *move = &schema->type->transitions.at[moves.at[i]];
            uint32_t label = schema_label(schema, move->symbol);
            if (label == NONE)
                counts |= 1U << count;
            else
                search_add(schema, move->children[1],
                           min_u32(count + set_contains(children, label), COUNTS - 1));
        }
    }
    return counts;
}

Multiplicity schema_multiplicity(Schema *schema, uint32_t parent, uint32_t children) {
    Span set = schema_set(schema, children);
    if (!sets_meet(set, ids_span(schema->labels.at[parent].children)))
        return (Multiplicity){false, true};
    if (map_get(&schema->multiplicities, parent, children) == NONE)
        map_put(&schema->multiplicities, parent, children, possible_counts(schema, parent, set));
    uint32_t counts = map_get(&schema->multiplicities, parent, children);
    bool is_one_attribute = set.size == 1 && schema->labels.at[set.at[0]].kind == NODE_ATTRIBUTE;
    return (Multiplicity){!(counts & 1), is_one_attribute || !(counts & 4)};
}
