#include "format/xslt/evaluate.h"

#include "format/xslt/assume.h"
#include "format/xslt/bounds.h"
#include "format/xslt/grouping.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scalar.h"
#include "format/xslt/summary.h"
#include "format/xslt/variable.h"

/* Past this, through variables and predicates too, a result is unknown. */
enum { MAX_EVALUATION_DEPTH = 300 };

Focus focus_at(Translator *tr, Node node) {
    return (Focus){node, .position = datum_range(tr, 1, MANY), .is_last = PERHAPS};
}

Focus focus_anywhere(Translator *tr) {
    return focus_at(tr, (Node){LABEL_FOREIGN, lineage_empty(tr), NO_PAIRS});
}

Datum nodes_of(uint32_t selection) {
    return (Datum){.kind = DATUM_NODES, .index = selection, .detail = ALWAYS};
}

Datum nodes_foreign(Translator *tr) {
    return nodes_of(selection_from(tr, AXIS_FOREIGN, EMPTY_SET));
}

static Datum context_node(Translator *tr, const Focus *focus) {
    if (focus->node.label != LABEL_FOREIGN)
        return nodes_of(selection_of(tr, SAME_NODE));
    Datum foreign = nodes_foreign(tr);
    foreign.detail = NEVER;
    return foreign;
}

/* A selection that may hold any part of the nodes, to which steps and predicates can be added. A first node
 * comes from just one of the nodes at which its path begins. */
static uint32_t loosened(Translator *tr, Datum nodes) {
    if (!nodes.first_only)
        return nodes.index;
    Span paths = row_at(tr, nodes.index);
    if (paths.size == 1 && paths.at[0] != SAME_NODE && path_head(tr, paths.at[0]).axis == AXIS_SOME) {
        PathStep origin = path_head(tr, paths.at[0]);
        origin.axis = AXIS_ONE;
        nodes.index = selection_of(tr, path_prepend(tr, origin, path_tail(tr, paths.at[0])));
    }
    return selection_filter(tr, nodes.index, (Predicate){.kind = PREDICATE_UNKNOWN});
}

/* Nodes that come from `from` by a step; they are empty only if it is, where the step always finds a node. */
static Datum nodes_after(Translator *tr, const Focus *focus, Datum from, PathStep step) {
    Datum nodes = nodes_of(selection_append(tr, loosened(tr, from), step));
    Summary before = summary_of(tr, focus->node, from.index);
    if ((from.detail == ALWAYS && !from.first_only) ||
        set_contains(schema_set(tr->schema, before.labels), LABEL_FOREIGN))
        return nodes;
    if (summary_of(tr, focus->node, selection_append(tr, selection_from(tr, AXIS_ONE, before.labels), step))
            .surely_one)
        nodes.detail = look_for_nodes(tr, focus->node, from).no;
    return nodes;
}

static Predicate predicate_of(Translator *tr, const Focus *focus, uint32_t expression) {
    Span read = xpath_at(tr, expression)->variables;
    Pairs variables = pairs_keep(tr, focus->variables, read);
    if (set_contains(read, CURRENT_VARIABLE) && pairs_get(tr, variables, CURRENT_VARIABLE) == NONE)
        variables = pairs_put(tr, variables, CURRENT_VARIABLE,
                              cases_store(tr, (Cases[]){cases_of(datum_store(tr, context_node(tr, focus)))}));
    return (Predicate){PREDICATE_EXPRESSION, expression, variables_for_predicate(tr, focus->node, variables)};
}

/* For an XP_STEP or XP_PREDICATE. */
static PathStep step_of(Translator *tr, const Focus *focus, const XPath *xpath, uint32_t *from) {
    if (xpath->kind == XP_STEP) {
        *from = xpath->operands.at[0];
        return (PathStep){.axis = (Axis)xpath->detail, .test = xpath->test};
    }
    PathStep step = step_of(tr, focus, xpath_at(tr, xpath->operands.at[0]), from);
    return step_with(tr, step, predicate_of(tr, focus, xpath->operands.at[1]));
}

static Datum evaluate_step(Translator *tr, const Focus *focus, const XPath *xpath) {
    uint32_t from = NONE;
    PathStep step = step_of(tr, focus, xpath, &from);
    Datum origin = xpath_nodes(tr, focus, from), nodes = nodes_after(tr, focus, origin, step);
    if (xpath->kind != XP_PREDICATE || step.axis == AXIS_PATTERN)
        return nodes;
    bool is_one_list =
        summary_of(tr, focus->node, origin.index).at_most_one; /* as each has its own positions */
    if (predicate_keeps_one(tr, predicate_of(tr, focus, xpath->operands.at[1]),
                            is_one_list ? bounds_least_count(tr, focus, xpath->operands.at[0]) : 0))
        nodes.detail = code_if(tr, nodes.detail, xpath_nodes(tr, focus, xpath->operands.at[0]).detail);
    return nodes;
}

/* A filter on the children of one node is one more predicate of that step. Else NONE. */
static uint32_t filter_last_step(Translator *tr, Node node, uint32_t selection, Predicate predicate) {
    Span paths = row_at(tr, selection);
    if (paths.size != 1 || paths.at[0] == SAME_NODE)
        return NONE;
    Span steps = row_at(tr, paths.at[0]);
    PathStep last = step_at(tr, steps.at[steps.size - 1]);
    uint32_t before = row_slice(tr, paths.at[0], 0, steps.size - 1);
    if ((last.axis != AXIS_CHILD && last.axis != AXIS_FOLLOWING_SIBLING) ||
        !summary_of_path(tr, node, before).at_most_one)
        return NONE;
    return selection_of(tr, path_append(tr, before, step_with(tr, last, predicate)));
}

static Datum evaluate_filter(Translator *tr, const Focus *focus, const XPath *xpath) {
    Datum nodes = xpath_nodes(tr, focus, xpath->operands.at[0]);
    uint32_t test = xpath->operands.at[1];
    Predicate predicate = predicate_of(tr, focus, test);
    uint32_t filtered = nodes.first_only ? NONE : filter_last_step(tr, focus->node, nodes.index, predicate);
    if (filtered == NONE && xpath_is_first(&tr->sheet->xpaths, xpath_at(tr, test))) {
        nodes.first_only = !summary_of(tr, focus->node, nodes.index).at_most_one;
        return nodes;
    }
    Datum result =
        nodes_of(filtered != NONE ? filtered : selection_filter(tr, loosened(tr, nodes), predicate));
    if (predicate_keeps_one(tr, predicate, bounds_least_count(tr, focus, xpath->operands.at[0])))
        result.detail = filtered != NONE ? nodes.detail : look_for_nodes(tr, focus->node, nodes).no;
    return result;
}

static Datum evaluate_union(Translator *tr, const Focus *focus, const XPath *xpath) {
    Datum a = xpath_nodes(tr, focus, xpath->operands.at[0]),
          b = xpath_nodes(tr, focus, xpath->operands.at[1]);
    Datum both = nodes_of(selection_union(tr, loosened(tr, a), loosened(tr, b)));
    both.detail = code_if(tr, a.detail, b.detail);
    return both;
}

static Datum evaluate_path(Translator *tr, const Focus *focus, const XPath *xpath) {
    if (xpath->kind == XP_UNION)
        return evaluate_union(tr, focus, xpath);
    if (xpath->kind == XP_ROOT && focus->node.label != LABEL_FOREIGN)
        return nodes_of(selection_from(tr, AXIS_ROOT, EMPTY_SET));
    if (xpath->kind == XP_ROOT || xpath->kind == XP_CONTEXT || xpath->kind == XP_VARIABLE)
        return context_node(tr, focus);
    Datum nodes =
        xpath->kind == XP_FILTER ? evaluate_filter(tr, focus, xpath) : evaluate_step(tr, focus, xpath);
    if (xpath->kind != XP_STEP)
        nodes.detail = group_has_parent(tr, focus, xpath)
                           ? NEVER
                           : code_if(tr, nodes.detail, group_lacks_context(tr, focus, xpath));
    else if (assumptions_give_child(tr, focus, xpath))
        nodes.detail = NEVER;
    return nodes;
}

static Cases evaluate_arithmetic(Translator *tr, const Focus *focus, const XPath *xpath) {
    Cases a = xpath_numbers(tr, focus, xpath->operands.at[0]),
          b = xpath_numbers(tr, focus, xpath->operands.at[1]), results = {0};
    for (uint32_t i = 0; i < a.size; i++)
        for (uint32_t j = 0; j < b.size; j++)
            cases_add(tr, &results, code_if(tr, a.at[i].condition, b.at[j].condition),
                      scalar_arithmetic(tr, (Operator)xpath->detail, a.at[i].item, b.at[j].item));
    return results;
}

static Truth evaluate_logic(Translator *tr, const Focus *focus, const XPath *xpath) {
    if (xpath->kind == XP_COMPARE)
        return xpath_compare(tr, focus, xpath);
    Truth first = xpath_truth(tr, focus, xpath->operands.at[0]);
    if (xpath->kind == XP_AND ? first.yes == NEVER : first.no == NEVER)
        return first;
    Truth second = xpath_truth(tr, focus, xpath->operands.at[1]);
    return xpath->kind == XP_AND ? truth_and(tr, first, second) : truth_or(tr, first, second);
}

static Cases evaluate_afresh(Translator *tr, const Focus *focus, const XPath *xpath) {
    switch (xpath->kind) {
    case XP_OR:
    case XP_AND:
    case XP_COMPARE:
        return cases_of_truth(tr, evaluate_logic(tr, focus, xpath));
    case XP_ARITHMETIC:
        return evaluate_arithmetic(tr, focus, xpath);
    case XP_STRING:
        return cases_of(datum_store(tr, (Datum){.kind = DATUM_STRING, .index = xpath->detail}));
    case XP_NUMBER:
        return cases_of(datum_number(tr, xpath_number(&tr->sheet->xpaths, xpath)));
    case XP_CALL:
        return xpath_call(tr, focus, xpath);
    case XP_VARIABLE:
        if (xpath->detail != CURRENT_VARIABLE || pairs_get(tr, focus->variables, CURRENT_VARIABLE) != NONE)
            return variable_cases(tr, focus, xpath->detail);
        break;
    default:
        break;
    }
    return cases_of(datum_store(tr, evaluate_path(tr, focus, xpath)));
}

/* What is left of a datum that is known to be true, or false. NONE where nothing is. */
static uint32_t datum_assumed(Translator *tr, uint32_t number, bool outcome) {
    Datum datum = datum_at(tr, number);
    if (datum.kind == DATUM_NODES) {
        datum.detail = NEVER;
        return datum_store(tr, outcome ? datum : nodes_of(NO_NODES));
    }
    if (datum.kind == DATUM_STRINGS && datum.index >> STRING_EMPTY & 1)
        return datum_strings(tr, outcome ? datum.index & NONEMPTY_STRINGS : 1U << STRING_EMPTY);
    if (datum.kind == DATUM_STRINGS || datum.kind == DATUM_STRING)
        return (datum.index != NO_NAME) == outcome ? number : NONE;
    return number;
}

Cases xpath_cases(Translator *tr, const Focus *focus, uint32_t expression) {
    const XPath *xpath = xpath_at(tr, expression);
    uint32_t assumed = pairs_get(tr, focus->assumptions, expression);
    if (assumed != NONE && xpath->yields == YIELDS_BOOLEAN)
        return cases_of_truth(tr, truth_of(assumed));
    if (tr->depth >= MAX_EVALUATION_DEPTH)
        return cases_of(datum_unknown(tr));
    tr->depth++;
    Cases cases = evaluate_afresh(tr, focus, xpath), kept = {0};
    tr->depth--;
    for (uint32_t i = 0; i < cases.size && assumed != NONE; i++) {
        uint32_t datum = datum_assumed(tr, cases.at[i].item, assumed);
        if (datum != NONE)
            cases_add(tr, &kept, cases.at[i].condition, datum);
    }
    return assumed == NONE ? cases : kept;
}

Truth xpath_truth(Translator *tr, const Focus *focus, uint32_t expression) {
    uint32_t assumed = pairs_get(tr, focus->assumptions, expression);
    if (assumed != NONE)
        return truth_of(assumed);
    Cases cases = xpath_cases(tr, focus, expression);
    Truth truth = {NEVER, NEVER};
    for (uint32_t i = 0; i < cases.size; i++)
        truth =
            truth_or_case(tr, truth, cases.at[i].condition, datum_truth(tr, focus->node, cases.at[i].item));
    return truth;
}

Cases xpath_strings(Translator *tr, const Focus *focus, uint32_t expression) {
    Cases cases = xpath_cases(tr, focus, expression), strings = {0};
    for (uint32_t i = 0; i < cases.size; i++)
        cases_add_all(tr, &strings, cases.at[i].condition,
                      (Cases[]){datum_as_strings(tr, focus->node, cases.at[i].item)});
    return strings;
}

Cases xpath_numbers(Translator *tr, const Focus *focus, uint32_t expression) {
    Cases cases = xpath_cases(tr, focus, expression), numbers = {0};
    for (uint32_t i = 0; i < cases.size; i++) {
        DatumKind kind = datum_at(tr, cases.at[i].item).kind;
        Cases scalars = kind == DATUM_NODES || kind == DATUM_FRAGMENT
                            ? datum_as_strings(tr, focus->node, cases.at[i].item)
                            : cases_of(cases.at[i].item);
        for (uint32_t j = 0; j < scalars.size; j++)
            cases_add(tr, &numbers, code_if(tr, cases.at[i].condition, scalars.at[j].condition),
                      scalar_number(tr, scalars.at[j].item));
    }
    return numbers;
}

Datum xpath_nodes(Translator *tr, const Focus *focus, uint32_t expression) {
    Cases cases = xpath_cases(tr, focus, expression);
    bool is_nodes = cases.size == 1 && datum_at(tr, cases.at[0].item).kind == DATUM_NODES;
    return is_nodes ? datum_at(tr, cases.at[0].item) : nodes_foreign(tr);
}
