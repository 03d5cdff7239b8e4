/* Parses the input as an expression, a value template and a pattern, and translates a stylesheet that uses it
 * as each. */
#include "format/xml/dtd_type.h"
#include "format/xslt/stylesheet.h"
#include "tests/support/fuzz.h"
#include "tests/support/random_dtd.h"
#include <libxml/parser.h>

static const char DTD[] = "<!ELEMENT a (b+, c?)> <!ELEMENT b (#PCDATA | b | c)*> <!ELEMENT c EMPTY>"
                          "<!ATTLIST b k (u | v) #IMPLIED l CDATA #IMPLIED>";

/* The input goes into the attributes named `hole`, under the name that they hold. */
static const char *const USES[] = {
    "<x:template match='b'><x:if hole='test'><x:copy-of hole='select'/></x:if></x:template>",
    "<x:template match='b'><x:for-each hole='select'><x:copy/></x:for-each></x:template>",
    "<x:template match='b'><e hole='r'><x:element hole='name'/></e></x:template>",
    "<x:template hole='match'><e><x:apply-templates select='@* | node()'/></e></x:template>",
};

static size_t use; /* which of them; fuzz_run passes nothing but the input */

static void free_document(void *document) {
    xmlFreeDoc(document);
}

static void fill_holes(xmlNode *element, const char *text) {
    for (; element; element = xmlNextElementSibling(element)) {
        const char *name = stylesheet_attribute(element, "hole");
        if (name)
            xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)text);
        fill_holes(xmlFirstElementChild(element), text);
    }
}

static void translate(Arena *arena, Bytes input) {
    Context *context = arena_context(arena);
    const char *text = arena_copy(arena, input.at, input.size);
    if (!xmlCheckUTF8((const xmlChar *)text) || !string_is_legal(text))
        return;
    const char *source =
        arena_printf(arena,
                     "<x:stylesheet version='1.0' xmlns:x='" XSLT_URI
                     "' xmlns:p='urn:p'><x:key name='k' match='b' use='@k'/>"
                     "<x:variable name='n' select='//b'/><x:param name='s' select='2'/>%s</x:stylesheet>",
                     USES[use]);
    xmlDoc *document = xmlReadDoc((const xmlChar *)source, FUZZ_FILE, NULL, 0);
    arena_defer(arena, free_document, document);
    fill_holes(xmlDocGetRootElement(document), text);
    const Stylesheet *sheet = stylesheet_parse(arena, document, &(XsltOptions){0});
    const Dtd *dtd = dtd_from_text(arena, DTD);
    strings_add_fresh(context, 0);
    const Automaton *type =
        dtd_input_type(arena, dtd, symbol_named(context, "a", 2), VIEW_XSLT, strings_all(arena));
    stylesheet_translate(arena, sheet, automaton_alphabet(arena, type), type);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (use = 0; use < COUNT_OF(USES); use++)
        fuzz_run(translate, data, size);
    return 0;
}
