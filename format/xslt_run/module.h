/* The files of a stylesheet. libxslt and the model find them by the same rule, so that both read the same
 * ones. The arena owns the results. */
#ifndef FORMAT_XSLT_RUN_MODULE_H
#define FORMAT_XSLT_RUN_MODULE_H

#include "format/source.h"
#include "format/xslt/xslt.h"

/* A path or a reference with all that a URI cannot hold escaped. */
const char *uri_of_path(Arena *arena, const char *path);
const char *uri_of_reference(Arena *arena, const char *reference);

/* Whether a node is an xsl:import or an xsl:include. */
bool names_module(const xmlNode *node);

/* The file that such a node names, or an error at the node. */
Attachment module_named(Arena *arena, Sources *sources, const xmlNode *node, const char *file);

#endif
