#include "format/xslt/scalar.h"

#include "format/libxml.h"
#include <math.h>

#define CLASS(name) (1U << STRING_##name)

/* MANY is so far above any real count that a loop of steps up to this cannot pass it: libxslt stops a
 * recursion at a depth of some thousands. */
enum { SMALL_STEP = 1000, MAX_CONSTANT = 4096 };

static xmlXPathObject *object_of(const Translator *tr, Datum constant) {
    if (constant.kind == DATUM_STRING)
        return xmlXPathNewCString(name_at(tr, constant.index));
    return constant.kind == DATUM_NUMBER ? xmlXPathNewFloat(constant.low)
                                         : xmlXPathNewBoolean((int)constant.index);
}

static void free_object(void *object) {
    xmlXPathFreeObject(object);
}

static const char *const ARGUMENT_NAMES[] = {"a", "b", "c"};

/* Has libxml2 evaluate a formula over constants, so that its rounding and spelling are those of a real run.
 */
static uint32_t calculate(Translator *tr, const char *formula, Span constants) {
    for (uint32_t i = 0; i < min_u32(constants.size, COUNT_OF(ARGUMENT_NAMES)); i++)
        xmlXPathRegisterVariable(tr->calculator, (const xmlChar *)ARGUMENT_NAMES[i],
                                 object_of(tr, datum_at(tr, constants.at[i])));
    Arena *scratch = arena_new(tr->arena);
    xmlXPathObject *result = xmlXPathEval((const xmlChar *)formula, tr->calculator);
    if (!result)
        context_out_of_memory(tr->context);
    arena_defer(scratch, free_object, result);
    context_spend(tr->context, 50);
    uint32_t datum = result->type == XPATH_STRING ? datum_string(tr, (const char *)result->stringval)
                     : result->type == XPATH_NUMBER
                         ? datum_number(tr, result->floatval)
                         : datum_store(tr, (Datum){.kind = DATUM_BOOLEAN, .index = result->boolval != 0});
    arena_free(scratch);
    return datum;
}

static uint32_t calculate_infix(Translator *tr, Operator op, uint32_t left, uint32_t right) {
    char formula[sizeof "$a div $b"];
    snprintf(formula, sizeof formula, "$a %s $b", XPATH_OPERATORS[op]);
    return calculate(tr, formula, SPAN(left, right));
}

static uint32_t calculate_call(Translator *tr, Function function, Span arguments) {
    static const char *const ARGUMENT_LISTS[] = {"()", "($a)", "($a, $b)", "($a, $b, $c)"};
    const char *name = XPATH_FUNCTIONS[function].name;
    return calculate(tr, arena_printf(tr->round.arena, "%s%s", name, ARGUMENT_LISTS[arguments.size]),
                     arguments);
}

static Truth open_truth(Translator *tr, bool can_hold, bool can_fail) {
    return can_hold && can_fail ? truth_guess(tr) : truth_of(can_hold);
}

static Truth compare_numbers(Translator *tr, Operator op, Datum a, Datum b) {
    if (isnan(a.low) || isnan(b.low))
        return truth_of(op == OP_UNEQUAL);
    if (datum_is_any_number(a) || datum_is_any_number(b))
        return truth_guess(tr);
    bool below = a.low<b.high, above = a.high> b.low, same = a.low <= b.high && b.low <= a.high;
    bool takes_below = op == OP_UNEQUAL || op == OP_LESS || op == OP_AT_MOST;
    bool takes_above = op == OP_UNEQUAL || op == OP_GREATER || op == OP_AT_LEAST;
    bool takes_same = op == OP_EQUAL || op == OP_AT_MOST || op == OP_AT_LEAST;
    return open_truth(tr, (below && takes_below) || (above && takes_above) || (same && takes_same),
                      (below && !takes_below) || (above && !takes_above) || (same && !takes_same));
}

Truth scalar_compare(Translator *tr, Operator op, uint32_t left, uint32_t right) {
    Datum a = datum_at(tr, left), b = datum_at(tr, right);
    if (a.kind == DATUM_UNKNOWN || b.kind == DATUM_UNKNOWN)
        return truth_guess(tr);
    bool has_boolean = a.kind == DATUM_BOOLEAN || b.kind == DATUM_BOOLEAN;
    if (op > OP_UNEQUAL || (!has_boolean && (a.kind == DATUM_NUMBER || b.kind == DATUM_NUMBER)))
        return compare_numbers(tr, op, datum_at(tr, scalar_number(tr, left)),
                               datum_at(tr, scalar_number(tr, right)));
    Truth equal;
    if (has_boolean) {
        Truth x = scalar_truth(tr, left), y = scalar_truth(tr, right);
        equal = truth_or(tr, truth_and(tr, x, y), truth_and(tr, truth_not(x), truth_not(y)));
    } else if (a.kind == DATUM_STRING && b.kind == DATUM_STRING) {
        equal = truth_of(a.index == b.index);
    } else {
        equal = open_truth(tr, datum_classes(tr, a) & datum_classes(tr, b), true);
    }
    return op == OP_EQUAL ? equal : truth_not(equal);
}

static bool is_whole(Datum number) {
    return isfinite(number.low) && isfinite(number.high) && number.low == floor(number.low);
}

static double add_bounds(double a, double b) {
    if (fabs(a) == MANY && fabs(b) <= SMALL_STEP)
        return a;
    return fabs(b) == MANY && fabs(a) <= SMALL_STEP ? b : a + b;
}

uint32_t scalar_arithmetic(Translator *tr, Operator op, uint32_t left, uint32_t right) {
    Datum a = datum_at(tr, left), b = datum_at(tr, right);
    if (datum_is_constant(a) && datum_is_constant(b))
        return calculate_infix(tr, op, left, right);
    if (!is_whole(a) || !is_whole(b))
        return datum_any_number(tr);
    if (op == OP_ADD)
        return datum_range(tr, add_bounds(a.low, b.low), add_bounds(a.high, b.high));
    if (op == OP_SUBTRACT)
        return datum_range(tr, add_bounds(a.low, -b.high), add_bounds(a.high, -b.low));
    if (op == OP_MULTIPLY && !signbit(a.low) && !signbit(b.low))
        return datum_range(tr, a.low * b.low, a.high * b.high);
    if (op == OP_MODULO && a.low >= 0 && b.low >= 1)
        return datum_range(tr, 0, fmin(a.high, b.high - 1));
    return datum_any_number(tr);
}

uint32_t scalar_rounded_quotient(Translator *tr, Function function, uint32_t left, uint32_t right) {
    Datum a = datum_at(tr, left), b = datum_at(tr, right);
    if (datum_is_constant(a) && datum_is_constant(b))
        return calculate_call(tr, function, SPAN(calculate_infix(tr, OP_DIVIDE, left, right)));
    if (!is_whole(a) || !is_whole(b) || signbit(a.low) || b.low < 1)
        return datum_any_number(tr);
    return datum_range(tr, function == FN_CEILING ? ceil(a.low / b.high) : floor(a.low / b.high), a.high);
}

static StringClasses join_classes(StringClass left, StringClass right) {
    if (left == STRING_EMPTY || right == STRING_EMPTY)
        return 1U << (left == STRING_EMPTY ? right : left);
    if (left <= STRING_TOKEN && right <= STRING_TOKEN)
        return 1U << left;
    if (left == STRING_BLANK && right == STRING_BLANK)
        return CLASS(BLANK);
    return NONBLANK_STRINGS & ~TOKEN_STRINGS;
}

static uint32_t concatenate(Translator *tr, Datum a, Datum b) {
    if (a.kind == DATUM_STRING && b.kind == DATUM_STRING && strlen(name_at(tr, a.index)) < MAX_CONSTANT &&
        strlen(name_at(tr, b.index)) < MAX_CONSTANT)
        return datum_string(
            tr, arena_printf(tr->round.arena, "%s%s", name_at(tr, a.index), name_at(tr, b.index)));
    StringClasses lefts = datum_classes(tr, a), rights = datum_classes(tr, b), classes = 0;
    for (StringClass left = 0; left < STRING_ILLEGAL; left++)
        for (StringClass right = 0; right < STRING_ILLEGAL; right++)
            if (lefts >> left & rights >> right & 1)
                classes |= join_classes(left, right);
    return datum_strings(tr, classes);
}

Cases scalar_concatenate(Translator *tr, const Cases *left, const Cases *right) {
    Cases both = {0};
    for (uint32_t i = 0; i < left->size; i++)
        for (uint32_t j = 0; j < right->size; j++)
            cases_add(tr, &both, code_if(tr, left->at[i].condition, right->at[j].condition),
                      concatenate(tr, datum_at(tr, left->at[i].item), datum_at(tr, right->at[j].item)));
    return both;
}

static StringClasses normalised_classes(StringClasses classes) {
    StringClasses result = classes & TOKEN_STRINGS;
    if (classes & BLANK_STRINGS)
        result |= CLASS(EMPTY);
    return classes & ~(BLANK_STRINGS | TOKEN_STRINGS) ? result | NONBLANK_STRINGS : result;
}

static StringClasses part_classes(StringClasses classes) {
    if (classes & ~(BLANK_STRINGS | TOKEN_STRINGS))
        return LEGAL_STRINGS;
    return CLASS(EMPTY) | (classes & CLASS(BLANK)) | (classes & TOKEN_STRINGS ? TOKEN_STRINGS : 0U);
}

static StringClasses translated_classes(const Translator *tr, StringClasses classes, Datum from, Datum to) {
    if (from.kind != DATUM_STRING || to.kind != DATUM_STRING)
        return classes & NONEMPTY_STRINGS ? LEGAL_STRINGS : classes;
    const char *old = name_at(tr, from.index), *new = name_at(tr, to.index);
    bool drops = xmlUTF8Strlen((const xmlChar *)new) < xmlUTF8Strlen((const xmlChar *)old);
    bool writes_letters = !new[strspn(new, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_")];
    StringClasses result = classes & CLASS(EMPTY);
    if (classes & CLASS(BLANK))
        result |= strpbrk(old, " \t\r\n") && !string_is_blank(new) ? NONEMPTY_STRINGS : CLASS(BLANK);
    if (classes & ~(BLANK_STRINGS | TOKEN_STRINGS) ||
        (classes & TOKEN_STRINGS && *new &&string_class(new) > STRING_TOKEN))
        result |= NONEMPTY_STRINGS;
    if (classes & TOKEN_STRINGS)
        result |= writes_letters && !drops ? (classes & TOKEN_STRINGS) | CLASS(NAME) : TOKEN_STRINGS;
    return drops ? result | CLASS(EMPTY) : result;
}

static Cases call_on_strings(Translator *tr, Function function, Span arguments) {
    StringClasses classes = datum_classes(tr, datum_at(tr, arguments.at[0]));
    switch (function) {
    case FN_STRING_LENGTH:
        return cases_of(datum_range(tr, classes & CLASS(EMPTY) ? 0 : 1, MANY));
    case FN_NORMALIZE_SPACE:
        return cases_of(datum_strings(tr, normalised_classes(classes)));
    case FN_TRANSLATE:
        return cases_of(datum_strings(tr, translated_classes(tr, classes, datum_at(tr, arguments.at[1]),
                                                             datum_at(tr, arguments.at[2]))));
    case FN_CONTAINS:
    case FN_STARTS_WITH:
        return cases_of_truth(
            tr,
            open_truth(tr, part_classes(classes) & datum_classes(tr, datum_at(tr, arguments.at[1])), true));
    default:
        return cases_of(datum_strings(tr, part_classes(classes)));
    }
}

Cases scalar_call(Translator *tr, Function function, Span arguments) {
    bool is_constant = true;
    for (uint32_t i = 0; i < arguments.size; i++)
        is_constant &= datum_is_constant(datum_at(tr, arguments.at[i]));
    if (is_constant)
        return cases_of(calculate_call(tr, function, arguments));
    if (function == FN_FLOOR || function == FN_CEILING || function == FN_ROUND)
        return cases_of(arguments.at[0]);
    return call_on_strings(tr, function, arguments);
}

uint32_t scalar_numbering(Translator *tr, uint32_t format) {
    Datum given = datum_at(tr, format);
    const char *text = given.kind == DATUM_STRING ? name_at(tr, given.index) : " ";
    return datum_strings(tr, text[strspn(text, "0123456789aAiI.-_")] ? NONBLANK_STRINGS : TOKEN_STRINGS);
}
