#include "prover/explain/explanation.h"

#include "prover/claim/wording.h"
#include "prover/verify/describe.h"

/* There may be thousands, one for each exception. */
enum { MOST_CHAINS = 12 };

/* Stages of several machines can be told apart only by translating them. */
static Problem *read_sources(Arena *arena, const Verified *verified) {
    if (verified->status == SOURCES_UNCHECKED)
        return NULL;
    const Outline *outline = &verified->checked.outline;
    Problem *problem = problem_read(arena, sources_sealed(arena, outline->sources), &verified->request);
    if (problem->stages.size > 1 && outline->argument != ARGUMENT_RECORDED &&
        verified->status == SOURCES_CONFIRMED)
        problem_translate(problem);
    return problem;
}

static void name_machines(Explanation *explanation) {
    Arena *arena = explanation->arena;
    const Problem *problem = explanation->problem;
    uint32_t total = explanation->certificate.statement.stages.size;
    for (uint32_t i = 0; problem && i < problem->stages.size; i++) {
        const char *name = describe_argument(arena, problem->stages.at[i].name);
        uint32_t count = problem->stages.size == 1 ? total : problem->stages.at[i].machine_count;
        for (uint32_t part = 0; part < count; part++)
            PUSH(arena, explanation->machine_names,
                 count == 1 ? name : arena_printf(arena, "part %u of %s", part + 1, name));
    }
    while (explanation->machine_names.size < total)
        PUSH(arena, explanation->machine_names,
             arena_printf(arena, "machine %u", explanation->machine_names.size + 1));
}

static void name_types(Explanation *explanation) {
    Arena *arena = explanation->arena;
    const Problem *problem = explanation->problem;
    const Statement *statement = &explanation->certificate.statement;
    bool xml = statement->run || arena_context(arena)->fresh_symbols.size;
    explanation->from = named_type(arena, statement->from, "In", problem ? problem->from.is_xml : xml);
    explanation->to = named_type(arena, statement->to, "Out", problem ? writes_xml(problem) : xml);
    explanation->from_name = problem                         ? describe_argument(arena, problem->from.name)
                             : statement->from->tree == NONE ? "the input type"
                                                             : "the given input";
    explanation->to_name = problem ? describe_argument(arena, problem->to.name)
                           : statement->claim.kind == CLAIM_MEMBER ? "the given tree"
                                                                   : "the output type";
}

static Purpose purpose_of(const Certificate *certificate, uint32_t chain) {
    Claim claim = certificate->statement.claim;
    switch (certificate->proof.argument) {
    case ARGUMENT_UNIVERSAL:
        if (!chain)
            return claim.kind == CLAIM_TYPECHECK ? PURPOSE_ALL_INSIDE : PURPOSE_NONE_INSIDE;
        return chain == 1 && claim.total ? PURPOSE_TOTAL : PURPOSE_EXCEPTION;
    case ARGUMENT_WITNESS:
        return claim.kind == CLAIM_TYPECHECK ? PURPOSE_SOME_OUTSIDE : PURPOSE_SOME_INSIDE;
    case ARGUMENT_NO_OUTPUT:
        return PURPOSE_NO_OUTPUT;
    default:
        return PURPOSE_EXCEPTION;
    }
}

/* Where there are exceptions, the first chain ends in the output type with them added. */
static NamedType end_of(Explanation *explanation, const Chain *chain, Purpose purpose) {
    const Certificate *certificate = &explanation->certificate;
    if (chain->output)
        return named_type(explanation->arena, chain->output, "End", explanation->to.xml);
    uint32_t first = 1 + certificate->statement.claim.total;
    if (purpose != PURPOSE_ALL_INSIDE || certificate->proof.chains.size <= first)
        return explanation->to;
    Automaton *widened = automaton_new(explanation->arena);
    automaton_add_all(widened, certificate->statement.to);
    for (uint32_t i = first; i < certificate->proof.chains.size; i++)
        automaton_add_all(widened, certificate->proof.chains.at[i].output);
    automaton_finish(widened);
    return named_type(explanation->arena, widened, explanation->to.prefix, explanation->to.xml);
}

static ChainView view_chain(Explanation *explanation, uint32_t number) {
    Arena *arena = explanation->arena;
    const Chain *chain = &explanation->certificate.proof.chains.at[number];
    Pipeline stages = explanation->certificate.statement.stages;
    ChainView view = {.purpose = purpose_of(&explanation->certificate, number)};
    bool all = view.purpose == PURPOSE_ALL_INSIDE || view.purpose == PURPOSE_NONE_INSIDE ||
               view.purpose == PURPOSE_NO_OUTPUT;
    NamedType in =
        chain->input ? named_type(arena, chain->input, "In", explanation->from.xml) : explanation->from;
    for (uint32_t i = 0; i < chain->steps.size; i++) {
        bool is_last = i + 1 == chain->steps.size;
        NamedType out = is_last ? end_of(explanation, chain, view.purpose)
                                : named_type(arena, chain->steps.at[i]->out,
                                             arena_printf(arena, "T%u.", i + 1), explanation->to.xml);
        PUSH(arena, view.steps,
             (StepView){chain->steps.at[i], stages.size ? stages.at[i] : NULL,
                        stages.size ? explanation->machine_names.at[i] : "the identity", in, out, !all,
                        is_last &&
                            (view.purpose == PURPOSE_NONE_INSIDE || view.purpose == PURPOSE_SOME_OUTSIDE)});
        in = out;
    }
    return view;
}

const Explanation *explanation_of(Arena *arena, const Verified *verified, const Policy *policy) {
    Explanation *explanation = ALLOC(arena, Explanation, 1);
    Problem *problem = read_sources(arena, verified);
    arena_context(arena)->activity = "explaining the certificate";
    *explanation = (Explanation){arena, verified, policy, certificate_read(arena, &verified->checked.outline),
                                 .problem = problem};
    if (problem)
        problem->statement = explanation->certificate.statement;
    name_machines(explanation);
    name_types(explanation);
    for (uint32_t i = 0; i < min_u32(explanation->certificate.proof.chains.size, MOST_CHAINS); i++)
        PUSH(arena, explanation->chains, view_chain(explanation, i));
    explanation_add_witnesses(explanation);
    explanation_add_sentences(explanation);
    return explanation;
}
