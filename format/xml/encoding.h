/* XML as trees: a node has what it holds and what follows it, and a string is a leaf named `=` and the
 * string. The context owns the symbols. */
#ifndef FORMAT_XML_ENCODING_H
#define FORMAT_XML_ENCODING_H

#include "core/tree.h"

#define XML_NIL "nil"
#define XML_TEXT "%text"
#define XML_COMMENT "%comment"
#define XML_PI "%pi" /* its string is the target, then a space and the data if there are any */

#define XML_SPACE "xml:space"
#define XML_SPACE_PRESERVE "preserve"
#define XML_SPACE_DEFAULT "default"

/* What a symbol encodes. */
typedef enum {
    NODE_NIL,
    NODE_STRING,
    NODE_ELEMENT,
    NODE_ATTRIBUTE,
    NODE_TEXT,
    NODE_COMMENT,
    NODE_PI,
    NODE_ALIEN
} NodeKind;

NodeKind node_kind(const Context *context, Symbol symbol);

static inline Tree node_content(const Context *context, Tree node) {
    return tree_children(context, node).at[0];
}

static inline Tree node_next(const Context *context, Tree node) {
    return tree_children(context, node).at[1];
}

static inline Tree node_make(Context *context, Symbol symbol, Tree content, Tree next) {
    return tree_make(context, symbol, (Tree[]){content, next});
}

static inline Tree leaf_make(Context *context, Symbol symbol) {
    return tree_make(context, symbol, NULL);
}

Symbol string_symbol(Context *context, Bytes string);
Symbol attribute_symbol(Context *context, const char *name);

/* The string of a NODE_STRING, or the name of a NODE_ATTRIBUTE. */
static inline const char *symbol_string(const Context *context, Symbol symbol) {
    return symbol_name(context, symbol) + 1;
}

#endif
