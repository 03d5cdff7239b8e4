/* Trees and types in the native syntax. Nothing recurses on them. */
#ifndef FORMAT_NATIVE_READ_H
#define FORMAT_NATIVE_READ_H

#include "core/automaton.h"

/* The most nodes that the text of a tree or type may have, with `^` spelt out and sharing kept. */
enum { MAX_TEXT_NODES = 20000000 };

/* The arena is for scratch; the context owns the tree. */
Tree native_read_tree(Arena *arena, const char *file, Bytes raw);

/* The arena owns the result. */
Automaton *native_read_type(Arena *arena, const char *file, Bytes raw);

#endif
