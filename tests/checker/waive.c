/* Linked with --wrap=reject, this makes a checker that lacks the one condition whose message is $WAIVE. If
 * that checker accepts a fixture, no other condition rejects it. */
#include "checker/check.h"

void reject_strictly(Check *check, const char *fault, bool past_limit) __asm__("__real_reject");
void reject_unless_waived(Check *check, const char *fault, bool past_limit) __asm__("__wrap_reject");

void reject_unless_waived(Check *check, const char *fault, bool past_limit) {
    const char *waived = getenv("WAIVE");
    if (!waived || strcmp(waived, fault) != 0)
        reject_strictly(check, fault, past_limit);
}
