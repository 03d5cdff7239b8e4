/* `model attribute`: attribute grammars whose values are trees. One is read as a walker with no pebbles
 * (Engelfriet and Maneth, Section 3.2). The lexer's arena owns the result. */
#ifndef FORMAT_MODELS_ATTRIBUTE_H
#define FORMAT_MODELS_ATTRIBUTE_H

#include "format/native/lexer.h"

/* The first phase of format/stage.h. The result is like that of pebble_parse. */
const void *attribute_parse(Lexer *lexer);

#endif
