#include "prover/counterexample/edit.h"

#include "format/native/write.h"
#include "format/xml/dtd_type.h"
#include "format/xml/write.h"
#include "prover/counterexample/references.h"
#include "prover/counterexample/shrink.h"
#include "prover/counterexample/spots.h"
#include "prover/search/query.h"

/* A document with more nodes is not unfolded. */
static const double MAX_WRITTEN_NODES = 2e7;

typedef struct {
    const Dtd *dtd;
    const Judge *judge;
} FullValidity;

static bool accepts_in_full(void *state, Tree document) {
    const FullValidity *validity = state;
    return !references_broken(validity->dtd, document) &&
           validity->judge->accepts(validity->judge->state, document);
}

Tree edit_document(const Dtd *dtd, Tree input, const Judge *judge) {
    Context *context = dtd->context;
    if (tree_size(context, input) > MAX_EDITED_NODES) {
        bool is_free = !dtd_declares(dtd, VALUE_ID, VALUE_ENTITIES);
        return is_free || (tree_size(context, input) <= MAX_WRITTEN_NODES && !references_broken(dtd, input))
                   ? input
                   : NONE;
    }
    Tree small = simplify_strings(context, shrink_document(context, input, judge), judge);
    Tree valid = references_repair(dtd, small, judge);
    if (valid == NONE)
        valid = references_repair(dtd, input, judge);
    if (valid == NONE)
        return NONE;
    valid = shrink_document(context, valid, &(Judge){accepts_in_full, &(FullValidity){dtd, judge}});
    Tree spelt = references_spell_out(dtd, valid);
    return spelt == valid || judge->accepts(judge->state, spelt) ? spelt : valid;
}

/* The same DTD with no references, and with only declared entities. */
static const Dtd *without_references(Arena *arena, const Dtd *dtd) {
    Dtd *copy = arena_copy(arena, dtd, sizeof *dtd);
    copy->elements.at = arena_copy(arena, dtd->elements.at, dtd->elements.size * sizeof(DtdElement));
    for (DtdElement *element = copy->elements.at; element < copy->elements.at + copy->elements.size;
         element++) {
        DtdAttribute *attributes =
            arena_copy(arena, element->attributes.at, element->attributes.size * sizeof *attributes);
        element->attributes.at = attributes;
        for (DtdAttribute *at = attributes; at < attributes + element->attributes.size; at++)
            if (at->kind >= VALUE_IDREF && at->kind <= VALUE_ENTITIES && !at->closed) {
                at->closed = true;
                at->values = at->kind >= VALUE_ENTITY ? ids_span(dtd->unparsed_entities) : EMPTY_SPAN;
            }
    }
    return copy;
}

/* For when the references of the input found cannot be made to resolve. NONE where there is no other. */
static Tree input_without_references(const Problem *problem, const Judge *judge) {
    Arena *scratch = arena_new(problem->arena);
    const Statement *statement = &problem->statement;
    const Dtd *dtd = without_references(scratch, problem->from.dtd);
    Query query = {
        statement->stages,
        dtd_input_type(scratch, dtd, problem->from.root, problem_input_view(problem), strings_all(scratch)),
        statement->to, statement->claim.kind == CLAIM_TYPECHECK ? SEEK_OUTSIDE : SEEK_INSIDE};
    Tree input = query_input(scratch, &query);
    if (input == NONE && statement->claim.total) {
        query.seek = SEEK_NO_OUTPUT;
        input = query_input(scratch, &query);
    }
    arena_free(scratch);
    return input != NONE && judge->accepts(judge->state, input)
               ? edit_document(problem->from.dtd, input, judge)
               : NONE;
}

static Tree edit(void *state, Tree input, const Judge *judge) {
    const Problem *problem = state;
    if (problem->from.dtd) {
        Tree edited = edit_document(problem->from.dtd, input, judge);
        return edited != NONE || problem->has_xslt ? edited : input_without_references(problem, judge);
    }
    return problem->from.tree != NONE ? input : shrink_term(arena_context(problem->arena), input, judge);
}

Editor counterexample_editor(Problem *problem) {
    return (Editor){edit, problem};
}

/* A reader keeps text that is only white space where the document's own DTD declares mixed content.
 * Validation against another DTD, as by `xmllint --dtdvalid`, passes over these declarations. */
static void declare_mixed_content(Text *text, const Dtd *dtd, Tree document) {
    Context *context = dtd->context;
    Spots spots = {.arena = arena_new(text->arena)};
    Ids mixed = {0};
    spots_fill(&spots, document);
    for (uint32_t spot = 0; spot < spots.size; spot++) {
        if (spot_kind(&spots, spot) != NODE_TEXT ||
            !string_is_of(context, spot_symbol(&spots, spot + 1), BLANK_STRINGS))
            continue;
        const DtdElement *element = dtd_element(dtd, spot_symbol(&spots, spots.at[spot].holder));
        if (element && element->content == CONTENT_MIXED)
            PUSH(spots.arena, mixed, element->symbol);
    }
    ids_make_set(&mixed);
    if (mixed.size)
        text_printf(text, "<!DOCTYPE %s [", symbol_name(context, tree_symbol(context, document)));
    for (uint32_t i = 0; i < mixed.size; i++)
        text_printf(text, "<!ELEMENT %s ANY>%s", symbol_name(context, mixed.at[i]),
                    i + 1 < mixed.size ? "" : "]>\n");
    arena_free(spots.arena);
}

Bytes counterexample_file(Arena *arena, const Problem *problem, Tree input) {
    Context *context = arena_context(arena);
    const Operand *from = &problem->from;
    Text text = {.arena = arena};
    bool as_xml = from->is_xml && (from->tree != NONE || tree_size(context, input) <= MAX_WRITTEN_NODES);
    const Dtd *dtd = from->dtd ? from->dtd : from->doctype;
    if (as_xml && from->dtd)
        input = references_spell_out(dtd, input);
    if (as_xml && dtd && problem_input_view(problem) == VIEW_PLAIN)
        declare_mixed_content(&text, dtd, input);
    if (!as_xml || !xml_write(&text, input, XML_EXACT)) {
        if (from->is_xml)
            context_warn(context, "the counterexample cannot be written as XML, and is written as a tree");
        text_cut(&text, 0);
        native_write_tree(&text, input);
    }
    text_char(&text, '\n');
    return text_bytes(&text);
}
