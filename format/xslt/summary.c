#include "format/xslt/summary.h"

#include "format/xslt/lineage.h"
#include "format/xslt/scope.h"

struct Summaries {
    Interner keys;
    VEC(Summary) all;
};

/* One step, from nodes with the labels `from`. */
typedef struct {
    Translator *tr;
    Arena *arena;
    PathStep step;
    Pairs scope;
    Span from;
    uint32_t parent; /* of those nodes, or NONE */
    bool *seen;      /* by label */
    Ids reached;
} Move;

void summaries_start(Translator *tr) {
    tr->summaries = ALLOC(tr->arena, Summaries, 1);
    tr->summaries->keys.arena = tr->arena;
}

static void reach(Move *move, Span labels, bool attributes, bool others) {
    context_spend(move->tr->context, 1 + labels.size / 16);
    for (uint32_t i = 0; i < labels.size; i++) {
        if (move->seen[labels.at[i]] ||
            !(label_at(move->tr, labels.at[i])->kind == NODE_ATTRIBUTE ? attributes : others))
            continue;
        move->seen[labels.at[i]] = true;
        PUSH(move->arena, move->reached, labels.at[i]);
    }
}

static Span parents_of(const Move *move, uint32_t label) {
    return move->parent != NONE ? (Span){&move->parent, 1} : ids_span(label_at(move->tr, label)->parents);
}

static void reach_from(Move *move, uint32_t label) {
    Schema *schema = move->tr->schema;
    Axis axis = move->step.axis;
    Span parents = parents_of(move, label);
    if (axis == AXIS_CHILD || axis == AXIS_ATTRIBUTE)
        reach(move, ids_span(schema->labels.at[label].children), axis == AXIS_ATTRIBUTE, axis == AXIS_CHILD);
    else if (axis == AXIS_DESCENDANT || axis == AXIS_DESCENDANT_OR_SELF)
        reach(move, schema_set(schema, schema_below(schema, label)), false, true);
    else if (axis == AXIS_PARENT || axis == AXIS_ANCESTOR || axis == AXIS_ANCESTOR_OR_SELF)
        reach(move, parents, false, true);
    else if (axis == AXIS_FOLLOWING || axis == AXIS_PRECEDING)
        reach(move, schema_set(schema, schema_below(schema, LABEL_ROOT)), false, true);
    else if (axis != AXIS_SELF && axis != AXIS_PATTERN && schema->labels.at[label].kind != NODE_ATTRIBUTE)
        for (uint32_t i = 0; i < parents.size; i++)
            reach(move, ids_span(schema->labels.at[parents.at[i]].children), false, true);
}

static bool includes_self(Axis axis) {
    return axis == AXIS_SELF || axis == AXIS_PATTERN || axis == AXIS_DESCENDANT_OR_SELF ||
           axis == AXIS_ANCESTOR_OR_SELF;
}

static void reach_all(Move *move) {
    Axis axis = move->step.axis;
    for (uint32_t i = 0; i < move->from.size; i++)
        reach_from(move, move->from.at[i]);
    for (uint32_t i = 0; i < move->reached.size && (axis == AXIS_ANCESTOR || axis == AXIS_ANCESTOR_OR_SELF);
         i++)
        reach(move, ids_span(label_at(move->tr, move->reached.at[i])->parents), false, true);
    if (includes_self(axis))
        reach(move, move->from, true, true);
}

/* Whether every way up from a label meets one of a set. */
static bool surely_climbs_to(Move *move, uint32_t label, Span sure) {
    memset(move->seen, 0, move->tr->schema->labels.size);
    move->reached.size = 0;
    reach(move, parents_of(move, label), false, true);
    for (uint32_t i = 0; i < move->reached.size; i++)
        if (!set_contains(sure, move->reached.at[i]))
            reach(move, ids_span(label_at(move->tr, move->reached.at[i])->parents), false, true);
    return label != LABEL_ROOT && (!move->seen[LABEL_ROOT] || set_contains(sure, LABEL_ROOT));
}

/* Whether the step leads from every node with this label to one whose label is in the set `sure`. */
static bool surely_leads(Move *move, uint32_t label, uint32_t sure) {
    Schema *schema = move->tr->schema;
    Axis axis = move->step.axis;
    Span labels = schema_set(schema, sure);
    if (includes_self(axis) && set_contains(labels, label))
        return true;
    if (axis >= AXIS_CHILD && axis <= AXIS_DESCENDANT_OR_SELF)
        return schema_multiplicity(schema, label, sure).surely_one;
    if (axis == AXIS_PARENT)
        return label != LABEL_ROOT && set_includes(labels, parents_of(move, label));
    return (axis == AXIS_ANCESTOR || axis == AXIS_ANCESTOR_OR_SELF) && surely_climbs_to(move, label, labels);
}

static bool leads_to_one(const Move *move, uint32_t label, uint32_t labels) {
    Axis axis = move->step.axis;
    if (axis == AXIS_CHILD || axis == AXIS_ATTRIBUTE)
        return schema_multiplicity(move->tr->schema, label, labels).at_most_one;
    return axis == AXIS_SELF || axis == AXIS_PATTERN || axis == AXIS_PARENT;
}

static uint32_t strings_reached(const Move *move, Span labels, uint32_t before) {
    Schema *schema = move->tr->schema;
    Axis axis = move->step.axis;
    uint32_t strings = EMPTY_SET;
    if (axis == AXIS_SELF || axis == AXIS_PATTERN)
        return before;
    for (uint32_t i = 0; i < labels.size; i++) {
        uint32_t anywhere = schema->labels.at[labels.at[i]].strings;
        if (axis != AXIS_CHILD && axis != AXIS_ATTRIBUTE)
            strings = schema_union(schema, strings, anywhere);
        for (uint32_t j = 0;
             j < move->from.size && anywhere != EMPTY_SET && (axis == AXIS_CHILD || axis == AXIS_ATTRIBUTE);
             j++)
            strings =
                schema_union(schema, strings, schema_strings_in(schema, move->from.at[j], labels.at[i]));
    }
    return strings;
}

static Summary after_step(Move *move, Summary before) {
    Translator *tr = move->tr;
    Ids possible = {0}, certain = {0};
    reach_all(move);
    for (uint32_t i = 0; i < move->reached.size; i++) {
        uint32_t label = move->reached.at[i];
        Truth fits = scope_test(tr, move->scope, label, move->step.test);
        if (fits.yes != NEVER)
            PUSH(move->arena, possible, label);
        if (fits.no == NEVER && !(label_at(tr, label)->kind == NODE_TEXT && tr->sheet->space_rules.size))
            PUSH(move->arena, certain, label);
    }
    uint32_t labels = schema_add_set(tr->schema, &possible), sure = schema_add_set(tr->schema, &certain);
    const XPath *positional = move->step.is_adrift ? NULL : step_positional(tr, move->step);
    bool takes_an_end = step_takes_first(tr, move->step) || (positional && xpath_calls(positional, FN_LAST));
    bool takes_one = takes_an_end || (positional && positional->kind == XP_NUMBER);
    Summary after = {labels, strings_reached(move, ids_span(possible), before.strings),
                     before.surely_one && row_at(tr, move->step.predicates).size <=
                                              (takes_an_end && move->step.axis != AXIS_PATTERN),
                     before.at_most_one};
    for (uint32_t i = 0; i < move->from.size; i++) {
        after.surely_one = after.surely_one && surely_leads(move, move->from.at[i], sure);
        after.at_most_one = after.at_most_one && (takes_one || leads_to_one(move, move->from.at[i], labels));
    }
    return after;
}

static Summary of_labels(Translator *tr, uint32_t labels, bool is_one) {
    Summary summary = {labels, EMPTY_SET, is_one, is_one};
    Span set = schema_set(tr->schema, labels);
    for (uint32_t i = 0; i < set.size; i++)
        summary.strings = schema_union(tr->schema, summary.strings, label_at(tr, set.at[i])->strings);
    return summary;
}

static Summary summarise(Translator *tr, uint32_t label, uint32_t parent, Pairs scope, uint32_t path) {
    Schema *schema = tr->schema;
    Summary summary = of_labels(tr, intern(&schema->sets, SPAN(label)), true);
    if (parent != NONE)
        summary.strings = schema_strings_in(schema, parent, label);
    Arena *scratch = arena_new(tr->arena);
    Span steps = row_at(tr, path);
    for (uint32_t i = 0; i < steps.size; i++) {
        PathStep step = step_at(tr, steps.at[i]);
        Move move = {tr,
                     scratch,
                     step,
                     scope,
                     schema_set(schema, summary.labels),
                     parent,
                     ALLOC(scratch, bool, schema->labels.size),
                     {0}};
        if (step.axis == AXIS_ROOT || step.axis == AXIS_FOREIGN)
            step.labels = intern(&schema->sets, SPAN(step.axis == AXIS_ROOT ? LABEL_ROOT : LABEL_FOREIGN));
        summary = step.axis >= AXIS_ROOT ? of_labels(tr, step.labels, step.axis <= AXIS_ONE)
                                         : after_step(&move, summary);
        if (step.axis != AXIS_SELF && step.axis != AXIS_PATTERN)
            parent = NONE;
    }
    arena_free(scratch);
    return summary;
}

Summary summary_of_path(Translator *tr, Node node, uint32_t path) {
    Summaries *known = tr->summaries;
    uint32_t parent = lineage_trait(tr, node, (Trait){.kind = TRAIT_PARENT_LABEL}, false);
    Pairs scope = scope_elsewhere(tr, node);
    uint32_t number = intern(&known->keys, SPAN(node.label, parent, scope, path));
    if (number == known->all.size)
        PUSH(tr->arena, known->all, summarise(tr, node.label, parent, scope, path));
    return known->all.at[number];
}

Summary summary_of(Translator *tr, Node node, uint32_t selection) {
    Span paths = row_at(tr, selection);
    Summary all = {EMPTY_SET, EMPTY_SET, false, true};
    for (uint32_t i = 0; i < paths.size; i++) {
        Summary one = summary_of_path(tr, node, paths.at[i]);
        if (one.labels != EMPTY_SET)
            all = (Summary){schema_union(tr->schema, all.labels, one.labels),
                            schema_union(tr->schema, all.strings, one.strings),
                            all.surely_one || one.surely_one, all.labels == EMPTY_SET && one.at_most_one};
    }
    return all;
}

uint32_t summary_kinds(const Translator *tr, uint32_t labels) {
    Span set = schema_set(tr->schema, labels);
    uint32_t kinds = 0;
    for (uint32_t i = 0; i < set.size; i++)
        kinds |= 1U << label_at(tr, set.at[i])->kind;
    return kinds;
}

uint32_t summary_fitting(Translator *tr, Node node, NodeTest test) {
    Pairs scope = scope_elsewhere(tr, node);
    Ids fitting = {0};
    context_spend(tr->context, tr->schema->labels.size / 4);
    for (uint32_t label = 0; label < tr->schema->labels.size; label++)
        if ((label == LABEL_ROOT || label_at(tr, label)->parents.size) &&
            scope_test(tr, scope, label, test).yes != NEVER)
            PUSH(tr->round.arena, fitting, label);
    return schema_add_set(tr->schema, &fitting);
}
