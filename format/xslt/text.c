#include "format/xslt/text.h"

#include "format/xslt/apply.h"
#include "format/xslt/assume.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scalar.h"
#include "format/xslt/summary.h"
#include "format/xslt/variable.h"

/* Past these, which a recursive template reaches, the text is any string. */
enum { TEXT_FUEL = 400, MAX_TEXT_DEPTH = 100, MAX_LOOP_LABELS = 6 };

static Cases any_text(Translator *tr) {
    return cases_of(datum_strings(tr, LEGAL_STRINGS));
}

static Cases no_text(Translator *tr) {
    return cases_of(datum_string(tr, ""));
}

Cases text_of_number(Translator *tr, const Focus *focus, const Instruction *number) {
    Cases formats = number->name == NONE ? any_text(tr) : xpath_strings(tr, focus, number->name), texts = {0};
    for (uint32_t i = 0; i < formats.size; i++)
        cases_add(tr, &texts, ALWAYS, scalar_numbering(tr, formats.at[i].item));
    NodeKind kind = label_at(tr, focus->node.label)->kind;
    if (number->flags & MAY_BE_EMPTY || (number->select == NONE && kind != NODE_ELEMENT))
        cases_add(tr, &texts, ALWAYS, datum_string(tr, ""));
    if (number->select == NONE)
        return texts;
    Cases values = xpath_numbers(tr, focus, number->select);
    for (uint32_t i = 0; i < values.size; i++)
        if (!(datum_at(tr, values.at[i].item).low >= 1))
            return any_text(tr);
    return texts;
}

static Cases text_of_if(Translator *tr, const Frame *frame, const Instruction *instruction) {
    Truth truth = xpath_truth(tr, &frame->focus, instruction->select);
    Cases texts = {0};
    for (uint32_t outcome = 0; outcome < 2; outcome++) {
        Condition condition = outcome ? truth.yes : truth.no;
        if (condition == NEVER)
            continue;
        Frame branch = *frame;
        branch.focus = assume(tr, frame->focus, instruction->select, outcome);
        cases_add_all(tr, &texts, condition,
                      (Cases[]){text_of_body(tr, &branch, outcome ? instruction->body : instruction->other)});
    }
    return texts;
}

static Cases text_of_call(Translator *tr, const Frame *frame, const Instruction *call) {
    Frame callee = frame_for_call(tr, frame, call);
    return text_of_body(tr, &callee, stylesheet_named_body(tr->sheet, call->target));
}

static Cases text_of_built_in(Translator *tr, Node node) {
    NodeKind kind = label_at(tr, node.label)->kind;
    if (kind == NODE_TEXT || kind == NODE_ATTRIBUTE)
        return datum_as_strings(tr, node, datum_store(tr, nodes_of(selection_of(tr, SAME_NODE))));
    return kind == NODE_COMMENT || kind == NODE_PI ? no_text(tr) : any_text(tr);
}

/* Of a DO_FOR_EACH or DO_APPLY, at one of its nodes. */
static Cases text_at(Translator *tr, const Instruction *loop, Node node, Pairs variables) {
    Frame frame = {focus_at(tr, node), .rule = {loop->target, NONE}};
    frame.focus.variables = variables;
    if (loop->kind == DO_FOR_EACH)
        return text_of_body(tr, &frame, loop->body);
    RuleChoices choices = apply_choices(tr, frame);
    Cases texts = {0};
    for (const RuleChoice *choice = choices.at; choice != choices.at + choices.size; choice++)
        cases_add_all(tr, &texts, choice->condition,
                      (Cases[]){choice->is_built_in ? text_of_built_in(tr, node)
                                                    : text_of_body(tr, &choice->frame, choice->body)});
    return texts;
}

/* One or more of these texts in a row. */
static Cases repeated(Translator *tr, const Cases *texts) {
    StringClasses classes = cases_classes(tr, texts);
    for (StringClasses before = 0; classes != before;) {
        Cases some = cases_of(datum_strings(tr, before = classes));
        classes |= cases_classes(tr, (Cases[]){scalar_concatenate(tr, &some, &some)});
    }
    return classes ? cases_of(datum_strings(tr, classes)) : *texts;
}

static Cases text_of_loop(Translator *tr, const Frame *frame, const Instruction *loop) {
    Node node = frame->focus.node;
    Datum nodes = xpath_nodes(tr, &frame->focus, loop->select);
    Summary summary = summary_of(tr, node, nodes.index);
    Span labels = schema_set(tr->schema, summary.labels);
    if (labels.size > MAX_LOOP_LABELS || set_contains(labels, LABEL_FOREIGN) ||
        (loop->flags & HAS_NO_SELECT && label_at(tr, node.label)->kind == NODE_ATTRIBUTE))
        return any_text(tr);
    Pairs variables =
        loop->kind == DO_APPLY ? variable_arguments(tr, frame, loop->other) : frame->focus.variables;
    if (nodes.index == selection_of(tr, SAME_NODE))
        return text_at(tr, loop, node, variables);
    Truth any = look_for_nodes(tr, node, nodes);
    Cases each = {0}, texts = {0};
    for (uint32_t i = 0; i < labels.size; i++) {
        if (label_at(tr, labels.at[i])->declarations.size)
            return any_text(tr);
        Node there = {labels.at[i], lineage_elsewhere(tr, node, labels.at[i]), NO_PAIRS};
        Cases found = text_at(tr, loop, there, variables_detach(tr, node, variables));
        for (uint32_t j = 0; j < found.size; j++)
            cases_add(tr, &each, ALWAYS, found.at[j].item);
    }
    cases_add(tr, &texts, any.no, datum_string(tr, ""));
    cases_add_all(tr, &texts, any.yes,
                  summary.at_most_one || nodes.first_only ? &each : (Cases[]){repeated(tr, &each)});
    return texts;
}

static Cases text_of(Translator *tr, Frame *frame, const Instruction *instruction) {
    switch (instruction->kind) {
    case DO_TEXT:
        return xpath_strings(tr, &frame->focus, instruction->select);
    case DO_COPY_OF:
        return xpath_at(tr, instruction->select)->yields < YIELDS_NODES
                   ? xpath_strings(tr, &frame->focus, instruction->select)
                   : any_text(tr);
    case DO_NUMBER:
        return text_of_number(tr, &frame->focus, instruction);
    case DO_IF:
        return text_of_if(tr, frame, instruction);
    case DO_FOR_EACH:
    case DO_APPLY:
        return text_of_loop(tr, frame, instruction);
    case DO_CALL:
        return text_of_call(tr, frame, instruction);
    case DO_VARIABLE:
    case DO_PARAMETER:
        variable_bind(tr, frame, instruction);
        return no_text(tr);
    case DO_NOTHING:
        return no_text(tr);
    case DO_TERMINATE:
        return (Cases){0};
    default:
        return any_text(tr);
    }
}

Cases text_of_body(Translator *tr, const Frame *frame, uint32_t first) {
    if (!tr->text_depth)
        tr->fuel = TEXT_FUEL;
    if (first != NONE && (!tr->fuel || tr->text_depth == MAX_TEXT_DEPTH))
        return any_text(tr);
    const xmlNode *source = tr->source;
    Frame inner = *frame;
    Cases whole = no_text(tr);
    tr->text_depth++;
    for (uint32_t i = first; i != NONE; i = instruction_at(tr, i)->next) {
        tr->fuel -= tr->fuel != 0;
        tr->source = instruction_at(tr, i)->source;
        whole = scalar_concatenate(tr, &whole, (Cases[]){text_of(tr, &inner, instruction_at(tr, i))});
        if (whole.size == 1 && whole.at[0].item == datum_strings(tr, LEGAL_STRINGS))
            break;
    }
    tr->text_depth--;
    tr->source = source;
    return whole;
}
