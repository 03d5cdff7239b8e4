/* What a node inherits from the walk that came to it: the namespaces in scope, whether white space is
 * stripped there, and traits. A trait is the answer to one question about its ancestors or preceding
 * siblings. Each trait can double the states, so a round tracks only those that the round before asked for,
 * on the way to those labels. */
#ifndef FORMAT_XSLT_LINEAGE_H
#define FORMAT_XSLT_LINEAGE_H

#include "format/xslt/datum.h"

typedef struct {
    Pairs scope;
    Truth strips;
    Pairs traits;     /* those that are absent are not known */
    uint32_t is_bare; /* no trait is tracked from here on */
} Lineage;

typedef enum {
    TRAIT_PARENT_LABEL,
    TRAIT_PARENT,        /* whether `path` selects anything from the parent */
    TRAIT_PARENT_STRING, /* the string of what it selects from there, as a datum */
    TRAIT_ANCESTOR,      /* see below */
    TRAIT_SIBLING,       /* the same of the preceding siblings */
} TraitKind;

/* With a `cap`, how many ancestors `among` selects anything from, up to that. Without, whether `path` selects
 * anything from the nearest of them. Both paths are closed. */
typedef struct {
    TraitKind kind;
    uint32_t among, path, cap;
} Trait;

void traits_start(Translator *tr);

/* Has the next round track all that was asked for. */
void traits_advance(Translator *tr);

Lineage lineage_at(const Translator *tr, uint32_t lineage);
uint32_t lineage_bare(Translator *tr, Pairs scope);

/* Of the root, or of a foreign node. */
uint32_t lineage_empty(Translator *tr);

/* Of a node with this label, anywhere in the document of `node`. */
uint32_t lineage_elsewhere(Translator *tr, Node node, uint32_t label);

/* Of an attribute of this node, with no trait but its parent. */
uint32_t lineage_of_attribute(Translator *tr, Node owner);

/* The same node, with no traits. */
Node lineage_forget(Translator *tr, Node node);

/* A trait's value, or NONE. With `asks`, the next round tries to know it. */
uint32_t lineage_trait(Translator *tr, Node node, Trait trait, bool asks);

/* Whether the node is known to be the document element. */
bool lineage_is_at_top(Translator *tr, Node node);

/* The lineage of a node's first child or attribute, and that of its next sibling, as the items of cases. */
Cases lineage_below(Translator *tr, Node node);
Cases lineage_after(Translator *tr, Node node);

#endif
