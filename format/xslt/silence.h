/* Code that is known to write something. Where a loop or a fragment is only approximated, this still tells
 * that the list which it fills is not empty. A mark is any node but text of the classes `ignored`. */
#ifndef FORMAT_XSLT_SILENCE_H
#define FORMAT_XSLT_SILENCE_H

#include "format/xslt/code.h"

/* Has all those outputs of `code` that have a mark before HOLE. */
Code code_with_mark(Translator *tr, Code code, StringClasses ignored);

/* `code`, which may write mere white space or nothing only where `part` may. */
Code code_louder_than(Translator *tr, Code code, Code part);

#endif
