/* Writers of the native syntax. Each appends to a text. What they write reads back as the same thing, and
 * holds no control character but the ends of lines. */
#ifndef FORMAT_NATIVE_WRITE_H
#define FORMAT_NATIVE_WRITE_H

#include "core/automaton.h"
#include "core/machine.h"

/* Quoted only where it must be. */
void native_write_name(Text *text, const char *name);
void native_write_quoted(Text *text, const char *name);

/* On one line, with no line end. A small tree is spelt out; a larger one has `^` for chains, and `let` for
 * shared subtrees where it would be long without. */
void native_write_tree(Text *text, Tree tree);

/* As a grammar. */
void native_write_type(Text *text, const Automaton *automaton);

/* As a .tt file of the most specific model: top-down, macro io or macro oi. */
void native_write_machine(Text *text, const Machine *machine);

#endif
