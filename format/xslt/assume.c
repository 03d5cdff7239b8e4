#include "format/xslt/assume.h"

#include "format/xslt/bounds.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/variable.h"

/* Each trial evaluates the whole test again. */
enum { MAX_TRIALS = 24 };

typedef struct {
    Translator *tr;
    Focus focus; /* without the test itself among its assumptions */
    uint32_t test;
    bool outcome;
    uint32_t trials;
} Inquiry;

/* A step to children, with no predicate. */
static bool names_children(const Translator *tr, const XPath *xpath) {
    return xpath->kind == XP_STEP && xpath->detail == AXIS_CHILD &&
           xpath_at(tr, xpath->operands.at[0])->kind == XP_CONTEXT;
}

/* `x[p]`, where p is asked again, perhaps of each x. */
static bool may_be_witness(const Translator *tr, const XPath *xpath) {
    return (xpath->kind == XP_PREDICATE || xpath->kind == XP_FILTER) &&
           xpath_at(tr, xpath->operands.at[1])->repeated &&
           !xpath_is_positional(xpath_at(tr, xpath->operands.at[1]));
}

static bool is_worth_assuming(const Translator *tr, const XPath *xpath) {
    bool is_absolute =
        xpath->yields == YIELDS_NODES && (xpath->reads & (READS_DOCUMENT | READS_CONTEXT)) == READS_DOCUMENT;
    return xpath->repeated || is_absolute || names_children(tr, xpath) || is_bound(tr, xpath) ||
           may_be_witness(tr, xpath);
}

static void record(Translator *tr, Focus *focus, uint32_t expression, bool outcome) {
    if (is_worth_assuming(tr, xpath_at(tr, expression)) &&
        pairs_row(tr, focus->assumptions).size < 2 * MAX_ASSUMPTIONS)
        focus->assumptions = pairs_put(tr, focus->assumptions, expression, outcome);
}

static bool is_possible(const Inquiry *inquiry, const Focus *focus) {
    Truth truth = xpath_truth(inquiry->tr, focus, inquiry->test);
    return (inquiry->outcome ? truth.yes : truth.no) != NEVER;
}

/* Whether a part of the test is a node-set, or a string that may or may not be empty. */
static bool may_be_empty(const Inquiry *inquiry, uint32_t part) {
    const XPath *xpath = xpath_at(inquiry->tr, part);
    if (xpath->kind != XP_CALL || xpath->yields != YIELDS_STRING)
        return xpath->yields >= YIELDS_NODES && xpath->kind != XP_CONTEXT && xpath->kind != XP_ROOT;
    Truth truth = xpath_truth(inquiry->tr, &inquiry->focus, part);
    return truth.yes != NEVER && truth.no != NEVER;
}

/* Finds the parts of the test that must be empty, or must not be, for it to come out so. */
static void find_empty(Inquiry *inquiry, uint32_t part) {
    Translator *tr = inquiry->tr;
    const XPath *xpath = xpath_at(tr, part);
    if (is_worth_assuming(tr, xpath) && inquiry->trials < MAX_TRIALS && may_be_empty(inquiry, part)) {
        Focus trial = inquiry->focus;
        trial.assumptions = pairs_put(tr, trial.assumptions, part, false);
        inquiry->trials++;
        if (!is_possible(inquiry, &trial))
            record(tr, &inquiry->focus, part, true);
        trial.assumptions = pairs_put(tr, trial.assumptions, part, true);
        if (part != inquiry->test && !is_possible(inquiry, &trial))
            record(tr, &inquiry->focus, part, false);
    }
    if (xpath->kind == XP_PREDICATE && inquiry->outcome && part == inquiry->test)
        record(tr, &inquiry->focus, xpath->operands.at[0], true);
    uint32_t outside_predicates =
        xpath->kind == XP_PREDICATE || xpath->kind == XP_FILTER ? 1 : xpath->operands.size;
    for (uint32_t i = 0; i < outside_predicates; i++)
        find_empty(inquiry, xpath->operands.at[i]);
}

/* A case for each string of a fragment; of a few, also for the empty string and the blank ones. */
static Cases split_fragment(Translator *tr, Datum fragment) {
    const StringClasses parts[] = {1U << STRING_EMPTY, 1U << STRING_BLANK, NONBLANK_STRINGS};
    Cases strings = cases_at(tr, fragment.detail), fine = {0};
    if (fragment.index != NONE) {
        Closure closure = closure_at(tr, fragment.index);
        closure.is_tested = true;
        fragment.index = STORE(tr, closure);
    }
    for (uint32_t i = 0; i < strings.size; i++) {
        Datum string = datum_at(tr, strings.at[i].item);
        bool splits = string.kind == DATUM_STRINGS && strings.size * COUNT_OF(parts) <= MAX_CASES;
        for (uint32_t j = 0; j < (splits ? COUNT_OF(parts) : 1); j++) {
            if (splits && !(string.index & parts[j]))
                continue;
            uint32_t part = splits ? datum_strings(tr, string.index & parts[j]) : strings.at[i].item;
            fragment.detail = cases_store(tr, (Cases[]){cases_of(part)});
            cases_add_item(tr, &fine, strings.at[i].condition, datum_store(tr, fragment));
        }
    }
    return fine;
}

/* The same cases, with the empty string, each small number and each string of a fragment in a case of its
 * own. */
static Cases split_finely(Translator *tr, Cases cases) {
    if (cases.size == 1 && datum_at(tr, cases.at[0].item).kind == DATUM_FRAGMENT)
        return split_fragment(tr, datum_at(tr, cases.at[0].item));
    Cases fine = {0};
    for (uint32_t i = 0; i < cases.size; i++) {
        Datum datum = datum_at(tr, cases.at[i].item);
        if (datum.kind == DATUM_NUMBER && cases.size <= 2 && datum.low >= 0 && datum.low <= MAX_HORIZON &&
            datum.high > MAX_HORIZON) {
            for (uint32_t number = (uint32_t)datum.low; number <= MAX_HORIZON + 1; number++)
                cases_add(tr, &fine, cases.at[i].condition,
                          datum_range(tr, number, number > MAX_HORIZON ? datum.high : number));
        } else if (datum.kind == DATUM_STRINGS && datum.index >> STRING_EMPTY & 1) {
            cases_add(tr, &fine, cases.at[i].condition, datum_string(tr, ""));
            cases_add(tr, &fine, cases.at[i].condition, datum_strings(tr, datum.index & NONEMPTY_STRINGS));
        } else {
            cases_add(tr, &fine, cases.at[i].condition, cases.at[i].item);
        }
    }
    return fine;
}

/* Keeps the cases of a variable in which the test can come out so. */
static void narrow(Inquiry *inquiry, uint32_t variable) {
    Translator *tr = inquiry->tr;
    Cases cases = split_finely(tr, variable_cases(tr, &inquiry->focus, variable)), kept = {0};
    for (uint32_t i = 0; i < cases.size && cases.size > 1; i++) {
        Focus trial = inquiry->focus;
        trial.variables =
            pairs_put(tr, trial.variables, variable, cases_store(tr, (Cases[]){cases_of(cases.at[i].item)}));
        if (is_possible(inquiry, &trial))
            cases_add_item(tr, &kept, cases.at[i].condition, cases.at[i].item);
    }
    if (cases.size > 1 && kept.size < cases.size)
        inquiry->focus.variables = pairs_put(tr, inquiry->focus.variables, variable, cases_store(tr, &kept));
}

Focus assume(Translator *tr, Focus focus, uint32_t test, bool outcome) {
    const XPath *xpath = xpath_at(tr, test);
    if (xpath_calls(xpath, FN_NOT) || xpath_calls(xpath, FN_BOOLEAN))
        return assume(tr, focus, xpath->operands.at[0], outcome == (xpath->detail == FN_BOOLEAN));
    if (xpath->kind == (outcome ? XP_AND : XP_OR) || (xpath->kind == XP_UNION && !outcome))
        return assume(tr, assume(tr, focus, xpath->operands.at[0], outcome), xpath->operands.at[1], outcome);
    if (xpath->reads & READS_EXTENSION)
        return focus;
    uint32_t guesses = tr->guesses;
    Inquiry inquiry = {tr, focus, test, outcome, 0};
    for (uint32_t i = 0; i < xpath->variables.size; i++) {
        uint32_t variable = xpath->variables.at[i], definition = variable_definition(tr, &focus, variable);
        if (definition != NONE)
            find_empty(&inquiry, definition);
        else if (variable != CURRENT_VARIABLE)
            narrow(&inquiry, variable);
    }
    find_empty(&inquiry, test);
    record(tr, &inquiry.focus, test, outcome);
    tr->guesses = guesses;
    return inquiry.focus;
}

Pairs assumptions_of_selected(Translator *tr, const Focus *focus, uint32_t select) {
    Focus there = focus_anywhere(tr);
    for (const XPath *xpath = xpath_at(tr, select); xpath->kind == XP_PREDICATE || xpath->kind == XP_FILTER;
         xpath = xpath_at(tr, xpath->operands.at[0])) {
        const XPath *predicate = xpath_at(tr, xpath->operands.at[1]);
        if (xpath_is_positional(predicate) || set_contains(predicate->variables, CURRENT_VARIABLE))
            continue;
        there.variables =
            variables_for_predicate(tr, focus->node, pairs_keep(tr, focus->variables, predicate->variables));
        there = assume(tr, there, xpath->operands.at[1], true);
    }
    return there.assumptions;
}

static bool is_among(const Translator *tr, uint32_t part, uint32_t whole) {
    const XPath *some = xpath_at(tr, part), *all = xpath_at(tr, whole);
    if (part == whole || !names_children(tr, some) || !names_children(tr, all))
        return part == whole;
    return all->test.kind == TEST_NODE ||
           (all->test.kind == TEST_ELEMENT && all->test.uri == NONE && some->test.kind == TEST_ELEMENT);
}

uint32_t assumed_witness(const Translator *tr, const Focus *focus, uint32_t select) {
    Span row = pairs_row(tr, focus->assumptions);
    for (uint32_t i = 0; i < row.size; i += 2) {
        const XPath *xpath = xpath_at(tr, row.at[i]);
        if (row.at[i + 1] && may_be_witness(tr, xpath) && is_among(tr, xpath->operands.at[0], select) &&
            variables_are_known(tr, focus, xpath))
            return row.at[i];
    }
    return NONE;
}

Condition assumptions_at_root(Translator *tr, const Focus *focus) {
    Focus root = focus_at(tr, (Node){LABEL_ROOT, lineage_empty(tr), NO_PAIRS});
    root.variables = variables_for_predicate(tr, focus->node, focus->variables);
    Span row = pairs_row(tr, assumptions_elsewhere(tr, focus->assumptions, true));
    uint32_t guesses = tr->guesses;
    Condition all = ALWAYS;
    for (uint32_t i = 0; i < row.size && focus->node.label != LABEL_FOREIGN; i += 2) {
        Truth truth = variables_are_known(tr, &root, xpath_at(tr, row.at[i]))
                          ? xpath_truth(tr, &root, row.at[i])
                          : PERHAPS;
        all = code_if(tr, all, row.at[i + 1] ? truth.yes : truth.no);
    }
    tr->guesses = guesses;
    return all;
}

/* Adds to a set the children of a node that a test surely takes, or with `perhaps` that it may take. */
static uint32_t with_children(Translator *tr, uint32_t set, Node node, NodeTest test, bool perhaps) {
    Ids children = label_at(tr, node.label)->children, fitting = {0};
    Pairs scope = scope_elsewhere(tr, node);
    context_spend(tr->context, children.size / 4);
    for (uint32_t i = 0; i < children.size; i++) {
        Truth fits = scope_test(tr, scope, children.at[i], test);
        NodeKind kind = label_at(tr, children.at[i])->kind;
        if (perhaps ? fits.yes != NEVER && kind != NODE_ATTRIBUTE : fits.no == NEVER && kind == NODE_ELEMENT)
            PUSH(tr->round.arena, fitting, children.at[i]);
    }
    return schema_union(tr->schema, set, schema_add_set(tr->schema, &fitting));
}

bool assumptions_give_child(Translator *tr, const Focus *focus, const XPath *step) {
    if (focus->assumptions == NO_PAIRS || !names_children(tr, step) || focus->node.label == LABEL_FOREIGN)
        return false;
    Span row = pairs_row(tr, focus->assumptions);
    uint32_t taken = with_children(tr, EMPTY_SET, focus->node, step->test, false), taken_or_absent = taken;
    for (uint32_t i = 0; i < row.size; i += 2) {
        const XPath *other = xpath_at(tr, row.at[i]);
        if (!names_children(tr, other))
            continue;
        if (!row.at[i + 1])
            taken_or_absent = with_children(tr, taken_or_absent, focus->node, other->test, false);
        else if (schema_union(tr->schema, taken,
                              with_children(tr, EMPTY_SET, focus->node, other->test, true)) == taken)
            return true;
    }
    return taken_or_absent != taken &&
           schema_multiplicity(tr->schema, focus->node.label, taken_or_absent).surely_one;
}

static Pairs without(Translator *tr, Pairs assumptions, uint32_t reads, bool locals) {
    Span row = pairs_row(tr, assumptions);
    for (uint32_t i = 0; i < row.size; i += 2) {
        const XPath *xpath = xpath_at(tr, row.at[i]);
        bool is_lost = xpath->reads & reads;
        for (uint32_t j = 0; j < xpath->variables.size; j++)
            is_lost |= xpath->variables.at[j] == CURRENT_VARIABLE
                           ? (reads & READS_CONTEXT) != 0
                           : locals && !tr->sheet->variables.at[xpath->variables.at[j]].is_global;
        if (is_lost)
            assumptions = pairs_put(tr, assumptions, row.at[i], NONE);
    }
    return assumptions;
}

Pairs assumptions_for_call(Translator *tr, Pairs assumptions) {
    return without(tr, assumptions, 0, true);
}

Pairs assumptions_elsewhere(Translator *tr, Pairs assumptions, bool same_document) {
    return without(tr, assumptions,
                   READS_CONTEXT | READS_POSITION | READS_LAST | (same_document ? 0U : READS_DOCUMENT),
                   false);
}

Pairs assumptions_without_position(Translator *tr, Pairs assumptions) {
    return without(tr, assumptions, READS_POSITION | READS_LAST, false);
}
