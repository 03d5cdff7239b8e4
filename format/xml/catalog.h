/* The system's XML catalog, and the short names of well-known DTDs. The arena owns the results. */
#ifndef FORMAT_XML_CATALOG_H
#define FORMAT_XML_CATALOG_H

#include "core/arena.h"

/* The local path that the catalog gives, or NULL. Either identifier may be NULL. */
const char *catalog_resolve(Arena *arena, const char *public_id, const char *system_id);

/* The path that a relative reference or a `file:` URI names; NULL for any other URI. */
const char *uri_path(Arena *arena, const char *uri);

/* The public identifier of a short name such as "xhtml11", or NULL. */
const char *catalog_public_id(const char *short_name);

/* All short names, between commas. */
const char *catalog_short_names(Arena *arena);

/* "; install the Debian package ..." where the package of a public identifier is known, else "". */
const char *catalog_advice(const char *public_id);

#endif
