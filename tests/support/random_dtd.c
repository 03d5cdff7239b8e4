#include "tests/support/random_dtd.h"

#include <libxml/parser.h>

enum { ELEMENTS = 5, ATTRIBUTES = 4 };

const Dtd *dtd_from_text(Arena *arena, const char *text) {
    return dtd_read(arena, sources_sealed(arena, (Attachments){0}), (Attachment){"test.dtd", bytes_of(text)});
}

Tree document_from_text(Arena *arena, const char *text, View view) {
    return document_read(arena, sources_sealed(arena, (Attachments){0}),
                         (Attachment){"test.xml", bytes_of(text)}, view)
        .tree;
}

/* No name comes twice, so the model is not ambiguous. `*next` is the last name used. */
static void put_model(Text *text, Random *random, uint32_t *next, uint32_t names) {
    static const char *const REPEATS[] = {"", "", "?", "*", "+"};
    const char *joint = random_below(random, 2) ? "," : "|";
    text_char(text, '(');
    for (uint32_t left = names; left;) {
        uint32_t taken = left > 1 && names > 2 ? 1 + random_below(random, 2) : 1;
        if (taken > 1)
            put_model(text, random, next, taken);
        else
            text_printf(text, "%c%s", 'a' + ++*next % ELEMENTS,
                        REPEATS[random_below(random, COUNT_OF(REPEATS))]);
        left -= taken;
        text_put(text, left ? joint : ")");
    }
    text_put(text, REPEATS[random_below(random, COUNT_OF(REPEATS))]);
}

static void put_element(Text *text, Random *random, uint32_t element) {
    static const char *const PLAIN[] = {"EMPTY", "ANY", "(#PCDATA)", "(#PCDATA|b|d)*"};
    static const char *const KINDS[] = {"CDATA", "ID", "IDREF", "IDREFS", "NMTOKEN", "NMTOKENS", "(u|v)"};
    static const char *const PRESENCES[] = {"#IMPLIED", "#IMPLIED", "#REQUIRED", "#FIXED 'u'", "'v'"};
    text_printf(text, "<!ELEMENT %c ", 'a' + element);
    if (random_below(random, ELEMENTS) < element)
        text_put(text, PLAIN[random_below(random, COUNT_OF(PLAIN))]);
    else
        put_model(text, random, (uint32_t[]){element}, 1 + random_below(random, ELEMENTS));
    text_put(text, ">\n");
    for (uint32_t i = 0; i < ATTRIBUTES; i++) {
        uint32_t kind = random_below(random, 2 * COUNT_OF(KINDS));
        if (kind < COUNT_OF(KINDS) && (kind != 1 || i < 1))
            text_printf(text, "<!ATTLIST %c %c %s %s>\n", 'a' + element, 'n' - i, KINDS[kind],
                        PRESENCES[random_below(random, kind >= 1 && kind <= 3 ? 3 : COUNT_OF(PRESENCES))]);
        else if (i == 0)
            text_printf(text, "<!ATTLIST %c n ID #IMPLIED>\n", 'a' + element);
    }
}

static void free_dtd(void *dtd) {
    xmlFreeDtd(dtd);
}

RandomDtd random_dtd(Arena *arena, Random *random) {
    Text text = {.arena = arena};
    for (uint32_t element = 0; element < ELEMENTS; element++)
        put_element(&text, random, element);
    RandomDtd made = {
        dtd_from_text(arena, text.at), symbol_named(arena_context(arena), "a", 2),
        xmlIOParseDTD(NULL, xmlParserInputBufferCreateMem(text.at, (int)text.size, XML_CHAR_ENCODING_NONE),
                      XML_CHAR_ENCODING_NONE)};
    arena_defer(arena, free_dtd, made.libxml);
    return made;
}

typedef struct {
    bool in_full, valid;
} Validation;

static void on_invalid(void *state, xmlError *error) {
    Validation *validation = state;
    if (validation->in_full || (error->code != XML_DTD_ID_REDEFINED && error->code != XML_DTD_UNKNOWN_ID))
        validation->valid = false;
}

bool libxml_validates(const RandomDtd *dtd, const char *document, bool in_full) {
    Validation validation = {in_full, true};
    xmlSetStructuredErrorFunc(&validation, (xmlStructuredErrorFunc)on_invalid);
    xmlDoc *parsed = xmlReadDoc((const xmlChar *)document, NULL, "UTF-8", XML_PARSE_NONET);
    xmlValidCtxt *validator = xmlNewValidCtxt();
    if (parsed)
        xmlValidateDtd(validator, parsed, dtd->libxml);
    bool valid =
        parsed && validation.valid && xmlStrEqual(xmlDocGetRootElement(parsed)->name, (const xmlChar *)"a");
    xmlFreeValidCtxt(validator);
    xmlFreeDoc(parsed);
    xmlSetStructuredErrorFunc(NULL, NULL);
    return valid;
}
