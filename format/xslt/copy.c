#include "format/xslt/copy.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/ghost.h"
#include "format/xslt/iterate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/output.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/silence.h"
#include "format/xslt/task.h"
#include "format/xslt/variable.h"

typedef struct {
    Node node;
    Sink sink;
    uint32_t is_inner;
} DeepCopy;

static Tag tag_of_copy(Translator *tr, Node node, Sink sink, Pairs declarations) {
    Tag tag = tag_open(sink);
    Span row = pairs_row(tr, declarations);
    for (uint32_t i = 0; i < row.size; i += 2)
        tag_declare(tr, &tag, (NamespaceNode){row.at[i], row.at[i + 1], false});
    uint32_t uri = scope_uri(tr, scope_of(tr, node), node.label);
    tag_bind(tr, &tag, label_at(tr, node.label)->prefix, uri == NONE ? NO_NAME : uri);
    /* The prefix may be undeclared, and then the element is in no namespace. */
    tag.clashes |= uri == URI_UNKNOWN && label_at(tr, node.label)->prefix != NO_NAME &&
                   pairs_get(tr, sink.scope, NO_NAME) != NONE;
    return tag;
}

/* Of a node that is no element or root. */
static Code copy_leaf(Translator *tr, Node node, Sink sink) {
    const Label *label = label_at(tr, node.label);
    if (node.label == LABEL_FOREIGN)
        return output_unbounded(tr);
    uint32_t uri = scope_uri(tr, scope_of(tr, node), node.label);
    if (label->kind == NODE_ATTRIBUTE && !sink.is_element)
        return NO_WAY;
    if (label->kind == NODE_ATTRIBUTE && uri != NO_NAME && uri != NONE)
        return output_attribute(tr, sink, (OutputName){label->prefix, label->local, uri},
                                output_own_string(tr));
    return expr_copy(tr->round.machine, SPAN(output_own_string(tr), HOLE));
}

Code copy_shallow(Translator *tr, const Frame *frame, const Instruction *copy) {
    Node node = frame->focus.node;
    if (node.label == LABEL_ROOT)
        return execute_list(tr, frame, copy->body);
    if (label_at(tr, node.label)->kind != NODE_ELEMENT)
        return copy_leaf(tr, node, frame->sink);
    Tag tag = tag_of_copy(tr, node, frame->sink, node.own);
    Frame inner = *frame;
    inner.sink = tag.inner;
    Code sets = execute_list(tr, &inner, copy->other);
    return tag_write(tr, &tag, NONE, code_then(tr, sets, execute_list(tr, &inner, copy->body)));
}

static Code copy_content(Translator *tr, Node node, Sink sink) {
    uint32_t here = selection_of(tr, SAME_NODE);
    uint32_t content =
        selection_union(tr, selection_append(tr, here, (PathStep){.axis = AXIS_ATTRIBUTE, .test = ANY_NODE}),
                        selection_append(tr, here, (PathStep){.axis = AXIS_CHILD, .test = ANY_NODE}));
    return walk_from(tr, node, content, &(Consumer){.kind = CONSUME_COPY, .subject = true, .sink = sink}, 0,
                     0);
}

static Code deep_copy_rule(Translator *tr, const void *record, Symbol symbol) {
    const DeepCopy *copy = record;
    Node node = task_node(tr, copy->node, symbol);
    if (node.label == LABEL_ROOT)
        return copy_content(tr, node, copy->sink);
    if (label_at(tr, node.label)->kind != NODE_ELEMENT)
        return copy_leaf(tr, node, copy->sink);
    Tag tag = tag_of_copy(tr, node, copy->sink, copy->is_inner ? node.own : scope_of(tr, node));
    return tag_write(tr, &tag, NONE, copy_content(tr, node, tag.inner));
}

static const TaskKind DEEP_COPY_TASK = {"copy", sizeof(DeepCopy), deep_copy_rule};

Code copy_deep(Translator *tr, Node node, Sink sink, bool is_inner, Code rest) {
    return task_call(tr,
                     task_at_node(tr, &DEEP_COPY_TASK, &(DeepCopy){lineage_forget(tr, node), sink, is_inner}),
                     STAY, rest);
}

/* A fragment is a document, at whose top an attribute is dropped. One that has text has a node. */
static Code copy_fragment(Translator *tr, Sink sink, Datum fragment) {
    Closure closure = closure_at(tr, fragment.index);
    closure.frame.sink = sink;
    closure.frame.sink.is_element = false;
    uint32_t state = execute_state(tr, closure.frame, closure.body);
    Code code = closure.is_detached ? ghost_call(tr, state, closure.frame.focus.node.label)
                                    : task_call(tr, state, STAY, HOLE);
    StringClasses classes = cases_classes(tr, (Cases[]){cases_at(tr, fragment.detail)});
    if (!closure.is_tested || classes >> STRING_EMPTY & 1)
        return code;
    return code_with_mark(tr, code, classes & BLANK_STRINGS ? 0 : BLANK_STRINGS);
}

static Code copy_datum(Translator *tr, const Frame *frame, uint32_t number) {
    Datum datum = datum_at(tr, number);
    if (datum.kind == DATUM_NODES)
        return iterate_over(tr, &frame->focus, datum, (Consumer){.kind = CONSUME_COPY, .sink = frame->sink},
                            false);
    if (datum.kind == DATUM_FRAGMENT && datum.index != NONE)
        return copy_fragment(tr, frame->sink, datum);
    if (datum.kind == DATUM_UNKNOWN)
        return output_unbounded(tr);
    return output_text(tr, (Cases[]){datum_as_strings(tr, frame->focus.node, number)}, false);
}

Code copy_selected(Translator *tr, const Frame *frame, const Instruction *copy_of) {
    Cases cases = xpath_cases(tr, &frame->focus, copy_of->select);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < cases.size; i++)
        code = code_either(tr, code, copy_datum(tr, frame, cases.at[i].item));
    return code;
}
