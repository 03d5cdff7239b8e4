#include "format/xslt/grouping.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"

enum { MAX_COVER_DEPTH = 8 };

bool nodes_are_same(const Translator *tr, Datum a, Datum b) {
    Span paths = row_at(tr, a.index);
    for (uint32_t i = 0; i < paths.size; i++)
        if (!path_is_closed(tr, paths.at[i]))
            return false;
    return a.index == b.index && a.first_only == b.first_only;
}

static bool names_key(const Translator *tr, const XPath *call, const XsltKey *key) {
    const XPath *name = xpath_at(tr, call->operands.at[0]);
    return name->kind != XP_STRING || name->detail == key->name;
}

/* The key that a call surely names, if it has one declaration with one pattern. Else NULL. */
static const XsltKey *simple_key(const Translator *tr, const XPath *call) {
    const XsltKey *found = NULL;
    for (uint32_t i = 0; i < tr->sheet->keys.size; i++) {
        const XsltKey *key = &tr->sheet->keys.at[i];
        if (names_key(tr, call, key) && (found || key->patterns.size != 1))
            return NULL;
        found = names_key(tr, call, key) ? key : found;
    }
    return xpath_at(tr, call->operands.at[0])->kind == XP_STRING ? found : NULL;
}

static Condition key_lacks_context(Translator *tr, const Focus *focus, const XPath *call) {
    const XsltKey *key = simple_key(tr, call);
    const XPath *use = key ? xpath_at(tr, key->use) : NULL;
    if (!use || use->variables.size || use->reads & (READS_POSITION | READS_LAST | READS_EXTENSION))
        return ALWAYS;
    Focus plain = focus_at(tr, focus->node);
    Condition unmatched = xpath_truth(tr, &plain, key->patterns.at[0].test).no;
    if (use->yields != YIELDS_NODES)
        return call->operands.at[1] == key->use ? unmatched : ALWAYS;
    Datum sought = xpath_nodes(tr, focus, call->operands.at[1]);
    if (!nodes_are_same(tr, sought, xpath_nodes(tr, &plain, key->use)))
        return ALWAYS;
    return code_either(tr, unmatched, look_for_nodes(tr, focus->node, sought).no);
}

Datum group_of_key(Translator *tr, const Focus *focus, const XPath *call) {
    uint32_t labels = EMPTY_SET;
    for (uint32_t i = 0; i < tr->sheet->keys.size; i++) {
        const XsltKey *key = &tr->sheet->keys.at[i];
        for (uint32_t j = 0; j < key->patterns.size && names_key(tr, call, key); j++)
            labels =
                schema_union(tr->schema, labels, summary_fitting(tr, focus->node, key->patterns.at[j].last));
    }
    Datum nodes = nodes_of(selection_from(tr, AXIS_SOME, labels));
    nodes.detail = key_lacks_context(tr, focus, call);
    return nodes;
}

static bool is_bare_step(const XPath *xpath, Axis axis) {
    return xpath->kind == XP_STEP && xpath->detail == axis && xpath->test.kind == TEST_NODE;
}

/* Whether an absolute path has every node with this label. */
static bool covers(Translator *tr, Pairs scope, const XPath *path, uint32_t label, uint32_t depth) {
    if (path->kind != XP_STEP || depth == MAX_COVER_DEPTH)
        return path->kind == XP_ROOT && label == LABEL_ROOT;
    const XPath *before = xpath_at(tr, path->operands.at[0]);
    if (label_at(tr, label)->kind == NODE_ATTRIBUTE || scope_test(tr, scope, label, path->test).no != NEVER)
        return false;
    if (is_bare_step(path, AXIS_DESCENDANT_OR_SELF))
        return before->kind == XP_ROOT;
    Ids parents = label_at(tr, label)->parents;
    context_spend(tr->context, parents.size);
    for (uint32_t i = 0; i < parents.size; i++)
        if (!covers(tr, scope, before, parents.at[i], depth + 1))
            return false;
    return path->detail == AXIS_CHILD && parents.size;
}

/* The expression of a global variable that has one, for the variable. */
static const XPath *unfolded(const Translator *tr, const XPath *xpath) {
    const Variable *variable = xpath->kind == XP_VARIABLE ? &tr->sheet->variables.at[xpath->detail] : NULL;
    if (!variable || variable->declaration == NONE || variable->given || variable->is_in_set)
        return xpath;
    uint32_t select = instruction_at(tr, variable->declaration)->select;
    return select == NONE ? xpath : xpath_at(tr, select);
}

static bool surely_has_context(Translator *tr, Node node, const XPath *path) {
    if (label_at(tr, node.label)->kind != NODE_ELEMENT)
        return false;
    if (path->kind == XP_STEP && path->detail == AXIS_CHILD) {
        const XPath *before = xpath_at(tr, path->operands.at[0]);
        if (is_bare_step(before, AXIS_PARENT) && xpath_at(tr, before->operands.at[0])->kind == XP_CONTEXT)
            return scope_test(tr, scope_of(tr, node), node.label, path->test).no == NEVER;
    }
    return covers(tr, scope_elsewhere(tr, node), unfolded(tr, path), node.label, 0);
}

Condition group_lacks_context(Translator *tr, const Focus *focus, const XPath *filtered) {
    const XPath *nodes = xpath_at(tr, filtered->operands.at[0]);
    if (xpath_is_positional(xpath_at(tr, filtered->operands.at[1])))
        return ALWAYS;
    Condition lacks = nodes->kind == XP_PREDICATE || nodes->kind == XP_FILTER
                          ? group_lacks_context(tr, focus, nodes)
                      : xpath_calls(nodes, FN_KEY) && focus->node.label != LABEL_FOREIGN
                          ? key_lacks_context(tr, focus, nodes)
                      : surely_has_context(tr, focus->node, nodes) ? NEVER
                                                                   : ALWAYS;
    return lacks == ALWAYS ? ALWAYS
                           : code_either(tr, lacks, xpath_truth(tr, focus, filtered->operands.at[1]).no);
}

/* The call in `key(...)[1]`, or where `bare` also in `key(...)`. Else NULL. */
static const XPath *first_of_key(const Translator *tr, const XPath *xpath, bool bare) {
    bool is_first =
        xpath->kind == XP_FILTER && xpath_is_first(&tr->sheet->xpaths, xpath_at(tr, xpath->operands.at[1]));
    const XPath *call = is_first ? xpath_at(tr, xpath->operands.at[0]) : xpath;
    return (is_first || bare) && xpath_calls(call, FN_KEY) ? call : NULL;
}

static const XPath *operand(const Translator *tr, const XPath *xpath, uint32_t position) {
    return xpath_at(tr, xpath->operands.at[position]);
}

/* The call in `generate-id() = generate-id(key(...))` or `count(. | key(...)[1]) = 1`. Else NULL. */
static const XPath *key_of_test(const Translator *tr, const XPath *a, const XPath *b) {
    if (xpath_calls(a, FN_GENERATE_ID) && xpath_calls(b, FN_GENERATE_ID) &&
        operand(tr, a, 0)->kind == XP_CONTEXT)
        return first_of_key(tr, operand(tr, b, 0), true);
    if (!xpath_calls(a, FN_COUNT) || operand(tr, a, 0)->kind != XP_UNION || b->kind != XP_NUMBER ||
        xpath_number(&tr->sheet->xpaths, b) != 1)
        return NULL;
    const XPath *both = operand(tr, a, 0);
    uint32_t context = operand(tr, both, 0)->kind == XP_CONTEXT ? 0 : 1;
    return operand(tr, both, context)->kind == XP_CONTEXT
               ? first_of_key(tr, operand(tr, both, 1 - context), false)
               : NULL;
}

Condition group_has_earlier(Translator *tr, const Focus *focus, const XPath *left, const XPath *right) {
    const XPath *call =
        key_of_test(tr, left, right) ? key_of_test(tr, left, right) : key_of_test(tr, right, left);
    const XsltKey *key = call ? simple_key(tr, call) : NULL;
    if (!key || key->patterns.at[0].last.kind != TEST_ELEMENT ||
        label_at(tr, focus->node.label)->kind != NODE_ELEMENT)
        return ALWAYS;
    Condition any = key_lacks_context(tr, focus, call);
    const Axis earlier[] = {AXIS_ANCESTOR, AXIS_PRECEDING};
    for (uint32_t i = 0; i < COUNT_OF(earlier) && any != ALWAYS; i++) {
        PathStep step = {.axis = earlier[i], .test = key->patterns.at[0].last};
        any = code_either(tr, any, look_along(tr, focus->node, path_prepend(tr, step, SAME_NODE)).yes);
    }
    return any;
}
