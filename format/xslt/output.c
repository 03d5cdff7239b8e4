#include "format/xslt/output.h"

#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/task.h"

static Code any_string_of(Translator *tr, StringClasses classes) {
    Round *round = &tr->round;
    if (map_get(&round->written_strings, classes, NONE) == NONE) {
        Ids leaves = {0};
        for (uint32_t i = 0; i < tr->schema->strings.size; i++)
            if (string_is_of(tr->context, tr->schema->strings.at[i], classes))
                PUSH(round->arena, leaves, expr_node(round->machine, tr->schema->strings.at[i], NULL));
        map_put(&round->written_strings, classes, NONE, expr_choice(round->machine, 1, ids_span(leaves)));
    }
    return map_get(&round->written_strings, classes, NONE);
}

static Code one_string(Translator *tr, uint32_t name) {
    Round *round = &tr->round;
    if (map_get(&round->written_strings, name, 0) == NONE) {
        Symbol symbol = string_stand_in(tr->context, name_at(tr, name));
        map_put(&round->written_strings, name, 0,
                symbol == NONE ? output_unbounded(tr) : expr_node(round->machine, symbol, NULL));
    }
    return map_get(&round->written_strings, name, 0);
}

static Code string_code(Translator *tr, Datum string, StringClasses allowed) {
    StringClasses classes = datum_classes(tr, string) & allowed;
    return !classes                      ? NO_WAY
           : string.kind == DATUM_STRING ? one_string(tr, string.index)
                                         : any_string_of(tr, classes);
}

/* A choice between closed expressions is evaluated once, but one that code_either has flattened would not be
 * shared. */
static Code either_string(Translator *tr, Code a, Code b) {
    return a == NO_WAY || a == b ? b : b == NO_WAY ? a : expr_choice(tr->round.machine, 1, SPAN(a, b));
}

Code output_string(Translator *tr, const Cases *strings) {
    bool is_free_text = false; /* so no type can care which case it is */
    for (uint32_t i = 0; i < strings->size; i++) {
        Datum string = datum_at(tr, strings->at[i].item);
        is_free_text |= string.kind == DATUM_STRINGS && string.index >> STRING_OTHER & 1 &&
                        strings->at[i].condition != NEVER;
    }
    Code code = NO_WAY;
    for (uint32_t i = 0; i < strings->size; i++)
        code = either_string(tr, code,
                             code_if(tr, is_free_text ? ALWAYS : strings->at[i].condition,
                                     string_code(tr, datum_at(tr, strings->at[i].item), NONE)));
    return code;
}

Code output_text(Translator *tr, const Cases *strings, bool with_conditions) {
    Code string = NO_WAY, nothing = NO_WAY;
    for (uint32_t i = 0; i < strings->size; i++) {
        Condition condition = with_conditions ? strings->at[i].condition : ALWAYS;
        Datum datum = datum_at(tr, strings->at[i].item);
        string = either_string(tr, string, code_if(tr, condition, string_code(tr, datum, NONEMPTY_STRINGS)));
        if (datum_classes(tr, datum) >> STRING_EMPTY & 1)
            nothing = code_either(tr, nothing, code_if(tr, condition, HOLE));
    }
    return code_either(tr, nothing, code_node(tr, symbol_named(tr->context, XML_TEXT, 2), string, HOLE));
}

static Code own_string_rule(Translator *tr, const void *record, Symbol symbol) {
    if (node_kind(tr->context, symbol) != NODE_STRING)
        return NO_WAY;
    Code copy = expr_copy(tr->round.machine, EMPTY_SPAN);
    if (!*(const uint32_t *)record)
        return copy;
    return *symbol_string(tr->context, symbol)
               ? code_node(tr, symbol_named(tr->context, XML_TEXT, 2), copy, HOLE)
               : HOLE;
}

static const TaskKind OWN_STRING_TASK = {"string", sizeof(uint32_t), own_string_rule};

Code output_own_string(Translator *tr) {
    return task_call(tr, task_state(tr, &OWN_STRING_TASK, &(uint32_t){false}, SEES_LIST, false), 0,
                     code_nil(tr));
}

Code output_own_text(Translator *tr) {
    return task_call(tr, task_state(tr, &OWN_STRING_TASK, &(uint32_t){true}, SEES_LIST, false), 0, HOLE);
}

Code output_unbounded(Translator *tr) {
    note_approximation(tr, true);
    return expr_node(tr->round.machine, symbol_named(tr->context, XSLT_UNBOUNDED, 0), NULL);
}

static const char *written_name(Translator *tr, uint32_t prefix, uint32_t local) {
    return prefix == NO_NAME
               ? name_at(tr, local)
               : arena_printf(tr->round.arena, "%s:%s", name_at(tr, prefix), name_at(tr, local));
}

Symbol output_element_symbol(Translator *tr, OutputName name) {
    return symbol_named(tr->context, written_name(tr, name.prefix, name.local), 2);
}

static Code declaration(Translator *tr, NamespaceNode node) {
    uint32_t xmlns = name_number(tr, "xmlns");
    Symbol symbol = attribute_symbol(tr->context,
                                     node.prefix == NO_NAME ? "xmlns" : written_name(tr, xmlns, node.prefix));
    Code code =
        code_node(tr, symbol,
                  uri_is_open(node.uri) ? any_string_of(tr, LEGAL_STRINGS) : one_string(tr, node.uri), HOLE);
    return node.optional ? code_either(tr, HOLE, code) : code;
}

static bool is_xml_prefix(const Translator *tr, uint32_t prefix) {
    return strcmp(name_at(tr, prefix), "xml") == 0;
}

Tag tag_open(Sink outer) {
    return (Tag){.outer = outer, .inner = {outer.scope, true, SURELY_NOT}};
}

void tag_declare(Translator *tr, Tag *tag, NamespaceNode node) {
    uint32_t own = pairs_get(tr, tag->own, node.prefix), known = pairs_get(tr, tag->inner.scope, node.prefix);
    tag->clashes |= own != NONE && own != node.uri && pairs_get(tr, tag->optional, node.prefix) != NONE;
    if (own != NONE || (known == node.uri && !uri_is_open(known)) || is_xml_prefix(tr, node.prefix))
        return;
    tag->own = pairs_put(tr, tag->own, node.prefix, node.uri);
    tag->inner.scope = pairs_put(tr, tag->inner.scope, node.prefix,
                                 node.optional || uri_is_open(node.uri) ? URI_UNKNOWN : node.uri);
    if (node.optional || uri_is_open(node.uri) || uri_is_open(known) ||
        map_get(&tr->floating, node.prefix, 0) != NONE)
        tag->optional = pairs_put(tr, tag->optional, node.prefix, true);
}

void tag_bind(Translator *tr, Tag *tag, uint32_t prefix, uint32_t uri) {
    if (uri != NO_NAME) {
        uint32_t own = pairs_get(tr, tag->own, prefix);
        tag->clashes |= own != NONE && own != uri;
        tag->inner.has_namespace = uri == URI_UNKNOWN ? PERHAPS : SURELY;
        tag_declare(tr, tag, (NamespaceNode){prefix, uri, false});
    } else if (tag->outer.has_namespace.yes != NEVER && pairs_get(tr, tag->inner.scope, NO_NAME) != NONE) {
        tag_declare(tr, tag, (NamespaceNode){NO_NAME, NO_NAME, tag->outer.has_namespace.no != NEVER});
    }
}

Code tag_write(Translator *tr, const Tag *tag, Symbol symbol, Code content) {
    if (tag->clashes)
        return output_unbounded(tr);
    Span own = pairs_row(tr, tag->own);
    content = code_then(tr, content, code_nil(tr));
    for (uint32_t i = 0; i < own.size; i += 2)
        content = code_then(tr,
                            declaration(tr, (NamespaceNode){own.at[i], own.at[i + 1],
                                                            pairs_get(tr, tag->optional, own.at[i]) != NONE}),
                            content);
    if (symbol == NONE && content != NO_WAY)
        return expr_copy(tr->round.machine, SPAN(content, HOLE));
    return code_node(tr, symbol, content, HOLE);
}

/* Notes one value of something that must have only one in the whole stylesheet. False where it may have
 * several. Code made before the change did not know of it, so the round does not count. */
static bool is_constant(Translator *tr, Map *map, uint32_t first, uint32_t second, uint32_t value) {
    uint32_t before = map_get(map, first, second),
             after = before == NONE || before == value ? value : URI_UNKNOWN;
    tr->round.is_unsound |= after != before && (map == &tr->floating || before != NONE);
    map_put(map, first, second, after);
    return after != URI_UNKNOWN;
}

Code output_attribute(Translator *tr, Sink sink, OutputName name, Code value) {
    Code code =
        code_node(tr, attribute_symbol(tr->context, written_name(tr, name.prefix, name.local)), value, HOLE);
    if (name.uri == NO_NAME || is_xml_prefix(tr, name.prefix))
        return code;
    /* Under another prefix, the same attribute would replace this one. */
    if (uri_is_open(name.uri) || !is_constant(tr, &tr->attribute_prefixes, name.uri, name.local, name.prefix))
        return output_unbounded(tr);
    uint32_t known = pairs_get(tr, sink.scope, name.prefix);
    if (known == name.uri)
        return code;
    if (known != NONE || !is_constant(tr, &tr->floating, name.prefix, 0, name.uri))
        return output_unbounded(tr);
    return code_then(tr, declaration(tr, (NamespaceNode){name.prefix, name.uri, true}), code);
}
