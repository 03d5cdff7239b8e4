#include "format/xslt/execute.h"

#include "format/xslt/apply.h"
#include "format/xslt/assume.h"
#include "format/xslt/bounds.h"
#include "format/xslt/construct.h"
#include "format/xslt/copy.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/iterate.h"
#include "format/xslt/output.h"
#include "format/xslt/pairs.h"
#include "format/xslt/silence.h"
#include "format/xslt/task.h"
#include "format/xslt/text.h"
#include "format/xslt/variable.h"

/* A list that is nested more deeply gets a state of its own. */
enum { MAX_INLINE_NESTING = 40 };

/* How many assumptions a list may have and still fork, and how far it looks for a reason to. */
enum { MAX_FORKS = 4, MAX_TEST_DISTANCE = 16 };

typedef struct {
    Frame frame;
    uint32_t first;
} Body;

Focus focus_testing(Translator *tr, Focus focus, uint32_t effects) {
    if (!(effects & (TESTS_POSITION | TESTS_LAST)))
        focus.position = datum_range(tr, 1, MANY);
    if (!(effects & TESTS_LAST))
        focus.is_last = PERHAPS;
    return focus;
}

Consumer consumer_testing(Consumer consumer, uint32_t effects) {
    consumer.cap = (effects & (TESTS_POSITION | TESTS_LAST)) != 0;
    consumer.tracks_last = (effects & TESTS_LAST) != 0;
    return consumer;
}

Consumer consumer_adrift(Consumer consumer) {
    consumer.is_adrift = true;
    return consumer_testing(consumer, 0);
}

static Code body_rule(Translator *tr, const void *record, Symbol symbol) {
    Body body = *(const Body *)record;
    body.frame.focus.node = task_node(tr, body.frame.focus.node, symbol);
    return execute_list(tr, &body.frame, body.first);
}

static const TaskKind BODY_TASK = {"template", sizeof(Body), body_rule};

uint32_t execute_state(Translator *tr, Frame frame, uint32_t first) {
    frame.focus = focus_testing(tr, frame.focus, stylesheet_effects(tr->sheet, first));
    frame.focus.variables = first == NONE
                                ? NO_PAIRS
                                : pairs_keep(tr, frame.focus.variables, instruction_at(tr, first)->variables);
    if (!tr->sheet->applies_imports)
        frame.rule = (CurrentRule){NO_NAME, NONE};
    return task_at_node(tr, &BODY_TASK, &(Body){frame, first});
}

Frame frame_for_call(Translator *tr, const Frame *frame, const Instruction *call) {
    if (map_get(&tr->sheet->named_templates, call->target, 0) == NONE)
        raise_at(tr->context, stylesheet_place(call->source), "there is no template named `%s`",
                 name_at(tr, call->target));
    Frame callee = *frame;
    callee.focus.variables = variable_parameters(tr, variable_arguments(tr, frame, call->other),
                                                 stylesheet_named_body(tr->sheet, call->target));
    callee.focus.origins = NO_PAIRS;
    callee.focus.assumptions = assumptions_for_call(tr, frame->focus.assumptions);
    return callee;
}

static uint32_t without_negation(const Translator *tr, uint32_t test) {
    while (xpath_calls(xpath_at(tr, test), FN_NOT))
        test = xpath_at(tr, test)->operands.at[0];
    return test;
}

static bool can_fork(const Translator *tr, const Frame *frame) {
    return pairs_row(tr, frame->focus.assumptions).size <= 2 * MAX_FORKS;
}

static bool are_related(const Translator *tr, uint32_t test, uint32_t other) {
    const XPath *a = xpath_at(tr, test), *b = xpath_at(tr, other);
    return a == b || (is_bound(tr, a) && is_bound(tr, b) && a->operands.at[0] == b->operands.at[0]);
}

/* Whether a test comes again later in its list, so that the rest of the list should know how it came out. */
static bool is_tested_again(const Translator *tr, const Frame *frame, const Instruction *instruction) {
    uint32_t test = without_negation(tr, instruction->select), next = instruction->next;
    if (xpath_at(tr, test)->kind == XP_STRING || !can_fork(tr, frame))
        return false;
    for (uint32_t i = 0; i < MAX_TEST_DISTANCE && next != NONE; i++, next = instruction_at(tr, next)->next)
        if (instruction_at(tr, next)->kind == DO_IF &&
            are_related(tr, test, without_negation(tr, instruction_at(tr, next)->select)))
            return true;
    return false;
}

static Code execute_branch(Translator *tr, const Frame *branch, uint32_t list, uint32_t rest) {
    Code after = rest == NONE ? HOLE : task_call(tr, execute_state(tr, *branch, rest), STAY, HOLE);
    return code_then(tr, execute_list(tr, branch, list), after);
}

/* A list under a true `a or b`, once for each side, where no look-ahead tells which it is. */
static Code execute_either(Translator *tr, const Frame *frame, const XPath *test, uint32_t list) {
    Code code = NO_WAY;
    for (uint32_t side = 0; side < 2; side++) {
        Condition holds = xpath_truth(tr, &frame->focus, test->operands.at[side]).yes;
        Frame branch = *frame;
        branch.focus = assume(tr, frame->focus, test->operands.at[side], true);
        if (holds != NEVER)
            code = code_either(
                tr, code, code_if(tr, holds, task_call(tr, execute_state(tr, branch, list), STAY, HOLE)));
    }
    return code;
}

/* With `rest`, each branch goes on to that list. */
static Code execute_if(Translator *tr, const Frame *frame, const Instruction *instruction, uint32_t rest) {
    const XPath *test = xpath_at(tr, instruction->select);
    uint32_t guesses = tr->guesses;
    Truth truth = xpath_truth(tr, &frame->focus, instruction->select);
    bool is_open = truth.yes != NEVER && truth.no != NEVER, is_guess = is_open && tr->guesses != guesses;
    if (is_guess)
        note_approximation(tr, false);
    Code code = NO_WAY;
    for (uint32_t outcome = 0; outcome < 2; outcome++) {
        Condition condition = outcome ? truth.yes : truth.no;
        uint32_t list = outcome ? instruction->body : instruction->other;
        if (condition == NEVER)
            continue;
        Frame branch = *frame;
        if ((list != NONE || rest != NONE) && is_open)
            branch.focus = assume(tr, frame->focus, instruction->select, outcome);
        bool splits = outcome && is_guess && (test->kind == XP_OR || test->kind == XP_UNION) &&
                      list != NONE && rest == NONE && can_fork(tr, frame);
        code = code_either(tr, code,
                           code_if(tr, condition,
                                   splits ? execute_either(tr, &branch, test, list)
                                          : execute_branch(tr, &branch, list, rest)));
    }
    return code;
}

static uint32_t counted_in(const Translator *tr, const XPath *xpath) {
    if (xpath_calls(xpath, FN_COUNT) || xpath_calls(xpath, FN_BOOLEAN) || xpath_calls(xpath, FN_NOT))
        return xpath_at(tr, xpath->operands.at[0])->repeated ? xpath->operands.at[0] : NONE;
    uint32_t nodes = NONE;
    for (uint32_t i = 0; i < xpath->operands.size && xpath->yields <= YIELDS_NUMBER && nodes == NONE; i++)
        nodes = counted_in(tr, xpath_at(tr, xpath->operands.at[i]));
    return nodes;
}

/* The nodes that a variable only counts or tests, where other expressions select them too. Else NONE. */
static uint32_t counted_nodes(const Translator *tr, const Frame *frame, const Instruction *binding) {
    bool may_fork = binding->select != NONE && binding->next != NONE && can_fork(tr, frame);
    return may_fork ? counted_in(tr, xpath_at(tr, binding->select)) : NONE;
}

/* Binds the variable and runs the rest of its list, once with those nodes and once without. */
static Code execute_counting(Translator *tr, const Frame *frame, const Instruction *binding, uint32_t nodes) {
    Truth truth = xpath_truth(tr, &frame->focus, nodes);
    Code code = NO_WAY;
    for (uint32_t outcome = 0; outcome < 2; outcome++) {
        Condition condition = outcome ? truth.yes : truth.no;
        if (condition == NEVER)
            continue;
        Frame branch = *frame;
        branch.focus = assume(tr, frame->focus, nodes, outcome);
        variable_bind(tr, &branch, binding);
        code = code_either(
            tr, code,
            code_if(tr, condition, task_call(tr, execute_state(tr, branch, binding->next), STAY, HOLE)));
    }
    return code;
}

/* Code for an instruction and all that follow it, where those should know how it came out. Else NONE. */
static Code execute_fork(Translator *tr, const Frame *frame, const Instruction *instruction) {
    if (instruction->kind == DO_IF && is_tested_again(tr, frame, instruction))
        return execute_if(tr, frame, instruction, instruction->next);
    uint32_t nodes = instruction->kind == DO_VARIABLE ? counted_nodes(tr, frame, instruction) : NONE;
    return nodes == NONE ? NONE : execute_counting(tr, frame, instruction, nodes);
}

/* Runs a DO_FOR_EACH or DO_APPLY on the nodes of an expression. */
static Code execute_on(Translator *tr, const Frame *frame, const Instruction *loop, Consumer consumer,
                       uint32_t select) {
    consumer.selected = assumptions_of_selected(tr, &frame->focus, select);
    if (loop->kind == DO_APPLY)
        consumer.selected = assumptions_for_call(tr, consumer.selected);
    return iterate_over(tr, &frame->focus, xpath_nodes(tr, &frame->focus, select), consumer,
                        loop->flags & IS_SORTED && !consumer.is_adrift);
}

/* A loop writes something if it does so at the nodes that an enclosing test has found. */
static Code execute_loop(Translator *tr, const Frame *frame, const Instruction *loop, Consumer consumer) {
    Code code = execute_on(tr, frame, loop, consumer, loop->select);
    uint32_t witness = assumed_witness(tr, &frame->focus, loop->select);
    return witness == NONE
               ? code
               : code_louder_than(tr, code, execute_on(tr, frame, loop, consumer_adrift(consumer), witness));
}

static Code execute_for_each(Translator *tr, const Frame *frame, const Instruction *instruction) {
    if (instruction->body == NONE)
        return HOLE;
    const Instruction *body = instruction_at(tr, instruction->body);
    Consumer consumer = {.kind = CONSUME_BODY,
                         .subject = instruction->body,
                         .variables = pairs_keep(tr, frame->focus.variables, body->variables),
                         .assumptions = frame->focus.assumptions,
                         .origins = pairs_put(tr, NO_PAIRS, CURRENT_VARIABLE, instruction->select),
                         .sink = frame->sink};
    return execute_loop(tr, frame, instruction, consumer_testing(consumer, body->effects));
}

static Code execute_apply(Translator *tr, const Frame *frame, const Instruction *instruction) {
    Frame caller = *frame;
    caller.rule.precedence = NONE; /* libxslt evaluates the arguments in the new mode */
    Consumer consumer = apply_consumer(tr, instruction->target,
                                       variable_arguments(tr, &caller, instruction->other), frame->sink);
    if (instruction->flags & HAS_NO_SELECT && label_at(tr, frame->focus.node.label)->kind == NODE_ATTRIBUTE)
        return apply_inside_attribute(tr, frame->focus.node, consumer);
    if (xpath_at(tr, instruction->select)->kind == XP_CONTEXT)
        consumer.assumptions = assumptions_for_call(tr, frame->focus.assumptions);
    return execute_loop(tr, frame, instruction, consumer);
}

static Code execute_sets(Translator *tr, const Frame *frame, uint32_t name) {
    Frame bare = {focus_at(tr, frame->focus.node), frame->sink, {NO_NAME, NONE}};
    Code code = HOLE;
    for (uint32_t i = 0; i < tr->sheet->attribute_sets.size; i++) {
        AttributeSet set = tr->sheet->attribute_sets.at[i];
        if (set.name == name && set.body != NONE)
            code = code_then(tr, code, task_call(tr, execute_state(tr, bare, set.body), STAY, HOLE));
    }
    return code;
}

static Code execute_named(Translator *tr, const Frame *frame, const Instruction *instruction) {
    uint32_t guesses = tr->guesses;
    Code code = construct_named(tr, frame, instruction);
    if (tr->guesses != guesses && instruction->kind == DO_ATTRIBUTE)
        note_approximation(tr, false);
    /* When libxslt merges attribute sets, it takes all computed names for the same. */
    bool may_be_lost = instruction->flags & IS_IN_SET &&
                       (xpath_at(tr, instruction->name)->kind != XP_STRING || instruction->space != NONE);
    return may_be_lost ? code_either(tr, code, HOLE) : code;
}

static Code execute_one(Translator *tr, Frame *frame, const Instruction *instruction) {
    switch (instruction->kind) {
    case DO_TEXT:
    case DO_NUMBER:
    case DO_COMMENT:
    case DO_PI:
        return construct_leaf(tr, frame, instruction);
    case DO_LITERAL:
        return construct_literal(tr, frame, instruction);
    case DO_ELEMENT:
    case DO_ATTRIBUTE:
        return execute_named(tr, frame, instruction);
    case DO_USE_SET:
        return execute_sets(tr, frame, instruction->target);
    case DO_COPY:
        return copy_shallow(tr, frame, instruction);
    case DO_COPY_OF:
        return copy_selected(tr, frame, instruction);
    case DO_IF:
        return execute_if(tr, frame, instruction, NONE);
    case DO_FOR_EACH:
        return execute_for_each(tr, frame, instruction);
    case DO_APPLY:
        return execute_apply(tr, frame, instruction);
    case DO_APPLY_IMPORTS:
        return apply_imports(tr, frame);
    case DO_CALL:
        return task_call(tr,
                         execute_state(tr, frame_for_call(tr, frame, instruction),
                                       stylesheet_named_body(tr->sheet, instruction->target)),
                         STAY, HOLE);
    case DO_VARIABLE:
    case DO_PARAMETER:
        variable_bind(tr, frame, instruction);
        return HOLE;
    case DO_TERMINATE:
        return NO_WAY;
    case DO_UNBOUNDED:
        return output_unbounded(tr);
    default:
        return HOLE;
    }
}

Code execute_list(Translator *tr, const Frame *frame, uint32_t first) {
    if (first != NONE && tr->depth >= MAX_INLINE_NESTING)
        return task_call(tr, execute_state(tr, *frame, first), STAY, HOLE);
    const xmlNode *source = tr->source;
    Frame inner = *frame;
    Ids parts = {0};
    tr->depth++;
    for (uint32_t i = first; i != NONE && (!parts.size || LAST(parts) != NO_WAY);
         i = instruction_at(tr, i)->next) {
        const Instruction *instruction = instruction_at(tr, i);
        tr->source = instruction->source;
        Code fork = execute_fork(tr, &inner, instruction);
        PUSH(tr->round.arena, parts, fork != NONE ? fork : execute_one(tr, &inner, instruction));
        if (fork != NONE)
            break;
    }
    tr->depth--;
    tr->source = source;
    Code code = HOLE;
    while (parts.size)
        code = code_then(tr, POP(parts), code);
    return code;
}
