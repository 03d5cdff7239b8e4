/* XPath 1.0 expressions as a table in which equal expressions have equal numbers. The arena owns it. */
#ifndef FORMAT_XSLT_XPATH_H
#define FORMAT_XSLT_XPATH_H

#include "core/symbol.h"

/* Code may recurse on an expression, since none is deeper than this. */
enum { MAX_XPATH_DEPTH = 1000 };

/* Positions and ancestors are counted exactly up to this. */
enum { MAX_HORIZON = 8 };

/* The number of the empty name, which is also no prefix and no namespace. */
enum { NO_NAME = 0 };

/* current(), as a variable. */
enum { CURRENT_VARIABLE = 0 };

typedef enum {
    /* What a machine can walk along. */
    AXIS_SELF,
    AXIS_PATTERN, /* the node itself, with its position among its siblings */
    AXIS_CHILD,
    AXIS_ATTRIBUTE,
    AXIS_DESCENDANT,
    AXIS_DESCENDANT_OR_SELF,
    AXIS_FOLLOWING_SIBLING,
    /* What it cannot. */
    AXIS_PARENT,
    AXIS_ANCESTOR,
    AXIS_ANCESTOR_OR_SELF,
    AXIS_PRECEDING_SIBLING,
    AXIS_PRECEDING,
    AXIS_FOLLOWING,
    AXIS_NAMESPACE,
    /* Beginnings of paths that do not depend on the context node; never in an expression. */
    AXIS_ROOT,
    AXIS_ONE,     /* one node with one of a set of labels */
    AXIS_SOME,    /* any number of those */
    AXIS_FOREIGN, /* nodes of which nothing is known */
} Axis;

typedef enum {
    TEST_NODE,
    TEST_ELEMENT,
    TEST_ATTRIBUTE,
    TEST_TEXT,
    TEST_COMMENT,
    TEST_PI,
    TEST_CHILD, /* any node but an attribute or the root */
    TEST_ROOT,
    TEST_DECLARATION, /* of the namespace prefix `local` */
} TestKind;

typedef enum {
    FIT_EXACT,
    FIT_PERHAPS,       /* a node that fits may still be refused */
    FIT_ANY_NAMESPACE, /* a node that differs only in its namespace may be taken */
} Fit;

typedef struct {
    TestKind kind;
    uint32_t uri, local; /* names; NONE takes any */
    Fit fit;
} NodeTest;

#define ANY_NODE ((NodeTest){TEST_NODE, NONE, NONE, FIT_EXACT})

typedef enum {
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
} Operator;

typedef enum {
    FN_BOOLEAN,
    FN_CEILING,
    FN_CONCAT,
    FN_CONTAINS,
    FN_COUNT,
    FN_DOCUMENT,
    FN_ELEMENT_AVAILABLE,
    FN_FALSE,
    FN_FLOOR,
    FN_FORMAT_NUMBER,
    FN_FUNCTION_AVAILABLE,
    FN_GENERATE_ID,
    FN_ID,
    FN_KEY,
    FN_LANG,
    FN_LAST,
    FN_LOCAL_NAME,
    FN_NAME,
    FN_NAMESPACE_URI,
    FN_NORMALIZE_SPACE,
    FN_NOT,
    FN_NUMBER,
    FN_POSITION,
    FN_ROUND,
    FN_STARTS_WITH,
    FN_STRING,
    FN_STRING_LENGTH,
    FN_SUBSTRING,
    FN_SUBSTRING_AFTER,
    FN_SUBSTRING_BEFORE,
    FN_SUM,
    FN_SYSTEM_PROPERTY,
    FN_TRANSLATE,
    FN_TRUE,
    FN_UNPARSED_ENTITY_URI,
    FN_NODE_SET, /* of EXSLT */
    FN_EXTENSION,
} Function;

typedef enum { YIELDS_BOOLEAN, YIELDS_NUMBER, YIELDS_STRING, YIELDS_NODES, YIELDS_ANYTHING } Yield;

typedef struct {
    const char *name;
    uint32_t least, most; /* arguments */
    Yield yields;
    bool takes_the_context; /* where it has no argument; the parser adds it */
} Signature;

/* By Function, up to FN_EXTENSION. */
extern const Signature XPATH_FUNCTIONS[];

/* By Operator. */
extern const char *const XPATH_OPERATORS[];

typedef enum {
    XP_OR,
    XP_AND,
    XP_COMPARE,    /* `detail` is an Operator */
    XP_ARITHMETIC, /* likewise */
    XP_UNION,
    XP_STRING,   /* `detail` is a name */
    XP_NUMBER,   /* `detail` is its spelling, as a name */
    XP_VARIABLE, /* `detail` is what the scope gave */
    XP_CALL,     /* `detail` is a Function */
    XP_CONTEXT,
    XP_ROOT,
    XP_STEP,      /* from the operand, along the Axis `detail`, to nodes that fit `test` */
    XP_PREDICATE, /* an XP_STEP or XP_PREDICATE, and one more predicate of that step */
    XP_FILTER,    /* any nodes, and a predicate on their set */
} XPathKind;

/* What an expression reads, besides variables. The first three leave out its predicates. */
enum {
    READS_POSITION = 1,
    READS_LAST = 2,
    READS_CONTEXT = 4,
    READS_DOCUMENT = 8,
    READS_EXTENSION = 16, /* so two evaluations may differ */
    READS_BACKWARDS = 32, /* ancestors or preceding nodes */
};

typedef struct {
    XPathKind kind;
    uint32_t detail;
    NodeTest test;
    Span operands;

    /* Set by xpath_add. */
    Yield yields;
    uint32_t reads;
    Span variables;   /* a set */
    uint32_t horizon; /* its greatest whole number up to MAX_HORIZON, and at least 1 */
    uint32_t depth;
    bool repeated; /* it was added more than once */
} XPath;

/* Start one with xpaths_new. */
typedef struct {
    Arena *arena;
    Names names;
    Interner keys;
    VEC(XPath) all;
} XPaths;

XPaths xpaths_new(Arena *arena);
uint32_t xpath_add(XPaths *xpaths, XPath expression);
uint32_t xpath_make(XPaths *xpaths, XPathKind kind, uint32_t detail, Span operands);
uint32_t xpath_step(XPaths *xpaths, uint32_t from, Axis axis, NodeTest test);
double xpath_number(const XPaths *xpaths, const XPath *number);

/* Whether, as a predicate, it is `1` or `position() = 1`. */
bool xpath_is_first(const XPaths *xpaths, const XPath *predicate);

/* `count(x) > count(x[p])` as `boolean(x[not(p)])`, and likewise with the other operators. Any other
 * expression stays as it is. */
uint32_t xpath_without_counts(XPaths *xpaths, uint32_t expression);

static inline bool xpath_calls(const XPath *expression, Function function) {
    return expression->kind == XP_CALL && expression->detail == function;
}

/* Whether, as a predicate, it may depend on a node's position. */
static inline bool xpath_is_positional(const XPath *expression) {
    return expression->reads & (READS_POSITION | READS_LAST) || expression->yields == YIELDS_NUMBER ||
           expression->yields == YIELDS_ANYTHING;
}

#endif
