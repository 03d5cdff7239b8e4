#include "format/xslt/grouping.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"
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

/* The expression that a variable stands for at this node. */
static const XPath *origin_of(const Translator *tr, const Focus *focus, uint32_t expression) {
    const XPath *xpath = xpath_at(tr, expression);
    bool is_variable = xpath->kind == XP_VARIABLE && xpath->detail != CURRENT_VARIABLE;
    uint32_t origin = is_variable ? pairs_get(tr, focus->origins, xpath->detail) : NONE;
    return origin == NONE ? xpath : xpath_at(tr, origin);
}

static bool is_context(const Translator *tr, const Focus *focus, const XPath *xpath) {
    return xpath->kind == XP_CONTEXT || (xpath->kind == XP_VARIABLE && xpath->detail == CURRENT_VARIABLE &&
                                         pairs_get(tr, focus->variables, CURRENT_VARIABLE) == NONE);
}

/* Whether two expressions surely have one value, since they differ only in having current() for the context.
 */
static bool are_alike(const Translator *tr, const Focus *focus, const XPath *a, const XPath *b) {
    if ((a->reads | b->reads) & (READS_POSITION | READS_LAST | READS_EXTENSION))
        return false;
    if (a == b || (is_context(tr, focus, a) && is_context(tr, focus, b)))
        return true;
    if (a->kind != b->kind || a->detail != b->detail || a->operands.size != b->operands.size ||
        memcmp(&a->test, &b->test, sizeof a->test) != 0)
        return false;
    for (uint32_t i = 0; i < a->operands.size; i++) {
        const XPath *x = xpath_at(tr, a->operands.at[i]), *y = xpath_at(tr, b->operands.at[i]);
        bool is_predicate = i && (a->kind == XP_PREDICATE || a->kind == XP_FILTER);
        if (is_predicate ? x != y : !are_alike(tr, focus, x, y))
            return false;
    }
    return true;
}

/* A condition that holds unless `key` is a string or has a node, and `string` is that string or its first
 * node's. */
static Condition lacks_string(Translator *tr, const Focus *focus, uint32_t key, uint32_t string) {
    const XPath *wanted = xpath_at(tr, key), *given = origin_of(tr, focus, string);
    if (wanted->yields == YIELDS_STRING)
        return are_alike(tr, focus, wanted, given) ? NEVER : ALWAYS;
    return wanted->yields == YIELDS_NODES && xpath_calls(given, FN_STRING) &&
                   are_alike(tr, focus, wanted, xpath_at(tr, given->operands.at[0]))
               ? xpath_truth(tr, focus, key).no
               : ALWAYS;
}

Condition group_keys_differ(Translator *tr, const Focus *focus, const XPath *comparison) {
    uint32_t a = comparison->operands.at[0], b = comparison->operands.at[1];
    return code_if(tr, lacks_string(tr, focus, a, b), lacks_string(tr, focus, b, a));
}

/* Whether `step`, from the parent of the context node, has a node with the string of `sought`: that node. */
static bool finds_context(Translator *tr, const Focus *focus, uint32_t step, uint32_t sought) {
    const XPath *down = xpath_at(tr, step), *given = origin_of(tr, focus, sought);
    NodeKind kind = label_at(tr, focus->node.label)->kind;
    if (down->kind != XP_STEP || xpath_at(tr, down->operands.at[0])->kind != XP_CONTEXT ||
        (kind != NODE_ELEMENT && kind != NODE_ATTRIBUTE) ||
        down->detail != (kind == NODE_ELEMENT ? AXIS_CHILD : AXIS_ATTRIBUTE) ||
        scope_test(tr, scope_of(tr, focus->node), focus->node.label, down->test).no != NEVER)
        return false;
    if (xpath_calls(given, FN_STRING))
        return is_context(tr, focus, xpath_at(tr, given->operands.at[0]));
    return given->yields >= YIELDS_NODES &&
           xpath_nodes(tr, focus, sought).index == selection_of(tr, SAME_NODE);
}

/* The labels that the parent of a node may have. */
static Span parents_of(Translator *tr, Node node) {
    uint32_t parent = lineage_trait(tr, node, (Trait){.kind = TRAIT_PARENT_LABEL}, true);
    return parent == NONE ? ids_span(label_at(tr, node.label)->parents)
                          : schema_set(tr->schema, intern(&tr->schema->sets, SPAN(parent)));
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
    if (use->yields != YIELDS_NODES && call->operands.at[1] == key->use)
        return unmatched;
    if (origin_of(tr, focus, call->operands.at[1])->yields == YIELDS_STRING || use->yields != YIELDS_NODES)
        return code_either(tr, unmatched, lacks_string(tr, focus, key->use, call->operands.at[1]));
    Datum sought = xpath_nodes(tr, focus, call->operands.at[1]);
    if (!nodes_are_same(tr, sought, xpath_nodes(tr, &plain, key->use)))
        return ALWAYS;
    return code_either(tr, unmatched, look_for_nodes(tr, focus->node, sought).no);
}

/* A predicate for an expression that depends only on its node. Else the step stays as it is. */
static PathStep step_where(Translator *tr, PathStep step, uint32_t expression) {
    const XPath *xpath = xpath_at(tr, expression);
    if (xpath->yields != YIELDS_NODES || xpath->kind == XP_CONTEXT || xpath->variables.size ||
        xpath->reads & (READS_POSITION | READS_LAST | READS_EXTENSION | READS_DOCUMENT))
        return step;
    return step_with(tr, step, (Predicate){PREDICATE_EXPRESSION, expression, NO_PAIRS});
}

/* To the nodes that match one pattern of a key, and have something to be found by. */
static PathStep step_of_key(Translator *tr, PathStep step, const XsltKey *key, const MatchPattern *pattern) {
    return step_where(tr, pattern->is_plain ? step : step_where(tr, step, pattern->test), key->use);
}

/* As `key('by-genre', .)` has the book, at its genre. */
static bool key_has_parent(Translator *tr, const Focus *focus, const XPath *call) {
    const XsltKey *key = simple_key(tr, call);
    if (!key || !key->patterns.at[0].is_plain || !finds_context(tr, focus, key->use, call->operands.at[1]))
        return false;
    Span parents = parents_of(tr, focus->node);
    for (uint32_t i = 0; i < parents.size; i++)
        if (scope_test(tr, scope_elsewhere(tr, focus->node), parents.at[i], key->patterns.at[0].last).no !=
            NEVER)
            return false;
    return true;
}

static uint32_t keyed_nodes(Translator *tr, Node node, const XsltKey *key, const MatchPattern *pattern) {
    uint32_t fitting = selection_from(tr, AXIS_SOME, summary_fitting(tr, node, pattern->last));
    PathStep self = step_of_key(tr, (PathStep){.axis = AXIS_SELF, .test = ANY_NODE}, key, pattern);
    return self.predicates ? selection_append(tr, fitting, self) : fitting;
}

Datum group_of_key(Translator *tr, const Focus *focus, const XPath *call) {
    uint32_t selection = NO_NODES;
    for (uint32_t i = 0; i < tr->sheet->keys.size; i++) {
        const XsltKey *key = &tr->sheet->keys.at[i];
        for (uint32_t j = 0; j < key->patterns.size && names_key(tr, call, key); j++)
            selection =
                selection_union(tr, selection, keyed_nodes(tr, focus->node, key, &key->patterns.at[j]));
    }
    Datum nodes = nodes_of(selection);
    nodes.detail = key_has_parent(tr, focus, call) ? NEVER : key_lacks_context(tr, focus, call);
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

/* Whether the loop that came to this node took it from an expression that means the same here. */
static bool was_selected_from(const Translator *tr, const Focus *focus, const XPath *nodes) {
    uint32_t select = pairs_get(tr, focus->origins, CURRENT_VARIABLE);
    if (select == NONE || nodes->reads & (READS_CONTEXT | READS_POSITION | READS_LAST | READS_EXTENSION) ||
        set_contains(nodes->variables, CURRENT_VARIABLE) || focus->node.label == LABEL_FOREIGN)
        return false;
    const XPath *from = xpath_at(tr, select);
    while (from != nodes && (from->kind == XP_PREDICATE || from->kind == XP_FILTER))
        from = xpath_at(tr, from->operands.at[0]);
    return from == nodes &&
           (nodes->kind == XP_VARIABLE || !(nodes->reads & READS_DOCUMENT && nodes->variables.size));
}

Condition group_lacks_context(Translator *tr, const Focus *focus, const XPath *filtered) {
    const XPath *nodes = xpath_at(tr, filtered->operands.at[0]);
    if (xpath_is_positional(xpath_at(tr, filtered->operands.at[1])))
        return ALWAYS;
    Condition lacks = was_selected_from(tr, focus, nodes) ? NEVER
                      : nodes->kind == XP_PREDICATE || nodes->kind == XP_FILTER
                          ? group_lacks_context(tr, focus, nodes)
                      : xpath_calls(nodes, FN_KEY) && focus->node.label != LABEL_FOREIGN
                          ? key_lacks_context(tr, focus, nodes)
                      : surely_has_context(tr, focus->node, nodes) ? NEVER
                                                                   : ALWAYS;
    return lacks == ALWAYS ? ALWAYS
                           : code_either(tr, lacks, xpath_truth(tr, focus, filtered->operands.at[1]).no);
}

bool group_has_parent(Translator *tr, const Focus *focus, const XPath *filtered) {
    const XPath *test = xpath_at(tr, filtered->operands.at[1]);
    if (test->kind != XP_COMPARE || test->detail != OP_EQUAL)
        return false;
    const XPath *sought = xpath_at(tr, test->operands.at[1]);
    if (sought->kind != XP_VARIABLE || !finds_context(tr, focus, test->operands.at[0], test->operands.at[1]))
        return false;
    const XPath *nodes = unfolded(tr, xpath_at(tr, filtered->operands.at[0]));
    Span parents = parents_of(tr, focus->node);
    for (uint32_t i = 0; i < parents.size; i++)
        if (!covers(tr, scope_elsewhere(tr, focus->node), nodes, parents.at[i], 0))
            return false;
    return true;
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
        step = step_of_key(tr, step, key, &key->patterns.at[0]);
        any = code_either(tr, any, look_along(tr, focus->node, path_prepend(tr, step, SAME_NODE)).yes);
    }
    return any;
}
