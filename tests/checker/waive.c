/* Linked with --wrap=require, this makes a checker that lacks the one condition whose message is $WAIVE. If
 * that checker accepts a fixture, no other condition rejects it. */
#include "checker/check.h"

void require_strictly(Check *check, bool condition, const char *fault) __asm__("__real_require");
void require_unless_waived(Check *check, bool condition, const char *fault) __asm__("__wrap_require");

void require_unless_waived(Check *check, bool condition, const char *fault) {
    const char *waived = condition ? NULL : getenv("WAIVE");
    require_strictly(check, condition || (waived && strcmp(waived, fault) == 0), fault);
}
