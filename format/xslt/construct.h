/* The instructions that make a node. */
#ifndef FORMAT_XSLT_CONSTRUCT_H
#define FORMAT_XSLT_CONSTRUCT_H

#include "format/xslt/translator.h"

Code construct_literal(Translator *tr, const Frame *frame, const Instruction *instruction);

/* A DO_ELEMENT or DO_ATTRIBUTE. */
Code construct_named(Translator *tr, const Frame *frame, const Instruction *instruction);

/* A DO_TEXT, DO_NUMBER, DO_COMMENT or DO_PI. */
Code construct_leaf(Translator *tr, const Frame *frame, const Instruction *instruction);

#endif
