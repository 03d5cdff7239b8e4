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
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"
#include "format/xslt/task.h"
#include "format/xslt/variable.h"

/* The local rest of a path, from a ghost that satisfies the path `filter`. */
typedef struct {
    Node node;
    uint32_t filter, nodes;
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
    focus.assumptions = consumer->assumptions;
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
    return code;
}

static const TaskKind ARRIVAL_TASK = {"arrive", sizeof(Arrival), arrival_rule};

static uint32_t remote_part(Translator *tr, uint32_t path) {
    return row_slice(tr, path, 0, path_remote_steps(tr, path));
}

/* Goes to any one node that the remote part of a path may lead to, and walks on from there. */
static Code arrive(Translator *tr, Node node, uint32_t path, Datum nodes, const Consumer *consumer) {
    uint32_t remote = path_remote_steps(tr, path);
    PathStep last = step_at(tr, row_at(tr, path).at[remote - 1]);
    last.predicates = row_slice(tr, last.predicates, 0, step_plain_predicates(tr, last));
    last.axis = AXIS_SELF;
    nodes.index = selection_of(tr, row_slice(tr, path, remote, NONE));
    nodes.detail = condition_detach(nodes.detail);
    if (path_head(tr, path).axis == AXIS_PARENT)
        lineage_trait(tr, node, (Trait){.kind = TRAIT_PARENT_LABEL}, true);
    Span labels = schema_set(tr->schema, summary_of_path(tr, node, remote_part(tr, path)).labels);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < labels.size; i++) {
        Arrival arrival = {{labels.at[i], lineage_elsewhere(tr, node, labels.at[i]), 0},
                           path_prepend(tr, last, SAME_NODE),
                           datum_store(tr, nodes),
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
                               ? arrive(tr, node, paths.at[i], nodes_of(NO_NODES), &consumer)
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

static Code iterate_in_order(Translator *tr, Node node, Datum nodes, const Consumer *consumer) {
    if (selection_is_local(tr, nodes.index))
        return walk_over(tr, node, nodes, *consumer);
    Span paths = row_at(tr, nodes.index);
    if (paths.size > 1 || !summary_of_path(tr, node, remote_part(tr, paths.at[0])).at_most_one)
        return in_any_order(tr, node, nodes, consumer);
    note_approximation(tr, false);
    Truth arrives = look_along(tr, node, remote_part(tr, paths.at[0]));
    return code_either(tr, code_if(tr, code_if(tr, nodes.detail, arrives.no), HOLE),
                       code_if(tr, arrives.yes, arrive(tr, node, paths.at[0], nodes, consumer)));
}

Code iterate_over(Translator *tr, Node node, Datum nodes, Consumer consumer, bool is_sorted) {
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
    consumer.variables = variables_detach(tr, node, consumer.variables);
    consumer.assumptions = assumptions_elsewhere(tr, consumer.assumptions, stays_in_input);
    if (summary.surely_one && selection_is_local(tr, nodes.index))
        nodes.detail = ALWAYS; /* the walk sees that for itself */
    if (summary.at_most_one)
        return iterate_in_order(tr, node, nodes, &consumer);
    Ordering order = order_of(tr, node, nodes, &consumer);
    if ((is_sorted && !nodes.first_only) || order.shuffled == nodes.index)
        return in_any_order(tr, node, nodes, &consumer);
    if (order.shuffled == NO_NODES)
        return iterate_in_order(tr, node, nodes, &consumer);
    Code before = walk_over(tr, node, nodes_of(order.before), consumer),
         shuffled = in_any_order(tr, node, nodes_of(order.shuffled), &consumer);
    return code_then(tr, before,
                     code_then(tr, shuffled, walk_over(tr, node, nodes_of(order.after), consumer)));
}
