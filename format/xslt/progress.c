#include "format/xslt/progress.h"

#include "format/xslt/lookahead.h"
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"

typedef struct {
    uint32_t path, count;
} Item;

Progress progress_at(const Translator *tr, uint32_t progress) {
    Progress loaded;
    record_load(tr, progress, &loaded, sizeof loaded);
    return loaded;
}

static Cases surely(Translator *tr, Progress progress) {
    return cases_of(STORE(tr, progress));
}

static Cases nowhere(Translator *tr) {
    return surely(tr, (Progress){0});
}

static uint32_t only(Translator *tr, Item item) {
    return selection_of(tr, STORE(tr, item));
}

static Cases together(Translator *tr, const Cases *left, Cases right) {
    Cases both = {0};
    for (uint32_t i = 0; i < left->size; i++) {
        for (uint32_t j = 0; j < right.size; j++) {
            Progress a = progress_at(tr, left->at[i].item), b = progress_at(tr, right.at[j].item);
            Progress sum = {a.is_selected | b.is_selected, selection_union(tr, a.below, b.below),
                            selection_union(tr, a.after, b.after)};
            cases_add_item(tr, &both, code_if(tr, left->at[i].condition, right.at[j].condition),
                           STORE(tr, sum));
        }
    }
    return both;
}

static Cases branch(Translator *tr, Truth truth, Cases yes, Cases no) {
    if (yes.size == 1 && no.size == 1 && yes.at[0].item == no.at[0].item)
        return cases_of(yes.at[0].item);
    Cases either = {0};
    for (uint32_t i = 0; i < yes.size; i++)
        cases_add_item(tr, &either, code_if(tr, truth.yes, yes.at[i].condition), yes.at[i].item);
    for (uint32_t i = 0; i < no.size; i++)
        cases_add_item(tr, &either, code_if(tr, truth.no, no.at[i].condition), no.at[i].item);
    return either;
}

static Cases start(Translator *tr, Node node, uint32_t path);

static Cases start_tail_if(Translator *tr, Node node, uint32_t path, Truth truth) {
    return truth.yes == NEVER ? nowhere(tr)
                              : branch(tr, truth, start(tr, node, path_tail(tr, path)), nowhere(tr));
}

static Cases go_below(Translator *tr, Node node, uint32_t path) {
    bool can_hold =
        label_at(tr, node.label)->children.size && summary_of_path(tr, node, path).labels != EMPTY_SET;
    return surely(tr, (Progress){.below = can_hold ? only(tr, (Item){path, 0}) : NO_ITEMS});
}

static Cases start(Translator *tr, Node node, uint32_t path) {
    if (path == SAME_NODE)
        return surely(tr, (Progress){.is_selected = true});
    PathStep step = path_head(tr, path);
    if (step.axis == AXIS_SELF || step.axis == AXIS_PATTERN)
        return start_tail_if(tr, node, path, look_at_self(tr, node, step));
    if (step.axis == AXIS_FOLLOWING_SIBLING) {
        bool has_siblings = node.label != LABEL_ROOT && label_at(tr, node.label)->kind != NODE_ATTRIBUTE;
        return surely(tr, (Progress){.after = has_siblings ? only(tr, (Item){path, 0}) : NO_ITEMS});
    }
    Cases below = go_below(tr, node, path);
    if (step.axis != AXIS_DESCENDANT_OR_SELF)
        return below;
    step.is_adrift = true;
    return together(tr, &below, start_tail_if(tr, node, path, look_at_self(tr, node, step)));
}

Cases progress_from(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    Cases all = nowhere(tr);
    for (uint32_t i = 0; i < paths.size; i++)
        all = together(tr, &all, start(tr, node, paths.at[i]));
    return all;
}

/* A step among siblings whose first positional predicate sees the item's count. */
static Cases pass_counting(Translator *tr, Node node, Item item, PathStep step) {
    const XPath *positional = step_positional(tr, step);
    Cases uncounted = surely(tr, (Progress){.after = only(tr, item)});
    Truth counts = look_if_counted(tr, node, step);
    if (counts.yes == NEVER)
        return uncounted;
    uint32_t position =
        datum_range(tr, item.count + 1, item.count < positional->horizon ? item.count + 1 : MANY);
    Cases taken = start_tail_if(tr, node, item.path, look_at_position(tr, node, step, position));
    item.count = min_u32(item.count + 1, positional->horizon);
    return branch(
        tr, counts,
        together(tr, &taken,
                 surely(tr, (Progress){.after = step_takes_first(tr, step) ? NO_ITEMS : only(tr, item)})),
        uncounted);
}

static bool descends(Axis axis) {
    return axis == AXIS_DESCENDANT || axis == AXIS_DESCENDANT_OR_SELF;
}

static Cases pass(Translator *tr, Node node, Item item) {
    PathStep step = path_head(tr, item.path);
    Cases kept = surely(tr, (Progress){.after = only(tr, item)});
    bool is_attribute = label_at(tr, node.label)->kind == NODE_ATTRIBUTE;
    if (is_attribute != (step.axis == AXIS_ATTRIBUTE))
        return is_attribute ? kept : nowhere(tr);
    if (descends(step.axis))
        kept = together(tr, &kept, go_below(tr, node, item.path));
    else if (!is_attribute && step_positional(tr, step))
        return pass_counting(tr, node, item, step);
    bool is_the_one = is_attribute && step.test.local != NONE && step.test.fit == FIT_EXACT &&
                      (step.test.uri == NO_NAME || step.test.uri == NONE) &&
                      scope_test(tr, 0, node.label, step.test).no == NEVER;
    step.is_adrift = !is_the_one;
    return together(tr, is_the_one ? (Cases[]){nowhere(tr)} : &kept,
                    start_tail_if(tr, node, item.path, look_at_self(tr, node, step)));
}

static Item item_at(const Translator *tr, uint32_t item) {
    Item loaded;
    record_load(tr, item, &loaded, sizeof loaded);
    return loaded;
}

Cases progress_past(Translator *tr, Node node, uint32_t items) {
    Span set = row_at(tr, items);
    Cases all = nowhere(tr);
    for (uint32_t i = 0; i < set.size; i++)
        all = together(tr, &all, pass(tr, node, item_at(tr, set.at[i])));
    return all;
}

bool progress_sees(const Translator *tr, Node node, uint32_t items) {
    Span set = row_at(tr, items);
    for (uint32_t i = 0; i < set.size; i++)
        if (path_head(tr, item_at(tr, set.at[i]).path).axis != AXIS_ATTRIBUTE)
            return label_at(tr, node.label)->kind == NODE_ELEMENT;
    return false;
}
