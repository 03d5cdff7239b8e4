#include "format/xslt/datum.h"

#include "format/libxml.h"
#include <math.h>

Datum datum_at(const Translator *tr, uint32_t datum) {
    Datum loaded;
    record_load(tr, datum, &loaded, sizeof loaded);
    return loaded;
}

uint32_t datum_store(Translator *tr, Datum datum) {
    return STORE(tr, datum);
}

uint32_t datum_number(Translator *tr, double number) {
    double canonical = isnan(number) ? NAN : number;
    return datum_store(tr, (Datum){.kind = DATUM_NUMBER, .low = canonical, .high = canonical});
}

uint32_t datum_any_number(Translator *tr) {
    return datum_store(tr, (Datum){.kind = DATUM_NUMBER, .low = -INFINITY, .high = INFINITY});
}

uint32_t datum_range(Translator *tr, double low, double high) {
    if (low < -2 * MANY || high > 2 * MANY)
        return datum_any_number(tr);
    return datum_store(tr, (Datum){.kind = DATUM_NUMBER, .low = low, .high = high});
}

uint32_t datum_string(Translator *tr, const char *string) {
    return datum_store(tr, (Datum){.kind = DATUM_STRING, .index = name_number(tr, string)});
}

uint32_t datum_strings(Translator *tr, StringClasses classes) {
    if (classes == 1U << STRING_EMPTY)
        return datum_string(tr, "");
    return datum_store(tr, (Datum){.kind = DATUM_STRINGS, .index = classes});
}

uint32_t datum_unknown(Translator *tr) {
    return datum_store(tr, (Datum){.kind = DATUM_UNKNOWN});
}

bool datum_is_constant(Datum datum) {
    return datum.kind == DATUM_NUMBER ? !(datum.low < datum.high)
                                      : datum.kind == DATUM_BOOLEAN || datum.kind == DATUM_STRING;
}

bool datum_is_any_number(Datum datum) {
    return datum.low < datum.high && isinf(datum.high);
}

StringClasses datum_classes(const Translator *tr, Datum datum) {
    return datum.kind == DATUM_STRING ? 1U << string_class(name_at(tr, datum.index)) : datum.index;
}

uint32_t datum_widen(Translator *tr, uint32_t datum) {
    Datum narrow = datum_at(tr, datum);
    if (narrow.kind == DATUM_STRING)
        return datum_strings(tr, datum_classes(tr, narrow));
    if (narrow.kind == DATUM_STRINGS && narrow.index & (narrow.index - 1)) {
        bool has_other = narrow.index & ~(TOKEN_STRINGS | 1U << STRING_EMPTY);
        return datum_strings(tr, narrow.index | (has_other ? NONBLANK_STRINGS : TOKEN_STRINGS));
    }
    if (narrow.kind != DATUM_NUMBER)
        return datum;
    if (narrow.low != floor(narrow.low) || narrow.low < -MANY || narrow.high > MANY)
        return datum_any_number(tr);
    return datum_range(tr,
                       narrow.low > MAX_HORIZON ? MAX_HORIZON + 1
                       : narrow.low >= 1        ? 1
                       : narrow.low >= 0        ? 0
                                                : -MANY,
                       MANY);
}

static uint32_t number_string(Translator *tr, Datum number) {
    if (!datum_is_constant(number)) /* any number may be NaN, or have an exponent */
        return datum_strings(tr, datum_is_any_number(number) ? TOKEN_STRINGS | 1U << STRING_OTHER
                                                             : 1U << STRING_TOKEN);
    xmlChar *written = xmlXPathCastNumberToString(number.low);
    if (!written)
        context_out_of_memory(tr->context);
    arena_defer(tr->arena, xmlFree, written);
    return datum_string(tr, (const char *)written);
}

uint32_t scalar_string(Translator *tr, uint32_t datum) {
    Datum scalar = datum_at(tr, datum);
    if (scalar.kind == DATUM_BOOLEAN)
        return datum_string(tr, scalar.index ? "true" : "false");
    if (scalar.kind == DATUM_NUMBER)
        return number_string(tr, scalar);
    return scalar.kind == DATUM_UNKNOWN ? datum_strings(tr, LEGAL_STRINGS) : datum;
}

uint32_t scalar_number(Translator *tr, uint32_t datum) {
    Datum scalar = datum_at(tr, datum);
    if (scalar.kind == DATUM_BOOLEAN)
        return datum_number(tr, scalar.index);
    if (scalar.kind == DATUM_STRING)
        return datum_number(tr, xmlXPathStringEvalNumber((const xmlChar *)name_at(tr, scalar.index)));
    if (scalar.kind == DATUM_STRINGS && !(scalar.index & NONBLANK_STRINGS))
        return datum_number(tr, NAN);
    return scalar.kind == DATUM_NUMBER ? datum : datum_any_number(tr);
}

Truth scalar_truth(Translator *tr, uint32_t datum) {
    Datum scalar = datum_at(tr, datum);
    if (scalar.kind == DATUM_BOOLEAN || scalar.kind == DATUM_STRING)
        return truth_of(scalar.index != 0);
    if (scalar.kind == DATUM_NUMBER && (datum_is_constant(scalar) || scalar.low > 0 || scalar.high < 0))
        return truth_of(scalar.low != 0 && !isnan(scalar.low));
    return scalar.kind == DATUM_STRINGS && !(scalar.index >> STRING_EMPTY & 1) ? SURELY : truth_guess(tr);
}

Cases cases_of(uint32_t item) {
    return (Cases){1, {{ALWAYS, item}}};
}

Cases cases_of_truth(Translator *tr, Truth truth) {
    Cases cases = {0};
    cases_add(tr, &cases, truth.yes, datum_store(tr, (Datum){.kind = DATUM_BOOLEAN, .index = true}));
    cases_add(tr, &cases, truth.no, datum_store(tr, (Datum){.kind = DATUM_BOOLEAN, .index = false}));
    return cases;
}

void cases_add_item(Translator *tr, Cases *cases, Condition condition, uint32_t item) {
    if (condition == NEVER)
        return;
    for (uint32_t i = 0; i < cases->size; i++) {
        if (cases->at[i].item == item) {
            cases->at[i].condition = code_either(tr, cases->at[i].condition, condition);
            return;
        }
    }
    if (cases->size == MAX_CASES)
        translation_too_large(tr);
    cases->at[cases->size++] = (Option){condition, item};
}

void cases_add(Translator *tr, Cases *cases, Condition condition, uint32_t datum) {
    if (cases->size == MAX_CASES) {
        Cases narrow = *cases;
        cases->size = 0;
        for (uint32_t i = 0; i < narrow.size; i++)
            cases_add_item(tr, cases, narrow.at[i].condition, datum_widen(tr, narrow.at[i].item));
    }
    cases_add_item(tr, cases, condition, datum);
}

void cases_add_all(Translator *tr, Cases *cases, Condition condition, const Cases *more) {
    for (uint32_t i = 0; i < more->size; i++)
        cases_add(tr, cases, code_if(tr, condition, more->at[i].condition), more->at[i].item);
}

uint32_t cases_store(Translator *tr, const Cases *cases) {
    return record_store(tr, cases->at, cases->size * sizeof *cases->at);
}

Cases cases_at(const Translator *tr, uint32_t list) {
    Cases cases = {.size = intern_row(&tr->records, list).size / 2};
    record_load(tr, list, cases.at, cases.size * sizeof *cases.at);
    return cases;
}

StringClasses cases_classes(const Translator *tr, const Cases *cases) {
    StringClasses classes = 0;
    for (uint32_t i = 0; i < cases->size; i++)
        classes |= datum_classes(tr, datum_at(tr, cases->at[i].item));
    return classes;
}
