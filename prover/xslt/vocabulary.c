#include "prover/xslt/vocabulary.h"

#include "format/libxslt.h"
#include "format/xml/dom.h"
#include <stdlib.h>

enum { MAX_COUNT = 200, MAX_LENGTH = 2000, MAX_PADDING = 20, MAX_JOINED = 4 };

/* How much likelier a string is for the name just before it than for the others of its expression. */
enum { NEAREST_WEIGHT = 5 };

static const char *const AWKWARD[] = {"",  " ",   "0",    "1",   "2",  "-1",  "1.5",
                                      "y", "x y", "a/b?", "x,y", "#x", "a\nb"};
static const char *const EXPRESSION_ATTRIBUTES[] = {"test",  "select", "match", "use",
                                                    "count", "from",   "value"};

typedef struct {
    Arena *arena;
    Context *context;
    Vocabulary *vocabulary;
    Ids hint_names, hint_strings; /* pairs */

    /* Of the expression at hand. */
    Ids names, strings, literals;
    Ids paddings;     /* small numbers, which may be positions in a string */
    uint32_t nearest; /* the last name of a node, or NONE */
} Scanner;

static void add_hint(Scanner *scanner, uint32_t name, Symbol string) {
    PUSH(scanner->arena, scanner->hint_names, name);
    PUSH(scanner->arena, scanner->hint_strings, string);
}

static void add_string(Scanner *scanner, const char *string) {
    PUSH(scanner->arena, scanner->strings, string_symbol(scanner->context, bytes_of(string)));
}

static void add_likely_string(Scanner *scanner, const char *string) {
    add_string(scanner, string);
    for (int i = 0; scanner->nearest != NONE && i < NEAREST_WEIGHT; i++)
        add_hint(scanner, scanner->nearest, LAST(scanner->strings));
}

static const char *filler(Scanner *scanner, size_t size) {
    return memset(ALLOC(scanner->arena, char, size + 1), 'x', size);
}

/* A number may be compared with a value, a count or a length. */
static void add_number(Scanner *scanner, const char *digits) {
    add_likely_string(scanner, digits);
    long number = strlen(digits) < 10 ? strtol(digits, NULL, 10) : 0;
    add_likely_string(scanner, arena_printf(scanner->arena, "%ld", number - 1));
    add_likely_string(scanner, arena_printf(scanner->arena, "%ld", number + 1));
    for (long size = number; size <= number + 1 && size > 1; size++) {
        if (size <= MAX_COUNT)
            PUSH(scanner->arena, scanner->vocabulary->counts, (uint32_t)size);
        if (size <= MAX_LENGTH)
            add_string(scanner, filler(scanner, (size_t)size));
    }
    if (number > 1 && number <= MAX_PADDING && scanner->paddings.size < MAX_JOINED)
        PUSH(scanner->arena, scanner->paddings, (uint32_t)number - 1);
}

/* A literal may be compared with a value, or sought in it. */
static void add_literal(Scanner *scanner, const char *literal) {
    add_likely_string(scanner, literal);
    if (!*literal)
        return;
    if (scanner->literals.size < MAX_JOINED)
        PUSH(scanner->arena, scanner->literals, LAST(scanner->strings));
    add_string(scanner, arena_printf(scanner->arena, "%sx", literal));
    add_string(scanner, arena_printf(scanner->arena, "x%sx", literal));
}

/* A value may have to hold several literals, or one at a certain position. */
static void add_combinations(Scanner *scanner) {
    Ids literals = scanner->literals;
    for (uint32_t i = 0; i < literals.size; i++) {
        const char *first = symbol_string(scanner->context, literals.at[i]);
        for (uint32_t j = 0; j < scanner->paddings.size; j++)
            add_string(scanner,
                       arena_printf(scanner->arena, "%s%s", filler(scanner, scanner->paddings.at[j]), first));
        for (uint32_t j = 0; j < literals.size; j++)
            if (j != i)
                add_string(scanner, arena_printf(scanner->arena, "%s%s", first,
                                                 symbol_string(scanner->context, literals.at[j])));
    }
}

static bool is_name_byte(char byte) {
    return byte & 0x80 || (byte && strchr("_-.0123456789", byte)) ||
           ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

/* Returns the length of the token. */
static size_t scan_token(Scanner *scanner, const char *at) {
    if (*at == '\'' || *at == '"') {
        size_t size = strcspn(at + 1, *at == '"' ? "\"" : "'");
        add_literal(scanner, arena_copy(scanner->arena, at + 1, size));
        return size + 1 + (at[size + 1] != '\0');
    }
    size_t size = 0;
    if (*at >= '0' && *at <= '9') {
        size = strspn(at, "0123456789.");
        add_number(scanner, arena_copy(scanner->arena, at, size));
        return size;
    }
    while (*at != '-' && *at != '.' && is_name_byte(at[size]))
        size++;
    if (size && at[size] != '(')
        PUSH(scanner->arena, scanner->names,
             scanner->nearest = names_add(&scanner->vocabulary->names, (Bytes){at, size}, 0));
    return size ? size : 1;
}

static void scan_expression(Scanner *scanner, const char *at, char end) {
    scanner->names.size = scanner->strings.size = scanner->literals.size = scanner->paddings.size = 0;
    scanner->nearest = NONE;
    while (*at && *at != end)
        at += scan_token(scanner, at);
    add_combinations(scanner);
    ids_make_set(&scanner->names);
    ids_make_set(&scanner->strings);
    ids_append(scanner->arena, &scanner->vocabulary->strings, ids_span(scanner->strings));
    for (uint32_t i = 0; i < scanner->names.size; i++) {
        ids_append(scanner->arena, &scanner->hint_strings, ids_span(scanner->strings));
        ids_fill(scanner->arena, &scanner->hint_names, scanner->hint_strings.size, scanner->names.at[i]);
        context_spend(scanner->context, scanner->strings.size);
    }
}

static void scan_attribute(Scanner *scanner, const xmlAttr *attribute) {
    const char *value = attribute->children ? (const char *)attribute->children->content : NULL;
    for (size_t i = 0; value && i < COUNT_OF(EXPRESSION_ATTRIBUTES); i++)
        if (strcmp((const char *)attribute->name, EXPRESSION_ATTRIBUTES[i]) == 0) {
            scan_expression(scanner, value, '\0');
            return;
        }
    while (value && (value = strchr(value, '{')))
        scan_expression(scanner, ++value, '}');
}

static void scan_namespaces(Scanner *scanner, const xmlNode *root) {
    for (const xmlNs *space = root->nsDef; space; space = space->next) {
        if (!space->href || xmlStrEqual(space->href, XSLT_NAMESPACE))
            continue;
        const char *names[] = {"xmlns", space->prefix ? (const char *)space->prefix : "xmlns"};
        for (size_t i = 0; i < COUNT_OF(names); i++)
            add_hint(scanner, names_add(&scanner->vocabulary->names, bytes_of(names[i]), 0),
                     string_symbol(scanner->context, bytes_of((const char *)space->href)));
    }
}

static void scan_module(Scanner *scanner, Sources *sources, Attachment file) {
    Arena *scratch = arena_new(scanner->arena);
    uint32_t depth = 0;
    const xmlDoc *module = dom_read(scratch, sources, file);
    scan_namespaces(scanner, xmlDocGetRootElement(module));
    for (const xmlNode *node = module->children; node; node = dom_next(node, &depth))
        for (const xmlAttr *attribute = node->type == XML_ELEMENT_NODE ? node->properties : NULL; attribute;
             attribute = attribute->next)
            scan_attribute(scanner, attribute);
    arena_free(scratch);
}

Vocabulary *vocabulary_of(Arena *arena, const Problem *problem) {
    Vocabulary *vocabulary = ALLOC(arena, Vocabulary, 1);
    vocabulary->names = names_new(arena);
    Scanner scanner = {arena, arena_context(arena), .vocabulary = vocabulary};
    for (size_t i = 0; i < COUNT_OF(AWKWARD); i++)
        add_string(&scanner, AWKWARD[i]);
    for (uint32_t i = 0; i < problem->request.parameters.size; i++)
        add_string(&scanner, strchr(problem->request.parameters.at[i], '=') + 1);
    ids_append(arena, &vocabulary->strings, ids_span(scanner.strings));
    ids_append(arena, &vocabulary->counts, SPAN(2, 3, 4, 7));
    for (uint32_t i = 0; i < problem->stages.size; i++) {
        const Processor *processor = problem->stages.at[i].processor;
        for (uint32_t j = 0; processor && j < processor_modules(processor).size; j++)
            scan_module(&scanner, problem->sources, processor_modules(processor).at[j]);
    }
    ids_make_set(&vocabulary->strings);
    ids_make_set(&vocabulary->counts);
    vocabulary->hints = group_by(arena, names_count(&vocabulary->names), ids_span(scanner.hint_names),
                                 scanner.hint_strings.at);
    return vocabulary;
}

uint32_t vocabulary_name(Vocabulary *vocabulary, const Context *context, Symbol symbol) {
    const char *name = symbol_name(context, symbol), *colon = strchr(name, ':');
    return names_find(&vocabulary->names, bytes_of(colon ? colon + 1 : name + (*name == '@')), 0);
}
