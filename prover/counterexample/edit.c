#include "prover/counterexample/edit.h"

#include "format/native/write.h"
#include "format/xml/write.h"
#include "prover/counterexample/references.h"
#include "prover/counterexample/shrink.h"
#include "prover/counterexample/spots.h"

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

static Tree edit(void *state, Tree input, const Judge *judge) {
    const Problem *problem = state;
    if (problem->from.dtd)
        return edit_document(problem->from.dtd, input, judge);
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
