#include "prover/claim/wording.h"

#include "prover/cli/output.h"

enum { MAX_NAME_LENGTH = 100 };

const char *verdict_word(Verdict verdict) {
    return verdict == VERDICT_PROVED ? "PROVED" : verdict == VERDICT_REFUTED ? "REFUTED" : "UNKNOWN";
}

static const char *name_of(Arena *arena, const Operand *operand, const char *role) {
    bool is_fit = strlen(operand->name) <= MAX_NAME_LENGTH && strcmp(operand->name, "-") != 0;
    return is_fit ? one_line(arena, operand->name) : role;
}

typedef struct {
    const char *from, *to;
    const char *item; /* what is or is not in `to`: "output on X", or with no stage "tree of X" */
} Phrases;

static const char *typecheck_reason(Arena *arena, Claim claim, const Outcome *outcome, Phrases phrases) {
    if (outcome->verdict == VERDICT_PROVED) {
        const char *but =
            outcome->exceptions.size ? arena_printf(arena, " but %u", outcome->exceptions.size) : "";
        return arena_printf(arena, "every %s%s is in %s%s", phrases.item, but, phrases.to,
                            claim.total ? ", and every input has an output" : "");
    }
    if (outcome->proof.argument == ARGUMENT_NO_OUTPUT)
        return arena_printf(arena, "some input of %s has no output", phrases.from);
    if (claim.max_exceptions != NONE && claim.max_exceptions > 0)
        return arena_printf(arena, "more than %u distinct output%s outside %s", claim.max_exceptions,
                            claim.max_exceptions == 1 ? " is" : "s are", phrases.to);
    return arena_printf(arena, "some %s is outside %s", phrases.item, phrases.to);
}

const char *verdict_reason(Arena *arena, const Problem *problem, const Decision *decision) {
    const Outcome *outcome = &decision->outcome;
    if (outcome->verdict == VERDICT_UNKNOWN)
        return outcome->reason;
    Claim claim = problem->request.claim;
    bool proved = outcome->verdict == VERDICT_PROVED;
    Phrases phrases = {
        name_of(arena, &problem->from, "the input type"),
        name_of(arena, &problem->to, claim.kind == CLAIM_MEMBER ? "the given tree" : "the output type"),
        NULL};
    phrases.item = arena_printf(arena, "%s %s", problem->stages.size ? "output on" : "tree of", phrases.from);
    if (claim.kind == CLAIM_MEMBER)
        return arena_printf(arena, "%s is %s%s %s", phrases.to, proved ? "" : "not ",
                            problem->stages.size ? "an" : "a", phrases.item);
    if (claim.kind == CLAIM_NEVER)
        return arena_printf(arena, "%s %s is in %s", proved ? "no" : "some", phrases.item, phrases.to);
    return typecheck_reason(arena, claim, outcome, phrases);
}

const char *finding_instruction(Arena *arena, const Finding *finding) {
    Place place = finding->instruction;
    return place.file ? arena_printf(arena, "%s:%u", one_line(arena, place.file), place.line) : NULL;
}
