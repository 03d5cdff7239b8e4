/* The bodies of templates, as lists of instructions. libxml2 limits how deeply they nest. */
#include "format/xml/strings.h"
#include "format/xslt/reader.h"

typedef struct {
    uint32_t first, last;
} InstructionList;

#define NO_INSTRUCTIONS ((InstructionList){NONE, NONE})

static Instruction *at(const SheetReader *reader, uint32_t number) {
    return &reader->sheet->instructions.at[number];
}

static Instruction blank(InstructionKind kind, const xmlNode *source) {
    return (Instruction){.kind = kind,
                         .source = source,
                         .target = NONE,
                         .select = NONE,
                         .name = NONE,
                         .space = NONE,
                         .body = NONE,
                         .other = NONE,
                         .next = NONE};
}

/* An instruction takes its number before those in it do, and is stored again once they are read. */
static uint32_t append(SheetReader *reader, InstructionList *list, Instruction instruction) {
    uint32_t number = reader->sheet->instructions.size;
    PUSH(reader->arena, reader->sheet->instructions, instruction);
    *(list->last == NONE ? &list->first : &at(reader, list->last)->next) = number;
    context_spend(reader->context, 1);
    return list->last = number;
}

static uint32_t fixed_string(SheetReader *reader, const void *string) {
    return xpath_make(&reader->sheet->xpaths, XP_STRING, reader_name(reader, string), EMPTY_SPAN);
}

static uint32_t value_template(SheetReader *reader, const xmlNode *element, const char *text) {
    XPathScope scope = reader_scope(reader, element);
    return text ? xpath_parse_template(&scope, text) : NONE;
}

static uint32_t expression(SheetReader *reader, const xmlNode *element, const char *attribute) {
    return reader_expression(reader, element, reader_required(reader, element, attribute));
}

static bool says_yes(const xmlNode *element, const char *attribute) {
    const char *value = stylesheet_attribute(element, attribute);
    return value && strcmp(value, "yes") == 0;
}

static bool is_text(const xmlNode *node) {
    return node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE;
}

static bool is_content(const xmlNode *node) {
    return node->type == XML_ELEMENT_NODE || (is_text(node) && !string_is_blank((const char *)node->content));
}

/* What libxslt keeps of a stylesheet. */
static bool is_kept(const xmlNode *node) {
    return is_content(node) || (is_text(node) && xmlNodeGetSpacePreserve(node->parent) == 1);
}

static void read_nodes(SheetReader *reader, InstructionList *list, const xmlNode *first);

static uint32_t read_body(SheetReader *reader, InstructionList list, const xmlNode *first) {
    uint32_t locals = reader->locals.size;
    read_nodes(reader, &list, first);
    reader->locals.size = locals;
    return list.first;
}

static uint32_t read_children(SheetReader *reader, const xmlNode *element) {
    return read_body(reader, NO_INSTRUCTIONS, element->children);
}

static InstructionList use_sets(SheetReader *reader, const xmlNode *element, const char *names) {
    InstructionList list = NO_INSTRUCTIONS;
    for (const char *name; (name = reader_word(reader, &names));) {
        Instruction use = blank(DO_USE_SET, element);
        use.target = reader_expanded_name(reader, element, name);
        append(reader, &list, use);
    }
    return list;
}

static InstructionList own_sets(SheetReader *reader, const xmlNode *element) {
    return use_sets(reader, element, stylesheet_attribute(element, "use-attribute-sets"));
}

static void read_literal_attribute(SheetReader *reader, InstructionList *list, const xmlAttr *attribute) {
    const xmlNs *space = attribute->ns;
    const xmlChar *value = attribute->children ? attribute->children->content : NULL;
    Instruction made = blank(DO_ATTRIBUTE, (const xmlNode *)attribute), text = blank(DO_TEXT, made.source);
    made.flags = IS_LITERAL;
    made.name =
        fixed_string(reader, space ? arena_printf(reader->arena, "%s:%s", space->prefix, attribute->name)
                                   : (const char *)attribute->name);
    made.space = fixed_string(reader, space ? space->href : NULL);
    made.body = reader->sheet->instructions.size + 1;
    append(reader, list, made);
    text.select = value_template(reader, attribute->parent, value ? (const char *)value : "");
    append(reader, &NO_INSTRUCTIONS, text);
}

static void read_literal(SheetReader *reader, Instruction *made) {
    const xmlNode *element = made->source;
    if (element->ns ? ids_contain(reader->level->extension_prefixes, reader_name(reader, element->ns->prefix))
                    : reader->level->aliases_no_namespace) {
        made->kind = DO_UNBOUNDED;
        return;
    }
    made->literal = read_literal_element(reader, element);
    InstructionList list = use_sets(reader, element, xslt_attribute(element, "use-attribute-sets"));
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!attribute->ns || !xmlStrEqual(attribute->ns->href, (const xmlChar *)XSLT_URI))
            read_literal_attribute(reader, &list, attribute);
    made->body = read_body(reader, list, element->children);
}

/* xsl:element, xsl:attribute and xsl:processing-instruction. */
static void read_named(SheetReader *reader, Instruction *made) {
    const xmlNode *element = made->source;
    made->name = value_template(reader, element, reader_required(reader, element, "name"));
    made->space = value_template(reader, element, stylesheet_attribute(element, "namespace"));
    made->flags = is_xslt_element(element->parent, "attribute-set") ? IS_IN_SET : 0;
    made->body = read_body(reader, made->kind == DO_ELEMENT ? own_sets(reader, element) : NO_INSTRUCTIONS,
                           element->children);
}

static void read_plain(SheetReader *reader, Instruction *made) {
    made->body = read_children(reader, made->source);
}

static void read_copy(SheetReader *reader, Instruction *made) {
    made->other = own_sets(reader, made->source).first;
    read_plain(reader, made);
}

/* xsl:value-of and xsl:copy-of. */
static void read_selection(SheetReader *reader, Instruction *made) {
    made->select = expression(reader, made->source, "select");
    made->flags = says_yes(made->source, "disable-output-escaping") ? IS_UNESCAPED : 0;
}

static void read_text(SheetReader *reader, Instruction *made) {
    Text text = {.arena = reader->arena};
    for (const xmlNode *child = made->source->children; child; child = child->next) {
        if (child->type == XML_ELEMENT_NODE)
            reader_refuse(reader, child, "xsl:text can hold only text");
        if (is_text(child))
            text_put(&text, (const char *)child->content);
    }
    made->select = fixed_string(reader, text_string(&text));
    made->flags = says_yes(made->source, "disable-output-escaping") ? IS_UNESCAPED : 0;
}

static void read_number(SheetReader *reader, Instruction *made) {
    const xmlNode *element = made->source;
    const char *format = stylesheet_attribute(element, "format");
    if (!stylesheet_attribute(element, "grouping-separator"))
        made->name = value_template(reader, element, format ? format : "1");
    if (stylesheet_attribute(element, "value"))
        made->select = expression(reader, element, "value");
    else if (stylesheet_attribute(element, "count") || stylesheet_attribute(element, "from"))
        made->flags = MAY_BE_EMPTY;
}

static void read_if(SheetReader *reader, Instruction *made) {
    made->select = expression(reader, made->source, "test");
    read_plain(reader, made);
}

/* Becomes a chain of tests, after one that is never true. */
static void read_choose(SheetReader *reader, Instruction *made) {
    uint32_t previous = NONE;
    bool ended = false;
    made->select = fixed_string(reader, "");
    for (const xmlNode *child = made->source->children; child; child = child->next) {
        if (!is_kept(child))
            continue;
        bool is_when = is_xslt_element(child, "when");
        if (ended || !(is_when || (previous != NONE && is_xslt_element(child, "otherwise"))))
            reader_refuse(reader, child,
                          "xsl:choose holds one or more xsl:when, and then at most one xsl:otherwise");
        Instruction branch = blank(DO_IF, child);
        uint32_t number = is_when ? append(reader, &NO_INSTRUCTIONS, branch) : read_children(reader, child);
        if (is_when) {
            read_if(reader, &branch);
            *at(reader, number) = branch;
        }
        *(previous == NONE ? &made->other : &at(reader, previous)->other) = number;
        previous = number;
        ended = !is_when;
    }
    if (made->other == NONE)
        reader_refuse(reader, made->source, "xsl:choose needs an xsl:when");
}

/* The first node after the leading XSLT elements of a name, and the text among them, which libxslt drops. */
static const xmlNode *after_leading(const xmlNode *parent, const char *name) {
    const xmlNode *rest = parent->children;
    for (const xmlNode *child = rest;
         child && (child->type != XML_ELEMENT_NODE || is_xslt_element(child, name)); child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            rest = child->next;
    return rest;
}

static void read_for_each(SheetReader *reader, Instruction *made) {
    const xmlNode *element = made->source, *rest = after_leading(element, "sort");
    for (const xmlNode *child = element->children; child != rest; child = child->next)
        if (is_text(child) && is_kept(child))
            reader_refuse(reader, element, "xsl:sort must come first in xsl:for-each");
    made->select = expression(reader, element, "select");
    made->flags = rest != element->children ? IS_SORTED : 0;
    made->body = read_body(reader, NO_INSTRUCTIONS, rest);
}

static void read_binding(SheetReader *reader, Instruction *made) {
    const xmlNode *element = made->source;
    made->target = reader_expanded_name(reader, element, reader_required(reader, element, "name"));
    if (stylesheet_attribute(element, "select"))
        made->select = expression(reader, element, "select");
    else
        made->body = read_children(reader, element);
}

static void read_local(SheetReader *reader, Instruction *made) {
    Stylesheet *sheet = reader->sheet;
    read_binding(reader, made);
    map_add(&sheet->local_names, made->target, 0);
    PUSH(reader->arena, sheet->variables, (Variable){.name = made->target, .declaration = NONE});
    made->target = sheet->variables.size - 1;
    PUSH(reader->arena, reader->locals, made->target);
}

static uint32_t read_into(SheetReader *reader, InstructionList *list, Instruction made,
                          void (*read)(SheetReader *, Instruction *)) {
    uint32_t number = append(reader, list, made);
    read(reader, &made);
    *at(reader, number) = made;
    return number;
}

static void read_arguments(SheetReader *reader, Instruction *made) {
    InstructionList list = NO_INSTRUCTIONS;
    for (const xmlNode *child = made->source->children; child; child = child->next) {
        if (is_xslt_element(child, "with-param"))
            read_into(reader, &list, blank(DO_ARGUMENT, child), read_binding);
        else if (made->kind == DO_APPLY && is_xslt_element(child, "sort"))
            made->flags |= IS_SORTED;
        else if (child->type == XML_ELEMENT_NODE)
            reader_refuse(reader, child, "<%s> cannot stand in xsl:%s", child->name, made->source->name);
    }
    made->other = list.first;
}

static void read_apply(SheetReader *reader, Instruction *made) {
    const char *select = stylesheet_attribute(made->source, "select");
    made->select = reader_expression(reader, made->source, select ? select : "node()");
    made->flags = select ? 0 : HAS_NO_SELECT;
    made->target = reader_expanded_name(reader, made->source, stylesheet_attribute(made->source, "mode"));
    read_arguments(reader, made);
}

static void read_call(SheetReader *reader, Instruction *made) {
    made->target = reader_expanded_name(reader, made->source, reader_required(reader, made->source, "name"));
    read_arguments(reader, made);
}

/* These hold nothing that reaches the output. */
static void read_opaque(SheetReader *reader, Instruction *made) {
    reader->sheet->applies_imports |= made->kind == DO_APPLY_IMPORTS;
    if (made->kind == DO_TERMINATE && !says_yes(made->source, "terminate"))
        made->kind = DO_NOTHING;
}

static const struct {
    const char *name;
    InstructionKind kind;
    void (*read)(SheetReader *reader, Instruction *made);
} INSTRUCTIONS[] = {
    {"apply-imports", DO_APPLY_IMPORTS, read_opaque},
    {"apply-templates", DO_APPLY, read_apply},
    {"attribute", DO_ATTRIBUTE, read_named},
    {"call-template", DO_CALL, read_call},
    {"choose", DO_IF, read_choose},
    {"comment", DO_COMMENT, read_plain},
    {"copy", DO_COPY, read_copy},
    {"copy-of", DO_COPY_OF, read_selection},
    {"document", DO_UNBOUNDED, read_opaque},
    {"element", DO_ELEMENT, read_named},
    {"fallback", DO_NOTHING, read_opaque},
    {"for-each", DO_FOR_EACH, read_for_each},
    {"if", DO_IF, read_if},
    {"message", DO_TERMINATE, read_opaque},
    {"number", DO_NUMBER, read_number},
    {"processing-instruction", DO_PI, read_named},
    {"text", DO_TEXT, read_text},
    {"value-of", DO_TEXT, read_selection},
    {"variable", DO_VARIABLE, read_local},
};

static void read_element(SheetReader *reader, InstructionList *list, const xmlNode *element) {
    if (!is_xslt_element(element, NULL)) {
        read_into(reader, list, blank(DO_LITERAL, element), read_literal);
        return;
    }
    if (is_xslt_element(element, "text") && !element->children)
        return;
    for (uint32_t i = 0; i < COUNT_OF(INSTRUCTIONS); i++) {
        if (is_xslt_element(element, INSTRUCTIONS[i].name)) {
            read_into(reader, list, blank(INSTRUCTIONS[i].kind, element), INSTRUCTIONS[i].read);
            return;
        }
    }
    if (!reader->level->is_forwards_compatible)
        reader_refuse(reader, element, "xsl:%s is not an instruction of XSLT 1.0 that can stand here",
                      element->name);
    append(reader, list, blank(DO_UNBOUNDED, element));
}

static void read_nodes(SheetReader *reader, InstructionList *list, const xmlNode *first) {
    for (const xmlNode *node = first; node; node = node->next) {
        if (node->type == XML_ELEMENT_NODE) {
            read_element(reader, list, node);
        } else if (is_kept(node)) {
            Instruction text = blank(DO_TEXT, node->parent);
            text.select = fixed_string(reader, node->content);
            append(reader, list, text);
        }
    }
}

uint32_t read_template_body(SheetReader *reader, const xmlNode *parent) {
    InstructionList list = NO_INSTRUCTIONS;
    const xmlNode *rest = after_leading(parent, "param");
    for (const xmlNode *child = parent->children; child != rest; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            read_into(reader, &list, blank(DO_PARAMETER, child), read_local);
    read_nodes(reader, &list, rest);
    reader->locals.size = 0;
    return list.first;
}

uint32_t read_attribute_set(SheetReader *reader, const xmlNode *element) {
    InstructionList list = own_sets(reader, element);
    reader->is_in_set = true;
    for (const xmlNode *child = element->children; child; child = child->next) {
        if (is_xslt_element(child, "attribute"))
            read_element(reader, &list, child);
        else if (is_content(child))
            reader_refuse(reader, child, "xsl:attribute-set can hold only xsl:attribute");
    }
    reader->is_in_set = false;
    return list.first;
}

uint32_t read_global_binding(SheetReader *reader, const xmlNode *element) {
    InstructionKind kind = is_xslt_element(element, "param") ? DO_PARAMETER : DO_VARIABLE;
    uint32_t number = read_into(reader, &NO_INSTRUCTIONS, blank(kind, element), read_binding);
    at(reader, number)->target = reader_global(reader, at(reader, number)->target);
    return number;
}
