/* From steps to a verdict: which chains a claim needs, and the side conditions on their ends. */
#include "step.h"

typedef enum { UNIVERSAL, WITNESS, NO_OUTPUT, EXCEPTIONS, RECORDED, ARGUMENT_KINDS } Argument;

typedef struct {
    const Type *input, *output; /* NULL for the statement's */
    RawStep *steps;
} Chain;

typedef struct {
    Context *context;
    const Statement *statement;
    VEC(Chain) chains;
    VEC(const Type *) allowed; /* `to`, then the exceptions */
    Sets *from, *to;           /* made when first needed */
} Proof;

static const Type *read_optional_type(Reader *reader, const Statement *statement) {
    return read_nil(reader) ? NULL : read_type(reader, statement->symbols);
}

static Chain read_chain(Reader *reader, const Statement *statement) {
    read_array_of(reader, 3);
    Chain chain = {.input = read_optional_type(reader, statement)};
    chain.output = read_optional_type(reader, statement);
    uint32_t count = read_array(reader);
    require(reader->context, count == statement->stages.size,
            "a chain does not have one step for each stage");
    chain.steps = allocate(reader->context, count, sizeof *chain.steps);
    for (RawStep *raw = chain.steps; count--; raw++) {
        read_array_of(reader, 11);
        raw->out = read_optional_type(reader, statement);
        require(reader->context, !raw->out == !count, "the intermediate types are not between the steps");
        raw->flags = read_number(reader);
        Span *flats[] = {&raw->copies, &raw->sets,    &raw->values, &raw->calls,        &raw->facts,
                         &raw->lists,  &raw->classes, &raw->cover,  &raw->epsilon_cover};
        for (size_t i = 0; i < sizeof flats / sizeof *flats; i++)
            *flats[i] = read_flat(reader);
    }
    return chain;
}

static bool has_tree(Proof *proof, const Type *type, Sets **sets, const Type *tree) {
    if (!*sets)
        *sets = new_sets(proof->context, proof->statement->symbols, &type, 1);
    return accepts(*sets, proof->statement->symbols, tree);
}

/* The chain's input, which must be a tree of `from`. */
static const Type *one_input(Proof *proof, uint32_t number) {
    const Type *from = proof->statement->from, *input = proof->chains.at[number].input;
    require(proof->context, (input ? input : from)->is_tree, "a chain's input is not a tree");
    require(proof->context, !input || has_tree(proof, from, &proof->from, input),
            "a chain's input is not in the input type");
    return input ? input : from;
}

static const Type *every_input(Proof *proof, uint32_t number) {
    require(proof->context, !proof->chains.at[number].input, "a chain about every input names one");
    return proof->statement->from;
}

/* The last step leads to the chain's own output type where it `has_output`, else to the types allowed. */
static void check_chain(Proof *proof, uint32_t number, const Type *in, Quantifier quantifier, Side side,
                        bool has_output) {
    Context *context = proof->context;
    const Statement *statement = proof->statement;
    Chain chain = proof->chains.at[number];
    require(context, !chain.output != has_output, "a chain ends in the wrong type");
    context->chain = number;
    for (context->step = 0; context->step < statement->stages.size; context->step++) {
        const Block *kept = context->newest;
        RawStep raw = chain.steps[context->step];
        const Type *given = raw.out ? raw.out : chain.output;
        Sets *out = new_sets(context, statement->symbols, given ? &given : proof->allowed.at,
                             given ? 1 : proof->allowed.size);
        Step step = {context, statement->symbols, &statement->stages.at[context->step], in,
                     .quantifier = quantifier};
        check_step(&step, raw, out, raw.out ? IN : side);
        release(context, kept);
        in = raw.out;
    }
    context->step = NONE;
}

/* The chains from `first` on give distinct outputs outside `to`. True where they stand for infinitely many.
 */
static bool check_exceptions(Proof *proof, uint32_t first, bool may_be_fresh) {
    Context *context = proof->context;
    const Statement *statement = proof->statement;
    Table trees = {0}, seen = {0};
    bool infinite = false;
    for (uint32_t number = first; number < proof->chains.size; number++) {
        const Type *input = one_input(proof, number), *output = proof->chains.at[number].output;
        require(context, output && output->is_tree, "an exception is not a tree");
        require(context, may_be_fresh || !output->has_fresh, "a listed exception has a fresh symbol");
        require(context, !has_tree(proof, statement->to, &proof->to, output),
                "an exception is in the output type");
        const uint32_t *ids = fold_trees(context, statement->symbols, output, number_tree, &trees);
        require(context, intern(context, &seen, (Span){&ids[output->finals.at[0]], 1}) == number - first,
                "two exceptions are equal");
        check_chain(proof, number, input, SOME, IN, true);
        APPEND(context, proof->allowed, output);
        infinite |= input->has_fresh && output->has_fresh;
    }
    return infinite;
}

static void check_universal(Proof *proof, uint32_t exceptions_allowed) {
    const Statement *statement = proof->statement;
    uint32_t fixed = statement->total ? 2 : 1, count = proof->chains.size;
    require(proof->context, count >= fixed, "a chain is missing");
    require(proof->context, count - fixed <= exceptions_allowed, "the proof lists too many exceptions");
    check_exceptions(proof, fixed, false);
    check_chain(proof, 0, every_input(proof, 0), ALL, statement->claim == CLAIM_TYPECHECK ? IN : OUT, false);
    if (statement->total)
        check_chain(proof, 1, every_input(proof, 1), SOME, IN, true);
}

static void check_recorded(Proof *proof) {
    const Statement *statement = proof->statement;
    require(proof->context, has_tree(proof, statement->from, &proof->from, statement->run_input),
            "the recorded input is not in the input type");
    require(proof->context,
            has_tree(proof, statement->to, &proof->to, statement->run_output) ==
                (statement->claim == CLAIM_NEVER),
            "the recorded output does not break the claim");
}

void check_proof(Reader *reader, const Statement *statement, bool proved) {
    Context *context = reader->context;
    Proof proof = {context, .statement = statement};
    read_array_of(reader, 2);
    uint32_t argument = read_number(reader);
    for (uint32_t count = read_array(reader); count; count--)
        APPEND(context, proof.chains, read_chain(reader, statement));
    APPEND(context, proof.allowed, statement->to);
    uint32_t count = proof.chains.size,
             limit = statement->max_exceptions == NONE ? 0 : statement->max_exceptions;
    bool member = statement->claim == CLAIM_MEMBER, typecheck = statement->claim == CLAIM_TYPECHECK;
    bool fits[] = {[UNIVERSAL] = proved != member,
                   [WITNESS] = proved == member && !limit && count == 1,
                   [NO_OUTPUT] = !proved && statement->total && count == 1,
                   [EXCEPTIONS] = !proved && statement->max_exceptions != NONE,
                   [RECORDED] = !proved && !member && !limit && !count};
    require(context, argument < ARGUMENT_KINDS && fits[argument],
            "the argument does not fit the claim and verdict");
    require(context, !statement->run_digest == (argument != RECORDED),
            "a recorded run and its argument must come together");
    if (argument == UNIVERSAL) {
        check_universal(&proof, limit);
    } else if (argument == WITNESS) {
        check_chain(&proof, 0, one_input(&proof, 0), SOME, typecheck ? OUT : IN, false);
    } else if (argument == NO_OUTPUT) {
        check_chain(&proof, 0, one_input(&proof, 0), ALL, IN, true);
        require(context, !proof.chains.at[0].output->state_count, "the type of no output has a state");
    } else if (argument == EXCEPTIONS) {
        require(context, check_exceptions(&proof, 0, true) || count > limit,
                "the proof lists too few exceptions");
    } else {
        check_recorded(&proof);
    }
}
