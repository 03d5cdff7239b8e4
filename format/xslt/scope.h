/* The namespaces of the input. A tree has names as they are written, so a node's namespace follows from the
 * declarations that were met on the way to it. A scope maps prefixes to namespaces, which are names. */
#ifndef FORMAT_XSLT_SCOPE_H
#define FORMAT_XSLT_SCOPE_H

#include "format/xslt/datum.h"

#define URI_OTHER (NONE - 1)   /* one that no name test of the stylesheet has */
#define URI_UNKNOWN (NONE - 2) /* any, or the prefix is not declared */

static inline bool uri_is_open(uint32_t uri) {
    return uri == URI_OTHER || uri == URI_UNKNOWN;
}

/* With the node's own declarations. */
Pairs scope_of(Translator *tr, Node node);

/* What a node's scope tells of that of any other node below the document element. */
Pairs scope_elsewhere(Translator *tr, Node node);

/* The namespace of an element or attribute. NONE where its prefix is not declared; libxml2 then takes the
 * whole name as a local one. */
uint32_t scope_uri(Translator *tr, Pairs scope, uint32_t label);

/* With constant conditions. */
Truth scope_test(Translator *tr, Pairs scope, uint32_t label, NodeTest test);

/* The declarations that a node can have, as cases whose items are Pairs. */
Cases scope_declarations(Translator *tr, Node node);

#endif
