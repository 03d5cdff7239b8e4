#include "format/xslt/selection.h"

#include "format/xslt/lineage.h"
#include "format/xslt/pairs.h"

enum { MAX_STEPS = 100 };

uint32_t row_slice(Translator *tr, uint32_t row, uint32_t start, uint32_t end) {
    Span items = row_at(tr, row);
    return intern(&tr->records, (Span){items.at + start, min_u32(end, items.size) - start});
}

Predicate predicate_at(const Translator *tr, uint32_t predicate) {
    Predicate loaded;
    record_load(tr, predicate, &loaded, sizeof loaded);
    return loaded;
}

PathStep step_at(const Translator *tr, uint32_t step) {
    PathStep loaded;
    record_load(tr, step, &loaded, sizeof loaded);
    return loaded;
}

uint32_t path_prepend(Translator *tr, PathStep step, uint32_t path) {
    return intern_pair(&tr->records, SPAN(STORE(tr, step)), row_at(tr, path));
}

uint32_t path_append(Translator *tr, uint32_t path, PathStep step) {
    if (path != SAME_NODE && path_head(tr, path).axis == AXIS_FOREIGN)
        return path;
    if (step.axis == AXIS_NAMESPACE || row_at(tr, path).size >= MAX_STEPS)
        return path_prepend(tr, (PathStep){.axis = AXIS_FOREIGN, .test = ANY_NODE}, SAME_NODE);
    return intern_pair(&tr->records, row_at(tr, path), SPAN(STORE(tr, step)));
}

PathStep step_with(Translator *tr, PathStep step, Predicate predicate) {
    step.predicates = intern_pair(&tr->records, row_at(tr, step.predicates), SPAN(STORE(tr, predicate)));
    return step;
}

uint32_t step_plain_predicates(const Translator *tr, PathStep step) {
    Span predicates = row_at(tr, step.predicates);
    for (uint32_t i = 0; i < predicates.size; i++) {
        Predicate predicate = predicate_at(tr, predicates.at[i]);
        if (predicate.kind == PREDICATE_EXPRESSION && xpath_is_positional(xpath_at(tr, predicate.subject)))
            return i;
    }
    return predicates.size;
}

const XPath *step_positional(const Translator *tr, PathStep step) {
    Span predicates = row_at(tr, step.predicates);
    uint32_t plain = step_plain_predicates(tr, step);
    return plain < predicates.size ? xpath_at(tr, predicate_at(tr, predicates.at[plain]).subject) : NULL;
}

bool step_takes_first(const Translator *tr, PathStep step) {
    const XPath *positional = step_positional(tr, step);
    return positional && !step.is_adrift && xpath_is_first(&tr->sheet->xpaths, positional);
}

uint32_t path_remote_steps(const Translator *tr, uint32_t path) {
    Span steps = row_at(tr, path);
    while (steps.size && step_at(tr, steps.at[steps.size - 1]).axis < AXIS_PARENT)
        steps.size--;
    return steps.size;
}

uint32_t path_reads(const Translator *tr, uint32_t path) {
    Span steps = row_at(tr, path);
    uint32_t reads = 0;
    for (uint32_t i = 0; i < steps.size; i++) {
        Span predicates = row_at(tr, step_at(tr, steps.at[i]).predicates);
        for (uint32_t j = 0; j < predicates.size; j++)
            if (predicate_at(tr, predicates.at[j]).kind == PREDICATE_EXPRESSION)
                reads |= xpath_at(tr, predicate_at(tr, predicates.at[j]).subject)->reads;
    }
    return reads;
}

static bool predicate_is_closed(const Translator *tr, Predicate predicate) {
    if (predicate.kind != PREDICATE_EXPRESSION)
        return predicate.kind == PREDICATE_COMPARE ? datum_is_constant(datum_at(tr, predicate.detail))
                                                   : predicate.kind != PREDICATE_UNKNOWN;
    Span variables = pairs_row(tr, predicate.detail);
    for (uint32_t i = 0; i < variables.size; i += 2) {
        Cases cases = cases_at(tr, variables.at[i + 1]);
        if (cases.size != 1 || !datum_is_constant(datum_at(tr, cases.at[0].item)))
            return false;
    }
    return !(xpath_at(tr, predicate.subject)->reads & READS_EXTENSION);
}

bool path_is_closed(const Translator *tr, uint32_t path) {
    Span steps = row_at(tr, path);
    for (uint32_t i = 0; i < steps.size; i++) {
        PathStep step = step_at(tr, steps.at[i]);
        Span predicates = row_at(tr, step.predicates);
        if (step.axis > AXIS_ROOT ||
            ((step.is_adrift || step.test.fit == FIT_PERHAPS) && step_positional(tr, step)))
            return false;
        for (uint32_t j = 0; j < predicates.size; j++)
            if (!predicate_is_closed(tr, predicate_at(tr, predicates.at[j])))
                return false;
    }
    return true;
}

uint32_t path_without_predicates(Translator *tr, uint32_t path) {
    Span steps = row_at(tr, path);
    uint32_t bare = SAME_NODE;
    for (uint32_t i = steps.size; i-- > 0;) {
        PathStep step = step_at(tr, steps.at[i]);
        step.predicates = 0;
        bare = path_prepend(tr, step, bare);
    }
    return bare;
}

uint32_t path_localise(Translator *tr, Node node, uint32_t path) {
    if (path == SAME_NODE || path_head(tr, path).axis != AXIS_ROOT)
        return path;
    uint32_t tail = path_tail(tr, path);
    if (node.label == LABEL_ROOT || tail == SAME_NODE || !lineage_is_at_top(tr, node))
        return node.label == LABEL_ROOT ? tail : path;
    PathStep first = path_head(tr, tail);
    if (first.axis == AXIS_CHILD && first.test.kind == TEST_ELEMENT) {
        first.axis = AXIS_SELF;
        return path_prepend(tr, first, path_tail(tr, tail));
    }
    if (first.axis != AXIS_DESCENDANT_OR_SELF || first.predicates || row_at(tr, tail).size < 2)
        return path;
    PathStep second = step_at(tr, row_at(tr, tail).at[1]);
    bool is_below = second.test.kind == TEST_ELEMENT && second.test.local != NONE &&
                    second.test.local != label_at(tr, node.label)->local;
    return second.axis == AXIS_CHILD && is_below ? tail : path;
}

uint32_t selection_of(Translator *tr, uint32_t path) {
    return intern(&tr->records, SPAN(path));
}

static uint32_t selection_add(Translator *tr, uint32_t selection, uint32_t path) {
    Span paths = row_at(tr, selection);
    uint32_t at = span_lower_bound(paths, path);
    if (at < paths.size && paths.at[at] == path)
        return selection;
    context_spend(tr->context, 2 + paths.size);
    uint32_t head = intern_pair(&tr->records, (Span){paths.at, at}, SPAN(path));
    return intern_pair(&tr->records, row_at(tr, head), (Span){paths.at + at, paths.size - at});
}

uint32_t selection_union(Translator *tr, uint32_t a, uint32_t b) {
    Span paths = row_at(tr, b);
    for (uint32_t i = 0; i < paths.size; i++)
        a = selection_add(tr, a, paths.at[i]);
    return a;
}

uint32_t selection_append(Translator *tr, uint32_t selection, PathStep step) {
    Span paths = row_at(tr, selection);
    uint32_t longer = NO_NODES;
    for (uint32_t i = 0; i < paths.size; i++)
        longer = selection_add(tr, longer, path_append(tr, paths.at[i], step));
    return longer;
}

uint32_t selection_filter(Translator *tr, uint32_t selection, Predicate predicate) {
    PathStep self = {.axis = AXIS_SELF, .test = ANY_NODE, .is_adrift = true};
    return selection_append(tr, selection, step_with(tr, self, predicate));
}

uint32_t selection_localise(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    uint32_t local = NO_NODES;
    for (uint32_t i = 0; i < paths.size; i++)
        local = selection_add(tr, local, path_localise(tr, node, paths.at[i]));
    return local;
}

bool selection_is_local(const Translator *tr, uint32_t selection) {
    Span paths = row_at(tr, selection);
    for (uint32_t i = 0; i < paths.size; i++)
        if (path_remote_steps(tr, paths.at[i]))
            return false;
    return true;
}

uint32_t selection_detach(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    PathStep origin = {.axis = node.label == LABEL_ROOT ? AXIS_ROOT : AXIS_ONE, .test = ANY_NODE};
    if (origin.axis == AXIS_ONE)
        origin.labels = intern(&tr->schema->sets, SPAN(node.label));
    uint32_t detached = NO_NODES;
    for (uint32_t i = 0; i < paths.size; i++) {
        bool has_origin = paths.at[i] != SAME_NODE && path_head(tr, paths.at[i]).axis >= AXIS_ROOT;
        detached =
            selection_add(tr, detached, has_origin ? paths.at[i] : path_prepend(tr, origin, paths.at[i]));
    }
    return detached;
}

uint32_t selection_from(Translator *tr, Axis origin, uint32_t labels) {
    return selection_of(
        tr, path_prepend(tr, (PathStep){.axis = origin, .test = ANY_NODE, .labels = labels}, SAME_NODE));
}
