#include "format/xslt/xpath_parse.h"

#include "format/xml/encoding.h"
#include <ctype.h>

enum { MAX_NESTING = 100, MAX_EXCERPT = 80 };

#define BLANKS " \t\r\n"
#define DIGITS "0123456789"

typedef struct {
    const XPathScope *scope;
    XPaths *xpaths;
    const char *text, *at;
    uint32_t nesting;
} XPathReader;

static const char *const AXIS_NAMES[] = {
    [AXIS_SELF] = "self",
    [AXIS_CHILD] = "child",
    [AXIS_ATTRIBUTE] = "attribute",
    [AXIS_DESCENDANT] = "descendant",
    [AXIS_DESCENDANT_OR_SELF] = "descendant-or-self",
    [AXIS_FOLLOWING_SIBLING] = "following-sibling",
    [AXIS_PARENT] = "parent",
    [AXIS_ANCESTOR] = "ancestor",
    [AXIS_ANCESTOR_OR_SELF] = "ancestor-or-self",
    [AXIS_PRECEDING_SIBLING] = "preceding-sibling",
    [AXIS_PRECEDING] = "preceding",
    [AXIS_FOLLOWING] = "following",
    [AXIS_NAMESPACE] = "namespace",
};

static const char *const TEST_NAMES[] = {[TEST_NODE] = "node",
                                         [TEST_TEXT] = "text",
                                         [TEST_COMMENT] = "comment",
                                         [TEST_PI] = "processing-instruction"};

/* From the loosest level to the tightest; of two that begin alike, the longer first. */
static const struct {
    uint32_t level;
    const char *text;
    XPathKind kind;
    Operator detail;
} INFIXES[] = {
    {0, "or", XP_OR, 0},
    {1, "and", XP_AND, 0},
    {2, "=", XP_COMPARE, OP_EQUAL},
    {2, "!=", XP_COMPARE, OP_UNEQUAL},
    {3, "<=", XP_COMPARE, OP_AT_MOST},
    {3, "<", XP_COMPARE, OP_LESS},
    {3, ">=", XP_COMPARE, OP_AT_LEAST},
    {3, ">", XP_COMPARE, OP_GREATER},
    {4, "+", XP_ARITHMETIC, OP_ADD},
    {4, "-", XP_ARITHMETIC, OP_SUBTRACT},
    {5, "*", XP_ARITHMETIC, OP_MULTIPLY},
    {5, "div", XP_ARITHMETIC, OP_DIVIDE},
    {5, "mod", XP_ARITHMETIC, OP_MODULO},
};

enum { UNARY_LEVEL = 6 };

const char *xpath_excerpt(Arena *arena, const char *text) {
    Text excerpt = {.arena = arena};
    for (; *text && (excerpt.size < MAX_EXCERPT || (*text & 0xc0) == 0x80); text++)
        if (!strchr(BLANKS, *text) || (excerpt.size && excerpt.at[excerpt.size - 1] != ' '))
            text_append(&excerpt, (Bytes){strchr(BLANKS, *text) ? " " : text, 1});
    text_put(&excerpt, *text ? "..." : "");
    return text_string(&excerpt);
}

static _Noreturn void refuse(const XPathReader *reader, const char *fault) {
    Arena *arena = reader->xpaths->arena;
    const char *where =
        *reader->at ? arena_printf(arena, "`%s` in", xpath_excerpt(arena, reader->at)) : "the end of";
    raise_at(arena_context(arena), reader->scope->place, "%s at %s `%s`", fault, where,
             xpath_excerpt(arena, reader->text));
}

static bool sees(XPathReader *reader, const char *token) {
    reader->at += strspn(reader->at, BLANKS);
    return strncmp(reader->at, token, strlen(token)) == 0;
}

static bool takes(XPathReader *reader, const char *token) {
    bool found = sees(reader, token);
    reader->at += found ? strlen(token) : 0;
    return found;
}

static void expect(XPathReader *reader, const char *token) {
    if (!takes(reader, token))
        refuse(reader, arena_printf(reader->xpaths->arena, "expected `%s`", token));
}

static uint32_t checked(const XPathReader *reader, uint32_t expression) {
    if (reader->xpaths->all.at[expression].depth > MAX_XPATH_DEPTH)
        refuse(reader, "too many operators or steps");
    return expression;
}

static uint32_t make(XPathReader *reader, XPathKind kind, uint32_t detail, Span operands) {
    return checked(reader, xpath_make(reader->xpaths, kind, detail, operands));
}

static uint32_t name_of(XPathReader *reader, Bytes text) {
    return names_add(&reader->xpaths->names, text, 0);
}

static bool begins_name(char byte) {
    return byte & 0x80 || isalpha((unsigned char)byte) || byte == '_';
}

static size_t name_size(const char *at) {
    size_t size = 0;
    while (begins_name(at[size]) || (size && at[size] && strchr(DIGITS ".-", at[size])))
        size++;
    return size;
}

static size_t qualified_size(const char *at) {
    size_t size = name_size(at);
    return size && at[size] == ':' && begins_name(at[size + 1]) ? size + 1 + name_size(at + size + 1) : size;
}

static uint32_t find_word(const char *const *words, uint32_t count, Bytes word) {
    for (uint32_t i = 0; i < count; i++)
        if (words[i] && bytes_equal(bytes_of(words[i]), word))
            return i;
    return NONE;
}

/* Reads `prefix:` if it is there. */
static const char *read_namespace(XPathReader *reader) {
    size_t size = name_size(reader->at);
    if (!size || reader->at[size] != ':' || reader->at[size + 1] == ':')
        return "";
    const char *uri =
        reader->scope->uri_of(reader->scope->state, arena_copy(reader->xpaths->arena, reader->at, size));
    if (!uri)
        refuse(reader, "a prefix is not declared");
    reader->at += size + 1;
    return uri;
}

static Bytes read_name(XPathReader *reader) {
    Bytes name = {reader->at, name_size(reader->at)};
    if (!name.size)
        refuse(reader, "expected a name");
    reader->at += name.size;
    return name;
}

static uint32_t read_expanded_name(XPathReader *reader) {
    const char *uri = read_namespace(reader);
    Bytes local = read_name(reader);
    if (*uri)
        local = bytes_of(arena_printf(reader->xpaths->arena, "{%s}%.*s", uri, (int)local.size, local.at));
    return name_of(reader, local);
}

static uint32_t read_literal(XPathReader *reader) {
    const char *end = strchr(reader->at + 1, *reader->at);
    if (!end)
        refuse(reader, "a string is not closed");
    Bytes string = {reader->at + 1, (size_t)(end - reader->at - 1)};
    reader->at = end + 1;
    string_symbol(arena_context(reader->xpaths->arena), string);
    return make(reader, XP_STRING, name_of(reader, string), EMPTY_SPAN);
}

/* libxml2 also takes an exponent. */
static uint32_t read_number(XPathReader *reader) {
    const char *start = reader->at, *at = start + strspn(start, DIGITS);
    if (*at == '.')
        at += 1 + strspn(at + 1, DIGITS);
    if (*at == 'e' || *at == 'E') {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        at += strspn(at, DIGITS);
    }
    reader->at = at;
    return make(reader, XP_NUMBER, name_of(reader, (Bytes){start, (size_t)(at - start)}), EMPTY_SPAN);
}

static uint32_t read_level(XPathReader *reader, uint32_t level);

static uint32_t read_expression(XPathReader *reader) {
    if (++reader->nesting > MAX_NESTING)
        refuse(reader, "brackets nest too deeply");
    uint32_t expression = read_level(reader, 0);
    reader->nesting--;
    return expression;
}

static Function function_named(const char *uri, Bytes local) {
    for (Function function = 0; function < FN_EXTENSION; function++)
        if (bytes_equal(bytes_of(XPATH_FUNCTIONS[function].name), local) &&
            strcmp(uri, function == FN_NODE_SET ? EXSLT_COMMON : "") == 0)
            return function;
    return FN_EXTENSION;
}

/* A key's name is expanded here, where its prefix is in scope; one that is computed is left to string(). */
static uint32_t key_name(XPathReader *reader, uint32_t argument) {
    const XPath *given = &reader->xpaths->all.at[argument];
    if (given->kind != XP_STRING)
        return argument;
    const char *name = names_text(&reader->xpaths->names, given->detail).at;
    if (!*name || name[qualified_size(name)])
        return make(reader, XP_CALL, FN_STRING, SPAN(argument));
    return make(reader, XP_STRING, xpath_expand_name(reader->scope, name), EMPTY_SPAN);
}

static uint32_t read_call(XPathReader *reader) {
    const char *uri = read_namespace(reader);
    Bytes local = read_name(reader);
    Ids arguments = {0};
    expect(reader, "(");
    while (!sees(reader, ")") && (!arguments.size || takes(reader, ",")))
        PUSH(reader->xpaths->arena, arguments, read_expression(reader));
    expect(reader, ")");
    if (!*uri && !arguments.size && bytes_equal(local, bytes_of("current")))
        return make(reader, XP_VARIABLE, CURRENT_VARIABLE, EMPTY_SPAN);
    Function function = function_named(uri, local);
    Signature signature = XPATH_FUNCTIONS[function];
    if (arguments.size < signature.least || arguments.size > signature.most)
        refuse(reader, arena_printf(reader->xpaths->arena, "%s() cannot take %u arguments", signature.name,
                                    arguments.size));
    if (signature.takes_the_context && !arguments.size)
        PUSH(reader->xpaths->arena, arguments, make(reader, XP_CONTEXT, 0, EMPTY_SPAN));
    if (function == FN_KEY && arguments.size)
        arguments.at[0] = key_name(reader, arguments.at[0]);
    return make(reader, XP_CALL, function, ids_span(arguments));
}

static bool sees_after_name(const XPathReader *reader, const char *token) {
    XPathReader ahead = *reader;
    ahead.at += qualified_size(ahead.at);
    return ahead.at != reader->at && sees(&ahead, token);
}

/* NONE where a location path comes next. */
static uint32_t read_primary(XPathReader *reader) {
    if (takes(reader, "$")) {
        uint32_t name = read_expanded_name(reader);
        return make(reader, XP_VARIABLE, reader->scope->variable_of(reader->scope->state, name), EMPTY_SPAN);
    }
    if (takes(reader, "(")) {
        uint32_t inner = read_expression(reader);
        expect(reader, ")");
        return inner;
    }
    const char *at = reader->at;
    if (*at == '\'' || *at == '"')
        return read_literal(reader);
    if (isdigit((unsigned char)at[*at == '.']))
        return read_number(reader);
    bool is_test = find_word(TEST_NAMES, COUNT_OF(TEST_NAMES), (Bytes){at, qualified_size(at)}) != NONE;
    return !is_test && sees_after_name(reader, "(") ? read_call(reader) : NONE;
}

static Axis read_axis(XPathReader *reader) {
    if (takes(reader, "@"))
        return AXIS_ATTRIBUTE;
    if (!sees_after_name(reader, "::"))
        return AXIS_CHILD;
    uint32_t axis = find_word(AXIS_NAMES, COUNT_OF(AXIS_NAMES), (Bytes){reader->at, name_size(reader->at)});
    if (axis == NONE)
        refuse(reader, "expected an axis");
    read_name(reader);
    expect(reader, "::");
    return (Axis)axis;
}

static NodeTest read_kind_test(XPathReader *reader) {
    uint32_t kind =
        find_word(TEST_NAMES, COUNT_OF(TEST_NAMES), (Bytes){reader->at, qualified_size(reader->at)});
    if (kind == NONE)
        refuse(reader, "a function cannot be a step");
    NodeTest test = {(TestKind)kind, NONE, NONE, FIT_EXACT};
    read_name(reader);
    expect(reader, "(");
    if (kind == TEST_PI && (sees(reader, "'") || sees(reader, "\""))) {
        test.local = read_literal(reader);
        test.fit = FIT_PERHAPS;
    }
    expect(reader, ")");
    return test;
}

static NodeTest read_test(XPathReader *reader, Axis axis) {
    NodeTest test = {axis == AXIS_ATTRIBUTE ? TEST_ATTRIBUTE : TEST_ELEMENT, NONE, NONE, FIT_EXACT};
    if (takes(reader, "*"))
        return test;
    if (sees_after_name(reader, "("))
        return read_kind_test(reader);
    if (!begins_name(*reader->at))
        refuse(reader, "expected a step or a value");
    Bytes uri = bytes_of(read_namespace(reader));
    string_symbol(arena_context(reader->xpaths->arena), uri);
    test.uri = name_of(reader, uri);
    if (!takes(reader, "*"))
        test.local = name_of(reader, read_name(reader));
    return test;
}

static uint32_t read_predicates(XPathReader *reader, XPathKind kind, uint32_t nodes) {
    while (takes(reader, "[")) {
        nodes = make(reader, kind, 0, SPAN(nodes, read_expression(reader)));
        expect(reader, "]");
    }
    return nodes;
}

static uint32_t read_step(XPathReader *reader, uint32_t from) {
    if (takes(reader, ".."))
        return read_predicates(reader, XP_PREDICATE,
                               checked(reader, xpath_step(reader->xpaths, from, AXIS_PARENT, ANY_NODE)));
    if (takes(reader, "."))
        return sees(reader, "[") ? read_predicates(reader, XP_PREDICATE,
                                                   xpath_step(reader->xpaths, from, AXIS_SELF, ANY_NODE))
                                 : from;
    Axis axis = read_axis(reader);
    NodeTest test = read_test(reader, axis);
    return read_predicates(reader, XP_PREDICATE,
                           checked(reader, xpath_step(reader->xpaths, from, axis, test)));
}

static bool sees_step(XPathReader *reader) {
    return sees(reader, ".") || sees(reader, "@") || sees(reader, "*") || begins_name(*reader->at);
}

static uint32_t read_path(XPathReader *reader) {
    uint32_t path = read_primary(reader);
    if (path != NONE) {
        path = read_predicates(reader, XP_FILTER, path);
    } else if (!sees(reader, "/")) {
        path = read_step(reader, make(reader, XP_CONTEXT, 0, EMPTY_SPAN));
    } else {
        path = make(reader, XP_ROOT, 0, EMPTY_SPAN);
        if (!sees(reader, "//") && takes(reader, "/") && sees_step(reader))
            path = read_step(reader, path);
    }
    while (sees(reader, "/")) {
        if (takes(reader, "//"))
            path = checked(reader, xpath_step(reader->xpaths, path, AXIS_DESCENDANT_OR_SELF, ANY_NODE));
        else
            expect(reader, "/");
        path = read_step(reader, path);
    }
    return path;
}

static uint32_t read_unary(XPathReader *reader) {
    uint32_t signs = 0;
    while (takes(reader, "-"))
        signs++;
    uint32_t operand = read_path(reader);
    while (takes(reader, "|"))
        operand = make(reader, XP_UNION, 0, SPAN(operand, read_path(reader)));
    if (!signs)
        return operand;
    uint32_t sign = make(reader, XP_NUMBER, name_of(reader, bytes_of(signs % 2 ? "-1" : "1")), EMPTY_SPAN);
    return make(reader, XP_ARITHMETIC, OP_MULTIPLY, SPAN(sign, operand));
}

static uint32_t read_level(XPathReader *reader, uint32_t level) {
    if (level == UNARY_LEVEL)
        return read_unary(reader);
    uint32_t left = read_level(reader, level + 1);
    for (uint32_t i = 0; i < COUNT_OF(INFIXES);) {
        if (INFIXES[i].level != level || !takes(reader, INFIXES[i].text)) {
            i++;
            continue;
        }
        left = make(reader, INFIXES[i].kind, INFIXES[i].detail, SPAN(left, read_level(reader, level + 1)));
        left = checked(reader, xpath_without_counts(reader->xpaths, left));
        i = 0;
    }
    return left;
}

static uint32_t finish(XPathReader *reader, uint32_t result) {
    if (reader->at[strspn(reader->at, BLANKS)])
        refuse(reader, "unexpected text");
    return result;
}

uint32_t xpath_parse(const XPathScope *scope, const char *text) {
    XPathReader reader = {scope, scope->xpaths, text, text, 0};
    return finish(&reader, read_expression(&reader));
}

uint32_t xpath_expand_name(const XPathScope *scope, const char *qualified) {
    XPathReader reader = {scope, scope->xpaths, qualified, qualified + strspn(qualified, BLANKS), 0};
    return finish(&reader, read_expanded_name(&reader));
}

/* The text up to the next expression of a value template. */
static uint32_t read_fixed_part(XPathReader *reader) {
    Text fixed = {.arena = reader->xpaths->arena};
    for (; *reader->at && (reader->at[0] != '{' || reader->at[1] == '{'); reader->at++) {
        text_char(&fixed, *reader->at);
        reader->at += strchr("{}", *reader->at) && reader->at[1] == reader->at[0];
    }
    return make(reader, XP_STRING, name_of(reader, text_bytes(&fixed)), EMPTY_SPAN);
}

uint32_t xpath_parse_template(const XPathScope *scope, const char *text) {
    XPathReader reader = {scope, scope->xpaths, text, text, 0};
    Ids parts = {0};
    do {
        if (reader.at[0] != '{' || reader.at[1] == '{') {
            PUSH(scope->xpaths->arena, parts, read_fixed_part(&reader));
        } else if (takes(&reader, "{}")) {
            PUSH(scope->xpaths->arena, parts, make(&reader, XP_STRING, NO_NAME, EMPTY_SPAN));
        } else {
            reader.at++;
            PUSH(scope->xpaths->arena, parts, read_expression(&reader));
            expect(&reader, "}");
        }
    } while (*reader.at);
    if (parts.size == 1 && scope->xpaths->all.at[parts.at[0]].yields == YIELDS_STRING)
        return parts.at[0];
    return make(&reader, XP_CALL, parts.size == 1 ? FN_STRING : FN_CONCAT, ids_span(parts));
}
