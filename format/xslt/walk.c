#include "format/xslt/walk.h"

#include "format/xslt/iterate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/progress.h"
#include "format/xslt/scope.h"
#include "format/xslt/task.h"

typedef struct {
    uint32_t consumer, items, lineage;
    uint32_t from, to;
} Walker;

/* What is to be done at one node. */
typedef struct {
    Translator *tr;
    const Consumer *consumer;
    Node node;
    Progress progress;
    Cases below, after; /* lineages */
} Stop;

static Code walker_rule(Translator *tr, const void *record, Symbol symbol);
static const TaskKind WALK_TASK = {"walk", sizeof(Walker), walker_rule};

static Code nothing_more(const Consumer *consumer) {
    return consumer->kind == CONSUME_LOOK ? ALWAYS : HOLE;
}

static Code failure(const Consumer *consumer) {
    return consumer->kind == CONSUME_LOOK ? NEVER : NO_WAY;
}

/* Whether a walk that stays in this phase does nothing, whatever it selects. */
static bool idles(const Consumer *consumer, uint32_t phase) {
    return consumer->picks ||
           (phase == consumer->cap && (consumer->kind == CONSUME_LOOK || consumer->first_only));
}

static Code call_walker(Translator *tr, const Consumer *consumer, Walker walker, uint32_t child, Code rest) {
    if (walker.items == NO_ITEMS || (walker.from == walker.to && idles(consumer, walker.from)))
        return walker.from == walker.to ? rest : failure(consumer);
    walker.consumer = STORE(tr, *consumer);
    return task_call(tr, task_state(tr, &WALK_TASK, &walker, SEES_LIST, consumer->kind == CONSUME_LOOK),
                     child, rest);
}

/* Whether the walk has more to do in a list. */
static bool goes_on(const Stop *stop, uint32_t items, uint32_t from, uint32_t to) {
    return items != NO_ITEMS && !(from == to && idles(stop->consumer, from));
}

static Code go_below(const Stop *stop, uint32_t from, uint32_t to, Code rest) {
    if (!goes_on(stop, stop->progress.below, from, to))
        return from == to ? rest : failure(stop->consumer);
    Code code = failure(stop->consumer);
    for (uint32_t i = 0; i < stop->below.size; i++) {
        Code call = call_walker(stop->tr, stop->consumer,
                                (Walker){0, stop->progress.below, stop->below.at[i].item, from, to},
                                stop->node.label == LABEL_ROOT ? STAY : 0, rest);
        code = code_either(stop->tr, code, code_if(stop->tr, stop->below.at[i].condition, call));
    }
    return code;
}

/* What the node holds, and then what follows it. The conditions for the second come first, so that a ghost
 * has them as clues in both. */
static Code go_past(const Stop *stop, uint32_t from, uint32_t to) {
    const Consumer *consumer = stop->consumer;
    Code code = failure(consumer);
    for (uint32_t middle = from; middle <= to; middle++) {
        Cases lineages = goes_on(stop, stop->progress.after, middle, to) ? stop->after : cases_of(0);
        for (uint32_t i = 0; i < lineages.size; i++) {
            Code after = call_walker(stop->tr, consumer,
                                     (Walker){0, stop->progress.after, lineages.at[i].item, middle, to}, 1,
                                     nothing_more(consumer));
            if (after != failure(consumer))
                code = code_either(
                    stop->tr, code,
                    code_if(stop->tr, lineages.at[i].condition, go_below(stop, from, middle, after)));
        }
    }
    return code;
}

static Code take(const Stop *stop, uint32_t phase, Truth is_last, Code rest) {
    const Consumer *consumer = stop->consumer;
    Translator *tr = stop->tr;
    if (consumer->kind == CONSUME_LOOK || rest == NO_WAY || (consumer->first_only && phase))
        return rest;
    if (consumer->picks)
        return consume_node(tr, consumer,
                            (Focus){stop->node, .position = consumer->position, .is_last = consumer->is_last},
                            rest);
    uint32_t position = datum_range(tr, phase + 1, phase < consumer->cap ? phase + 1 : MANY);
    return consume_node(tr, consumer, (Focus){stop->node, .position = position, .is_last = is_last}, rest);
}

static Code code_at_stop(const Stop *stop, uint32_t from, uint32_t to) {
    const Consumer *consumer = stop->consumer;
    uint32_t next = min_u32(from + 1, consumer->cap), end = consumer->cap + 1;
    Code code = !stop->progress.is_selected || consumer->picks ? go_past(stop, from, to) : failure(consumer);
    if (!stop->progress.is_selected || from == end)
        return code;
    code =
        code_either(stop->tr, code,
                    take(stop, from, consumer->tracks_last ? SURELY_NOT : PERHAPS, go_past(stop, next, to)));
    return to == end ? code_either(stop->tr, code, take(stop, from, SURELY, go_past(stop, end, end))) : code;
}

static Code code_at_node(Translator *tr, const Consumer *consumer, Node node, const Cases *progress,
                         uint32_t from, uint32_t to) {
    Stop stop = {.tr = tr, .consumer = consumer, .node = node};
    Code code = failure(consumer);
    for (uint32_t i = 0; i < progress->size; i++) {
        stop.progress = progress_at(tr, progress->at[i].item);
        if (stop.progress.below != NO_ITEMS && !stop.below.size)
            stop.below = lineage_below(tr, node);
        if (stop.progress.after != NO_ITEMS && !stop.after.size)
            stop.after = lineage_after(tr, node);
        code = code_either(tr, code, code_if(tr, progress->at[i].condition, code_at_stop(&stop, from, to)));
    }
    return code;
}

static Code visible_rule(Translator *tr, const Consumer *consumer, const Walker *walker, Node node) {
    Cases declarations = progress_sees(tr, node, walker->items) ? scope_declarations(tr, node) : cases_of(0);
    Code code = failure(consumer);
    for (uint32_t i = 0; i < declarations.size; i++) {
        node.own = declarations.at[i].item;
        Cases progress = progress_past(tr, node, walker->items);
        code = code_either(tr, code,
                           code_if(tr, declarations.at[i].condition,
                                   code_at_node(tr, consumer, node, &progress, walker->from, walker->to)));
    }
    return code;
}

static Code walker_rule(Translator *tr, const void *record, Symbol symbol) {
    const Walker *walker = record;
    Consumer consumer;
    record_load(tr, walker->consumer, &consumer, sizeof consumer);
    Node node = {schema_label(tr->schema, symbol), walker->lineage, 0};
    if (node.label == NONE)
        return node_kind(tr->context, symbol) == NODE_NIL && walker->from == walker->to
                   ? nothing_more(&consumer)
                   : failure(&consumer);
    uint32_t guesses = tr->guesses;
    Code visible = visible_rule(tr, &consumer, walker, node);
    if (tr->guesses != guesses)
        note_approximation(tr, false);
    Truth strips = lineage_at(tr, walker->lineage).strips;
    if (strips.yes == NEVER || label_at(tr, node.label)->kind != NODE_TEXT)
        return visible;
    Code skipped = call_walker(tr, &consumer, *walker, 1, nothing_more(&consumer));
    Truth is_stripped =
        truth_and(tr, strips, look_at_string(tr, node, (Predicate){PREDICATE_CLASSES, BLANK_STRINGS, 0}));
    return visible == skipped
               ? visible
               : code_either(tr, code_if(tr, is_stripped.yes, skipped), code_if(tr, is_stripped.no, visible));
}

static bool reads_backwards(const Translator *tr, uint32_t selection) {
    Span paths = row_at(tr, selection);
    for (uint32_t i = 0; i < paths.size; i++)
        if (path_reads(tr, paths.at[i]) & READS_BACKWARDS)
            return true;
    return false;
}

Code walk_from(Translator *tr, Node node, uint32_t selection, const Consumer *consumer, uint32_t from,
               uint32_t to) {
    Cases progress = progress_from(tr, node, selection);
    /* A look-ahead that works out a trait must not need that trait again. */
    bool is_bare = (consumer->kind == CONSUME_LOOK || consumer->kind == CONSUME_STRING) &&
                   (tr->traits_in_hand || !reads_backwards(tr, selection));
    return code_at_node(tr, consumer, is_bare ? lineage_forget(tr, node) : node, &progress, from, to);
}
