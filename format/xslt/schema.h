/* What the input type says of each kind of node: its possible children, parents and strings. The arena owns
 * it. */
#ifndef FORMAT_XSLT_SCHEMA_H
#define FORMAT_XSLT_SCHEMA_H

#include "core/automaton.h"
#include "core/map.h"
#include "format/xml/strings.h"

/* The two labels that have no symbol. Nothing is known of a foreign node, such as one of document(). */
enum { LABEL_ROOT, LABEL_FOREIGN };

/* The number of the empty set. */
enum { EMPTY_SET = 0 };

/* A symbol that stands for nodes. Sets are those of the schema. */
typedef struct {
    Symbol symbol;
    NodeKind kind;                /* NODE_NIL for the root, and NODE_ALIEN for a foreign node */
    uint32_t name, prefix, local; /* of an element or attribute */
    bool declares;                /* it is the attribute that declares the prefix `local` */
    uint32_t content, next;       /* the sets of the states of its two children */
    uint32_t strings;             /* the set that it can hold, in any parent */
    Ids children, parents;        /* sets of labels; attributes are children here */
    Ids declarations;             /* the children that declare a prefix */
    uint32_t below;               /* see schema_below; NONE until then */
} Label;

/* How many of some children a node has. */
typedef struct {
    bool surely_one; /* or more */
    bool at_most_one;
} Multiplicity;

typedef struct {
    Arena *arena;
    Context *context;
    const Automaton *type;
    Span strings; /* all those of the claim */
    VEC(Label) labels;
    Map label_of_symbol;
    Ids declarations; /* the labels that declare a prefix */
    Interner sets;
    Map strings_in, multiplicities, classes, unions;
    uint32_t *marks, mark; /* by state, for each count of 0, 1 and more */
    Ids pending;
} Schema;

/* Where `type` is NULL, of all documents over the alphabet. Adds the labels' names to `names`. */
Schema *schema_new(Arena *arena, Names *names, Span alphabet, const Automaton *type);

static inline Span schema_set(const Schema *schema, uint32_t set) {
    return intern_row(&schema->sets, set);
}

/* The number of the set of these items, which it sorts. */
uint32_t schema_add_set(Schema *schema, Ids *items);
uint32_t schema_union(Schema *schema, uint32_t a, uint32_t b);

/* NONE where the symbol is no node. */
static inline uint32_t schema_label(const Schema *schema, Symbol symbol) {
    return map_get(&schema->label_of_symbol, symbol, 0);
}

/* The set of the labels of a node's descendants, and of its own and their attributes. */
uint32_t schema_below(Schema *schema, uint32_t label);

/* The set of the strings that a child can hold in this parent. */
uint32_t schema_strings_in(const Schema *schema, uint32_t parent, uint32_t child);

/* The lexical classes of a set of strings. */
StringClasses schema_classes(Schema *schema, uint32_t strings);

Multiplicity schema_multiplicity(Schema *schema, uint32_t parent, uint32_t children);

/* Appends the transitions by which a tree of one of these states can begin. */
void schema_moves(Schema *schema, Span states, Arena *arena, Ids *transitions);

#endif
