/* Finds what a misspelt name was meant to be. */
#ifndef FORMAT_NATIVE_SUGGEST_H
#define FORMAT_NATIVE_SUGGEST_H

#include "core/names.h"

/* "; did you mean `x`?" for the nearest of the names, or "" where none is near. The arena owns it. */
const char *suggest_name(Arena *arena, const Names *names, Bytes wrong);

#endif
