/* The plain words of an explanation. */
#include "prover/explain/explanation.h"

#include "prover/verify/describe.h"

/* "a.tt, then b.tt"; NULL where there is no stage. */
static const char *stage_names(const Explanation *explanation) {
    const Problem *problem = explanation->problem;
    const Statement *statement = &explanation->certificate.statement;
    if (!problem)
        return statement->stages.size || statement->run ? "the stages" : NULL;
    Text text = {.arena = explanation->arena};
    for (uint32_t i = 0; i < problem->stages.size; i++)
        text_printf(&text, "%s%s", i ? " then " : "",
                    describe_argument(text.arena, problem->stages.at[i].name));
    return text.at;
}

/* What the claim is about, after "every": "output of a.tt on an input of x.type", or "tree of x.type". */
static const char *subject(const Explanation *explanation) {
    const char *stages = stage_names(explanation);
    if (!stages)
        return arena_printf(explanation->arena, "tree of %s", explanation->from_name);
    return arena_printf(explanation->arena, "output of %s on %s%s", stages,
                        explanation->from.type->tree == NONE ? "an input of " : "", explanation->from_name);
}

static const char *claim_sentence(const Explanation *explanation) {
    Arena *arena = explanation->arena;
    Claim claim = explanation->certificate.statement.claim;
    if (claim.kind == CLAIM_MEMBER)
        return arena_printf(arena, "Some %s is %s.", subject(explanation), explanation->to_name);
    if (claim.kind == CLAIM_NEVER)
        return arena_printf(arena, "No %s is in %s.", subject(explanation), explanation->to_name);
    const char *but =
        claim.max_exceptions == NONE || !claim.max_exceptions
            ? ""
            : arena_printf(arena, ", with at most %s",
                           label_count(arena, claim.max_exceptions, "exception", "distinct exceptions"));
    return arena_printf(arena, "Every %s is in %s%s%s.", subject(explanation), explanation->to_name, but,
                        claim.total ? ", and every input has an output" : "");
}

static uint32_t exception_count(const Certificate *certificate) {
    uint32_t chains = certificate->proof.chains.size;
    if (certificate->proof.argument == ARGUMENT_UNIVERSAL)
        return chains - 1 - certificate->statement.claim.total;
    return certificate->proof.argument == ARGUMENT_EXCEPTIONS ? chains : 0;
}

static void add(const Explanation *explanation, Sentences *sentences, const char *format, ...)
    PRINTF_LIKE(3, 4);

static void add(const Explanation *explanation, Sentences *sentences, const char *format, ...) {
    Text text = {.arena = explanation->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    PUSH(explanation->arena, *sentences, text_string(&text));
}

static void argue_universally(Explanation *explanation, Sentences *reasons) {
    const Certificate *certificate = &explanation->certificate;
    bool inside = certificate->statement.claim.kind == CLAIM_TYPECHECK;
    uint32_t exceptions = exception_count(certificate);
    add(explanation, reasons,
        "The proof sorts the subtrees of all inputs into classes, and lists facts about what can be made of "
        "each class. "
        "Each fact follows from those of the children, so by induction they hold of every input.");
    add(explanation, reasons, "At the root they say that %s output is %s%s%s.", inside ? "every" : "no",
        certificate->statement.claim.kind == CLAIM_MEMBER ? "" : "in ", explanation->to_name,
        exceptions ? arena_printf(
                         explanation->arena, ", or is among %s",
                         label_count(explanation->arena, exceptions, "listed exception", "listed exceptions"))
                   : "");
    if (certificate->statement.stages.size > 1)
        add(explanation, reasons,
            "Between two stages stands an inferred type: the one writes only its trees, and the next is safe "
            "on all of them.");
    if (certificate->statement.claim.total)
        add(explanation, reasons, "A second chain of facts shows that every input has an output.");
}

static void argue_by_exceptions(Explanation *explanation, Sentences *reasons) {
    uint32_t allowed = explanation->certificate.statement.claim.max_exceptions,
             listed = exception_count(&explanation->certificate);
    add(explanation, reasons, "The certificate lists %s outside %s, each with a run that writes it.",
        label_count(explanation->arena, listed, "output", "distinct outputs"), explanation->to_name);
    if (listed > allowed)
        add(explanation, reasons, "The claim allows only %u.", allowed);
    else
        add(explanation, reasons,
            "One holds a string that may be any of infinitely many, so there are more than %u.", allowed);
}

static void add_reasons(Explanation *explanation) {
    Sentences *reasons = &explanation->reasons;
    const Statement *statement = &explanation->certificate.statement;
    const char *relation = statement->claim.kind == CLAIM_MEMBER  ? ""
                           : statement->claim.kind == CLAIM_NEVER ? "in "
                                                                  : "outside ";
    switch (explanation->certificate.proof.argument) {
    case ARGUMENT_UNIVERSAL:
        argue_universally(explanation, reasons);
        break;
    case ARGUMENT_WITNESS:
        add(explanation, reasons,
            statement->stages.size
                ? "The certificate holds a valid input, and a run on it whose output is %s%s."
                : "The certificate holds a valid input that is %s%s.",
            relation, explanation->to_name);
        break;
    case ARGUMENT_NO_OUTPUT:
        add(explanation, reasons,
            "The certificate holds a valid input, and a proof that every run on it fails.");
        break;
    case ARGUMENT_EXCEPTIONS:
        argue_by_exceptions(explanation, reasons);
        break;
    case ARGUMENT_RECORDED:
        add(explanation, reasons,
            "The signer ran the stages through an XSLT processor on a valid input, and recorded an output "
            "that is %s%s.",
            relation, explanation->to_name);
        break;
    }
}

static void add_checks(Explanation *explanation) {
    Sentences *checks = &explanation->checks;
    SourceStatus status = explanation->verified->status;
    add(explanation, checks, "The proof and the signatures are valid.");
    if (explanation->certificate.statement.run)
        add(explanation, checks,
            status == SOURCES_UNCHECKED ? "The recorded XSLT run was not replayed: the verdict assumes it."
                                        : "The recorded XSLT run was replayed, and refutes the claim again.");
    if (status == SOURCES_UNCHECKED)
        add(explanation, checks,
            "The sources were not read: that the statement is about them is the signer's word.");
    else if (status == SOURCES_CONFIRMED)
        add(explanation, checks,
            "The statement is what the embedded sources mean. Their names are the signer's word.");
    else
        add(explanation, checks,
            "This release translates the embedded sources to another statement, which it decided afresh with "
            "the same verdict. "
            "The proof shown is the certificate's.");
}

static void add_notes(Explanation *explanation) {
    const Statement *statement = &explanation->certificate.statement;
    bool is_universal = explanation->certificate.proof.argument == ARGUMENT_UNIVERSAL;
    for (uint32_t i = 0; i < explanation->verified->notes.size; i++)
        add(explanation, &explanation->notes, "%s", explanation->verified->notes.at[i]);
    if (is_universal && statement->stages.size && statement->claim.kind != CLAIM_MEMBER &&
        !statement->claim.total)
        add(explanation, &explanation->notes, "The claim does not say that every input has an output.");
    for (uint32_t i = 0; i < statement->stages.size; i++)
        if (statement->stages.at[i]->approximate)
            add(explanation, &explanation->notes,
                "The machine of %s is approximate: it has all the real outputs, and perhaps more.",
                explanation->machine_names.at[i]);
}

void explanation_add_sentences(Explanation *explanation) {
    explanation->claim = claim_sentence(explanation);
    if (explanation->problem)
        explanation->command =
            arena_printf(explanation->arena, "treecert %s",
                         describe_request(explanation->arena, &explanation->verified->request));
    explanation->summary =
        explanation->certificate.verdict == VERDICT_PROVED ? "the claim holds" : "the claim is false";
    if (explanation->certificate.statement.run && !explanation->problem)
        explanation->summary = "the claim is false, assuming the recorded XSLT run";
    add_reasons(explanation);
    add_checks(explanation);
    add_notes(explanation);
}

const char *explain_purpose(Purpose purpose) {
    static const char *const SENTENCES[] = {
        [PURPOSE_ALL_INSIDE] = "Every output is allowed.",
        [PURPOSE_NONE_INSIDE] = "No output is among the trees sought.",
        [PURPOSE_TOTAL] = "Every input has an output.",
        [PURPOSE_SOME_INSIDE] = "One input has an output among the trees sought.",
        [PURPOSE_SOME_OUTSIDE] = "One input has an output that is not allowed.",
        [PURPOSE_EXCEPTION] = "An exception is an output.",
        [PURPOSE_NO_OUTPUT] = "One input has no output.",
    };
    return SENTENCES[purpose];
}

static const char *type_phrase(const Explanation *explanation, const ChainView *chain, uint32_t place) {
    const Automaton *type = place ? chain->steps.at[place - 1].out.type : chain->steps.at[0].in.type;
    if (!place)
        return type == explanation->from.type ? explanation->from_name : "the input shown";
    if (place < chain->steps.size)
        return arena_printf(explanation->arena, "intermediate %s T%u", type->tree == NONE ? "type" : "tree",
                            place);
    if (type == explanation->to.type)
        return explanation->to_name;
    return chain->purpose == PURPOSE_ALL_INSIDE
               ? arena_printf(explanation->arena, "%s or an exception", explanation->to_name)
           : chain->purpose == PURPOSE_EXCEPTION ? "the exception"
                                                 : "a type of all outputs";
}

const char *explain_step(const Explanation *explanation, const ChainView *chain, uint32_t number) {
    const StepView *view = &chain->steps.at[number];
    const char *each = view->in.type->tree == NONE ? "every tree of " : "",
               *in = type_phrase(explanation, chain, number);
    if (!view->some && !view->out.type->finals.size)
        return arena_printf(explanation->arena, "On %s%s, %s has no output.", each, in, view->name);
    const char *relation = view->some && view->outside ? "outside " : "in ";
    if (view->out.type->tree != NONE)
        relation = view->some && view->outside ? "not " : "";
    return arena_printf(explanation->arena, "On %s%s, %s output of %s is %s%s.", each, in,
                        view->some      ? "some"
                        : view->outside ? "no"
                                        : "every",
                        view->name, relation, type_phrase(explanation, chain, number + 1));
}

const char *explain_omission(const Explanation *explanation) {
    uint32_t omitted = explanation->certificate.proof.chains.size - explanation->chains.size;
    if (!omitted)
        return NULL;
    return arena_printf(explanation->arena, "Not shown: %s.",
                        label_count(explanation->arena, omitted, "more exception", "more exceptions"));
}

const char *explain_signer(const Explanation *explanation, PublicKey signer) {
    if (!explanation->policy->trusted.size)
        return "whose key this is was not checked: no --trust key was given";
    return policy_trusts(explanation->policy, signer) ? "trusted" : "not among the trusted keys";
}

const char *explain_source(const Explanation *explanation, const char *name) {
    bool is_idle = explanation->problem && !attachment_named(explanation->verified->used, name);
    return arena_printf(explanation->arena, "%s%s", describe_argument(explanation->arena, name),
                        is_idle ? " (no part of the claim)" : "");
}
