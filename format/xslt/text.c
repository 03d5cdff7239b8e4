#include "format/xslt/text.h"

#include "format/xslt/assume.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/scalar.h"
#include "format/xslt/variable.h"

/* Past these, which a recursive template reaches, the text is any string. */
enum { TEXT_FUEL = 400, MAX_TEXT_DEPTH = 100 };

static Cases any_text(Translator *tr) {
    return cases_of(datum_strings(tr, LEGAL_STRINGS));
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
    case DO_CALL:
        return text_of_call(tr, frame, instruction);
    case DO_VARIABLE:
    case DO_PARAMETER:
        variable_bind(tr, frame, instruction);
        return cases_of(datum_string(tr, ""));
    case DO_NOTHING:
        return cases_of(datum_string(tr, ""));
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
    Cases whole = cases_of(datum_string(tr, ""));
    tr->text_depth++;
    for (uint32_t i = first; i != NONE; i = instruction_at(tr, i)->next) {
        tr->fuel -= tr->fuel != 0;
        tr->source = instruction_at(tr, i)->source;
        whole = scalar_concatenate(tr, &whole, (Cases[]){text_of(tr, &inner, instruction_at(tr, i))});
    }
    tr->text_depth--;
    tr->source = source;
    return whole;
}
