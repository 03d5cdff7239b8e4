/* The strings of a claim. "Any string" ranges over those that a type or stage names, and over fresh ones,
 * which stand for all the others of their lexical class. */
#ifndef FORMAT_XML_STRINGS_H
#define FORMAT_XML_STRINGS_H

#include "format/xml/encoding.h"

/* What a DTD can tell of a string that it does not name. A string is in the first class that fits. */
typedef enum {
    STRING_NAME,
    STRING_TOKEN,
    STRING_NAMES,
    STRING_TOKENS,
    STRING_BLANK, /* white space only */
    STRING_OTHER,
    STRING_EMPTY,   /* never fresh */
    STRING_ILLEGAL, /* it has a character that XML cannot hold; never fresh */
} StringClass;

StringClass string_class(const char *string);
bool string_is_legal(const char *string);

/* A bit for each class. */
typedef uint32_t StringClasses;

enum {
    LEGAL_STRINGS = (1U << STRING_ILLEGAL) - 1,
    BLANK_STRINGS = 1U << STRING_BLANK | 1U << STRING_EMPTY,
};

/* False also for a symbol that is no string. */
static inline bool string_is_of(const Context *context, Symbol symbol, StringClasses classes) {
    return node_kind(context, symbol) == NODE_STRING &&
           classes >> string_class(symbol_string(context, symbol)) & 1;
}

/* True also for the empty string. */
static inline bool string_is_blank(const char *string) {
    return !string[strspn(string, " \t\r\n")];
}

/* Names the empty string, and makes a fresh string of each class and `more_names` further fresh names. Call
 * it once, after all inputs have named their strings. */
void strings_add_fresh(Context *context, uint32_t more_names);

/* The set of all strings so far, the fresh ones among them. The arena owns it. */
Span strings_all(Arena *arena);

/* The first fresh string of a class, or NONE. */
Symbol string_fresh(const Context *context, StringClass lexical);

/* The symbol that stands for a string: its own where it has one, else the fresh one of its class, or NONE. */
Symbol string_stand_in(Context *context, const char *string);

#endif
