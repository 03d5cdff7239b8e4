/* The state that the parsing of modules (module.c) and of their instructions (instruction.c) share. */
#ifndef FORMAT_XSLT_READER_H
#define FORMAT_XSLT_READER_H

#include "format/xslt/stylesheet.h"

/* libxslt keeps these for a whole level, so an included module sees those of the modules before it. */
typedef struct {
    uint32_t number;
    Ids excluded_uris, extension_prefixes;
    bool is_forwards_compatible;
    bool aliases_no_namespace;
} ImportLevel;

typedef struct {
    Stylesheet *sheet;
    Arena *arena;
    Context *context;
    const XsltOptions *options;
    ImportLevel *level;
    Ids doubtful_uris;      /* those that some literal element of the module excludes */
    NamespaceNodes hoisted; /* their declarations, which libxslt may move to the module's root */
    Ids locals;             /* the variables in scope */
    bool is_in_set;
    const xmlNode *node; /* whose attribute is being parsed */
} SheetReader;

_Noreturn void reader_refuse(const SheetReader *reader, const xmlNode *node, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* NULL is the empty name. */
uint32_t reader_name(SheetReader *reader, const void *string);

/* An attribute in the namespace of XSLT, or NULL. */
const char *xslt_attribute(const xmlNode *element, const char *name);

const char *reader_required(const SheetReader *reader, const xmlNode *element, const char *attribute);

/* Good until the next call. */
XPathScope reader_scope(SheetReader *reader, const xmlNode *element);
uint32_t reader_expression(SheetReader *reader, const xmlNode *element, const char *text);
uint32_t reader_expanded_name(SheetReader *reader, const xmlNode *element, const char *qualified);

/* The number of the global variable with this name, declared or not. */
uint32_t reader_global(SheetReader *reader, uint32_t name);

/* Takes the next word off a list that may be NULL; NULL at its end. */
const char *reader_word(SheetReader *reader, const char **list);

/* Appends the namespaces that a list of prefixes names. */
void reader_add_uris(SheetReader *reader, const xmlNode *element, const char *prefixes, Ids *uris);

bool ids_contain(Ids ids, uint32_t item);

/* From instruction.c. Each returns the first instruction of a list. */
uint32_t read_template_body(SheetReader *reader, const xmlNode *parent);
uint32_t read_attribute_set(SheetReader *reader, const xmlNode *element);
uint32_t read_global_binding(SheetReader *reader, const xmlNode *element);

/* From literal.c: the name and the namespace nodes of a literal result element. */
const LiteralElement *read_literal_element(SheetReader *reader, const xmlNode *element);

/* From literal.c: readies the reader for the namespaces of a module. */
void survey_namespaces(SheetReader *reader, const xmlNode *root);

#endif
