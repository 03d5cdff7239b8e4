/* The strings that instructions write, where only their text counts: in an attribute, a comment or a
 * variable. */
#ifndef FORMAT_XSLT_TEXT_H
#define FORMAT_XSLT_TEXT_H

#include "format/xslt/datum.h"

/* Of the list that begins at `first`. */
Cases text_of_body(Translator *tr, const Frame *frame, uint32_t first);

/* Of a DO_NUMBER. */
Cases text_of_number(Translator *tr, const Focus *focus, const Instruction *number);

#endif
