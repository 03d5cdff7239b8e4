#include "format/xslt/apply.h"

#include "format/xslt/assume.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/iterate.h"
#include "format/xslt/output.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/task.h"
#include "format/xslt/variable.h"

static const Template *template_of(const Translator *tr, const TemplateRule *rule) {
    return &tr->sheet->templates.at[rule->template];
}

static uint32_t effects_of_mode(Translator *tr, uint32_t mode) {
    uint32_t effects = 0;
    for (TemplateRules rules = stylesheet_rules(tr->sheet, mode); rules.at != rules.end; rules.at++) {
        effects |= stylesheet_effects(tr->sheet, template_of(tr, rules.at)->body);
        context_spend(tr->context, (rules.end - rules.at) % 16 == 0);
    }
    return effects;
}

Consumer apply_consumer(Translator *tr, uint32_t mode, Pairs arguments, Sink sink) {
    return consumer_testing(
        (Consumer){.kind = CONSUME_APPLY, .subject = mode, .variables = arguments, .sink = sink},
        effects_of_mode(tr, mode));
}

/* libxslt hands the arguments on. Among the root's children it also counts a DOCTYPE, so their positions are
 * not known. */
static Code built_in(Translator *tr, const Frame *frame) {
    Node node = frame->focus.node;
    NodeKind kind = label_at(tr, node.label)->kind;
    if (kind == NODE_TEXT || kind == NODE_ATTRIBUTE)
        return output_own_text(tr);
    Consumer consumer = apply_consumer(tr, frame->rule.mode, frame->focus.variables, frame->sink);
    if (node.label == LABEL_ROOT)
        consumer.cap = consumer.tracks_last = 0;
    if (node.label != LABEL_FOREIGN) {
        uint32_t children =
            selection_of(tr, path_prepend(tr, (PathStep){.axis = AXIS_CHILD, .test = ANY_NODE}, SAME_NODE));
        return iterate_over(tr, &frame->focus, nodes_of(children), consumer, false);
    }
    Code text = output_text(tr, (Cases[]){cases_of(datum_strings(tr, LEGAL_STRINGS))}, false);
    return code_either(tr, text, iterate_over(tr, &frame->focus, nodes_foreign(tr), consumer, false));
}

static bool is_plain_predicate(const Translator *tr, uint32_t predicate) {
    return !xpath_is_positional(xpath_at(tr, predicate)) && !xpath_at(tr, predicate)->variables.size;
}

/* `known` has the assumptions that follow from the stronger rules not matching. */
static RuleChoice choice_of(Translator *tr, Frame frame, Focus known, const TemplateRule *rule) {
    uint32_t body = template_of(tr, rule)->body;
    for (uint32_t i = 0; i < rule->pattern.predicates.size && body != NONE; i++)
        if (is_plain_predicate(tr, rule->pattern.predicates.at[i]))
            known = assume(tr, known, rule->pattern.predicates.at[i], true);
    frame.focus.assumptions = known.assumptions;
    frame.focus.variables = variable_parameters(tr, frame.focus.variables, body);
    frame.rule.precedence = rule->precedence;
    return (RuleChoice){.body = body, .frame = frame};
}

static Focus assume_no_match(Translator *tr, Focus known, const MatchPattern *pattern) {
    bool only_predicate_fails =
        pattern->has_one_step && pattern->predicates.size == 1 &&
        is_plain_predicate(tr, pattern->predicates.at[0]) &&
        scope_test(tr, scope_of(tr, known.node), known.node.label, pattern->last).no == NEVER;
    return only_predicate_fails ? assume(tr, known, pattern->predicates.at[0], false) : known;
}

/* Whether the assumptions settle the predicates of a pattern's last step. */
static Truth assumed_of_predicates(const Translator *tr, Pairs assumptions, const MatchPattern *pattern) {
    bool all_hold = true;
    for (uint32_t i = 0; i < pattern->predicates.size; i++) {
        uint32_t predicate = pattern->predicates.at[i];
        uint32_t assumed = is_plain_predicate(tr, predicate) ? pairs_get(tr, assumptions, predicate) : NONE;
        if (!assumed)
            return SURELY_NOT;
        all_hold &= assumed != NONE;
    }
    return all_hold ? SURELY : PERHAPS;
}

static Truth matches(Translator *tr, const Focus *known, const TemplateRule *rule) {
    Node node = known->node;
    Truth fits = scope_test(tr, scope_of(tr, node), node.label, rule->pattern.last);
    if (fits.yes == NEVER || rule->pattern.is_plain || node.label == LABEL_FOREIGN)
        return fits;
    Truth assumed = assumed_of_predicates(tr, known->assumptions, &rule->pattern);
    if (assumed.yes == NEVER || (assumed.no == NEVER && rule->pattern.has_one_step))
        return truth_and(tr, fits, assumed);
    const xmlNode *source = tr->source;
    uint32_t guesses = tr->guesses;
    Focus focus = focus_at(tr, node);
    tr->source = template_of(tr, rule)->source;
    Truth truth = xpath_truth(tr, &focus, rule->pattern.test);
    if (tr->guesses != guesses)
        note_approximation(tr, false);
    tr->source = source;
    return truth;
}

RuleChoices apply_choices(Translator *tr, Frame frame) {
    RuleChoices choices = {0};
    Focus known = focus_at(tr, frame.focus.node);
    known.assumptions = frame.focus.assumptions;
    Condition unmatched = ALWAYS;
    for (TemplateRules rules = stylesheet_rules(tr->sheet, frame.rule.mode);
         rules.at != rules.end && unmatched != NEVER; rules.at++) {
        Truth truth =
            rules.at->precedence < frame.rule.precedence ? matches(tr, &known, rules.at) : SURELY_NOT;
        context_spend(tr->context, 1);
        if (truth.yes == NEVER)
            continue;
        PUSH(tr->round.arena, choices, choice_of(tr, frame, known, rules.at));
        LAST(choices).condition = code_if(tr, unmatched, truth.yes);
        unmatched = code_if(tr, unmatched, truth.no);
        known = assume_no_match(tr, known, &rules.at->pattern);
    }
    if (unmatched != NEVER)
        PUSH(tr->round.arena, choices, (RuleChoice){unmatched, true, NONE, frame});
    return choices;
}

static Code apply_rule(Translator *tr, const void *record, Symbol symbol) {
    Frame frame = *(const Frame *)record;
    frame.focus.node = task_node(tr, frame.focus.node, symbol);
    RuleChoices choices = apply_choices(tr, frame);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < choices.size; i++) {
        const RuleChoice *choice = &choices.at[i];
        Code body = choice->is_built_in ? built_in(tr, &frame)
                    : choice->body == NONE
                        ? HOLE
                        : task_call(tr, execute_state(tr, choice->frame, choice->body), STAY, HOLE);
        code = code_either(tr, code, code_if(tr, choice->condition, body));
    }
    return code;
}

static const TaskKind APPLY_TASK = {"apply", sizeof(Frame), apply_rule};

uint32_t apply_state(Translator *tr, Frame frame) {
    frame.focus = focus_testing(tr, frame.focus, effects_of_mode(tr, frame.rule.mode));
    return task_at_node(tr, &APPLY_TASK, &frame);
}

Code apply_inside_attribute(Translator *tr, Node attribute, Consumer consumer) {
    for (TemplateRules rules = stylesheet_rules(tr->sheet, consumer.subject); rules.at != rules.end;
         rules.at++) {
        TestKind kind = rules.at->pattern.last.kind;
        if (kind == TEST_TEXT || kind == TEST_CHILD || kind == TEST_NODE)
            return iterate_over(tr, (Focus[]){focus_at(tr, attribute)}, nodes_foreign(tr), consumer, false);
    }
    return output_own_text(tr);
}

/* libxslt takes any rule of a lower precedence, imported by this module or not. When a built-in rule comes to
 * a node that is no element, libxslt keeps the outer rule in force, so there any precedence may be. */
Code apply_imports(Translator *tr, const Frame *frame) {
    if (frame->rule.precedence == NONE)
        return output_unbounded(tr);
    NodeKind kind = label_at(tr, frame->focus.node.label)->kind;
    bool is_exact = kind == NODE_ELEMENT || kind == NODE_ATTRIBUTE || kind == NODE_NIL;
    Frame imported = *frame;
    imported.focus.variables = imported.focus.assumptions = imported.focus.origins = NO_PAIRS;
    Code code = NO_WAY;
    for (uint32_t precedence = 0; precedence < tr->sheet->precedences.size; precedence++) {
        imported.rule.precedence = precedence;
        if (!is_exact || precedence == frame->rule.precedence)
            code = code_either(tr, code, task_call(tr, apply_state(tr, imported), STAY, HOLE));
    }
    return code;
}
