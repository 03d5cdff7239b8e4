/* A parsed stylesheet, with its modules merged. Names are those of `xpaths.names`. The arena owns it. */
#ifndef FORMAT_XSLT_STYLESHEET_H
#define FORMAT_XSLT_STYLESHEET_H

#include "core/map.h"
#include "format/xslt/pattern.h"
#include "format/xslt/xslt.h"

#define XSLT_URI "http://www.w3.org/1999/XSL/Transform"

/* `select`, `name` and `space` are expressions; `body` and `other` begin lists of instructions. */
typedef enum {
    DO_NOTHING,
    DO_TEXT,      /* the string of `select` */
    DO_LITERAL,   /* the element `literal`, with its attributes at the head of `body` */
    DO_ELEMENT,   /* `name` in `space`, holding `body` */
    DO_ATTRIBUTE, /* `name` in `space`, holding the text of `body` */
    DO_USE_SET,   /* the attribute set named `target` */
    DO_COMMENT,   /* the text of `body` */
    DO_PI,
    DO_NUMBER,   /* `select` or a count, in the format `name` */
    DO_COPY,     /* holding the attribute sets `other`, and `body` */
    DO_COPY_OF,  /* `select` */
    DO_IF,       /* `body` if `select`, else `other` */
    DO_FOR_EACH, /* `body` on `select` */
    DO_APPLY,    /* the mode `target` on `select`, with the arguments `other` */
    DO_APPLY_IMPORTS,
    DO_CALL,      /* the template named `target`, with the arguments `other` */
    DO_VARIABLE,  /* binds the variable `target` to `select`, or else to the fragment `body` */
    DO_PARAMETER, /* the same, unless an argument has bound it */
    DO_ARGUMENT,  /* the same for the parameter named `target` */
    DO_TERMINATE,
    DO_UNBOUNDED,
} InstructionKind;

enum {
    IS_SORTED = 1,
    IS_UNESCAPED = 2,
    IS_LITERAL = 4,     /* an attribute of a literal element: its namespace may have an alias */
    MAY_BE_EMPTY = 8,   /* a number that may count nothing */
    IS_IN_SET = 16,     /* an attribute of an attribute set */
    HAS_NO_SELECT = 32, /* of a DO_APPLY */
};

/* What a list of instructions may write at its own level, and what it tests of its context. */
enum {
    WRITES_TEXT = 1,
    WRITES_ATTRIBUTES = 2,
    WRITES_MARKUP = 4,
    WRITES_CONTEXT = 8, /* a copy of the context node */
    TESTS_POSITION = 16,
    TESTS_LAST = 32,
    WRITES_ANYTHING = WRITES_TEXT | WRITES_ATTRIBUTES | WRITES_MARKUP,
};

typedef struct {
    uint32_t prefix, uri;
    bool optional; /* libxslt may or may not write it */
} NamespaceNode;

typedef VEC(NamespaceNode) NamespaceNodes;

typedef struct {
    uint32_t prefix, local, uri;
    NamespaceNodes own;
    NamespaceNodes inherited; /* from its template, where it is a child of one */
} LiteralElement;

/* Absent parts are NONE. An instruction has a lower number than those in it and after it. */
typedef struct {
    InstructionKind kind;
    const xmlNode *source; /* an element, or an attribute of a literal one */
    uint32_t flags, target;
    uint32_t select, name, space;
    uint32_t body, other, next;
    const LiteralElement *literal;

    /* Of the list that begins here; set by stylesheet_analyse. */
    Span variables; /* the set of those that it reads */
    uint32_t effects;
} Instruction;

/* A level is a module with all that it includes. Level 0 is the main one. */
typedef struct {
    uint32_t level, body;
    const xmlNode *source;
} Template;

typedef struct {
    MatchPattern pattern; /* with the priority in force */
    uint32_t template, mode;
    uint32_t precedence;
} TemplateRule;

typedef struct {
    uint32_t name;
    bool is_global;
    bool is_in_set;       /* read by an attribute set, where libxslt lets a caller's variable hide it */
    uint32_t declaration; /* of a global one: an instruction, or NONE */
    uint32_t level;
    const char *given; /* by the user, or NULL */
} Variable;

typedef struct {
    uint32_t name, use;
    MatchPatterns patterns;
} XsltKey;

typedef struct {
    uint32_t name, body;
} AttributeSet;

typedef struct {
    uint32_t level, from, to; /* `to` is NONE for no namespace */
} NamespaceAlias;

typedef struct {
    uint32_t level;
    NodeTest elements;
    bool strips;
} SpaceRule;

struct Stylesheet {
    Arena *arena;
    XPaths xpaths;
    VEC(Instruction) instructions;
    VEC(Template) templates;
    VEC(TemplateRule) rules; /* sorted by mode, and then from the strongest to the weakest */
    Map named_templates;
    VEC(Variable) variables;
    Map globals, local_names; /* by name */
    VEC(XsltKey) keys;
    VEC(AttributeSet) attribute_sets;
    VEC(NamespaceAlias) aliases;
    VEC(SpaceRule) space_rules;
    Ids precedences; /* by level; the higher wins */
    Map uris;        /* the set of namespaces that it declares */
    bool applies_imports, has_decimal_formats;
};

/* Sorts the rules, and sets each instruction's variables and effects. */
void stylesheet_analyse(Stylesheet *sheet);

typedef struct {
    const TemplateRule *at, *end;
} TemplateRules;

TemplateRules stylesheet_rules(const Stylesheet *sheet, uint32_t mode);

/* Of the list that begins at `first`, which may be NONE. */
uint32_t stylesheet_effects(const Stylesheet *sheet, uint32_t first);

/* The first instruction of a named template; NONE also where there is no such template. */
uint32_t stylesheet_named_body(const Stylesheet *sheet, uint32_t name);

Place stylesheet_place(const xmlNode *node);

/* With `name` NULL, any element of XSLT. */
bool is_xslt_element(const xmlNode *node, const char *name);

/* An attribute in no namespace, or NULL. */
const char *stylesheet_attribute(const xmlNode *element, const char *name);

/* What a prefix, or "" for none, means at a node of a module; NULL where it is not declared. */
const char *stylesheet_uri(const xmlNode *node, const char *prefix);

#endif
