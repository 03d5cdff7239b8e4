/* The part of evaluate.h that turns node-sets into strings and truths. */
#include "format/xslt/evaluate.h"

#include "format/xslt/lineage.h"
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

/* The constant that the last predicate of a selection's one path gives each of its nodes, or NONE. */
static uint32_t required_string(const Translator *tr, uint32_t selection) {
    Span paths = row_at(tr, selection), steps = paths.size == 1 ? row_at(tr, paths.at[0]) : EMPTY_SPAN;
    Span predicates = steps.size ? row_at(tr, step_at(tr, steps.at[steps.size - 1]).predicates) : EMPTY_SPAN;
    if (!predicates.size)
        return NONE;
    Predicate last = predicate_at(tr, predicates.at[predicates.size - 1]);
    return last.kind == PREDICATE_COMPARE && last.subject == OP_EQUAL &&
                   datum_at(tr, last.detail).kind == DATUM_STRING
               ? last.detail
               : NONE;
}

/* Those of the classes `apart` get a case of their own. */
static Cases possible_strings(Translator *tr, Node node, uint32_t selection, StringClasses apart) {
    Summary summary = summary_of(tr, node, selection);
    Span strings = schema_set(tr->schema, summary.strings);
    Cases cases = {0};
    if (summary.labels == EMPTY_SET)
        return cases;
    if (required_string(tr, selection) != NONE)
        return cases_of(required_string(tr, selection));
    bool holds_strings = selection_holds_strings(tr, node, selection);
    if (holds_strings && is_short_list(tr, strings)) {
        for (uint32_t i = 0; i < strings.size; i++)
            cases_add(tr, &cases, ALWAYS, datum_string(tr, symbol_string(tr->context, strings.at[i])));
        return cases;
    }
    /* Every case that a look-ahead tells apart costs the search, so only text always has one for white space.
     */
    StringClasses classes = holds_strings ? schema_classes(tr->schema, summary.strings) : LEGAL_STRINGS;
    apart |= summary_kinds(tr, summary.labels) == 1U << NODE_TEXT ? BLANK_STRINGS : 1U << STRING_EMPTY;
    if (classes & apart)
        cases_add(tr, &cases, ALWAYS, datum_strings(tr, classes & apart));
    if (classes & ~apart)
        cases_add(tr, &cases, ALWAYS, datum_strings(tr, classes & ~apart));
    return cases;
}

Cases selection_strings(Translator *tr, Node node, uint32_t selection) {
    return possible_strings(tr, node, selection, 0);
}

bool strings_are_few(const Translator *tr, const Cases *strings) {
    for (uint32_t i = 0; i < strings->size; i++)
        if (datum_at(tr, strings->at[i].item).kind != DATUM_STRING)
            return false;
    return strings->size > 1;
}

/* For `../@name`: its string where a trait has it, and else NONE. */
static uint32_t string_from_parent(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    if (paths.size != 1 || row_at(tr, paths.at[0]).size != 2)
        return NONE;
    uint32_t tail = path_tail(tr, paths.at[0]);
    PathStep up = path_head(tr, paths.at[0]), down = path_head(tr, tail);
    if (up.axis != AXIS_PARENT || up.test.kind != TEST_NODE || up.predicates || down.axis != AXIS_ATTRIBUTE ||
        down.test.local == NONE || down.predicates)
        return NONE;
    return lineage_trait(tr, node, (Trait){.kind = TRAIT_PARENT_STRING, .path = tail}, true);
}

/* The first node's string is that of some node, which is all that the conditions say. */
Cases node_strings(Translator *tr, Node node, Datum nodes, StringClasses apart) {
    uint32_t selection = selection_localise(tr, node, nodes.index);
    Cases possible = possible_strings(tr, node, selection, apart), cases = {0};
    uint32_t inherited = strings_are_few(tr, &possible) ? string_from_parent(tr, node, selection) : NONE;
    for (uint32_t i = 0; i < possible.size; i++)
        if (possible.at[i].item == inherited)
            return cases_of(inherited);
    bool can_look =
        selection_is_local(tr, selection) && (apart || selection_holds_strings(tr, node, selection));
    Truth any = look_for_nodes(tr, node, nodes);
    cases_add(tr, &cases, any.no, datum_string(tr, ""));
    if (inherited == datum_string(tr, "")) /* which no node has */
        return cases;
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
        return node_strings(tr, node, loaded, 0);
    return loaded.kind == DATUM_FRAGMENT ? cases_at(tr, loaded.detail) : cases_of(scalar_string(tr, datum));
}
