#include "format/xslt/bounds.h"

#include "format/xslt/assume.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/pairs.h"
#include "format/xslt/summary.h"
#include "format/xslt/variable.h"
#include <math.h>

/* A comparison with a constant. A string is known by its number as a name, so NaN is any other string. */
typedef struct {
    Operator op;
    double constant;
    bool is_numeric, outcome;
} Bound;

typedef struct {
    uint32_t size;
    Bound at[MAX_ASSUMPTIONS + 1];
} Bounds;

/* The values that a subject can have. */
typedef struct {
    bool is_number, is_whole;
    bool may_be_absent; /* as a node-set with no node, of which every comparison is false */
    double low, high;   /* where it is whole */
} Domain;

bool is_bound(const Translator *tr, const XPath *xpath) {
    if (xpath->kind != XP_COMPARE)
        return false;
    const XPath *left = xpath_at(tr, xpath->operands.at[0]), *right = xpath_at(tr, xpath->operands.at[1]);
    if (xpath_calls(left, FN_COUNT))
        left = xpath_at(tr, left->operands.at[0]);
    if (right->kind == XP_STRING)
        return left->repeated && !(left->kind == XP_STEP && left->detail == AXIS_ATTRIBUTE);
    return left->repeated && (right->kind == XP_NUMBER || right->kind == XP_VARIABLE);
}

static bool read_bound(Translator *tr, Focus focus, const XPath *comparison, Domain domain, Bound *bound) {
    if (!is_bound(tr, comparison) ||
        !variables_are_known(tr, &focus, xpath_at(tr, comparison->operands.at[1])))
        return false;
    focus.assumptions = NO_PAIRS;
    Cases cases = xpath_cases(tr, &focus, comparison->operands.at[1]);
    Datum constant = datum_at(tr, cases.size == 1 ? cases.at[0].item : datum_unknown(tr));
    if (!datum_is_constant(constant) || constant.kind == DATUM_BOOLEAN)
        return false;
    bound->op = (Operator)comparison->detail;
    bound->is_numeric = domain.is_number || constant.kind == DATUM_NUMBER || bound->op > OP_UNEQUAL;
    bound->constant =
        bound->is_numeric ? datum_at(tr, scalar_number(tr, cases.at[0].item)).low : constant.index;
    return true;
}

static void add_assumed(Translator *tr, const Focus *focus, uint32_t subject, Domain domain, Bounds *bounds) {
    Span row = pairs_row(tr, focus->assumptions);
    for (uint32_t i = 0; i < row.size && bounds->size < COUNT_OF(bounds->at); i += 2) {
        const XPath *other = xpath_at(tr, row.at[i]);
        Bound bound = {.outcome = row.at[i + 1]};
        if (other->kind == XP_COMPARE && other->operands.at[0] == subject &&
            read_bound(tr, *focus, other, domain, &bound) && bound.is_numeric == bounds->at[0].is_numeric)
            bounds->at[bounds->size++] = bound;
    }
}

static bool holds(Bound bound, double value) {
    double c = bound.constant;
    const bool results[] = {value == c, value != c, (value < c), value <= c, (value > c), value >= c};
    return results[bound.op];
}

static bool is_within(const Bounds *bounds, Domain domain, double value) {
    for (uint32_t i = 0; i < bounds->size; i++)
        if (holds(bounds->at[i], value) != bounds->at[i].outcome)
            return false;
    return !domain.is_whole || (value >= domain.low && value <= domain.high);
}

/* The least number within the bounds, or NaN. A comparison changes only at its constant and just above. */
static double least_within(const Bounds *bounds, Domain domain) {
    double lowest = domain.is_whole ? domain.low : -INFINITY;
    double least = is_within(bounds, domain, lowest) ? lowest : NAN;
    for (uint32_t i = 0; i < bounds->size; i++) {
        double at = domain.is_whole ? floor(bounds->at[i].constant) : bounds->at[i].constant;
        double above = domain.is_whole ? at + 1 : nextafter(at, INFINITY);
        least = fmin(least, is_within(bounds, domain, at)      ? at
                            : is_within(bounds, domain, above) ? above
                                                               : NAN);
    }
    return least;
}

static bool can_be_met(const Bounds *bounds, Domain domain) {
    bool all_false = true;
    for (uint32_t i = 0; i < bounds->size; i++)
        all_false &= !bounds->at[i].outcome;
    return (all_false && domain.may_be_absent) || is_within(bounds, domain, NAN) ||
           !isnan(least_within(bounds, domain));
}

/* False unless the subject is numbers, or strings, or at most one node. */
static bool read_domain(Translator *tr, Node node, const Cases *subject, Domain *domain) {
    *domain = (Domain){.is_number = true, .is_whole = true, .low = INFINITY, .high = -INFINITY};
    bool is_string = true;
    for (uint32_t i = 0; i < subject->size; i++) {
        Datum datum = datum_at(tr, subject->at[i].item);
        Summary summary = summary_of(tr, node, datum.kind == DATUM_NODES ? datum.index : NO_NODES);
        domain->is_number &= datum.kind == DATUM_NUMBER;
        domain->is_whole &= domain->is_number && isfinite(datum.low) && datum.low == floor(datum.low);
        domain->low = fmin(domain->low, datum.low);
        domain->high = fmax(domain->high, datum.high);
        domain->may_be_absent |= datum.kind == DATUM_NODES && !summary.surely_one && datum.detail != NEVER;
        is_string &= datum.kind == DATUM_STRING || datum.kind == DATUM_STRINGS ||
                     (datum.kind == DATUM_NODES && (summary.at_most_one || datum.first_only));
    }
    return domain->is_number != is_string;
}

Truth bounds_compare(Translator *tr, const Focus *focus, const XPath *comparison, const Cases *subject) {
    Bounds bounds = {.size = 1};
    Domain domain;
    if (focus->assumptions == NO_PAIRS || !read_domain(tr, focus->node, subject, &domain) ||
        !read_bound(tr, *focus, comparison, domain, &bounds.at[0]))
        return PERHAPS;
    add_assumed(tr, focus, comparison->operands.at[0], domain, &bounds);
    bool can_fail = can_be_met(&bounds, domain);
    bounds.at[0].outcome = true;
    return (Truth){can_be_met(&bounds, domain) ? ALWAYS : NEVER, can_fail ? ALWAYS : NEVER};
}

double bounds_least_count(Translator *tr, const Focus *focus, uint32_t nodes) {
    Domain counts = {.is_number = true, .is_whole = true, .high = MANY};
    Span row = pairs_row(tr, focus->assumptions);
    for (uint32_t i = 0; i < row.size; i += 2) {
        const XPath *comparison = xpath_at(tr, row.at[i]);
        const XPath *count = comparison->kind == XP_COMPARE ? xpath_at(tr, comparison->operands.at[0]) : NULL;
        if (!count || !xpath_calls(count, FN_COUNT) || count->operands.at[0] != nodes)
            continue;
        Bounds bounds = {1, {{OP_AT_LEAST, 0, true, true}}};
        add_assumed(tr, focus, comparison->operands.at[0], counts, &bounds);
        return fmax(least_within(&bounds, counts), 0);
    }
    return 0;
}
