/* A pattern is parsed as a path and then turned round. Where libxslt 1.1 departs from XSLT, the test is left
 * open both ways. */
#include "format/xslt/pattern.h"

typedef struct {
    const XPathScope *scope;
    XPaths *xpaths;
    const char *text;
} PatternReader;

static XPath expression_at(const PatternReader *reader, uint32_t number) {
    return reader->xpaths->all.at[number];
}

static _Noreturn void refuse(const PatternReader *reader) {
    raise_at(arena_context(reader->xpaths->arena), reader->scope->place,
             "`%s` is not a pattern, which has only child and attribute steps, after `/`, id() or key()",
             xpath_excerpt(reader->xpaths->arena, reader->text));
}

static bool is_double_slash(XPath step) {
    return step.kind == XP_STEP && step.detail == AXIS_DESCENDANT_OR_SELF && step.test.kind == TEST_NODE;
}

static NodeTest test_of(const PatternReader *reader, XPath step, bool before_double_slash) {
    if (step.kind == XP_ROOT)
        return (NodeTest){TEST_ROOT, NONE, NONE, FIT_EXACT};
    if (xpath_calls(&step, FN_ID) || xpath_calls(&step, FN_KEY))
        return (NodeTest){step.detail == FN_ID ? TEST_ELEMENT : TEST_NODE, NONE, NONE, FIT_PERHAPS};
    if (step.kind != XP_STEP || (step.detail != AXIS_CHILD && step.detail != AXIS_ATTRIBUTE))
        refuse(reader);
    NodeTest test = step.test;
    if (before_double_slash &&
        test.local == NONE) /* libxslt takes the root for `*`, and nothing for node() */
        return (NodeTest){TEST_NODE, NONE, NONE, FIT_PERHAPS};
    if (step.detail == AXIS_ATTRIBUTE && test.kind != TEST_ATTRIBUTE)
        return (NodeTest){TEST_NODE, NONE, NONE, FIT_PERHAPS};
    if (test.kind == TEST_NODE)
        test.kind = TEST_CHILD;
    if (test.kind == TEST_ATTRIBUTE && test.uri == NO_NAME) /* libxslt's `@lang` matches xml:lang */
        test.fit = FIT_ANY_NAMESPACE;
    return test;
}

/* Takes the predicates off a step, and gives them in their order. */
static Span peel_predicates(const PatternReader *reader, XPath *step) {
    uint32_t count = 0;
    for (XPath inner = *step; inner.kind == XP_PREDICATE; inner = expression_at(reader, inner.operands.at[0]))
        count++;
    uint32_t *predicates = ALLOC(reader->xpaths->arena, uint32_t, count);
    for (uint32_t i = count; i-- > 0; *step = expression_at(reader, step->operands.at[0]))
        predicates[i] = step->operands.at[1];
    return (Span){predicates, count};
}

/* current() means different nodes to different processors, so such a predicate becomes an unknown function.
 */
static uint32_t add_predicates(const PatternReader *reader, uint32_t step, Span predicates) {
    for (uint32_t i = 0; i < predicates.size; i++) {
        uint32_t predicate = predicates.at[i];
        if (expression_at(reader, predicate).variables.size)
            predicate = xpath_make(reader->xpaths, XP_CALL, FN_EXTENSION, EMPTY_SPAN);
        step = xpath_make(reader->xpaths, XP_PREDICATE, 0, SPAN(step, predicate));
    }
    return step;
}

static double default_priority(const MatchPattern *pattern) {
    if (!pattern->is_plain || pattern->last.kind == TEST_ROOT)
        return 0.5;
    return pattern->last.local != NONE ? 0 : pattern->last.uri != NONE ? -0.25 : -0.5;
}

static MatchPattern turn_round(const PatternReader *reader, XPath step) {
    MatchPattern pattern = {.test = xpath_make(reader->xpaths, XP_CONTEXT, 0, EMPTY_SPAN)};
    bool skips = false;
    for (bool is_last = true;; is_last = false) {
        Span predicates = peel_predicates(reader, &step);
        NodeTest test = test_of(reader, step, skips);
        pattern.test =
            add_predicates(reader, xpath_step(reader->xpaths, pattern.test, AXIS_PATTERN, test), predicates);
        XPath before = step.kind == XP_STEP ? expression_at(reader, step.operands.at[0]) : step;
        if (is_last) {
            pattern.last = test;
            pattern.predicates = predicates;
            pattern.has_one_step = before.kind == XP_CONTEXT || step.kind == XP_ROOT;
            pattern.is_plain = pattern.has_one_step && !predicates.size;
        }
        skips = is_double_slash(before);
        if (skips)
            before = expression_at(reader, before.operands.at[0]);
        if (step.kind != XP_STEP || before.kind == XP_CONTEXT || (skips && before.kind == XP_ROOT))
            break;
        pattern.test =
            xpath_step(reader->xpaths, pattern.test, skips ? AXIS_ANCESTOR : AXIS_PARENT, ANY_NODE);
        step = before;
    }
    pattern.priority = default_priority(&pattern);
    return pattern;
}

MatchPatterns pattern_parse(const XPathScope *scope, const char *text) {
    PatternReader reader = {scope, scope->xpaths, text};
    MatchPatterns patterns = {0};
    Ids pending = {0};
    PUSH(scope->xpaths->arena, pending, xpath_parse(scope, text));
    while (pending.size) {
        XPath next = expression_at(&reader, POP(pending));
        if (next.kind == XP_UNION)
            ids_append(scope->xpaths->arena, &pending, next.operands);
        else
            PUSH(scope->xpaths->arena, patterns, turn_round(&reader, next));
    }
    return patterns;
}
