/* The part of evaluate.h that compares, by the rules of XPath 1.0, section 3.4. */
#include "format/xslt/evaluate.h"

#include "format/xslt/bounds.h"
#include "format/xslt/grouping.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/scalar.h"

static Operator mirrored(Operator op) {
    static const Operator MIRRORED[] = {OP_EQUAL, OP_UNEQUAL, OP_GREATER, OP_AT_LEAST, OP_LESS, OP_AT_MOST};
    return MIRRORED[op];
}

static Truth compare_data(Translator *tr, Node node, Operator op, uint32_t left, uint32_t right);

static Truth compare_each(Translator *tr, Node node, Operator op, const Cases *lefts, uint32_t right) {
    Truth truth = {NEVER, NEVER};
    for (uint32_t i = 0; i < lefts->size; i++)
        truth = truth_or_case(tr, truth, lefts->at[i].condition,
                              compare_data(tr, node, op, lefts->at[i].item, right));
    return truth;
}

static Truth compare_node_sets(Translator *tr, Node node, Operator op, Datum a, Datum b) {
    Truth both = truth_and(tr, look_for_nodes(tr, node, a), look_for_nodes(tr, node, b));
    if (op == OP_EQUAL && nodes_are_same(tr, a, b))
        return both;
    return both.yes == NEVER ? both : (Truth){both.yes, truth_guess(tr).no};
}

static Truth compare_nodes(Translator *tr, Node node, Operator op, Datum nodes, uint32_t scalar) {
    if (nodes.first_only) {
        Truth any = look_for_nodes(tr, node, nodes);
        return (Truth){any.yes, truth_guess(tr).no};
    }
    uint32_t guesses = tr->guesses;
    Truth possible = compare_each(tr, node, op, (Cases[]){selection_strings(tr, node, nodes.index)}, scalar);
    tr->guesses = guesses;
    if (possible.yes == NEVER)
        return SURELY_NOT;
    if (possible.no == NEVER)
        return look_for_nodes(tr, node, nodes);
    return look_for(tr, node, selection_filter(tr, nodes.index, (Predicate){PREDICATE_COMPARE, op, scalar}));
}

static Truth compare_data(Translator *tr, Node node, Operator op, uint32_t left, uint32_t right) {
    Datum a = datum_at(tr, left), b = datum_at(tr, right);
    if (a.kind == DATUM_UNKNOWN || b.kind == DATUM_UNKNOWN)
        return truth_guess(tr);
    if (a.kind < DATUM_NODES && b.kind < DATUM_NODES)
        return scalar_compare(tr, op, left, right);
    if (a.kind < b.kind)
        return compare_data(tr, node, mirrored(op), right, left);
    if (b.kind == DATUM_BOOLEAN)
        return compare_each(tr, node, op, (Cases[]){cases_of_truth(tr, datum_truth(tr, node, left))}, right);
    if (a.kind == DATUM_FRAGMENT)
        return compare_each(tr, node, op, (Cases[]){cases_at(tr, a.detail)}, right);
    return b.kind == DATUM_NODES ? compare_node_sets(tr, node, op, a, b)
                                 : compare_nodes(tr, node, op, a, right);
}

/* position() OP last(), where the first is never the greater. */
static Truth compare_with_last(const Focus *focus, Operator op) {
    if (op == OP_EQUAL || op == OP_AT_LEAST)
        return focus->is_last;
    return op == OP_UNEQUAL || op == OP_LESS ? truth_not(focus->is_last) : truth_of(op == OP_AT_MOST);
}

Truth xpath_compare(Translator *tr, const Focus *focus, const XPath *comparison) {
    Operator op = (Operator)comparison->detail;
    const XPath *left = xpath_at(tr, comparison->operands.at[0]),
                *right = xpath_at(tr, comparison->operands.at[1]);
    if (xpath_calls(left, FN_POSITION) && xpath_calls(right, FN_LAST))
        return compare_with_last(focus, op);
    if (xpath_calls(left, FN_LAST) && xpath_calls(right, FN_POSITION))
        return compare_with_last(focus, mirrored(op));
    Cases lefts = xpath_cases(tr, focus, comparison->operands.at[0]),
          rights = xpath_cases(tr, focus, comparison->operands.at[1]);
    Truth truth = {NEVER, NEVER};
    for (uint32_t i = 0; i < rights.size; i++)
        truth = truth_or_case(tr, truth, rights.at[i].condition,
                              compare_each(tr, focus->node, op, &lefts, rights.at[i].item));
    if (op == OP_EQUAL)
        truth.no = code_if(
            tr, truth.no,
            code_if(tr, group_has_earlier(tr, focus, left, right), group_keys_differ(tr, focus, comparison)));
    Truth bounded = bounds_compare(tr, focus, comparison, &lefts);
    return (Truth){code_if(tr, bounded.yes, truth.yes), code_if(tr, bounded.no, truth.no)};
}
