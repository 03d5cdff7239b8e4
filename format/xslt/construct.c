#include "format/xslt/construct.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/execute.h"
#include "format/xslt/output.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"
#include "format/xslt/summary.h"
#include "format/xslt/text.h"
#include "format/xslt/walk.h"
#include <strings.h>

/* What a namespace of the stylesheet becomes: NONE for no namespace. libxslt takes the first alias of the
 * highest level, and for an element's own declarations only one of the main level. */
static uint32_t alias_of(const Translator *tr, uint32_t uri, bool main_only) {
    const Stylesheet *sheet = tr->sheet;
    const NamespaceAlias *best = NULL;
    for (const NamespaceAlias *alias = sheet->aliases.at;
         alias && alias < sheet->aliases.at + sheet->aliases.size; alias++)
        if (alias->from == uri && !(main_only && alias->level) &&
            (!best || sheet->precedences.at[alias->level] > sheet->precedences.at[best->level]))
            best = alias;
    return best ? best->to : uri;
}

static void declare_all(Translator *tr, Tag *tag, NamespaceNodes nodes, bool are_own) {
    for (uint32_t i = 0; i < nodes.size; i++) {
        NamespaceNode node = nodes.at[i];
        uint32_t written = node.uri, known = pairs_get(tr, tag->inner.scope, node.prefix);
        node.uri = alias_of(tr, written, are_own);
        /* libxslt looks for the namespace as it is written, but a copy of a fragment for its alias. */
        if (are_own && node.uri != NONE && node.uri != written && (known == node.uri || known == written)) {
            tag->inner.scope = pairs_put(tr, tag->inner.scope, node.prefix, NONE);
            node.optional = true;
        }
        if (node.uri != NONE)
            tag_declare(tr, tag, node);
    }
}

static Code element_of(Translator *tr, const Frame *frame, const Instruction *instruction, const Tag *tag,
                       OutputName name) {
    Frame inner = *frame;
    inner.sink = tag->inner;
    return tag_write(tr, tag, output_element_symbol(tr, name), execute_list(tr, &inner, instruction->body));
}

Code construct_literal(Translator *tr, const Frame *frame, const Instruction *instruction) {
    const LiteralElement *literal = instruction->literal;
    OutputName name = {literal->prefix, literal->local, alias_of(tr, literal->uri, false)};
    if (name.uri == NONE)
        name = (OutputName){NO_NAME, literal->local, NO_NAME};
    Tag tag = tag_open(frame->sink);
    declare_all(tr, &tag, literal->own, true);
    tag_bind(tr, &tag, name.prefix, name.uri);
    declare_all(tr, &tag, literal->inherited, false);
    if (name.uri != NO_NAME)
        tag_bind(tr, &tag, name.prefix, name.uri);
    tag.clashes |= alias_of(tr, name.uri, false) != name.uri; /* libxslt may apply both aliases */
    return element_of(tr, frame, instruction, &tag, name);
}

/* The nodes whose first string is all that a list of instructions writes, where a walk can copy that. Else
 * NO_NODES. */
static Datum copied_nodes(Translator *tr, const Focus *focus, const Instruction *only) {
    if (only->kind != DO_TEXT || only->next != NONE)
        return nodes_of(NO_NODES);
    const XPath *select = xpath_at(tr, only->select);
    uint32_t expression = xpath_calls(select, FN_STRING) ? select->operands.at[0] : only->select;
    if (xpath_at(tr, expression)->yields < YIELDS_NODES)
        return nodes_of(NO_NODES);
    Datum nodes = xpath_nodes(tr, focus, expression);
    nodes.index = selection_localise(tr, focus->node, nodes.index);
    Summary summary = summary_of(tr, focus->node, nodes.index);
    bool has_order = summary.at_most_one || !(summary_kinds(tr, summary.labels) & 1U << NODE_ATTRIBUTE);
    return has_order && selection_is_local(tr, nodes.index) &&
                   selection_holds_strings(tr, focus->node, nodes.index)
               ? nodes
               : nodes_of(NO_NODES);
}

static Code string_of_body(Translator *tr, const Frame *frame, uint32_t body) {
    tr->purpose = FOR_ATTRIBUTE;
    Datum nodes =
        body == NONE ? nodes_of(NO_NODES) : copied_nodes(tr, &frame->focus, instruction_at(tr, body));
    Code code = NO_WAY;
    if (nodes.index == NO_NODES) {
        Cases strings = text_of_body(tr, frame, body);
        for (uint32_t i = 0; i < strings.size; i++)
            if (datum_at(tr, strings.at[i].item).kind == DATUM_STRINGS)
                tr->guesses++;
        code = output_string(tr, &strings);
    } else {
        Consumer first = {.kind = CONSUME_STRING, .cap = nodes.detail == NEVER};
        Code walk = walk_from(tr, frame->focus.node, nodes.index, &first, 0, first.cap);
        Code empty = output_string(tr, (Cases[]){cases_of(datum_string(tr, ""))});
        code = code_then(tr, walk, empty);
    }
    tr->purpose = FOR_TEST;
    return code;
}

/* Splits a name that libxslt would refuse with false. `uri` is NONE where the prefix is to tell it. */
static bool resolve(Translator *tr, const Instruction *instruction, const char *text, uint32_t uri,
                    OutputName *name) {
    const char *colon = strchr(text, ':'),
               *prefix = colon ? arena_copy(tr->round.arena, text, (size_t)(colon - text)) : "";
    bool is_attribute = instruction->kind == DO_ATTRIBUTE;
    const char *declared =
        uri == NONE && (colon || !is_attribute) ? stylesheet_uri(instruction->source, prefix) : NULL;
    if (xmlValidateQName((const xmlChar *)text, 0) != 0 || (uri == NONE && colon && !declared) ||
        (is_attribute && strcmp(text, "xmlns") == 0))
        return false;
    if (uri == NONE)
        uri = declared ? name_number(tr, declared) : NO_NAME;
    bool is_xml = uri == name_number(tr, (const char *)XML_XML_NAMESPACE);
    if (is_xml || uri == NO_NAME || strcmp(prefix, "xml") == 0)
        prefix = is_xml ? "xml" : "";
    if (uri != NO_NAME && (strcmp(prefix, "xmlns") == 0 || (is_attribute && !*prefix)))
        prefix = "ns_1";
    *name = (OutputName){name_number(tr, prefix), name_number(tr, colon ? colon + 1 : text), uri};
    return true;
}

static Code construct_with(Translator *tr, const Frame *frame, const Instruction *instruction, Datum text,
                           uint32_t uri) {
    OutputName name;
    if (instruction->flags & IS_LITERAL && uri != NO_NAME)
        uri = alias_of(tr, uri, false) == NONE ? URI_UNKNOWN : alias_of(tr, uri, false);
    if (text.kind != DATUM_STRING || uri == URI_UNKNOWN)
        return output_unbounded(tr);
    const char *written = name_at(tr, text.index);
    if (!resolve(tr, instruction, written, uri, &name))
        return NO_WAY;
    if (instruction->kind == DO_ATTRIBUTE)
        return output_attribute(tr, frame->sink, name, string_of_body(tr, frame, instruction->body));
    Tag tag = tag_open(frame->sink);
    tag_bind(tr, &tag, name.prefix, name.uri);
    tag.clashes |= strchr(written, ':') && strncasecmp(written, "xml", 3) == 0; /* libxslt may skip it */
    return element_of(tr, frame, instruction, &tag, name);
}

Code construct_named(Translator *tr, const Frame *frame, const Instruction *instruction) {
    if (instruction->kind == DO_ATTRIBUTE && !frame->sink.is_element)
        return HOLE;
    Cases names = xpath_strings(tr, &frame->focus, instruction->name);
    Cases spaces =
        instruction->space == NONE ? cases_of(NONE) : xpath_strings(tr, &frame->focus, instruction->space);
    Code code = NO_WAY;
    for (uint32_t i = 0; i < names.size; i++) {
        for (uint32_t j = 0; j < spaces.size; j++) {
            uint32_t uri = spaces.at[j].item;
            if (uri != NONE)
                uri = datum_at(tr, uri).kind == DATUM_STRING ? datum_at(tr, uri).index : URI_UNKNOWN;
            Code made = construct_with(tr, frame, instruction, datum_at(tr, names.at[i].item), uri);
            code = code_either(tr, code,
                               code_if(tr, code_if(tr, names.at[i].condition, spaces.at[j].condition), made));
        }
    }
    return code;
}

static bool may_be_markup(const Translator *tr, const Cases *strings) {
    for (uint32_t i = 0; i < strings->size; i++) {
        Datum string = datum_at(tr, strings->at[i].item);
        if (string.kind == DATUM_STRING ? strpbrk(name_at(tr, string.index), "<&>") != NULL
                                        : string.index >> STRING_OTHER & 1)
            return true;
    }
    return false;
}

static Code construct_text(Translator *tr, const Focus *focus, const Instruction *instruction) {
    NodeKind kind = label_at(tr, focus->node.label)->kind;
    bool is_own = instruction->kind == DO_TEXT && xpath_at(tr, instruction->select)->kind == XP_CONTEXT;
    if (is_own && (kind == NODE_TEXT || kind == NODE_ATTRIBUTE) && !(instruction->flags & IS_UNESCAPED))
        return output_own_text(tr);
    uint32_t guesses = tr->guesses;
    tr->purpose = FOR_TEXT;
    Cases strings = instruction->kind == DO_TEXT ? xpath_strings(tr, focus, instruction->select)
                                                 : text_of_number(tr, focus, instruction);
    tr->purpose = FOR_TEST;
    tr->guesses = guesses;
    /* A DTD cares only whether text is white space, as that between elements is. */
    return instruction->flags & IS_UNESCAPED && may_be_markup(tr, &strings)
               ? output_unbounded(tr)
               : output_text(tr, &strings, kind == NODE_TEXT);
}

Code construct_leaf(Translator *tr, const Frame *frame, const Instruction *instruction) {
    if (instruction->kind == DO_COMMENT)
        return code_node(tr, symbol_named(tr->context, XML_COMMENT, 2),
                         string_of_body(tr, frame, instruction->body), HOLE);
    if (instruction->kind == DO_PI)
        return code_node(tr, symbol_named(tr->context, XML_PI, 2),
                         output_string(tr, (Cases[]){cases_of(datum_strings(tr, LEGAL_STRINGS))}), HOLE);
    return construct_text(tr, &frame->focus, instruction);
}
