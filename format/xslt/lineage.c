#include "format/xslt/lineage.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"
#include "format/xslt/scope.h"

/* Past these, a trait is not known. */
enum { MAX_TRAITS = 64, MAX_LINEAGES = 8 };

typedef struct {
    Trait trait;
    uint32_t record;
    Ids asked;       /* the labels at which it was asked for */
    uint32_t wanted; /* the set of those for which this round tracks it */
} TraitUse;

struct Traits {
    VEC(TraitUse) uses;
    Map asked;
};

void traits_start(Translator *tr) {
    tr->traits = ALLOC(tr->arena, Traits, 1);
    tr->traits->asked.arena = tr->arena;
}

void traits_advance(Translator *tr) {
    for (uint32_t i = 0; i < tr->traits->uses.size; i++)
        tr->traits->uses.at[i].wanted = schema_add_set(tr->schema, &tr->traits->uses.at[i].asked);
}

Lineage lineage_at(const Translator *tr, uint32_t lineage) {
    Lineage loaded;
    record_load(tr, lineage, &loaded, sizeof loaded);
    return loaded;
}

static uint32_t lineage_store(Translator *tr, Lineage lineage) {
    return STORE(tr, lineage);
}

uint32_t lineage_bare(Translator *tr, Pairs scope) {
    return lineage_store(tr, (Lineage){scope, SURELY_NOT, NO_PAIRS, true});
}

uint32_t lineage_empty(Translator *tr) {
    return lineage_store(tr, (Lineage){NO_PAIRS, SURELY_NOT, NO_PAIRS, false});
}

uint32_t lineage_elsewhere(Translator *tr, Node node, uint32_t label) {
    Ids parents = label_at(tr, label)->parents;
    if (!parents.size || (parents.size == 1 && parents.at[0] == LABEL_ROOT))
        return lineage_empty(tr);
    return lineage_store(tr, (Lineage){scope_elsewhere(tr, node),
                                       tr->sheet->space_rules.size ? PERHAPS : SURELY_NOT, NO_PAIRS, false});
}

uint32_t lineage_of_attribute(Translator *tr, Node owner) {
    Trait parent = {.kind = TRAIT_PARENT_LABEL};
    return lineage_store(tr, (Lineage){scope_of(tr, owner), SURELY_NOT,
                                       pairs_put(tr, NO_PAIRS, STORE(tr, parent), owner.label), true});
}

Node lineage_forget(Translator *tr, Node node) {
    Lineage lineage = lineage_at(tr, node.lineage);
    node.lineage = lineage_store(tr, (Lineage){lineage.scope, lineage.strips, NO_PAIRS, true});
    return node;
}

static void ask(Translator *tr, Trait trait, uint32_t record, uint32_t label) {
    Traits *traits = tr->traits;
    if (!map_add(&traits->asked, record, label))
        return;
    uint32_t i = 0;
    while (i < traits->uses.size && traits->uses.at[i].record != record)
        i++;
    if (i == MAX_TRAITS)
        return;
    if (i == traits->uses.size)
        PUSH(tr->arena, traits->uses, (TraitUse){.trait = trait, .record = record});
    PUSH(tr->arena, traits->uses.at[i].asked, label);
    tr->round.wants_traits = true;
}

uint32_t lineage_trait(Translator *tr, Node node, Trait trait, bool asks) {
    Ids parents = label_at(tr, node.label)->parents;
    if (node.label == LABEL_ROOT)
        return trait.kind == TRAIT_PARENT_LABEL || trait.kind == TRAIT_PARENT_STRING ? NONE : 0;
    if (trait.kind == TRAIT_PARENT_LABEL && parents.size == 1)
        return parents.at[0];
    Lineage lineage = lineage_at(tr, node.lineage);
    uint32_t record = STORE(tr, trait);
    bool is_worth_it =
        tr->purpose == FOR_TEST || (tr->purpose == FOR_ATTRIBUTE && trait.kind == TRAIT_PARENT_STRING);
    if (asks && !lineage.is_bare && is_worth_it)
        ask(tr, trait, record, node.label);
    return pairs_get(tr, lineage.traits, record);
}

bool lineage_is_at_top(Translator *tr, Node node) {
    const Label *label = label_at(tr, node.label);
    if (label->kind != NODE_ELEMENT || !set_contains(ids_span(label->parents), LABEL_ROOT))
        return false;
    PathStep root = {.axis = AXIS_SELF, .test = {TEST_ROOT, NONE, NONE, FIT_EXACT}};
    return label->parents.size == 1 ||
           lineage_trait(tr, node, (Trait){TRAIT_PARENT, SAME_NODE, path_prepend(tr, root, SAME_NODE), 0},
                         true) == 1;
}

/* libxslt prefers a later import, then a name to `prefix:*` to `*`; of equal rules the first, but the last
 * `*`. */
static Truth strips_children(Translator *tr, Node node) {
    if (node.label == LABEL_ROOT) /* a parser drops what an earlier stage wrote there */
        return SURELY;
    uint32_t best = 0;
    Truth strips = SURELY_NOT;
    for (uint32_t i = 0; i < tr->sheet->space_rules.size; i++) {
        SpaceRule rule = tr->sheet->space_rules.at[i];
        Truth fits = scope_test(tr, scope_of(tr, node), node.label, rule.elements);
        uint32_t rank = 1 + 3 * tr->sheet->precedences.at[rule.level] + (rule.elements.uri != NONE) +
                        (rule.elements.local != NONE);
        if (fits.yes == NEVER || rank < best || (rank == best && rule.elements.uri != NONE))
            continue;
        if (fits.no == ALWAYS)
            return PERHAPS;
        best = rank;
        strips = truth_of(rule.strips);
    }
    return strips;
}

/* The value of a trait for the nodes that come below or after this one. */
static Cases next_value(Translator *tr, Node node, Trait trait) {
    if (trait.kind == TRAIT_PARENT_LABEL)
        return cases_of(node.label);
    if (trait.kind == TRAIT_PARENT_STRING)
        return datum_as_strings(tr, node, datum_store(tr, nodes_of(selection_of(tr, trait.path))));
    Cases values = {0};
    tr->traits_in_hand++;
    Truth counts = trait.kind == TRAIT_PARENT ? SURELY : look_along(tr, node, trait.among);
    uint32_t old = trait.kind == TRAIT_PARENT ? NONE : lineage_trait(tr, node, trait, false);
    cases_add_item(tr, &values, counts.no, old);
    if (trait.cap) {
        cases_add_item(tr, &values, counts.yes,
                       trait.cap == 1 ? 1
                       : old == NONE  ? NONE
                                      : min_u32(old + 1, trait.cap));
    } else if (counts.yes != NEVER) {
        Truth holds = look_along(tr, node, trait.path);
        cases_add_item(tr, &values, code_if(tr, counts.yes, holds.yes), 1);
        cases_add_item(tr, &values, code_if(tr, counts.yes, holds.no), 0);
    }
    tr->traits_in_hand--;
    return values.size == 1 ? cases_of(values.at[0].item) : values;
}

static void set_trait(Translator *tr, Cases *lineages, uint32_t record, Cases values) {
    Cases before = *lineages;
    if (before.size * values.size > MAX_LINEAGES)
        values = cases_of(NONE);
    lineages->size = 0;
    for (uint32_t i = 0; i < before.size; i++) {
        for (uint32_t j = 0; j < values.size; j++) {
            Lineage lineage = lineage_at(tr, before.at[i].item);
            lineage.traits = pairs_put(tr, lineage.traits, record, values.at[j].item);
            cases_add_item(tr, lineages, code_if(tr, before.at[i].condition, values.at[j].condition),
                           lineage_store(tr, lineage));
        }
    }
}

static void pass_down(Translator *tr, Cases *lineages, Node node, TraitUse use) {
    Span reached = use.trait.kind == TRAIT_ANCESTOR
                       ? schema_set(tr->schema, schema_below(tr->schema, node.label))
                       : ids_span(label_at(tr, node.label)->children);
    if (sets_meet(reached, schema_set(tr->schema, use.wanted)))
        set_trait(tr, lineages, use.record,
                  use.trait.kind == TRAIT_SIBLING ? cases_of(0) : next_value(tr, node, use.trait));
}

/* A string has the most values, so it gets only the room that the other traits leave. */
Cases lineage_below(Translator *tr, Node node) {
    uint32_t is_bare = lineage_at(tr, node.lineage).is_bare;
    Cases lineages = cases_of(
        lineage_store(tr, (Lineage){scope_of(tr, node), strips_children(tr, node), NO_PAIRS, is_bare}));
    for (uint32_t strings = 0; strings < 2 && !is_bare; strings++)
        for (uint32_t i = 0; i < tr->traits->uses.size; i++)
            if ((tr->traits->uses.at[i].trait.kind == TRAIT_PARENT_STRING) == strings)
                pass_down(tr, &lineages, node, tr->traits->uses.at[i]);
    return lineages;
}

Cases lineage_after(Translator *tr, Node node) {
    Cases lineages = cases_of(node.lineage);
    Span traits = pairs_row(tr, lineage_at(tr, node.lineage).traits);
    for (uint32_t i = 0; i < traits.size && label_at(tr, node.label)->kind != NODE_ATTRIBUTE; i += 2) {
        Trait trait;
        record_load(tr, traits.at[i], &trait, sizeof trait);
        if (trait.kind == TRAIT_SIBLING)
            set_trait(tr, &lineages, traits.at[i], next_value(tr, node, trait));
    }
    return lineages;
}
