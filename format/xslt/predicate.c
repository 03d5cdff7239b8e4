/* The part of lookahead.h that tests one node. */
#include "format/xslt/lookahead.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/scalar.h"
#include "format/xslt/scope.h"
#include "format/xslt/task.h"

typedef struct {
    Predicate predicate;
    uint32_t outcome;
} StringTest;

static Truth test_string(Translator *tr, Predicate predicate, uint32_t string) {
    if (predicate.kind == PREDICATE_COMPARE)
        return scalar_compare(tr, (Operator)predicate.subject, string, predicate.detail);
    StringClasses classes = datum_classes(tr, datum_at(tr, string));
    return (Truth){classes & predicate.subject ? ALWAYS : NEVER,
                   classes & ~predicate.subject ? ALWAYS : NEVER};
}

/* A fresh string differs from every string that the claim names. */
static Truth test_fresh(Translator *tr, Predicate predicate, StringClass lexical) {
    if (predicate.kind == PREDICATE_COMPARE && predicate.subject <= OP_UNEQUAL) {
        Datum other = datum_at(tr, predicate.detail);
        if (other.kind == DATUM_STRING &&
            !symbol_is_fresh(tr->context, string_stand_in(tr->context, name_at(tr, other.index))))
            return truth_of(predicate.subject == OP_UNEQUAL);
    }
    return test_string(tr, predicate, datum_strings(tr, 1U << lexical));
}

static Code string_test_rule(Translator *tr, const void *record, Symbol symbol) {
    const StringTest *test = record;
    if (node_kind(tr->context, symbol) != NODE_STRING)
        return NEVER;
    const char *string = symbol_string(tr->context, symbol);
    Truth truth = symbol_is_fresh(tr->context, symbol)
                      ? test_fresh(tr, test->predicate, string_class(string))
                      : test_string(tr, test->predicate, datum_string(tr, string));
    if (truth.yes == truth.no)
        note_approximation(tr, false);
    return test->outcome ? truth.yes : truth.no;
}

static const TaskKind STRING_TEST_TASK = {"test", sizeof(StringTest), string_test_rule};

static Truth look_for_text(Translator *tr, Node node, StringClasses classes) {
    PathStep step = {.axis = AXIS_DESCENDANT, .test = {TEST_TEXT, NONE, NONE, FIT_EXACT}};
    step = step_with(tr, step, (Predicate){PREDICATE_CLASSES, classes, 0});
    return look_along(tr, node, path_prepend(tr, step, SAME_NODE));
}

/* An element's string is empty, or blank, just if all the text in it is. Else this is a guess. */
static Truth test_element(Translator *tr, Node node, Predicate predicate) {
    const StringClasses ends[] = {1U << STRING_EMPTY, BLANK_STRINGS};
    uint32_t guesses = tr->guesses;
    for (uint32_t i = 0; i < COUNT_OF(ends); i++) {
        Truth without = test_string(tr, predicate, datum_strings(tr, ends[i])),
              with = test_string(tr, predicate, datum_strings(tr, LEGAL_STRINGS & ~ends[i]));
        tr->guesses = guesses;
        if (with.yes != with.no && without.yes == with.no && without.no == with.yes) {
            Truth has_text = look_for_text(tr, node, LEGAL_STRINGS & ~ends[i]);
            return with.yes == ALWAYS ? has_text : truth_not(has_text);
        }
    }
    return test_string(tr, predicate, datum_strings(tr, LEGAL_STRINGS));
}

Truth look_at_string(Translator *tr, Node node, Predicate predicate) {
    NodeKind kind = label_at(tr, node.label)->kind;
    if (kind == NODE_ELEMENT)
        return test_element(tr, node, predicate);
    if (kind != NODE_ATTRIBUTE && kind != NODE_TEXT && kind != NODE_COMMENT)
        return test_string(tr, predicate, datum_strings(tr, LEGAL_STRINGS));
    Condition tests[2];
    for (uint32_t outcome = 0; outcome < 2; outcome++)
        tests[outcome] = task_call(
            tr, task_state(tr, &STRING_TEST_TASK, &(StringTest){predicate, outcome}, SEES_LIST, true), 0,
            ALWAYS);
    return (Truth){tests[true], tests[false]};
}

static Truth test_expression(Translator *tr, const Focus *focus, uint32_t expression) {
    const XPath *xpath = xpath_at(tr, expression);
    if (xpath_calls(xpath, FN_LAST))
        return focus->is_last;
    if (xpath->yields != YIELDS_NUMBER && xpath->yields != YIELDS_ANYTHING)
        return xpath_truth(tr, focus, expression);
    Cases cases = xpath_cases(tr, focus, expression);
    Truth truth = {NEVER, NEVER};
    for (uint32_t i = 0; i < cases.size; i++) {
        uint32_t datum = cases.at[i].item;
        Truth holds = datum_at(tr, datum).kind == DATUM_NUMBER
                          ? scalar_compare(tr, OP_EQUAL, datum, focus->position)
                          : datum_truth(tr, focus->node, datum);
        truth = truth_or_case(tr, truth, cases.at[i].condition, holds);
    }
    return truth;
}

static Truth test_predicate(Translator *tr, Focus focus, Predicate predicate) {
    switch (predicate.kind) {
    case PREDICATE_EXPRESSION:
        focus.variables = predicate.detail;
        return test_expression(tr, &focus, predicate.subject);
    case PREDICATE_LABELS:
        return truth_of(set_contains(schema_set(tr->schema, predicate.subject), focus.node.label) ==
                        predicate.detail);
    case PREDICATE_UNKNOWN:
        return truth_guess(tr);
    default:
        return look_at_string(tr, focus.node, predicate);
    }
}

bool predicate_keeps_one(Translator *tr, Predicate predicate, double least) {
    if (!xpath_is_positional(xpath_at(tr, predicate.subject)))
        return false;
    Focus first = focus_anywhere(tr), later = first, last = first;
    first.position = datum_number(tr, 1);
    later.position = datum_number(tr, least);
    last.is_last = SURELY;
    uint32_t guesses = tr->guesses;
    bool keeps = test_predicate(tr, first, predicate).no == NEVER ||
                 (least > 1 && test_predicate(tr, later, predicate).no == NEVER) ||
                 (xpath_at(tr, predicate.subject)->reads & READS_LAST &&
                  test_predicate(tr, last, predicate).no == NEVER);
    tr->guesses = guesses;
    return keeps;
}

static Truth test_predicates(Translator *tr, Focus focus, PathStep step, uint32_t start, uint32_t end) {
    Span predicates = row_at(tr, step.predicates);
    Truth all = SURELY;
    for (uint32_t i = start; i < min_u32(end, predicates.size) && all.yes != NEVER; i++)
        all = truth_and(tr, all, test_predicate(tr, focus, predicate_at(tr, predicates.at[i])));
    return all;
}

Truth look_if_counted(Translator *tr, Node node, PathStep step) {
    Truth fits = scope_test(tr, scope_of(tr, node), node.label, step.test);
    if (fits.yes == NEVER)
        return fits;
    return truth_and(tr, fits,
                     test_predicates(tr, focus_at(tr, node), step, 0, step_plain_predicates(tr, step)));
}

/* The path along an axis to the nodes that a step counts. */
static uint32_t counted_along(Translator *tr, PathStep step, Axis axis) {
    step.predicates = row_slice(tr, step.predicates, 0, step_plain_predicates(tr, step));
    step.axis = axis;
    return path_prepend(tr, step, SAME_NODE);
}

Truth look_at_position(Translator *tr, Node node, PathStep step, uint32_t position) {
    uint32_t plain = step_plain_predicates(tr, step);
    Focus placed = {node, .position = position, .is_last = PERHAPS};
    if (step_positional(tr, step)->reads & READS_LAST)
        placed.is_last = truth_not(look_along(tr, node, counted_along(tr, step, AXIS_FOLLOWING_SIBLING)));
    Truth first = test_predicates(tr, placed, step, plain, plain + 1);
    return first.yes == NEVER
               ? first
               : truth_and(tr, first, test_predicates(tr, focus_at(tr, node), step, plain + 1, NONE));
}

static uint32_t position_among_siblings(Translator *tr, Node node, PathStep step) {
    Trait before = {TRAIT_SIBLING, counted_along(tr, step, AXIS_SELF), SAME_NODE,
                    step_positional(tr, step)->horizon};
    bool is_needed = !xpath_calls(step_positional(tr, step), FN_LAST) && path_is_closed(tr, before.among);
    uint32_t count = is_needed ? lineage_trait(tr, node, before, true) : NONE;
    return count == NONE ? datum_range(tr, 1, MANY)
                         : datum_range(tr, count + 1, count < before.cap ? count + 1 : MANY);
}

Truth look_at_self(Translator *tr, Node node, PathStep step) {
    Truth counted = look_if_counted(tr, node, step);
    if (counted.yes == NEVER || !step_positional(tr, step))
        return counted;
    Focus focus = focus_at(tr, node);
    if (step.axis == AXIS_PATTERN && step.test.fit == FIT_EXACT &&
        label_at(tr, node.label)->kind != NODE_ATTRIBUTE)
        return truth_and(tr, counted,
                         look_at_position(tr, node, step, position_among_siblings(tr, node, step)));
    if (step.axis != AXIS_PATTERN && !step.is_adrift)
        focus = (Focus){node, .position = datum_number(tr, 1), .is_last = SURELY};
    return truth_and(tr, counted, test_predicates(tr, focus, step, step_plain_predicates(tr, step), NONE));
}
