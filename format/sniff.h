/* Recognises a file that is not XML by its content. */
#ifndef FORMAT_SNIFF_H
#define FORMAT_SNIFF_H

#include "core/arena.h"

typedef enum { TEXT_TREE, TEXT_TYPE, TEXT_TRANSDUCER, TEXT_TIMBUK, TEXT_RTG, TEXT_XR } TextKind;

/* The likeliest kind. Whether the file is well formed is for that kind's reader to say. */
TextKind sniff_text(Arena *arena, Bytes raw);

#endif
