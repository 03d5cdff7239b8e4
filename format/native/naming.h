/* Gives the states of a type or machine the distinct, unquoted names that a file needs. The arena owns them.
 */
#ifndef FORMAT_NATIVE_NAMING_H
#define FORMAT_NATIVE_NAMING_H

#include "core/names.h"
#include "core/text.h"

typedef struct {
    Names names;  /* in the order in which they were given */
    Ids suffixes; /* by name: the last number put after it */
} Naming;

static inline Naming naming_new(Arena *arena) {
    return (Naming){.names = names_new(arena)};
}

/* A new name as near to `wish` as the syntax allows. `wish` may be NULL. */
const char *naming_add(Naming *naming, const char *wish, const char *fallback);

/* Writes the name of a symbol, in quotes where a state has it too. */
void naming_write_symbol(Naming *naming, Text *text, const char *name);

#endif
