#include "format/xslt/scope.h"

#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"

Pairs scope_of(Translator *tr, Node node) {
    return pairs_put_all(tr, lineage_at(tr, node.lineage).scope, node.own);
}

static bool is_only_at_top(const Translator *tr, const Label *declaration) {
    for (uint32_t i = 0; i < declaration->parents.size; i++) {
        Ids above = label_at(tr, declaration->parents.at[i])->parents;
        if (above.size != 1 || above.at[0] != LABEL_ROOT)
            return false;
    }
    return true;
}

Pairs scope_elsewhere(Translator *tr, Node node) {
    NodeKind kind = label_at(tr, node.label)->kind;
    Pairs here = scope_of(tr, node), elsewhere = NO_PAIRS;
    for (uint32_t i = 0; i < tr->schema->declarations.size; i++) {
        const Label *declaration = label_at(tr, tr->schema->declarations.at[i]);
        bool is_shared = (kind == NODE_ELEMENT || kind == NODE_ATTRIBUTE) && is_only_at_top(tr, declaration);
        elsewhere = pairs_put(tr, elsewhere, declaration->local,
                              is_shared ? pairs_get(tr, here, declaration->local) : URI_UNKNOWN);
    }
    return elsewhere;
}

uint32_t scope_uri(Translator *tr, Pairs scope, uint32_t label) {
    const Label *at = label_at(tr, label);
    if (at->prefix == NO_NAME) {
        uint32_t uri = at->kind == NODE_ELEMENT ? pairs_get(tr, scope, NO_NAME) : NONE;
        return uri == NONE ? NO_NAME : uri;
    }
    if (strcmp(name_at(tr, at->prefix), "xml") == 0)
        return name_number(tr, (const char *)XML_XML_NAMESPACE);
    return pairs_get(tr, scope, at->prefix);
}

static bool kind_fits(const Label *label, NodeTest test) {
    static const NodeKind KINDS[] = {[TEST_ELEMENT] = NODE_ELEMENT, [TEST_ATTRIBUTE] = NODE_ATTRIBUTE,
                                     [TEST_TEXT] = NODE_TEXT,       [TEST_COMMENT] = NODE_COMMENT,
                                     [TEST_PI] = NODE_PI,           [TEST_ROOT] = NODE_NIL};
    if (label->declares || test.kind == TEST_DECLARATION)
        return label->declares && test.kind == TEST_DECLARATION && label->local == test.local;
    if (test.kind == TEST_CHILD)
        return label->kind != NODE_NIL && label->kind != NODE_ATTRIBUTE;
    return test.kind == TEST_NODE || KINDS[test.kind] == label->kind;
}

Truth scope_test(Translator *tr, Pairs scope, uint32_t label, NodeTest test) {
    const Label *at = label_at(tr, label);
    if (label == LABEL_FOREIGN)
        return test.kind == TEST_NODE && test.fit == FIT_EXACT ? SURELY : PERHAPS;
    if (!kind_fits(at, test))
        return SURELY_NOT;
    if (test.uri == NONE)
        return test.fit == FIT_PERHAPS ? PERHAPS : SURELY;
    if (test.local != NONE && test.local != at->local)
        return SURELY_NOT;
    uint32_t uri = scope_uri(tr, scope, label);
    if (uri == test.uri)
        return SURELY;
    return uri == URI_UNKNOWN || (uri != NONE && test.fit == FIT_ANY_NAMESPACE) ? PERHAPS : SURELY_NOT;
}

/* A namespace has a colon, unless the stylesheet knows better or the type allows few. */
static bool is_worth_a_case(Translator *tr, Symbol string, uint32_t string_count) {
    const char *uri = symbol_string(tr->context, string);
    return !symbol_is_fresh(tr->context, string) &&
           (string_count <= MAX_HORIZON || !*uri || strchr(uri, ':') ||
            map_get(&tr->sheet->uris, name_number(tr, uri), 0) != NONE);
}

/* The namespaces that one declaration of a node can name, with NONE for its absence. */
static Cases declared_uris(Translator *tr, Node node, uint32_t declaration) {
    uint32_t prefix = label_at(tr, declaration)->local;
    Span strings = schema_set(tr->schema, schema_strings_in(tr->schema, node.label, declaration));
    PathStep step = {.axis = AXIS_ATTRIBUTE, .test = {TEST_DECLARATION, NONE, prefix, FIT_EXACT}},
             other = step;
    Cases cases = {0};
    bool has_others = false;
    cases_add_item(tr, &cases, look_along(tr, node, path_prepend(tr, step, SAME_NODE)).no, NONE);
    for (uint32_t i = 0; i < strings.size; i++) {
        if (!is_worth_a_case(tr, strings.at[i], strings.size)) {
            has_others = true;
            continue;
        }
        const char *uri = symbol_string(tr->context, strings.at[i]);
        PathStep equal = step_with(tr, step, (Predicate){PREDICATE_COMPARE, OP_EQUAL, datum_string(tr, uri)});
        other = step_with(tr, other, (Predicate){PREDICATE_COMPARE, OP_UNEQUAL, datum_string(tr, uri)});
        /* libxml2 ignores a declaration that gives a prefix no namespace. */
        cases_add_item(tr, &cases, look_along(tr, node, path_prepend(tr, equal, SAME_NODE)).yes,
                       *uri || prefix == NO_NAME ? name_number(tr, uri) : NONE);
    }
    if (has_others)
        cases_add_item(tr, &cases, look_along(tr, node, path_prepend(tr, other, SAME_NODE)).yes, URI_OTHER);
    return cases;
}

Cases scope_declarations(Translator *tr, Node node) {
    Ids declarations = label_at(tr, node.label)->declarations;
    Cases all = cases_of(NO_PAIRS);
    node.lineage = lineage_bare(tr, NO_PAIRS);
    for (uint32_t i = 0; i < declarations.size; i++) {
        uint32_t prefix = label_at(tr, declarations.at[i])->local;
        Cases uris = declared_uris(tr, node, declarations.at[i]), before = all;
        if (uris.size * before.size > MAX_CASES)
            uris = cases_of(URI_UNKNOWN);
        all.size = 0;
        for (uint32_t j = 0; j < before.size; j++)
            for (uint32_t k = 0; k < uris.size; k++)
                cases_add_item(tr, &all, code_if(tr, before.at[j].condition, uris.at[k].condition),
                               pairs_put(tr, before.at[j].item, prefix, uris.at[k].item));
    }
    return all;
}
