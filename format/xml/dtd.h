/* A DTD: its elements, their attributes, and one deterministic word automaton for all their content models.
 * The arena owns it. */
#ifndef FORMAT_XML_DTD_H
#define FORMAT_XML_DTD_H

#include "core/map.h"
#include "format/source.h"
#include "format/xml/strings.h"

typedef enum {
    VALUE_CDATA,
    VALUE_ID,
    VALUE_IDREF,
    VALUE_IDREFS,
    VALUE_ENTITY,
    VALUE_ENTITIES,
    VALUE_NMTOKEN,
    VALUE_NMTOKENS,
    VALUE_LISTED, /* an enumeration or a notation */
} ValueKind;

typedef struct {
    Symbol symbol;
    ValueKind kind;
    bool required;
    bool closed; /* it is listed or fixed, and takes only `values` */
    Span values;
} DtdAttribute;

typedef enum {
    CONTENT_UNDECLARED, /* only an attribute list names the element */
    CONTENT_EMPTY,
    CONTENT_MIXED, /* also ANY */
    CONTENT_ELEMENTS,
} ContentKind;

typedef struct {
    Symbol symbol;
    ContentKind content;
    uint32_t start;               /* a state of the content models, where it is declared */
    VEC(DtdAttribute) attributes; /* sorted by name */
    bool is_child;                /* some content model names it */
} DtdElement;

/* Any of this set of declared elements may come next, and leads to the state `target`. */
typedef struct {
    Span elements;
    uint32_t target;
} ContentMove;

typedef struct {
    bool accepting;
    VEC(ContentMove) moves; /* no element is in two of them */
} ContentState;

typedef struct {
    Context *context;
    VEC(DtdElement) elements;
    Map element_of_symbol;
    VEC(ContentState) states;
    Ids unparsed_entities; /* the set of their names, as strings */
} Dtd;

/* Reads a DTD with all its modules. One that can be loaded only in part raises ERROR_INPUT. */
const Dtd *dtd_read(Arena *arena, Sources *sources, Attachment file);

/* NULL where it is not declared. */
const DtdElement *dtd_element(const Dtd *dtd, Symbol symbol);
const DtdAttribute *dtd_attribute(const DtdElement *element, Symbol symbol);

/* The state after one more child, or NONE where that element may not come next. */
uint32_t dtd_step(const Dtd *dtd, uint32_t state, Symbol element);

/* The element named `root`. Where that is NULL: `html` in XHTML, else the one that no content model names. An
 * error begins with `file`. */
Symbol dtd_root(const Dtd *dtd, const char *file, const char *root);

/* The strings that are valid as text, and as a value. */
StringClasses text_classes(ContentKind content);
StringClasses value_classes(ValueKind kind);
bool dtd_value_fits(const Context *context, const DtdAttribute *attribute, Symbol string);

/* Whether some attribute is of a kind from `first` to `last`. */
bool dtd_declares(const Dtd *dtd, ValueKind first, ValueKind last);

#endif
