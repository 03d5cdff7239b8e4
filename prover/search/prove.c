#include "prover/search/prove.h"

#include "core/trim.h"
#include "prover/search/edit.h"
#include "prover/search/on_tree.h"
#include "prover/search/probe.h"

enum { SHOWN_NODES = 1 << 14, EXCEPTION_NODES = 1 << 22, BARREN_EFFORT = 1 << 21, PROBE_EFFORT = 1 << 16 };

typedef struct {
    Arena *arena;
    Context *context;
    const Statement *statement;
    const Editor *editor;
    Outcome outcome;
    VEC(Chain) exceptions;
} Proving;

static void give_up(Proving *proving, const char *reason, Tree input) {
    proving->outcome =
        (Outcome){.verdict = VERDICT_UNKNOWN, .reason = reason, .input = input, .barren = NONE};
}

static void give_up_on_guard(Proving *proving, Tree input) {
    give_up(proving, "the answer depends on an equality guard that cannot be decided on these types", input);
}

/* `holds` is whether the claim holds, if it is about every input; membership is the opposite of one. */
static void conclude(Proving *proving, bool holds, Argument argument) {
    bool member = proving->statement->claim.kind == CLAIM_MEMBER;
    proving->outcome.verdict = holds != member ? VERDICT_PROVED : VERDICT_REFUTED;
    proving->outcome.proof.argument = argument;
}

static void add_chain(Proving *proving, Chain chain) {
    PUSH(proving->arena, proving->outcome.proof.chains, chain);
}

static bool is_approximate(const Statement *statement) {
    for (uint32_t i = 0; i < statement->stages.size; i++)
        if (statement->stages.at[i]->approximate)
            return true;
    return false;
}

static Aim aim_at(Proving *proving, const Automaton *end, bool inside) {
    return aim_new(proving->arena, proving->statement->stages, proving->statement->from, end, inside);
}

/* Fills a chain that starts from one input, and keeps that input and its trees for show. */
static Answer prove_on_input(Proving *proving, const Aim *aim, Tree input, Chain *chain) {
    const Automaton *from = proving->statement->from;
    chain->input = from->tree == NONE ? automaton_of_tree(proving->arena, input) : NULL;
    const Automaton *in = chain->input ? chain->input : from;
    proving->context->activity = "proving the claim for one input";
    TreeFinding finding = decide_on_tree(proving->arena, aim,
                                         (TreeQuestion){input, chain, in, SHOWN_NODES + 4 * in->state_count});
    proving->outcome.input = input;
    proving->outcome.outputs = finding.answer == ANSWER_YES ? finding.trees : (Ids){0};
    return finding.answer;
}

/* The input of a finding, fit to show; or NONE, and then the outcome is UNKNOWN. */
static Tree fit_input(Proving *proving, const Aim *aim, bool with_goal, TypeFinding finding) {
    if (finding.answer == ANSWER_UNDECIDED) {
        give_up_on_guard(proving, finding.input);
        return NONE;
    }
    TypeQuestion question = {.from = proving->statement->from, .with_goal = with_goal};
    Tree input = edit_input(proving->editor, aim, question, finding.input);
    if (with_goal && is_approximate(proving->statement))
        give_up(proving, "an approximate stage allows such an output, which it may never write",
                input == NONE ? finding.input : input);
    else if (input == NONE)
        give_up(proving,
                "the inputs found that decide the claim cannot have unique IDs and references that resolve",
                NONE);
    return proving->outcome.reason ? NONE : input;
}

static TypeFinding seek(Proving *proving, const Aim *aim, bool with_goal, Chain *chain) {
    proving->context->activity = with_goal ? "searching the inputs" : "searching for an input with no output";
    return decide_on_type(proving->arena, aim, (TypeQuestion){proving->statement->from, with_goal, chain});
}

/* Every output is inside this type. */
static const Automaton *any_output(Proving *proving) {
    Span alphabet = automaton_alphabet(proving->arena, proving->statement->from);
    for (uint32_t i = 0; i < proving->statement->stages.size; i++)
        alphabet = machine_output_alphabet(proving->arena, proving->statement->stages.at[i], alphabet);
    return automaton_universal(proving->arena, alphabet);
}

/* True where the claim stands, and has its chain for totality. */
static bool prove_total(Proving *proving) {
    Chain chain = {.output = any_output(proving)};
    Aim aim = aim_at(proving, chain.output, true);
    bool approximate = is_approximate(proving->statement);
    TypeFinding finding = seek(proving, &aim, false, approximate ? NULL : &chain);
    if (finding.answer == ANSWER_NO) {
        if (approximate)
            give_up(proving,
                    "every output fits, but an approximate stage cannot show that every input has one", NONE);
        else
            add_chain(proving, chain);
        return !approximate;
    }
    Tree input = fit_input(proving, &aim, false, finding);
    if (input != NONE) {
        aim = aim_at(proving, NULL, false);
        chain = (Chain){.output = aim.end->automaton};
        prove_on_input(proving, &aim, input, &chain);
        proving->outcome.proof.chains.size = proving->outcome.exceptions.size = 0;
        add_chain(proving, chain);
        conclude(proving, false, ARGUMENT_NO_OUTPUT);
    }
    return false;
}

static void seek_barren(void *argument) {
    Proving *proving = argument;
    Aim aim = aim_at(proving, NULL, false);
    TypeFinding finding = seek(proving, &aim, false, NULL);
    if (finding.answer == ANSWER_YES)
        proving->outcome.barren = finding.input;
}

static void add_exception_chains(Proving *proving) {
    for (uint32_t i = 0; i < proving->exceptions.size; i++)
        add_chain(proving, proving->exceptions.at[i]);
}

/* `chain` shows that no input has a goal. */
static void argue_universally(Proving *proving, Chain chain) {
    const Statement *statement = proving->statement;
    proving->outcome.input = NONE;
    proving->outcome.outputs.size = 0;
    add_chain(proving, chain);
    if (statement->claim.total && !prove_total(proving))
        return;
    add_exception_chains(proving);
    conclude(proving, true, ARGUMENT_UNIVERSAL);
    if (!statement->claim.total && statement->claim.kind != CLAIM_MEMBER && statement->stages.size)
        context_attempt(proving->context, BARREN_EFFORT + proving->context->work, seek_barren, proving);
}

static void argue_by_witness(Proving *proving, Chain chain) {
    Ids outputs = proving->outcome.outputs;
    if (proving->statement->claim.max_exceptions == 0 && outputs.size && LAST(outputs) != NONE)
        PUSH(proving->arena, proving->outcome.exceptions, LAST(outputs));
    add_chain(proving, chain);
    conclude(proving, false, ARGUMENT_WITNESS);
}

/* A claim about one input is searched once, for whichever chain it turns out to need. */
static void prove_for_tree(Proving *proving, const Aim *aim) {
    Chain chain = {0};
    Tree input = proving->statement->from->tree;
    Answer answer = prove_on_input(proving, aim, input, &chain);
    if (answer == ANSWER_NO)
        argue_universally(proving, chain);
    else if (fit_input(proving, aim, true, (TypeFinding){answer, input}) != NONE)
        argue_by_witness(proving, chain);
}

static void prove_for_type(Proving *proving, const Aim *aim) {
    Chain chain = {0};
    TypeFinding finding = seek(proving, aim, true, &chain);
    if (finding.answer == ANSWER_NO) {
        argue_universally(proving, chain);
        return;
    }
    Tree input = fit_input(proving, aim, true, finding);
    if (input != NONE) {
        prove_on_input(proving, aim, input, &chain);
        argue_by_witness(proving, chain);
    }
}

/* Lists an output of `input` that is a goal. False where the claim is then settled. */
static bool add_exception(Proving *proving, const Aim *aim, Tree input) {
    TreeFinding run =
        decide_on_tree(proving->arena, aim, (TreeQuestion){.input = input, .node_limit = EXCEPTION_NODES});
    Tree output = LAST(run.trees);
    if (output == NONE) {
        give_up(proving, "an output outside the type is too large to list as an exception", NONE);
        return false;
    }
    Chain chain = {.output = automaton_of_tree(proving->arena, output)};
    Aim membership = aim_at(proving, chain.output, true);
    prove_on_input(proving, &membership, input, &chain);
    bool many = tree_has_fresh(proving->context, output);
    if (many)
        proving->exceptions.size = proving->outcome.exceptions.size = 0;
    PUSH(proving->arena, proving->exceptions, chain);
    PUSH(proving->arena, proving->outcome.exceptions, output);
    if (!many && proving->exceptions.size <= proving->statement->claim.max_exceptions)
        return true;
    add_exception_chains(proving);
    conclude(proving, false, ARGUMENT_EXCEPTIONS);
    return false;
}

/* Adds each exception found to the type, until there is no more or one too many (Engelfriet and Maneth, 2002,
 * section 7). A search grows with the type, so the inputs are first tried in turn. */
static void prove_with_exceptions(Proving *proving) {
    Prober prober = prober_new(proving->arena, proving->statement->from);
    uint64_t start = proving->context->work;
    for (bool open = true; open;) {
        Arena *scratch = arena_new(proving->arena);
        Automaton *end = automaton_new(scratch);
        automaton_add_all(end, proving->statement->to);
        for (uint32_t i = 0; i < proving->exceptions.size; i++)
            automaton_add_all(end, proving->exceptions.at[i].output);
        automaton_finish(end);
        Aim aim = aim_new(scratch, proving->statement->stages, proving->statement->from, end, false);
        Chain chain = {0};
        TypeFinding finding = {
            ANSWER_YES, prober_find(&prober, &aim, PROBE_EFFORT + (proving->context->work - start) / 2)};
        if (finding.input == NONE)
            finding = seek(proving, &aim, true, &chain);
        if (finding.answer == ANSWER_NO)
            argue_universally(proving, chain);
        Tree input = finding.answer == ANSWER_NO ? NONE : fit_input(proving, &aim, true, finding);
        open = input != NONE && add_exception(proving, &aim, input);
        arena_free(scratch);
    }
}

Outcome prove(Arena *arena, const Statement *statement, const Editor *editor) {
    Proving proving = {arena, arena_context(arena), statement, editor,
                       .outcome = {.input = NONE, .barren = NONE}};
    if (statement->claim.max_exceptions != NONE && statement->claim.max_exceptions > 0) {
        prove_with_exceptions(&proving);
    } else {
        Aim aim = aim_at(&proving, statement->to, statement->claim.kind != CLAIM_TYPECHECK);
        (statement->from->tree == NONE ? prove_for_type : prove_for_tree)(&proving, &aim);
    }
    return proving.outcome;
}
