/* The top level of a stylesheet's modules. */
#include "format/xml/encoding.h"
#include "format/xslt/reader.h"

#include "format/libxml.h"
#include <math.h>

enum { MAX_MODULE_DEPTH = 64, MAX_MODULES = 4096 };

/* A module being read, and those that led to it. */
typedef struct OpenModule {
    const xmlDoc *document;
    const struct OpenModule *outer;
    uint32_t depth;
} OpenModule;

typedef struct {
    SheetReader reader;
    uint32_t module_count, next_precedence;
} ModuleReader;

/* Whether a declaration being read overrides one of an earlier level. A level that is still open has no
 * precedence yet, and will get a higher one than all that are finished or that open after it. */
static bool overrides(const SheetReader *reader, uint32_t level) {
    return reader->sheet->precedences.at[level] != NONE || level >= reader->level->number;
}

static void add_rules(SheetReader *reader, const xmlNode *element, const char *match, Template template) {
    Stylesheet *sheet = reader->sheet;
    const char *priority = stylesheet_attribute(element, "priority");
    uint32_t mode = reader_expanded_name(reader, element, stylesheet_attribute(element, "mode"));
    XPathScope scope = reader_scope(reader, element);
    MatchPatterns patterns = match ? pattern_parse(&scope, match) : (MatchPatterns){0};
    for (uint32_t i = 0; i < patterns.size; i++) {
        if (priority) /* libxslt keeps it as a float */
            patterns.at[i].priority = (float)xmlXPathStringEvalNumber((const xmlChar *)priority);
        if (isnan(patterns.at[i].priority))
            reader_refuse(reader, element, "the priority `%s` is not a number", priority);
        PUSH(reader->arena, sheet->rules, (TemplateRule){patterns.at[i], sheet->templates.size, mode, 0});
    }
    PUSH(reader->arena, sheet->templates, template);
}

static void read_template(SheetReader *reader, const xmlNode *element) {
    Stylesheet *sheet = reader->sheet;
    const char *match = stylesheet_attribute(element, "match"),
               *written = stylesheet_attribute(element, "name");
    if (!match && !written)
        reader_refuse(reader, element, "xsl:template needs the attribute `match` or `name`");
    uint32_t name = reader_expanded_name(reader, element, written),
             rival = map_get(&sheet->named_templates, name, 0);
    if (rival != NONE && sheet->templates.at[rival].level == reader->level->number)
        reader_refuse(reader, element, "there is another template named `%s`", written);
    if (written && (rival == NONE || overrides(reader, sheet->templates.at[rival].level)))
        map_put(&sheet->named_templates, name, 0, sheet->templates.size);
    add_rules(reader, element, match,
              (Template){reader->level->number, read_template_body(reader, element), element});
}

static void read_global(SheetReader *reader, const xmlNode *element) {
    Stylesheet *sheet = reader->sheet;
    uint32_t declaration = read_global_binding(reader, element);
    Variable *variable = &sheet->variables.at[sheet->instructions.at[declaration].target];
    if (variable->declaration != NONE && variable->level == reader->level->number)
        reader_refuse(reader, element, "there is another global variable named `%s`",
                      stylesheet_attribute(element, "name"));
    if (variable->declaration == NONE || overrides(reader, variable->level)) {
        variable->declaration = declaration;
        variable->level = reader->level->number;
    }
    if (is_xslt_element(element, "variable")) /* libxslt then ignores the user's value, at any precedence */
        variable->given = NULL;
}

static void read_key(SheetReader *reader, const xmlNode *element) {
    XsltKey key = {.name = reader_expanded_name(reader, element, reader_required(reader, element, "name")),
                   .use = reader_expression(reader, element, reader_required(reader, element, "use"))};
    XPathScope scope = reader_scope(reader, element);
    key.patterns = pattern_parse(&scope, reader_required(reader, element, "match"));
    PUSH(reader->arena, reader->sheet->keys, key);
}

static void read_set(SheetReader *reader, const xmlNode *element) {
    uint32_t name = reader_expanded_name(reader, element, reader_required(reader, element, "name"));
    PUSH(reader->arena, reader->sheet->attribute_sets,
         (AttributeSet){name, read_attribute_set(reader, element)});
}

static uint32_t aliased_uri(SheetReader *reader, const xmlNode *element, const char *attribute) {
    const char *prefix = reader_required(reader, element, attribute);
    bool is_default = strcmp(prefix, "#default") == 0;
    const char *uri = stylesheet_uri(element, is_default ? "" : prefix);
    if (!uri && !is_default)
        reader_refuse(reader, element, "the prefix `%s` is not declared", prefix);
    return uri ? reader_name(reader, uri) : NONE;
}

static void read_alias(SheetReader *reader, const xmlNode *element) {
    NamespaceAlias alias = {reader->level->number, aliased_uri(reader, element, "stylesheet-prefix"),
                            aliased_uri(reader, element, "result-prefix")};
    if (alias.from != NONE)
        PUSH(reader->arena, reader->sheet->aliases, alias);
    else if (alias.to != NONE)
        reader->level->aliases_no_namespace = true;
}

static void read_space_rule(SheetReader *reader, const xmlNode *element) {
    const char *names = reader_required(reader, element, "elements");
    for (const char *name; (name = reader_word(reader, &names));) {
        uint32_t parsed = reader_expression(reader, element, name);
        const XPath *step = &reader->sheet->xpaths.all.at[parsed];
        if (step->kind != XP_STEP || step->test.kind != TEST_ELEMENT || strchr(name, '/') ||
            strstr(name, "::"))
            reader_refuse(reader, element, "`%s` is not the name of an element", name);
        PUSH(reader->arena, reader->sheet->space_rules,
             (SpaceRule){reader->level->number, step->test, is_xslt_element(element, "strip-space")});
    }
}

static void read_decimal_format(SheetReader *reader, const xmlNode *element) {
    (void)element;
    reader->sheet->has_decimal_formats = true;
}

static const struct {
    const char *name;
    void (*read)(SheetReader *reader, const xmlNode *element);
} DECLARATIONS[] = {
    {"attribute-set", read_set},
    {"decimal-format", read_decimal_format},
    {"key", read_key},
    {"namespace-alias", read_alias},
    {"output", NULL},
    {"param", read_global},
    {"preserve-space", read_space_rule},
    {"strip-space", read_space_rule},
    {"template", read_template},
    {"variable", read_global},
};

static void read_declaration(SheetReader *reader, const xmlNode *element) {
    for (uint32_t i = 0; i < COUNT_OF(DECLARATIONS); i++) {
        if (!is_xslt_element(element, DECLARATIONS[i].name))
            continue;
        if (DECLARATIONS[i].read)
            DECLARATIONS[i].read(reader, element);
        return;
    }
    if (!element->ns || (is_xslt_element(element, NULL) && !reader->level->is_forwards_compatible))
        reader_refuse(reader, element, "<%s> cannot stand at the top of a stylesheet", element->name);
}

static void read_module(ModuleReader *modules, const OpenModule *module);

static void read_level(ModuleReader *modules, const OpenModule *module) {
    SheetReader *reader = &modules->reader;
    ImportLevel *outer = reader->level, level = {.number = reader->sheet->precedences.size};
    PUSH(reader->arena, reader->sheet->precedences, NONE);
    reader->level = &level;
    read_module(modules, module);
    reader->sheet->precedences.at[level.number] = modules->next_precedence++;
    reader->level = outer;
}

static void follow(ModuleReader *modules, const OpenModule *outer, const xmlNode *element) {
    SheetReader *reader = &modules->reader, before = *reader;
    const char *href = reader_required(reader, element, "href");
    if (outer->depth == MAX_MODULE_DEPTH || ++modules->module_count > MAX_MODULES)
        reader_refuse(reader, element, "a stylesheet may have %d modules, nested %d deep", MAX_MODULES,
                      MAX_MODULE_DEPTH);
    OpenModule module = {reader->options->open(reader->options->state, element, href), outer,
                         outer->depth + 1};
    for (; outer; outer = outer->outer)
        if (xmlStrEqual(outer->document->URL, module.document->URL))
            reader_refuse(reader, element, "`%s` includes or imports itself", href);
    if (is_xslt_element(element, "import"))
        read_level(modules, &module);
    else
        read_module(modules, &module);
    reader->doubtful_uris = before.doubtful_uris;
    reader->hoisted = before.hoisted;
}

/* `attribute` gets those of xsl:stylesheet, or those of a literal element that stands for one. */
static void read_root(SheetReader *reader, const xmlNode *root,
                      const char *(*attribute)(const xmlNode *, const char *)) {
    const char *version = attribute(root, "version"),
               *extensions = attribute(root, "extension-element-prefixes");
    if (!version && attribute == xslt_attribute)
        reader_refuse(reader, root,
                      "this is no stylesheet: expected xsl:stylesheet, in the namespace " XSLT_URI);
    reader->level->is_forwards_compatible |=
        version && strcmp(version, "1.0") != 0 && strcmp(version, "1.1") != 0;
    reader_add_uris(reader, root, attribute(root, "exclude-result-prefixes"), &reader->level->excluded_uris);
    for (const char *prefix; (prefix = reader_word(reader, &extensions));)
        PUSH(reader->arena, reader->level->extension_prefixes,
             reader_name(reader, strcmp(prefix, "#default") == 0 ? "" : prefix));
    survey_namespaces(reader, root);
}

static void read_module(ModuleReader *modules, const OpenModule *module) {
    SheetReader *reader = &modules->reader;
    const xmlNode *root = xmlDocGetRootElement(module->document);
    if (!is_xslt_element(root, "stylesheet") && !is_xslt_element(root, "transform")) {
        read_root(reader, root, xslt_attribute);
        Stylesheet *sheet = reader->sheet;
        XPathScope scope = reader_scope(reader, root);
        PUSH(reader->arena, sheet->rules,
             (TemplateRule){pattern_parse(&scope, "/").at[0], sheet->templates.size, NO_NAME, 0});
        PUSH(reader->arena, sheet->templates,
             (Template){reader->level->number, read_template_body(reader, root->parent), root});
        return;
    }
    read_root(reader, root, stylesheet_attribute);
    bool may_import = true;
    for (const xmlNode *child = root->children; child; child = child->next) {
        if (child->type == XML_TEXT_NODE && !xmlIsBlankNode(child))
            reader_refuse(reader, child, "text cannot stand at the top of a stylesheet");
        if (child->type != XML_ELEMENT_NODE)
            continue;
        bool imports = is_xslt_element(child, "import");
        if (imports && !may_import)
            reader_refuse(reader, child, "xsl:import must come before all else");
        may_import = imports;
        if (imports || is_xslt_element(child, "include"))
            follow(modules, module, child);
        else
            read_declaration(reader, child);
    }
}

static void give_parameters(SheetReader *reader, const xmlNode *root) {
    for (uint32_t i = 0; i < reader->options->parameter_count; i++) {
        XsltParameter given = reader->options->parameters[i];
        const char *colon = given.name[0] == '{' ? NULL : strchr(given.name, ':');
        const char *uri =
            colon ? stylesheet_uri(root, arena_copy(reader->arena, given.name, (size_t)(colon - given.name)))
                  : NULL;
        uint32_t name =
            reader_name(reader, uri ? arena_printf(reader->arena, "{%s}%s", uri, colon + 1) : given.name);
        uint32_t variable = reader_global(reader, name);
        reader->sheet->variables.at[variable].given = given.value;
        string_symbol(reader->context, bytes_of(given.value));
    }
}

const Stylesheet *stylesheet_parse(Arena *arena, xmlDoc *document, const XsltOptions *options) {
    Stylesheet *sheet = ALLOC(arena, Stylesheet, 1);
    *sheet = (Stylesheet){.arena = arena,
                          .xpaths = xpaths_new(arena),
                          .named_templates.arena = arena,
                          .globals.arena = arena,
                          .local_names.arena = arena,
                          .uris.arena = arena};
    ModuleReader modules = {
        .reader = {.sheet = sheet, .arena = arena, .context = arena_context(arena), .options = options}};
    PUSH(arena, sheet->variables, (Variable){.declaration = NONE}); /* CURRENT_VARIABLE */
    give_parameters(&modules.reader, xmlDocGetRootElement(document));
    read_level(&modules, &(OpenModule){document, NULL, 0});
    stylesheet_analyse(sheet);
    return sheet;
}
