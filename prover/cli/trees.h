/* Trees as text, for people and for programs. With `xml`, a tree is written as XML where it encodes some and
 * is not too large for that; any other is in the native syntax, with `let` and `^`. The arena owns the text.
 */
#ifndef PROVER_CLI_TREES_H
#define PROVER_CLI_TREES_H

#include "core/tree.h"
#include "format/xml/write.h"

typedef struct {
    Bytes text; /* with no line end after it */
    bool is_xml;
} TreeText;

/* How many distinct subtrees a command may build to write one tree. It grows with what has been read. */
uint32_t tree_node_limit(const Context *context);

/* The whole tree. */
TreeText tree_in_full(Arena *arena, Tree tree, bool xml, XmlLayout layout);

/* At most a screenful, which says so where it is cut. */
Bytes tree_in_brief(Arena *arena, Tree tree, bool xml);

#endif
