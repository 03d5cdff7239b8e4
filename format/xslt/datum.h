/* What is known of the result of an expression: a list of cases, each a datum under a condition. The result
 * is described by the datum of some case whose condition is true. */
#ifndef FORMAT_XSLT_DATUM_H
#define FORMAT_XSLT_DATUM_H

#include "format/xslt/code.h"

/* No document has this many nodes, nor a string this many characters. */
#define MANY 1e9

typedef enum {
    DATUM_BOOLEAN, /* `index` */
    DATUM_NUMBER, /* `low` where `high` is the same or NaN; else a whole number between them, or with infinite
                     ends any */
    DATUM_STRING, /* the name `index` */
    DATUM_STRINGS,  /* any string of the classes `index` */
    DATUM_NODES,    /* the selection `index`; `detail` is a condition that holds if it is empty */
    DATUM_FRAGMENT, /* the closure `index`, or NONE for mere text; `detail` is the list of cases of its string
                     */
    DATUM_UNKNOWN,
} DatumKind;

typedef struct {
    DatumKind kind;
    uint32_t index, detail;
    uint32_t first_only; /* DATUM_NODES: of the selection */
    double low, high;
} Datum;

typedef struct {
    Condition condition;
    uint32_t item; /* a datum, unless a function says otherwise */
} Option;

enum { MAX_CASES = 32 };

typedef struct {
    uint32_t size;
    Option at[MAX_CASES];
} Cases;

#define NONEMPTY_STRINGS (LEGAL_STRINGS & ~(1U << STRING_EMPTY))
#define NONBLANK_STRINGS (LEGAL_STRINGS & ~(StringClasses)BLANK_STRINGS)
#define TOKEN_STRINGS (1U << STRING_NAME | 1U << STRING_TOKEN)

Datum datum_at(const Translator *tr, uint32_t datum);
uint32_t datum_store(Translator *tr, Datum datum);
uint32_t datum_number(Translator *tr, double number);

/* Past what libxml2 writes as plain digits, any number. */
uint32_t datum_range(Translator *tr, double low, double high);
uint32_t datum_any_number(Translator *tr);
uint32_t datum_string(Translator *tr, const char *string);
uint32_t datum_strings(Translator *tr, StringClasses classes);
uint32_t datum_unknown(Translator *tr);

bool datum_is_constant(Datum datum);
bool datum_is_any_number(Datum datum);

/* Of a datum that is a string or strings. */
StringClasses datum_classes(const Translator *tr, Datum datum);

/* One of finitely many data that describes all that a string or number does. */
uint32_t datum_widen(Translator *tr, uint32_t datum);

/* Of a datum that is no node-set or fragment. */
uint32_t scalar_string(Translator *tr, uint32_t datum);
uint32_t scalar_number(Translator *tr, uint32_t datum);
Truth scalar_truth(Translator *tr, uint32_t datum);

Cases cases_of(uint32_t item);
Cases cases_of_truth(Translator *tr, Truth truth);

/* Adds a case of any kind of item. Too many raise ERROR_LIMIT. */
void cases_add_item(Translator *tr, Cases *cases, Condition condition, uint32_t item);

/* Adds a case. Where there are too many, their data are widened. */
void cases_add(Translator *tr, Cases *cases, Condition condition, uint32_t datum);
void cases_add_all(Translator *tr, Cases *cases, Condition condition, const Cases *more);

uint32_t cases_store(Translator *tr, const Cases *cases);
Cases cases_at(const Translator *tr, uint32_t list);

/* Of cases that are strings. */
StringClasses cases_classes(const Translator *tr, const Cases *cases);

#endif
