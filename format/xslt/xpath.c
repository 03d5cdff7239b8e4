#include "format/xslt/xpath.h"

#include "format/libxml.h"

const Signature XPATH_FUNCTIONS[] = {
    [FN_BOOLEAN] = {"boolean", 1, 1, YIELDS_BOOLEAN, false},
    [FN_CEILING] = {"ceiling", 1, 1, YIELDS_NUMBER, false},
    [FN_CONCAT] = {"concat", 2, NONE, YIELDS_STRING, false},
    [FN_CONTAINS] = {"contains", 2, 2, YIELDS_BOOLEAN, false},
    [FN_COUNT] = {"count", 1, 1, YIELDS_NUMBER, false},
    [FN_DOCUMENT] = {"document", 1, 2, YIELDS_NODES, false},
    [FN_ELEMENT_AVAILABLE] = {"element-available", 1, 1, YIELDS_BOOLEAN, false},
    [FN_FALSE] = {"false", 0, 0, YIELDS_BOOLEAN, false},
    [FN_FLOOR] = {"floor", 1, 1, YIELDS_NUMBER, false},
    [FN_FORMAT_NUMBER] = {"format-number", 2, 3, YIELDS_STRING, false},
    [FN_FUNCTION_AVAILABLE] = {"function-available", 1, 1, YIELDS_BOOLEAN, false},
    [FN_GENERATE_ID] = {"generate-id", 0, 1, YIELDS_STRING, true},
    [FN_ID] = {"id", 1, 1, YIELDS_NODES, false},
    [FN_KEY] = {"key", 2, 2, YIELDS_NODES, false},
    [FN_LANG] = {"lang", 1, 1, YIELDS_BOOLEAN, false},
    [FN_LAST] = {"last", 0, 0, YIELDS_NUMBER, false},
    [FN_LOCAL_NAME] = {"local-name", 0, 1, YIELDS_STRING, true},
    [FN_NAME] = {"name", 0, 1, YIELDS_STRING, true},
    [FN_NAMESPACE_URI] = {"namespace-uri", 0, 1, YIELDS_STRING, true},
    [FN_NORMALIZE_SPACE] = {"normalize-space", 0, 1, YIELDS_STRING, true},
    [FN_NOT] = {"not", 1, 1, YIELDS_BOOLEAN, false},
    [FN_NUMBER] = {"number", 0, 1, YIELDS_NUMBER, true},
    [FN_POSITION] = {"position", 0, 0, YIELDS_NUMBER, false},
    [FN_ROUND] = {"round", 1, 1, YIELDS_NUMBER, false},
    [FN_STARTS_WITH] = {"starts-with", 2, 2, YIELDS_BOOLEAN, false},
    [FN_STRING] = {"string", 0, 1, YIELDS_STRING, true},
    [FN_STRING_LENGTH] = {"string-length", 0, 1, YIELDS_NUMBER, true},
    [FN_SUBSTRING] = {"substring", 2, 3, YIELDS_STRING, false},
    [FN_SUBSTRING_AFTER] = {"substring-after", 2, 2, YIELDS_STRING, false},
    [FN_SUBSTRING_BEFORE] = {"substring-before", 2, 2, YIELDS_STRING, false},
    [FN_SUM] = {"sum", 1, 1, YIELDS_NUMBER, false},
    [FN_SYSTEM_PROPERTY] = {"system-property", 1, 1, YIELDS_STRING, false},
    [FN_TRANSLATE] = {"translate", 3, 3, YIELDS_STRING, false},
    [FN_TRUE] = {"true", 0, 0, YIELDS_BOOLEAN, false},
    [FN_UNPARSED_ENTITY_URI] = {"unparsed-entity-uri", 1, 1, YIELDS_STRING, false},
    [FN_NODE_SET] = {"node-set", 1, 1, YIELDS_NODES, false},
    [FN_EXTENSION] = {"", 0, NONE, YIELDS_ANYTHING, false},
};

const char *const XPATH_OPERATORS[] = {"=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "div", "mod"};

XPaths xpaths_new(Arena *arena) {
    XPaths xpaths = {.arena = arena, .names = names_new(arena), .keys.arena = arena};
    names_add(&xpaths.names, bytes_of(""), 0);
    return xpaths;
}

double xpath_number(const XPaths *xpaths, const XPath *number) {
    return xmlXPathStringEvalNumber((const xmlChar *)names_text(&xpaths->names, number->detail).at);
}

static Yield yield_of(const XPath *expression) {
    switch (expression->kind) {
    case XP_OR:
    case XP_AND:
    case XP_COMPARE:
        return YIELDS_BOOLEAN;
    case XP_ARITHMETIC:
    case XP_NUMBER:
        return YIELDS_NUMBER;
    case XP_STRING:
        return YIELDS_STRING;
    case XP_VARIABLE:
        return expression->detail == CURRENT_VARIABLE ? YIELDS_NODES : YIELDS_ANYTHING;
    case XP_CALL:
        return XPATH_FUNCTIONS[expression->detail].yields;
    default:
        return YIELDS_NODES;
    }
}

static uint32_t own_reads(const XPath *expression) {
    if (expression->kind == XP_STEP)
        return expression->detail >= AXIS_PARENT && expression->detail <= AXIS_PRECEDING ? READS_BACKWARDS
                                                                                         : 0;
    if (expression->kind != XP_CALL)
        return expression->kind == XP_CONTEXT ? READS_CONTEXT
               : expression->kind == XP_ROOT  ? READS_DOCUMENT
                                              : 0;
    switch ((Function)expression->detail) {
    case FN_POSITION:
        return READS_POSITION;
    case FN_LAST:
        return READS_LAST;
    case FN_LANG:
        return READS_CONTEXT;
    case FN_KEY: /* as a test for the first node of a group does */
        return READS_DOCUMENT | READS_BACKWARDS;
    case FN_ID:
    case FN_UNPARSED_ENTITY_URI:
        return READS_DOCUMENT;
    case FN_DOCUMENT: /* its base is that of the module, which the expression does not tell */
    case FN_EXTENSION:
        return READS_EXTENSION;
    default:
        return 0;
    }
}

static void derive(XPaths *xpaths, XPath *expression) {
    Ids variables = {0};
    double number = expression->kind == XP_NUMBER ? xpath_number(xpaths, expression) : 0;
    expression->yields = yield_of(expression);
    expression->reads = own_reads(expression);
    expression->horizon = number >= 1 && number <= MAX_HORIZON ? (uint32_t)number : 1;
    expression->depth = 1;
    if (expression->kind == XP_VARIABLE)
        PUSH(xpaths->arena, variables, expression->detail);
    for (uint32_t i = 0; i < expression->operands.size; i++) {
        const XPath *operand = &xpaths->all.at[expression->operands.at[i]];
        bool is_predicate = i == 1 && (expression->kind == XP_PREDICATE || expression->kind == XP_FILTER);
        expression->reads |= is_predicate
                                 ? operand->reads & (READS_DOCUMENT | READS_EXTENSION | READS_BACKWARDS)
                                 : operand->reads;
        expression->horizon = max_u32(expression->horizon, operand->horizon);
        expression->depth = max_u32(expression->depth, operand->depth + 1);
        ids_append(xpaths->arena, &variables, operand->variables);
    }
    ids_make_set(&variables);
    expression->variables = ids_span(variables);
}

uint32_t xpath_add(XPaths *xpaths, XPath expression) {
    NodeTest test = expression.test;
    Span head = SPAN(expression.kind, expression.detail, test.kind, test.uri, test.local, test.fit);
    uint32_t number = intern_pair(&xpaths->keys, head, expression.operands);
    if (number < xpaths->all.size) {
        xpaths->all.at[number].repeated = true;
        return number;
    }
    expression.operands = intern_tail(&xpaths->keys, number, head.size);
    derive(xpaths, &expression);
    PUSH(xpaths->arena, xpaths->all, expression);
    return number;
}

uint32_t xpath_make(XPaths *xpaths, XPathKind kind, uint32_t detail, Span operands) {
    return xpath_add(xpaths, (XPath){.kind = kind, .detail = detail, .operands = operands});
}

uint32_t xpath_step(XPaths *xpaths, uint32_t from, Axis axis, NodeTest test) {
    return xpath_add(xpaths, (XPath){.kind = XP_STEP, .detail = axis, .test = test, .operands = SPAN(from)});
}

bool xpath_is_first(const XPaths *xpaths, const XPath *predicate) {
    if (predicate->kind == XP_COMPARE && predicate->detail == OP_EQUAL &&
        xpath_calls(&xpaths->all.at[predicate->operands.at[0]], FN_POSITION))
        predicate = &xpaths->all.at[predicate->operands.at[1]];
    return predicate->kind == XP_NUMBER && xpath_number(xpaths, predicate) == 1;
}

/* For `count(x)` and `count(x[p])`, where p depends on its node alone: `x[not(p)]`. Else NONE. */
static uint32_t uncounted_nodes(XPaths *xpaths, uint32_t whole, uint32_t part) {
    const XPath *all = xpaths->all.at;
    if (!xpath_calls(&all[whole], FN_COUNT) || !xpath_calls(&all[part], FN_COUNT))
        return NONE;
    XPath filtered = all[all[part].operands.at[0]];
    if ((filtered.kind != XP_PREDICATE && filtered.kind != XP_FILTER) || filtered.reads & READS_EXTENSION ||
        filtered.operands.at[0] != all[whole].operands.at[0] ||
        xpath_is_positional(&all[filtered.operands.at[1]]))
        return NONE;
    uint32_t refused = xpath_make(xpaths, XP_CALL, FN_NOT, SPAN(filtered.operands.at[1]));
    return xpath_make(xpaths, filtered.kind, 0, SPAN(filtered.operands.at[0], refused));
}

uint32_t xpath_without_counts(XPaths *xpaths, uint32_t expression) {
    XPath comparison = xpaths->all.at[expression];
    for (uint32_t whole = 0; whole < 2 && comparison.kind == XP_COMPARE; whole++) {
        Operator op = (Operator)comparison.detail, more = whole ? OP_LESS : OP_GREATER,
                 no_more = whole ? OP_AT_LEAST : OP_AT_MOST;
        if (op != OP_EQUAL && op != OP_UNEQUAL && op != more && op != no_more)
            continue;
        uint32_t rest =
            uncounted_nodes(xpaths, comparison.operands.at[whole], comparison.operands.at[1 - whole]);
        if (rest != NONE)
            return xpath_make(xpaths, XP_CALL, op == OP_UNEQUAL || op == more ? FN_BOOLEAN : FN_NOT,
                              SPAN(rest));
    }
    return expression;
}
