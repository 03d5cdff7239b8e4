/* The part of evaluate.h that turns node-sets into strings and truths. */
#include "format/xslt/evaluate.h"

#include "format/xslt/lookahead.h"
#include "format/xslt/summary.h"

/* An attribute with more values than this is known by their classes. */
enum { MAX_LISTED = 16 };

enum { STRING_HOLDERS = 1U << NODE_ATTRIBUTE | 1U << NODE_TEXT | 1U << NODE_COMMENT };

Truth datum_truth(Translator *tr, Node node, uint32_t datum) {
    Datum loaded = datum_at(tr, datum);
    if (loaded.kind == DATUM_NODES)
        return look_for_nodes(tr, node, loaded);
    return loaded.kind == DATUM_FRAGMENT ? SURELY : scalar_truth(tr, datum);
}

bool selection_holds_strings(Translator *tr, Node node, uint32_t selection) {
    return !(summary_kinds(tr, summary_of(tr, node, selection).labels) & ~(uint32_t)STRING_HOLDERS);
}

static bool is_short_list(const Translator *tr, Span strings) {
    for (uint32_t i = 0; i < strings.size && strings.size <= MAX_LISTED; i++)
        if (symbol_is_fresh(tr->context, strings.at[i]))
            return false;
    return strings.size <= MAX_LISTED;
}

Cases selection_strings(Translator *tr, Node node, uint32_t selection) {
    Summary summary = summary_of(tr, node, selection);
    Span strings = schema_set(tr->schema, summary.strings);
    Cases cases = {0};
    if (summary.labels == EMPTY_SET)
        return cases;
    bool holds_strings = selection_holds_strings(tr, node, selection);
    if (holds_strings && is_short_list(tr, strings)) {
        for (uint32_t i = 0; i < strings.size; i++)
            cases_add(tr, &cases, ALWAYS, datum_string(tr, symbol_string(tr->context, strings.at[i])));
        return cases;
    }
    /* Every case that a look-ahead tells apart costs the search, so only text has one for white space. */
    StringClasses classes = holds_strings ? schema_classes(tr->schema, summary.strings) : LEGAL_STRINGS;
    StringClasses apart =
        summary_kinds(tr, summary.labels) == 1U << NODE_TEXT ? BLANK_STRINGS : 1U << STRING_EMPTY;
    if (classes & apart)
        cases_add(tr, &cases, ALWAYS, datum_strings(tr, classes & apart));
    if (classes & ~apart)
        cases_add(tr, &cases, ALWAYS, datum_strings(tr, classes & ~apart));
    return cases;
}

/* The first node's string is that of some node, which is all that the conditions say. */
static Cases node_strings(Translator *tr, Node node, Datum nodes) {
    uint32_t selection = selection_localise(tr, node, nodes.index);
    Cases possible = selection_strings(tr, node, selection), cases = {0};
    bool can_look = selection_is_local(tr, selection) && selection_holds_strings(tr, node, selection);
    Truth any = look_for_nodes(tr, node, nodes);
    cases_add(tr, &cases, any.no, datum_string(tr, ""));
    for (uint32_t i = 0; i < possible.size; i++) {
        Datum string = datum_at(tr, possible.at[i].item);
        Predicate has_it = string.kind == DATUM_STRING
                               ? (Predicate){PREDICATE_COMPARE, OP_EQUAL, possible.at[i].item}
                               : (Predicate){PREDICATE_CLASSES, string.index, 0};
        bool looks = can_look && possible.size > 1;
        cases_add(tr, &cases,
                  looks ? look_for(tr, node, selection_filter(tr, selection, has_it)).yes : any.yes,
                  possible.at[i].item);
    }
    return cases;
}

Cases datum_as_strings(Translator *tr, Node node, uint32_t datum) {
    Datum loaded = datum_at(tr, datum);
    if (loaded.kind == DATUM_NODES)
        return node_strings(tr, node, loaded);
    return loaded.kind == DATUM_FRAGMENT ? cases_at(tr, loaded.detail) : cases_of(scalar_string(tr, datum));
}
