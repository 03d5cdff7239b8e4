#include "format/xslt/order.h"

#include "format/xslt/apply.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"

static uint32_t effects_at(Translator *tr, Node attribute, const Consumer *consumer) {
    if (consumer->kind != CONSUME_APPLY)
        return consumer->kind == CONSUME_BODY ? stylesheet_effects(tr->sheet, consumer->subject) : 0;
    RuleChoices choices =
        apply_choices(tr, (Frame){focus_at(tr, attribute), .rule = {consumer->subject, NONE}});
    uint32_t effects = 0;
    for (uint32_t i = 0; i < choices.size; i++)
        effects |=
            choices.at[i].is_built_in ? WRITES_TEXT : stylesheet_effects(tr->sheet, choices.at[i].body);
    return effects;
}

/* The set of those attributes at which the consumer can show that a document has them in another order than
 * its tree. */
static uint32_t telling_attributes(Translator *tr, uint32_t lineage, const Consumer *consumer,
                                   uint32_t labels) {
    Span set = schema_set(tr->schema, labels);
    Ids telling = {0};
    for (uint32_t i = 0; i < set.size; i++) {
        uint32_t effects = label_at(tr, set.at[i])->kind == NODE_ATTRIBUTE
                               ? effects_at(tr, (Node){set.at[i], lineage, 0}, consumer)
                               : 0;
        if (effects & (TESTS_POSITION | TESTS_LAST))
            return labels;
        if (effects & (WRITES_TEXT | WRITES_MARKUP))
            PUSH(tr->round.arena, telling, set.at[i]);
    }
    return schema_add_set(tr->schema, &telling);
}

/* The paths of a selection that may lead to attributes. */
static uint32_t attribute_paths(Translator *tr, Node node, uint32_t selection, bool wanted) {
    Span paths = row_at(tr, selection);
    uint32_t found = NO_NODES;
    for (uint32_t i = 0; i < paths.size; i++)
        if ((summary_kinds(tr, summary_of_path(tr, node, paths.at[i]).labels) >> NODE_ATTRIBUTE & 1) ==
            wanted)
            found = selection_union(tr, found, selection_of(tr, paths.at[i]));
    return found;
}

static bool all_start_along(const Translator *tr, uint32_t selection, Axis axis) {
    Span paths = row_at(tr, selection);
    for (uint32_t i = 0; i < paths.size; i++)
        if (paths.at[i] == SAME_NODE || path_head(tr, paths.at[i]).axis != axis)
            return false;
    return true;
}

/* libxml2 2.9 sorts text, a comment or an instruction before the elements inside its preceding sibling. */
static bool may_be_missorted(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    uint32_t highest_leaf = NONE, deepest_element = 0;
    for (uint32_t i = 0; i < paths.size; i++) {
        Span steps = row_at(tr, paths.at[i]);
        uint32_t kinds = summary_kinds(tr, summary_of_path(tr, node, paths.at[i]).labels), depth = 0;
        bool goes_deeper = false;
        for (uint32_t j = path_remote_steps(tr, paths.at[i]); j < steps.size; j++) {
            Axis axis = step_at(tr, steps.at[j]).axis;
            depth += axis == AXIS_CHILD || axis == AXIS_DESCENDANT;
            goes_deeper |= axis == AXIS_DESCENDANT || axis == AXIS_DESCENDANT_OR_SELF;
        }
        if (kinds & (1U << NODE_TEXT | 1U << NODE_COMMENT | 1U << NODE_PI))
            highest_leaf = min_u32(highest_leaf, depth);
        if (kinds & (1U << NODE_ELEMENT | 1U << NODE_ATTRIBUTE))
            deepest_element = goes_deeper ? NONE : max_u32(deepest_element, depth);
    }
    return deepest_element > highest_leaf;
}

Ordering order_of(Translator *tr, Node node, Datum nodes, const Consumer *consumer) {
    Ordering in_order = {nodes.index, NO_NODES, NO_NODES}, any_order = {NO_NODES, nodes.index, NO_NODES};
    if (may_be_missorted(tr, node, nodes.index))
        return any_order;
    uint32_t attributes = attribute_paths(tr, node, nodes.index, true),
             others = attribute_paths(tr, node, nodes.index, false);
    Summary summary = summary_of(tr, node, attributes);
    if (summary.at_most_one)
        return in_order;
    bool are_own = all_start_along(tr, attributes, AXIS_ATTRIBUTE) && selection_is_local(tr, nodes.index);
    uint32_t lineage = are_own ? lineage_of_attribute(tr, node) : lineage_bare(tr, scope_elsewhere(tr, node));
    uint32_t telling =
        nodes.first_only ? summary.labels : telling_attributes(tr, lineage, consumer, summary.labels);
    if (telling == EMPTY_SET)
        return in_order;
    if (nodes.first_only || consumer->cap || !are_own || !all_start_along(tr, others, AXIS_CHILD) ||
        (others == NO_NODES && telling == summary.labels))
        return any_order;
    /* An attribute that is written after anything else is an error, so those that write only attributes may
     * go first. */
    return (Ordering){selection_filter(tr, attributes, (Predicate){PREDICATE_LABELS, telling, false}),
                      selection_filter(tr, attributes, (Predicate){PREDICATE_LABELS, telling, true}), others};
}
