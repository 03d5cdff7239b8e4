/* The words that the text and the JSON of a report share. The arena owns them. */
#ifndef PROVER_CLAIM_WORDING_H
#define PROVER_CLAIM_WORDING_H

#include "prover/claim/decide.h"

const char *verdict_word(Verdict verdict);

/* One clause that says why the verdict is what it is. */
const char *verdict_reason(Arena *arena, const Problem *problem, const Decision *decision);

/* "file:line", or NULL where the finding has no instruction. */
const char *finding_instruction(Arena *arena, const Finding *finding);

/* Whether trees that the stages write are best shown as XML. */
static inline bool writes_xml(const Problem *problem) {
    return problem->from.is_xml || problem->to.is_xml || problem->has_xslt;
}

#endif
