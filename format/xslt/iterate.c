#include "format/xslt/iterate.h"

#include "format/xslt/apply.h"
#include "format/xslt/assume.h"
#include "format/xslt/copy.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/ghost.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/order.h"
#include "format/xslt/output.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/silence.h"
#include "format/xslt/summary.h"
#include "format/xslt/task.h"
#include "format/xslt/variable.h"

/* The local rest of a path, from a ghost that satisfies the path `filter` and the condition `given`. */
typedef struct {
    Node node;
    uint32_t filter, nodes;
    Condition given;
    Consumer consumer;
} Arrival;

/* One or more nodes of a selection. */
typedef struct {
    Node node;
    uint32_t selection, is_first;
    Consumer consumer;
} Sequence;

Code consume_node(Translator *tr, const Consumer *consumer, Focus focus, Code rest) {
    focus.variables = consumer->variables;
    focus.assumptions = pairs_put_all(tr, consumer->assumptions, consumer->selected);
    focus.origins = consumer->origins;
    if (consumer->is_adrift)
        focus = focus_testing(tr, focus, 0);
    Frame frame = {focus, consumer->sink, {consumer->subject, NONE}};
    switch (consumer->kind) {
    case CONSUME_BODY:
        frame.rule.mode = NO_NAME;
        return task_call(tr, execute_state(tr, frame, consumer->subject), STAY, rest);
    case CONSUME_APPLY:
        return task_call(tr, apply_state(tr, frame), STAY, rest);
    case CONSUME_COPY:
        return copy_deep(tr, focus.node, consumer->sink, consumer->subject, rest);
    default:
        return output_own_string(tr);
    }
}

static Code walk_over(Translator *tr, Node node, Datum nodes, Consumer consumer) {
    if (consumer.picks)
        return walk_from(tr, node, nodes.index, &consumer, 0, 1);
    if (nodes.first_only) {
        consumer.first_only = true;
        consumer.tracks_last = false;
    }
    if (nodes.first_only || nodes.detail != ALWAYS)
        consumer.cap = 1;
    Code code = code_if(tr, nodes.detail, walk_from(tr, node, nodes.index, &consumer, 0, 0));
    return consumer.cap ? code_either(tr, code,
                                      walk_from(tr, node, nodes.index, &consumer, 0,
                                                consumer.cap + consumer.tracks_last))
                        : code;
}

static Code arrival_rule(Translator *tr, const void *record, Symbol symbol) {
    const Arrival *arrival = record;
    Node node = task_node(tr, arrival->node, symbol);
    Cases declarations = scope_declarations(tr, node);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < declarations.size; i++) {
        node.own = declarations.at[i].item;
        Condition fits = code_if(tr, declarations.at[i].condition, look_along(tr, node, arrival->filter).yes);
        if (fits != NEVER)
            code = code_either(
                tr, code,
                code_if(tr, fits, walk_over(tr, node, datum_at(tr, arrival->nodes), arrival->consumer)));
    }
    return code_if(tr, arrival->given, code);
}

static const TaskKind ARRIVAL_TASK = {"arrive", sizeof(Arrival), arrival_rule};

static uint32_t remote_part(Translator *tr, uint32_t path) {
    return row_slice(tr, path, 0, path_remote_steps(tr, path));
}

/* The remote part that all the paths of a selection have, or NONE. */
static uint32_t common_remote_part(Translator *tr, uint32_t selection) {
    Span paths = row_at(tr, selection);
    for (uint32_t i = 1; i < paths.size; i++)
        if (remote_part(tr, paths.at[i]) != remote_part(tr, paths.at[0]))
            return NONE;
    return remote_part(tr, paths.at[0]);
}

/* Goes to any one node that the common remote part of the paths may lead to, and walks on from there. The
 * `detail` of the nodes is constant. */
static Code arrive(Translator *tr, Node node, Datum nodes, const Consumer *consumer, Condition given) {
    Span paths = row_at(tr, nodes.index);
    uint32_t path = paths.at[0], remote = path_remote_steps(tr, path);
    PathStep last = step_at(tr, row_at(tr, path).at[remote - 1]);
    last.predicates = row_slice(tr, last.predicates, 0, step_plain_predicates(tr, last));
    last.axis = AXIS_SELF;
    nodes.index = NO_NODES;
    for (uint32_t i = 0; i < paths.size; i++)
        nodes.index =
            selection_union(tr, nodes.index, selection_of(tr, row_slice(tr, paths.at[i], remote, NONE)));
    if (path_head(tr, path).axis == AXIS_PARENT)
        lineage_trait(tr, node, (Trait){.kind = TRAIT_PARENT_LABEL}, true);
    Span labels = schema_set(tr->schema, summary_of_path(tr, node, remote_part(tr, path)).labels);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < labels.size; i++) {
        Arrival arrival = {{labels.at[i], lineage_elsewhere(tr, node, labels.at[i]), 0},
                           path_prepend(tr, last, SAME_NODE),
                           datum_store(tr, nodes),
                           given,
                           *consumer};
        code = code_either(tr, code, ghost_call(tr, task_at_node(tr, &ARRIVAL_TASK, &arrival), labels.at[i]));
    }
    return code;
}

static Code pick(Translator *tr, Node node, uint32_t selection, Consumer consumer, bool is_first,
                 Truth is_last) {
    Span paths = row_at(tr, selection);
    consumer.position =
        consumer.cap && is_first ? datum_number(tr, 1) : datum_range(tr, consumer.cap ? 2 : 1, MANY);
    consumer.is_last = consumer.tracks_last ? is_last : PERHAPS;
    consumer.cap = consumer.picks = true;
    consumer.tracks_last = false;
    Code code = NO_WAY;
    for (uint32_t i = 0; i < paths.size; i++)
        code = code_either(tr, code,
                           path_remote_steps(tr, paths.at[i])
                               ? arrive(tr, node, nodes_of(selection_of(tr, paths.at[i])), &consumer, ALWAYS)
                               : walk_from(tr, node, selection_of(tr, paths.at[i]), &consumer, 0, 1));
    return code;
}

static Code sequence_rule(Translator *tr, const void *record, Symbol symbol);
static const TaskKind SEQUENCE_TASK = {"sequence", sizeof(Sequence), sequence_rule};

static Code any_sequence(Translator *tr, Sequence sequence) {
    return task_call(tr, task_at_node(tr, &SEQUENCE_TASK, &sequence), STAY, HOLE);
}

static Code sequence_rule(Translator *tr, const void *record, Symbol symbol) {
    Sequence sequence = *(const Sequence *)record;
    sequence.node = task_node(tr, sequence.node, symbol);
    Code last = pick(tr, sequence.node, sequence.selection, sequence.consumer, sequence.is_first, SURELY);
    Code earlier =
        pick(tr, sequence.node, sequence.selection, sequence.consumer, sequence.is_first, SURELY_NOT);
    sequence.is_first = false;
    return code_either(tr, last, code_then(tr, earlier, any_sequence(tr, sequence)));
}

static Code in_any_order(Translator *tr, Node node, Datum nodes, const Consumer *consumer) {
    Truth any = look_for_nodes(tr, node, nodes);
    note_approximation(tr, false);
    Code some = nodes.first_only || summary_of(tr, node, nodes.index).at_most_one
                    ? pick(tr, node, nodes.index, *consumer, true, SURELY)
                    : any_sequence(tr, (Sequence){node, nodes.index, consumer->cap, *consumer});
    return code_either(tr, code_if(tr, any.no, HOLE), code_if(tr, any.yes, some));
}

/* Whether one walk meets all the nodes, from here or from a ghost. */
static bool is_one_walk(Translator *tr, Node node, uint32_t selection) {
    uint32_t remote = common_remote_part(tr, selection);
    return remote != NONE && summary_of_path(tr, node, remote).at_most_one;
}

static Code iterate_in_order(Translator *tr, const Focus *focus, Datum nodes, const Consumer *consumer) {
    Node node = focus->node;
    if (selection_is_local(tr, nodes.index))
        return walk_over(tr, node, nodes, *consumer);
    if (!is_one_walk(tr, node, nodes.index))
        return in_any_order(tr, node, nodes, consumer);
    note_approximation(tr, false);
    uint32_t remote = common_remote_part(tr, nodes.index);
    bool is_root = row_at(tr, remote).size == 1 && path_head(tr, remote).axis == AXIS_ROOT;
    Condition given = is_root ? assumptions_at_root(tr, focus) : ALWAYS;
    Datum some = nodes, any = nodes;
    some.detail = NEVER;
    any.detail = ALWAYS;
    Code there =
        nodes.detail == NEVER ? NO_WAY : code_if(tr, nodes.detail, arrive(tr, node, any, consumer, given));
    if (nodes.detail != ALWAYS)
        there = code_either(tr, there, arrive(tr, node, some, consumer, given));
    Truth arrives = look_along(tr, node, remote);
    return code_either(tr, code_if(tr, code_if(tr, nodes.detail, arrives.no), HOLE),
                       code_if(tr, arrives.yes, there));
}

static bool surely_writes(const Translator *tr, const Consumer *consumer) {
    uint32_t first = consumer->kind == CONSUME_BODY ? consumer->subject : NONE;
    for (uint32_t i = first; i != NONE; i = instruction_at(tr, i)->next)
        if (instruction_at(tr, i)->kind == DO_LITERAL)
            return true;
    return false;
}

/* Any sequence of the nodes, which writes something if a walk over all of them does. */
static Code iterate_sorted(Translator *tr, const Focus *focus, Datum nodes, const Consumer *consumer) {
    Code sequence = in_any_order(tr, focus->node, nodes, consumer);
    bool is_settled =
        surely_writes(tr, consumer) && (nodes.detail == NEVER || selection_is_local(tr, nodes.index));
    return is_one_walk(tr, focus->node, nodes.index) && !is_settled
               ? code_louder_than(
                     tr, sequence,
                     iterate_in_order(tr, focus, nodes, (Consumer[]){consumer_adrift(*consumer)}))
               : sequence;
}

/* The consumer is as it will be at the nodes. */
static Code iterate_elsewhere(Translator *tr, const Focus *focus, Datum nodes, Consumer consumer,
                              bool is_sorted) {
    Node node = focus->node;
    if (summary_of(tr, node, nodes.index).at_most_one)
        return iterate_in_order(tr, focus, nodes, &consumer);
    if (is_sorted && !nodes.first_only)
        return iterate_sorted(tr, focus, nodes, &consumer);
    Ordering order = order_of(tr, node, nodes, &consumer);
    if (order.shuffled == nodes.index)
        return in_any_order(tr, node, nodes, &consumer);
    if (order.shuffled == NO_NODES)
        return iterate_in_order(tr, focus, nodes, &consumer);
    Code before = walk_over(tr, node, nodes_of(order.before), consumer),
         shuffled = in_any_order(tr, node, nodes_of(order.shuffled), &consumer);
    return code_then(tr, before,
                     code_then(tr, shuffled, walk_over(tr, node, nodes_of(order.after), consumer)));
}

Code iterate_over(Translator *tr, const Focus *focus, Datum nodes, Consumer consumer, bool is_sorted) {
    Node node = focus->node;
    nodes.index = selection_localise(tr, node, nodes.index);
    Summary summary = summary_of(tr, node, nodes.index);
    if (summary.labels == EMPTY_SET)
        return HOLE;
    if (nodes.index == selection_of(tr, SAME_NODE)) {
        consumer.assumptions = assumptions_without_position(tr, consumer.assumptions);
        return consume_node(tr, &consumer, (Focus){node, .position = datum_number(tr, 1), .is_last = SURELY},
                            HOLE);
    }
    bool stays_in_input =
        node.label != LABEL_FOREIGN && !set_contains(schema_set(tr->schema, summary.labels), LABEL_FOREIGN);
    consumer.assumptions = assumptions_elsewhere(tr, consumer.assumptions, stays_in_input);
    if (summary.surely_one && selection_is_local(tr, nodes.index))
        nodes.detail = ALWAYS; /* the walk sees that for itself */
    Cases carried = variables_carry(tr, node, consumer.variables);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < carried.size; i++) {
        consumer.variables = carried.at[i].item;
        code = code_either(
            tr, code,
            code_if(tr, carried.at[i].condition, iterate_elsewhere(tr, focus, nodes, consumer, is_sorted)));
    }
    return code;
}
