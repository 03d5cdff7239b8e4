/* Comments that were saved in a legacy encoding, in XML or a DTD that is otherwise UTF-8. */
#ifndef FORMAT_XML_LEGACY_H
#define FORMAT_XML_LEGACY_H

#include "core/text.h"

/* The same bytes, with `?` for each one in a comment that is no UTF-8. A file that declares another encoding
 * stays as it is. The arena owns the copy, where one is needed. */
Bytes mend_legacy_comments(Arena *arena, Bytes file);

#endif
