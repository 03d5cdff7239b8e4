/* `model forest` as its files spell it. Patterns and right sides share one syntax tree. The lexer's arena
 * owns the results. */
#ifndef FORMAT_MODELS_FOREST_SYNTAX_H
#define FORMAT_MODELS_FOREST_SYNTAX_H

#include "format/native/lexer.h"

/* Code may recurse on an item, since none is nested deeper than this. */
enum { MAX_ITEM_DEPTH = 200 };

typedef enum {
    ITEM_SEQUENCE,  /* the parts side by side; never of one part, and no part is a sequence */
    ITEM_CHOICE,    /* `fail` has no parts */
    ITEM_NODE,      /* `name[part]` */
    ITEM_STAR,      /* `*[part]` */
    ITEM_ATTRIBUTE, /* `@*[part]` */
    ITEM_STRING,    /* "name" */
    ITEM_CALL,      /* `name(part, ...)`, with one part at least */
    ITEM_VARIABLE,  /* `name` includes the `$` */
    ITEM_BLANK,     /* _ */
    ITEM_HERE,      /* . */

    /* forest_check turns each ITEM_VARIABLE of a right side into one of these, or leaves it as a sequence of
     * the input. It also puts a `%text` node around each string that stands in a sequence. */
    ITEM_PARAMETER,    /* `index` is its number */
    ITEM_INPUT_STRING, /* what an attribute or a text of the pattern holds */
} ItemKind;

typedef struct Item Item;
struct Item {
    ItemKind kind;
    Place place;
    const char *name;
    VEC(Item *) parts;

    /* Set by forest_check. */
    uint32_t index;     /* of an ITEM_CALL: the state */
    bool may_be_string; /* an ITEM_VARIABLE that is all of a pattern or of a `*[...]` in one */
};

typedef struct {
    Item *head; /* an ITEM_CALL of the pattern and the parameters */
    Item *body;
    bool copies_name; /* set by forest_check: the body has a `*` or `@*` */
} ForestRule;

typedef struct {
    VEC(ForestRule) rules;
    Item *start; /* an ITEM_CALL without parts, or NULL */

    /* Set by forest_check, which also sets `start`. */
    VEC(const Item *) states; /* the head of each one's first rule */
    Ids nodes;                /* the symbols of the nodes that it names */
} ForestSyntax;

/* Reads to the end of the file. The result has a rule. */
ForestSyntax *forest_syntax_parse(Lexer *lexer);

/* Resolves states and variables, and interns the symbols. Afterwards the part of an item that holds a string
 * is an ITEM_STRING; or in a pattern a variable or `_`; or else an ITEM_INPUT_STRING or a choice of strings.
 */
void forest_check(Arena *arena, ForestSyntax *syntax);

/* Anything but a sequence is a sequence of one part. */
static inline uint32_t item_length(const Item *item) {
    return item->kind == ITEM_SEQUENCE ? item->parts.size : 1;
}

static inline const Item *item_part(const Item *item, uint32_t position) {
    return item->kind == ITEM_SEQUENCE ? item->parts.at[position] : item;
}

/* Whether a node of this name is an attribute, a text or the like, which holds a string and no nodes. */
static inline bool name_holds_string(const char *name) {
    return name[0] == '@' || name[0] == '%';
}

static inline bool item_holds_string(const Item *item) {
    return item->kind == ITEM_ATTRIBUTE || (item->kind == ITEM_NODE && name_holds_string(item->name));
}

static inline bool item_is_node(const Item *item) {
    return item->kind == ITEM_NODE || item->kind == ITEM_STAR || item->kind == ITEM_ATTRIBUTE;
}

/* The node with which a rule's pattern begins, or NULL. */
static inline const Item *rule_first_node(const ForestRule *rule) {
    const Item *pattern = rule->head->parts.at[0];
    return item_length(pattern) && item_is_node(item_part(pattern, 0)) ? item_part(pattern, 0) : NULL;
}

#endif
