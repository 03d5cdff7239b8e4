/* From steps to a verdict: which chains a claim needs, and the side conditions on their ends. */
#include "step.h"

enum { UNIVERSAL, WITNESS, NO_OUTPUT, EXCEPTIONS, RECORDED, ARGUMENT_KINDS };
typedef enum { EVERY_INPUT, ONE_INPUT } Start;
typedef enum { TO_ALLOWED, TO_OWN_OUTPUT } End;

typedef struct {
    const Type *input, *output; /* NULL for the statement's */
    StepText *steps;
} Chain;

typedef struct {
    Check *check;
    const Statement *statement;
    VEC(Chain) chains;
    VEC(const Type *) allowed; /* `to`, then the exceptions */
    Domain *from, *to;         /* made when first needed */
} Proof;

static Chain read_chain(Check *check, const Statement *statement) {
    read_array(check, 3);
    Chain chain = {.input = read_nil(check) ? NULL : read_type(check)};
    chain.output = read_nil(check) ? NULL : read_type(check);
    uint32_t count = read_array(check, statement->stages.size);
    chain.steps = allocate(check, count, sizeof *chain.steps);
    for (StepText *step = chain.steps; count--; step++) {
        read_array(check, 2 + STEP_ARRAYS);
        step->out = read_nil(check) ? NULL : read_type(check);
        require(check, !step->out == !count, "the intermediate types are not between the steps");
        step->flags = read_number(check);
        for (size_t i = 0; i < STEP_ARRAYS; i++)
            step->arrays[i] = read_flat(check);
    }
    return chain;
}

static bool is_in(Proof *proof, const Type *type, const Type *tree) {
    Domain **domain = type == proof->statement->from ? &proof->from : &proof->to;
    return accepts(*domain = *domain ? *domain : new_domain(proof->check, &type, 1), tree);
}

static void check_chain(Proof *proof, uint32_t index, Start start, Quantifier quantifier, Side side,
                        End end) {
    Check *check = proof->check;
    Chain chain = proof->chains.at[check->chain = index];
    const Type *from = proof->statement->from, *in = chain.input ? chain.input : from;
    require(check, start == ONE_INPUT || !chain.input, "a chain about every input names one");
    require(check, start == EVERY_INPUT || in->is_tree, "a chain's input is not a tree");
    require(check, !chain.input || is_in(proof, from, in), "a chain's input is not in the input type");
    require(check, !chain.output == (end == TO_ALLOWED), "a chain ends in the wrong type");
    for (check->step = 0; in; check->step++) {
        const Block *kept = check->newest;
        const StepText *text = &chain.steps[check->step];
        const Type *out = text->out ? text->out : chain.output;
        Step step = {check, text, &proof->statement->stages.at[check->step], in, .quantifier = quantifier};
        step.out = new_domain(check, out ? &out : proof->allowed.at, out ? 1 : proof->allowed.size);
        check_step(check, &step, text->out ? IN : side);
        release(check, kept);
        in = text->out;
    }
    check->step = NONE;
}

/* The chains from `first` on give distinct outputs outside `to`. True if they stand for infinitely many. */
static bool check_exceptions(Check *check, Proof *proof, uint32_t first, bool may_be_fresh) {
    Table trees = {0}, seen = {0};
    bool infinite = false;
    for (uint32_t number = first; number < proof->chains.size; number++) {
        const Type *input = proof->chains.at[number].input, *output = proof->chains.at[number].output;
        require(check, output && output->is_tree, "an exception is not a tree");
        require(check, may_be_fresh || !output->has_fresh, "a listed exception has a fresh symbol");
        require(check, !is_in(proof, proof->statement->to, output), "an exception is in the output type");
        Span tree = {&fold_trees(check, output, number_tree, &trees)[output->finals.at[0]], 1};
        require(check, intern(check, &seen, tree) == number - first, "two exceptions are equal");
        check_chain(proof, number, ONE_INPUT, SOME, IN, TO_OWN_OUTPUT);
        APPEND(check, proof->allowed, output);
        infinite |= (input ? input : proof->statement->from)->has_fresh && output->has_fresh;
    }
    return infinite;
}

void check_proof(Check *check, const Statement *statement, bool proved) {
    Proof proof = {check, .statement = statement};
    read_array(check, 2);
    uint32_t argument = read_number(check), count = read_array(check, NONE);
    while (proof.chains.size < count)
        APPEND(check, proof.chains, read_chain(check, statement));
    APPEND(check, proof.allowed, statement->to);
    uint32_t limit = statement->max_exceptions == NONE ? 0 : statement->max_exceptions;
    uint32_t fixed = statement->total ? 2 : 1;
    bool member = statement->claim == CLAIM_MEMBER, typecheck = statement->claim == CLAIM_TYPECHECK;
    bool fits[] = {[UNIVERSAL] = proved != member && count >= fixed && count - fixed <= limit,
                   [WITNESS] = proved == member && !limit && count == 1,
                   [NO_OUTPUT] = !proved && statement->total && count == 1,
                   [EXCEPTIONS] = !proved && statement->max_exceptions != NONE,
                   [RECORDED] = !proved && !member && !limit && !count};
    require(check, argument < ARGUMENT_KINDS && fits[argument], "the argument does not fit the verdict");
    require(check, !statement->run_input == (argument != RECORDED), "a run and its argument go together");
    if (argument == UNIVERSAL) {
        check_exceptions(check, &proof, fixed, false);
        check_chain(&proof, 0, EVERY_INPUT, ALL, typecheck ? IN : OUT, TO_ALLOWED);
        if (statement->total)
            check_chain(&proof, 1, EVERY_INPUT, SOME, IN, TO_OWN_OUTPUT);
    } else if (argument == WITNESS) {
        check_chain(&proof, 0, ONE_INPUT, SOME, typecheck ? OUT : IN, TO_ALLOWED);
    } else if (argument == NO_OUTPUT) {
        check_chain(&proof, 0, ONE_INPUT, ALL, IN, TO_OWN_OUTPUT);
        require(check, !proof.chains.at[0].output->state_count, "the type of no output has a state");
    } else if (argument == EXCEPTIONS) {
        require(check, check_exceptions(check, &proof, 0, true) || count > limit, "too few exceptions");
    } else {
        require(check, is_in(&proof, statement->from, statement->run_input), "the run's input is invalid");
        require(check, is_in(&proof, statement->to, statement->run_output) != typecheck,
                "the run is no fault");
    }
}
