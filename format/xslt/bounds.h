/* What the comparisons that a branch assumes tell of one value: `count(x) > 5` rules out `count(x) < 3`, and
 * `kind = 'a'` rules out `kind = 'b'`. */
#ifndef FORMAT_XSLT_BOUNDS_H
#define FORMAT_XSLT_BOUNDS_H

#include "format/xslt/datum.h"

/* Whether an expression compares something that is met again with what may be a constant, and no look-ahead
 * is likely to answer it. */
bool is_bound(const Translator *tr, const XPath *xpath);

/* For an XP_COMPARE, whose left side has these cases. The conditions are constant. */
Truth bounds_compare(Translator *tr, const Focus *focus, const XPath *comparison, const Cases *subject);

/* How many nodes an expression has at least. */
double bounds_least_count(Translator *tr, const Focus *focus, uint32_t nodes);

#endif
