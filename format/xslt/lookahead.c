/* The part of lookahead.h that follows paths. */
#include "format/xslt/lookahead.h"

#include "format/xslt/lineage.h"
#include "format/xslt/summary.h"
#include "format/xslt/walk.h"

/* The condition that a local selection has `count` nodes, or at least that many where it is the cap. */
static Condition has_count(Translator *tr, Node node, uint32_t selection, uint32_t count, uint32_t cap) {
    return walk_from(tr, node, selection,
                     &(Consumer){.kind = CONSUME_LOOK, .cap = cap, .picks = count == 1 && cap == 1}, 0,
                     count);
}

static Truth walk_for(Translator *tr, Node node, uint32_t selection) {
    return (Truth){has_count(tr, node, selection, 1, 1), has_count(tr, node, selection, 0, 1)};
}

/* True only where a wider path has a node. */
static Truth at_most(Translator *tr, Truth wider) {
    return wider.yes == NEVER ? wider : (Truth){wider.yes, truth_guess(tr).no};
}

static PathStep step_along(Axis axis) {
    return (PathStep){.axis = axis, .test = ANY_NODE};
}

/* The test of a step, with its predicates from `start` to `end`, at the node itself; and then `tail`. */
static uint32_t at_self(Translator *tr, PathStep step, uint32_t start, uint32_t end, uint32_t tail) {
    step.axis = AXIS_SELF;
    step.predicates = row_slice(tr, step.predicates, start, end);
    if (start)
        step.test = ANY_NODE;
    return step.test.kind == TEST_NODE && !step.predicates ? tail : path_prepend(tr, step, tail);
}

static Truth look_back(Translator *tr, Node node, uint32_t path) {
    PathStep step = path_head(tr, path);
    uint32_t tail = path_tail(tr, path), plain = step_plain_predicates(tr, step);
    Trait trait = {step.axis == AXIS_PRECEDING_SIBLING ? TRAIT_SIBLING : TRAIT_ANCESTOR,
                   at_self(tr, step, 0, NONE, tail), SAME_NODE, 1};
    if (step.axis == AXIS_PARENT)
        trait = (Trait){TRAIT_PARENT, SAME_NODE, trait.among, 0};
    else if (step_takes_first(tr, step))
        trait = (Trait){trait.kind, at_self(tr, step, 0, plain, SAME_NODE),
                        at_self(tr, step, plain + 1, NONE, tail), 0};
    if (!path_is_closed(tr, path) || (trait.cap && step_positional(tr, step)))
        return path == path_without_predicates(tr, path)
                   ? truth_guess(tr)
                   : at_most(tr, look_along(tr, node, path_without_predicates(tr, path)));
    uint32_t value = lineage_trait(tr, node, trait, true);
    Truth above = value == NONE ? truth_guess(tr) : truth_of(value);
    if (step.axis != AXIS_ANCESTOR_OR_SELF)
        return above;
    Truth here = look_along(tr, node, trait.among);
    if (trait.cap)
        return truth_or(tr, here, above);
    return truth_or(tr, truth_and(tr, here, look_along(tr, node, trait.path)),
                    truth_and(tr, truth_not(here), above));
}

static Truth look_before(Translator *tr, Node node, uint32_t path) {
    PathStep step = path_head(tr, path);
    if (step_positional(tr, step))
        return at_most(tr, look_along(tr, node, path_without_predicates(tr, path)));
    step.axis = AXIS_DESCENDANT_OR_SELF;
    path = path_prepend(tr, step_along(AXIS_PRECEDING_SIBLING), path_prepend(tr, step, path_tail(tr, path)));
    return look_along(tr, node, path_prepend(tr, step_along(AXIS_ANCESTOR_OR_SELF), path));
}

static Truth look_ahead(Translator *tr, Node node, uint32_t path) {
    Span steps = row_at(tr, path);
    uint32_t local = 0;
    while (local < steps.size && step_at(tr, steps.at[local]).axis < AXIS_PARENT)
        local++;
    Truth truth = walk_for(tr, node, selection_of(tr, row_slice(tr, path, 0, local)));
    return local == steps.size ? truth : at_most(tr, truth);
}

Truth look_along(Translator *tr, Node node, uint32_t path) {
    path = path_localise(tr, node, path);
    if (path == SAME_NODE)
        return SURELY;
    PathStep step = path_head(tr, path);
    if (step.axis == AXIS_SELF || step.axis == AXIS_PATTERN) {
        Truth here = look_at_self(tr, node, step);
        return here.yes == NEVER ? here : truth_and(tr, here, look_along(tr, node, path_tail(tr, path)));
    }
    Summary summary = summary_of_path(tr, node, path);
    if (summary.labels == EMPTY_SET || summary.surely_one)
        return truth_of(summary.surely_one);
    if (step.axis < AXIS_PARENT)
        return look_ahead(tr, node, path);
    if (step.axis <= AXIS_PRECEDING_SIBLING)
        return look_back(tr, node, path);
    /* libxml2 has its own idea of what precedes an attribute. */
    return step.axis == AXIS_PRECEDING && label_at(tr, node.label)->kind != NODE_ATTRIBUTE
               ? look_before(tr, node, path)
               : truth_guess(tr);
}

Truth look_for(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    Truth any = SURELY_NOT;
    for (uint32_t i = 0; i < paths.size && any.no != NEVER; i++)
        any = truth_or(tr, any, look_along(tr, node, paths.at[i]));
    return any;
}

Truth look_for_nodes(Translator *tr, Node node, Datum nodes) {
    if (nodes.detail == NEVER)
        return SURELY;
    Truth any = look_for(tr, node, nodes.index);
    return (Truth){any.yes, code_if(tr, nodes.detail, any.no)};
}

/* No cases where the selection is not one step up to ancestors that a trait has counted. */
static Cases count_ancestors(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    Cases cases = {0};
    if (paths.size != 1 || row_at(tr, paths.at[0]).size != 1 || !path_is_closed(tr, paths.at[0]))
        return cases;
    PathStep step = path_head(tr, paths.at[0]);
    if ((step.axis != AXIS_ANCESTOR && step.axis != AXIS_ANCESTOR_OR_SELF) || step_positional(tr, step))
        return cases;
    Trait trait = {TRAIT_ANCESTOR, at_self(tr, step, 0, NONE, SAME_NODE), SAME_NODE, MAX_HORIZON};
    uint32_t count = lineage_trait(tr, node, trait, true);
    Truth adds_one = step.axis == AXIS_ANCESTOR ? SURELY_NOT : look_along(tr, node, trait.among);
    for (uint32_t more = 0; more < 2 && count != NONE; more++)
        cases_add(tr, &cases, more ? adds_one.yes : adds_one.no,
                  datum_range(tr, count + more, count < trait.cap ? count + more : MANY));
    return cases;
}

Cases look_count(Translator *tr, Node node, Datum nodes) {
    uint32_t selection = selection_localise(tr, node, nodes.index);
    Cases cases = nodes.first_only ? (Cases){0} : count_ancestors(tr, node, selection);
    if (cases.size)
        return cases;
    Truth any = look_for_nodes(tr, node, nodes);
    cases_add(tr, &cases, any.no, datum_number(tr, 0));
    if (nodes.first_only || summary_of(tr, node, selection).at_most_one) {
        cases_add(tr, &cases, any.yes, datum_number(tr, 1));
    } else if (selection_is_local(tr, selection)) {
        cases_add(tr, &cases, has_count(tr, node, selection, 1, 2), datum_number(tr, 1));
        cases_add(tr, &cases, has_count(tr, node, selection, 2, 2), datum_range(tr, 2, MANY));
    } else {
        cases_add(tr, &cases, any.yes, datum_range(tr, 1, MANY));
    }
    return cases;
}
