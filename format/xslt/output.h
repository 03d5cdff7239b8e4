/* Code that writes nodes, with the namespace declarations that libxslt puts on them.
 *
 * An attribute may declare its prefix on an element after the element's sink has been worked out. Such a
 * prefix is floating: wherever it is to be declared, it may be in scope already. */
#ifndef FORMAT_XSLT_OUTPUT_H
#define FORMAT_XSLT_OUTPUT_H

#include "format/xslt/datum.h"

typedef struct {
    uint32_t prefix, local, uri;
} OutputName;

/* A start tag being put together. */
typedef struct {
    Sink outer, inner;
    Pairs own;      /* its declarations */
    Pairs optional; /* those that may be left out */
    bool clashes;   /* libxslt would make up a prefix */
} Tag;

Tag tag_open(Sink outer);

/* Copies a namespace node. */
void tag_declare(Translator *tr, Tag *tag, NamespaceNode node);

/* Puts the element into a namespace, or with NO_NAME into none. */
void tag_bind(Translator *tr, Tag *tag, uint32_t prefix, uint32_t uri);

/* The element `symbol`, or with NONE a copy of the node at hand, holding what `content` writes. */
Code tag_write(Translator *tr, const Tag *tag, Symbol symbol, Code content);

Symbol output_element_symbol(Translator *tr, OutputName name);

/* `value` gives a string. */
Code output_attribute(Translator *tr, Sink sink, OutputName name, Code value);

/* One of the strings of these cases. */
Code output_string(Translator *tr, const Cases *strings);

/* A text node with one of them, or nothing for the empty string. */
Code output_text(Translator *tr, const Cases *strings, bool with_conditions);

/* The string that the node at hand holds; and the same as text. */
Code output_own_string(Translator *tr);
Code output_own_text(Translator *tr);

/* What no type holds. */
Code output_unbounded(Translator *tr);

#endif
