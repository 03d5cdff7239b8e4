/* How an auditor's claim and files differ from those of a certificate. A difference raises ERROR_REJECTED,
 * and names it. */
#ifndef PROVER_VERIFY_COMPARE_H
#define PROVER_VERIFY_COMPARE_H

#include "format/load.h"
#include "prover/verify/verify.h"

/* The certificate's verdict must imply the same verdict for the auditor's kind of claim. */
void compare_requests(Arena *arena, const Verified *verified, const Request *own);

/* Each operand against the embedded one in the same place, and then all that they import. Inline trees are
 * left to the statement, since their spacing is no part of a file. */
void compare_files(const Verified *verified, const Problem *own);

/* Raises the error for files that are all the same and still give another statement. */
_Noreturn void refuse_other_meaning(Arena *arena, const Verified *verified, const Request *own);

#endif
