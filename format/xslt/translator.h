/* The state of one translation, and the numbered records that its parts pass to each other.
 * docs/xslt-model.md explains the construction. The translation's arena owns everything. */
#ifndef FORMAT_XSLT_TRANSLATOR_H
#define FORMAT_XSLT_TRANSLATOR_H

#include "format/libxml.h"
#include "format/xslt/schema.h"
#include "format/xslt/stylesheet.h"

/* An expression of the machine. One of width 1 writes a list of nodes that ends in HOLE. */
typedef uint32_t Code;

/* An expression of width 0: a look-ahead from the node at hand. It succeeds wherever what it stands for is
 * true, and perhaps elsewhere too, so ALWAYS is a sound answer to any question. */
typedef Code Condition;

typedef struct {
    Condition yes, no;
} Truth;

/* A small map from indexes to indexes; see pairs.h. */
typedef uint32_t Pairs;

/* What is known of a node of the input. */
typedef struct {
    uint32_t label;
    uint32_t lineage; /* what it inherits; see lineage.h */
    Pairs own;        /* its namespace declarations */
} Node;

/* What is known of the context of an expression. */
typedef struct {
    Node node;
    Pairs variables;   /* to lists of cases */
    Pairs assumptions; /* from expressions, to whether they are true */
    uint32_t position; /* a datum */
    Truth is_last;
    /* From variables that were bound at this node, to their expressions; and from CURRENT_VARIABLE to that of
     * the xsl:for-each that selected the node. */
    Pairs origins;
} Focus;

/* What is known of the node that is being written into. */
typedef struct {
    Pairs scope; /* from prefixes to namespaces */
    uint32_t is_element;
    Truth has_namespace;
} Sink;

/* The template rule in force, for xsl:apply-imports. */
typedef struct {
    uint32_t mode;
    uint32_t precedence; /* NONE where there is no rule */
} CurrentRule;

/* What is known of the context of an instruction. */
typedef struct {
    Focus focus;
    Sink sink;
    CurrentRule rule;
} Frame;

/* What an expression is evaluated for, which tells how much precision is worth its cost. */
typedef enum { FOR_TEST, FOR_ATTRIBUTE, FOR_TEXT } Purpose;

typedef struct Tasks Tasks;
typedef struct Traits Traits;
typedef struct Summaries Summaries;

/* What one round of the translation makes. Each round knows what the one before found that it lacked. */
typedef struct {
    Arena *arena;
    Machine *machine;
    Tasks *tasks;
    Ids sizes, holes; /* by expression: how many nodes and HOLEs it has, unfolded */
    Map written_strings;
    Map globals;                 /* by variable: its list of cases */
    Map arguments_seen, variety; /* by argument: the lists of cases that it has passed, and how many */
    Map approximated;
    VEC(Approximation) approximations;
    uint32_t states_with_clues; /* see ghost.h */
    bool wants_traits;          /* another round could be more precise */
    bool is_unsound;            /* another round is needed */
} Round;

typedef struct {
    Arena *arena;
    Context *context;
    const Stylesheet *sheet;
    Schema *schema;
    Names names; /* the stylesheet's, and more */
    Interner records;
    Summaries *summaries;
    Traits *traits;
    Map floating;           /* by prefix that an attribute may declare: the namespace; see output.h */
    Map attribute_prefixes; /* by namespace and local name */
    xmlXPathContext *calculator;
    Round round;

    const xmlNode *source;   /* of the instruction at hand */
    uint32_t guesses;        /* counts the questions that were left open */
    uint32_t depth;          /* of the recursion through expressions and variables */
    uint32_t text_depth;     /* of the recursion through the instructions that make one string */
    uint32_t fuel;           /* how many more of those it may follow */
    uint32_t traits_in_hand; /* how many are being worked out */
    Purpose purpose;
    bool is_too_large;
} Translator;

/* Records are structs without padding. Equal ones get equal numbers, and the empty row gets 0. */
#define STORE(tr, record) record_store(tr, &(record), sizeof(record))
uint32_t record_store(Translator *tr, const void *record, size_t size);

static inline void record_load(const Translator *tr, uint32_t number, void *record, size_t size) {
    memcpy(record, intern_row(&tr->records, number).at, size);
}

static inline const XPath *xpath_at(const Translator *tr, uint32_t expression) {
    return &tr->sheet->xpaths.all.at[expression];
}

static inline const Instruction *instruction_at(const Translator *tr, uint32_t instruction) {
    return &tr->sheet->instructions.at[instruction];
}

static inline const Label *label_at(const Translator *tr, uint32_t label) {
    return &tr->schema->labels.at[label];
}

static inline const char *name_at(const Translator *tr, uint32_t name) {
    return names_text(&tr->names, name).at;
}

static inline uint32_t name_number(Translator *tr, const char *text) {
    return names_add(&tr->names, bytes_of(text), 0);
}

/* Notes that the machine may write more than the instruction at hand does. */
void note_approximation(Translator *tr, bool unbounded);

_Noreturn void translation_too_large(Translator *tr);

#endif
