/* The part of evaluate.h for the functions of XPath and XSLT. */
#include "format/xslt/evaluate.h"

#include "format/xslt/grouping.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/scalar.h"
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"

enum { MAX_COMBINATIONS = 256 };

static Cases context_size(Translator *tr, const Focus *focus) {
    Cases cases = {0};
    cases_add(tr, &cases, focus->is_last.yes, focus->position);
    cases_add(tr, &cases, focus->is_last.no, datum_range(tr, datum_at(tr, focus->position).low + 1, MANY));
    return cases;
}

static void add_names(Translator *tr, Cases *names, Condition condition, Function function, Pairs scope,
                      uint32_t label) {
    const Label *at = label_at(tr, label);
    if (label == LABEL_FOREIGN || at->kind == NODE_PI) {
        cases_add(tr, names, condition,
                  datum_strings(tr, function == FN_NAMESPACE_URI ? LEGAL_STRINGS
                                                                 : 1U << STRING_NAME | 1U << STRING_EMPTY));
        return;
    }
    uint32_t uri = scope_uri(tr, scope, label);
    if (function == FN_NAMESPACE_URI) {
        cases_add(tr, names, condition,
                  uri_is_open(uri) ? datum_strings(tr, LEGAL_STRINGS)
                                   : datum_string(tr, uri == NONE ? "" : name_at(tr, uri)));
        return;
    }
    if (function == FN_NAME || uri == NONE || uri == URI_UNKNOWN)
        cases_add(tr, names, condition, datum_string(tr, name_at(tr, at->name)));
    if (function == FN_LOCAL_NAME && uri != NONE)
        cases_add(tr, names, condition, datum_string(tr, name_at(tr, at->local)));
}

/* name(), local-name(), namespace-uri() and generate-id(). */
static Cases call_on_first_node(Translator *tr, const Focus *focus, const XPath *call) {
    Datum nodes = xpath_nodes(tr, focus, call->operands.at[0]);
    Span paths = row_at(tr, nodes.index);
    Truth any = look_for_nodes(tr, focus->node, nodes);
    Cases cases = {0};
    cases_add(tr, &cases, any.no, datum_string(tr, ""));
    if (call->detail == FN_GENERATE_ID) {
        cases_add(tr, &cases, any.yes, datum_strings(tr, 1U << STRING_NAME));
        return cases;
    }
    bool is_here = paths.size == 1 && paths.at[0] == SAME_NODE;
    if (paths.size == 1 && !is_here && path_head(tr, paths.at[0]).axis == AXIS_PARENT)
        lineage_trait(tr, focus->node, (Trait){.kind = TRAIT_PARENT_LABEL}, true);
    Pairs scope = is_here ? scope_of(tr, focus->node) : scope_elsewhere(tr, focus->node);
    Span labels = schema_set(tr->schema, summary_of(tr, focus->node, nodes.index).labels);
    for (uint32_t i = 0; i < labels.size; i++)
        add_names(tr, &cases, any.yes, (Function)call->detail, scope, labels.at[i]);
    return cases;
}

/* The first argument of a function of strings. Tests use three of them to ask whether a node has any text. */
static Cases subject_of(Translator *tr, const Focus *focus, const XPath *call) {
    StringClasses apart = call->detail == FN_NORMALIZE_SPACE                              ? BLANK_STRINGS
                          : call->detail == FN_STRING || call->detail == FN_STRING_LENGTH ? 1U << STRING_EMPTY
                                                                                          : 0;
    Cases cases = xpath_cases(tr, focus, call->operands.at[0]), strings = {0};
    for (uint32_t i = 0; i < cases.size; i++) {
        Datum datum = datum_at(tr, cases.at[i].item);
        cases_add_all(tr, &strings, cases.at[i].condition,
                      (Cases[]){datum.kind == DATUM_NODES && tr->purpose == FOR_TEST
                                    ? node_strings(tr, focus->node, datum, apart)
                                    : datum_as_strings(tr, focus->node, cases.at[i].item)});
    }
    return strings;
}

static Cases concatenation(Translator *tr, const Focus *focus, const XPath *call) {
    Span parts = call->operands;
    Cases whole = subject_of(tr, focus, call);
    for (uint32_t i = 1; i < parts.size; i++)
        whole = scalar_concatenate(tr, &whole, (Cases[]){xpath_strings(tr, focus, parts.at[i])});
    return whole;
}

static Cases call_on_scalars(Translator *tr, const Focus *focus, const XPath *call) {
    Function function = (Function)call->detail;
    bool takes_numbers = function == FN_FLOOR || function == FN_CEILING || function == FN_ROUND;
    Cases arguments[3], results = {0};
    uint32_t count = call->operands.size, sizes[3], digits[3] = {0}, chosen[3], combinations = 1;
    for (uint32_t i = 0; i < count; i++) {
        bool is_number = takes_numbers || (function == FN_SUBSTRING && i);
        arguments[i] = is_number ? xpath_numbers(tr, focus, call->operands.at[i])
                       : i       ? xpath_strings(tr, focus, call->operands.at[i])
                                 : subject_of(tr, focus, call);
        if (combinations * arguments[i].size > MAX_COMBINATIONS)
            arguments[i] = cases_of(is_number ? datum_any_number(tr) : datum_strings(tr, LEGAL_STRINGS));
        sizes[i] = arguments[i].size;
        combinations *= sizes[i];
    }
    for (; combinations--; next_combination(digits, (Span){sizes, count})) {
        Condition all = ALWAYS;
        for (uint32_t i = 0; i < count; i++) {
            chosen[i] = arguments[i].at[digits[i]].item;
            all = code_if(tr, all, arguments[i].at[digits[i]].condition);
        }
        cases_add_all(tr, &results, all, (Cases[]){scalar_call(tr, function, (Span){chosen, count})});
    }
    return results;
}

/* A range holds only whole numbers, so a quotient has one only once it is rounded. */
static Cases call_rounding(Translator *tr, const Focus *focus, const XPath *call) {
    const XPath *quotient = xpath_at(tr, call->operands.at[0]);
    if (quotient->kind != XP_ARITHMETIC || quotient->detail != OP_DIVIDE)
        return call_on_scalars(tr, focus, call);
    Cases a = xpath_numbers(tr, focus, quotient->operands.at[0]),
          b = xpath_numbers(tr, focus, quotient->operands.at[1]), results = {0};
    for (uint32_t i = 0; i < a.size; i++)
        for (uint32_t j = 0; j < b.size; j++)
            cases_add(tr, &results, code_if(tr, a.at[i].condition, b.at[j].condition),
                      scalar_rounded_quotient(tr, (Function)call->detail, a.at[i].item, b.at[j].item));
    return results;
}

static Cases call_sum(Translator *tr, const Focus *focus, uint32_t nodes) {
    Truth any =
        tr->purpose == FOR_TEST ? look_for_nodes(tr, focus->node, xpath_nodes(tr, focus, nodes)) : PERHAPS;
    Cases cases = {0};
    cases_add(tr, &cases, any.no, datum_number(tr, 0));
    cases_add(tr, &cases, any.yes, datum_any_number(tr));
    return cases;
}

/* Whether format-number() only pads a count with zeros. */
static bool writes_digits(Translator *tr, const Focus *focus, const XPath *call) {
    const XPath *format = xpath_at(tr, call->operands.at[1]);
    const char *zeros = format->kind == XP_STRING ? name_at(tr, format->detail) : "";
    if (!*zeros || zeros[strspn(zeros, "0")] || tr->sheet->has_decimal_formats)
        return false;
    Cases numbers = xpath_numbers(tr, focus, call->operands.at[0]);
    for (uint32_t i = 0; i < numbers.size; i++) {
        Datum number = datum_at(tr, numbers.at[i].item);
        if (!(number.low >= 0 && number.high <= 2 * MANY))
            return false;
    }
    return true;
}

/* Whether an argument of id() is one string with no white space in it. */
static bool names_one_id(Translator *tr, const Focus *focus, uint32_t argument) {
    Cases cases = xpath_cases(tr, focus, argument);
    for (uint32_t i = 0; i < cases.size; i++) {
        Datum datum = datum_at(tr, cases.at[i].item);
        if (datum.kind == DATUM_NODES && !datum.first_only &&
            !summary_of(tr, focus->node, datum.index).at_most_one)
            return false;
        Cases strings = datum_as_strings(tr, focus->node, cases.at[i].item);
        if (cases_classes(tr, &strings) & ~(TOKEN_STRINGS | 1U << STRING_EMPTY))
            return false;
    }
    return true;
}

static Datum call_for_nodes(Translator *tr, const Focus *focus, const XPath *call) {
    if (call->detail == FN_NODE_SET)
        return xpath_nodes(tr, focus, call->operands.at[0]);
    if (call->detail == FN_DOCUMENT || focus->node.label == LABEL_FOREIGN)
        return nodes_foreign(tr);
    if (call->detail == FN_KEY)
        return group_of_key(tr, focus, call);
    uint32_t elements = summary_fitting(tr, focus->node, (NodeTest){TEST_ELEMENT, NONE, NONE, FIT_EXACT});
    Datum nodes = nodes_of(selection_from(tr, AXIS_SOME, elements));
    nodes.first_only = names_one_id(tr, focus, call->operands.at[0]);
    return nodes;
}

Cases xpath_call(Translator *tr, const Focus *focus, const XPath *call) {
    uint32_t first = call->operands.size ? call->operands.at[0] : NONE;
    switch ((Function)call->detail) {
    case FN_BOOLEAN:
        return cases_of_truth(tr, xpath_truth(tr, focus, first));
    case FN_NOT:
        return cases_of_truth(tr, truth_not(xpath_truth(tr, focus, first)));
    case FN_TRUE:
    case FN_FALSE:
        return cases_of_truth(tr, truth_of(call->detail == FN_TRUE));
    case FN_LANG:
    case FN_ELEMENT_AVAILABLE:
    case FN_FUNCTION_AVAILABLE:
        return cases_of_truth(tr, truth_guess(tr));
    case FN_POSITION:
        return cases_of(focus->position);
    case FN_LAST:
        return context_size(tr, focus);
    case FN_COUNT:
        return look_count(tr, focus->node, xpath_nodes(tr, focus, first));
    case FN_NUMBER:
        return xpath_numbers(tr, focus, first);
    case FN_CEILING:
    case FN_FLOOR:
    case FN_ROUND:
        return call_rounding(tr, focus, call);
    case FN_SUM:
        return call_sum(tr, focus, first);
    case FN_STRING:
    case FN_CONCAT:
        return concatenation(tr, focus, call);
    case FN_NAME:
    case FN_LOCAL_NAME:
    case FN_NAMESPACE_URI:
    case FN_GENERATE_ID:
        return call_on_first_node(tr, focus, call);
    case FN_FORMAT_NUMBER:
        return cases_of(
            datum_strings(tr, writes_digits(tr, focus, call) ? 1U << STRING_TOKEN : LEGAL_STRINGS));
    case FN_SYSTEM_PROPERTY:
    case FN_UNPARSED_ENTITY_URI:
        return cases_of(datum_strings(tr, LEGAL_STRINGS));
    case FN_DOCUMENT:
    case FN_ID:
    case FN_KEY:
    case FN_NODE_SET:
        return cases_of(datum_store(tr, call_for_nodes(tr, focus, call)));
    case FN_EXTENSION:
        return cases_of(datum_unknown(tr));
    default:
        return call_on_scalars(tr, focus, call);
    }
}
