#include "format/xslt/variable.h"

#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/lookahead.h"
#include "format/xslt/pairs.h"
#include "format/xslt/summary.h"
#include "format/xslt/text.h"

enum { MAX_CLOSURE_DEPTH = 4, MAX_VARIETY = 16, MAX_CARRIED = 8 };

typedef enum { DETACH, DETACH_FOR_PREDICATE, WIDEN } Loosening;

Closure closure_at(const Translator *tr, uint32_t closure) {
    Closure loaded;
    record_load(tr, closure, &loaded, sizeof loaded);
    return loaded;
}

static Datum widen_nodes(Translator *tr, Node node, Datum nodes) {
    Summary summary = summary_of(tr, node, nodes.index);
    bool is_there = summary.surely_one || nodes.detail == NEVER;
    Datum wide = set_contains(schema_set(tr->schema, summary.labels), LABEL_FOREIGN)
                     ? nodes_foreign(tr)
                     : nodes_of(selection_from(tr, is_there && summary.at_most_one ? AXIS_ONE : AXIS_SOME,
                                               summary.labels));
    wide.detail = is_there ? NEVER : ALWAYS;
    return wide;
}

static uint32_t loosen(Translator *tr, Node node, uint32_t list, Loosening how);

static uint32_t loosen_datum(Translator *tr, Node node, uint32_t number, Loosening how) {
    Datum datum = datum_at(tr, number);
    if (datum.kind == DATUM_NODES && how == WIDEN) {
        datum = widen_nodes(tr, node, datum);
    } else if (datum.kind == DATUM_NODES) {
        datum.index = selection_detach(tr, node, datum.index);
        datum.detail = condition_detach(datum.detail);
    } else if (datum.kind == DATUM_FRAGMENT) {
        datum.detail = loosen(tr, node, datum.detail, how);
        if (how == DETACH_FOR_PREDICATE)
            datum.index = NONE;
        if (how == DETACH && datum.index != NONE) {
            Closure closure = closure_at(tr, datum.index);
            closure.is_detached = true;
            datum.index = STORE(tr, closure);
        }
    }
    return how == WIDEN ? datum_widen(tr, datum_store(tr, datum)) : datum_store(tr, datum);
}

static uint32_t loosen(Translator *tr, Node node, uint32_t list, Loosening how) {
    Cases cases = cases_at(tr, list), loose = {0};
    for (uint32_t i = 0; i < cases.size; i++)
        cases_add(tr, &loose, ALWAYS, loosen_datum(tr, node, cases.at[i].item, how));
    return cases_store(tr, &loose);
}

static Pairs loosen_all(Translator *tr, Node node, Pairs variables, Loosening how) {
    Span row = pairs_row(tr, variables);
    for (uint32_t i = 0; i < row.size; i += 2)
        variables = pairs_put(tr, variables, row.at[i], loosen(tr, node, row.at[i + 1], how));
    return variables;
}

Pairs variables_detach(Translator *tr, Node node, Pairs variables) {
    return loosen_all(tr, node, variables, DETACH);
}

/* A datum with one case for each of its few strings, if it is one attribute or mere text. Else no cases. */
static Cases split_by_string(Translator *tr, Node node, Datum datum) {
    Cases strings = {0}, split = {0};
    if (datum.kind == DATUM_FRAGMENT && datum.index == NONE)
        strings = cases_at(tr, datum.detail);
    if (datum.kind == DATUM_NODES && selection_is_local(tr, datum.index) &&
        summary_of(tr, node, datum.index).at_most_one)
        strings = selection_strings(tr, node, datum.index);
    if (!strings_are_few(tr, &strings))
        return split;
    if (datum.kind == DATUM_NODES)
        cases_add(tr, &split, look_for_nodes(tr, node, datum).no, datum_store(tr, nodes_of(NO_NODES)));
    for (uint32_t i = 0; i < strings.size; i++) {
        Datum one = datum;
        Condition condition = strings.at[i].condition;
        if (datum.kind == DATUM_NODES) {
            one.index = selection_filter(tr, datum.index,
                                         (Predicate){PREDICATE_COMPARE, OP_EQUAL, strings.at[i].item});
            one.detail = NEVER;
            condition = look_for(tr, node, one.index).yes;
        } else {
            one.detail = cases_store(tr, (Cases[]){cases_of(strings.at[i].item)});
        }
        cases_add_item(tr, &split, condition, datum_store(tr, one));
    }
    return split;
}

/* No cases where the variable is not worth a split. */
static Cases split_variable(Translator *tr, Node node, uint32_t list) {
    Cases cases = cases_at(tr, list);
    if (cases.size == 1)
        return split_by_string(tr, node, datum_at(tr, cases.at[0].item));
    for (uint32_t i = 0; i < cases.size; i++)
        if (!datum_is_constant(datum_at(tr, cases.at[i].item)))
            return (Cases){0};
    return cases;
}

Cases variables_carry(Translator *tr, Node node, Pairs variables) {
    Span row = pairs_row(tr, variables);
    Cases all = cases_of(variables_detach(tr, node, variables));
    for (uint32_t i = 0; i < row.size; i += 2) {
        Cases split = split_variable(tr, node, row.at[i + 1]), before = all;
        if (!split.size || split.size * before.size > MAX_CARRIED)
            continue;
        all.size = 0;
        for (uint32_t j = 0; j < split.size; j++) {
            uint32_t list = loosen(tr, node, cases_store(tr, (Cases[]){cases_of(split.at[j].item)}), DETACH);
            for (uint32_t k = 0; k < before.size; k++)
                cases_add_item(tr, &all, code_if(tr, before.at[k].condition, split.at[j].condition),
                               pairs_put(tr, before.at[k].item, row.at[i], list));
        }
    }
    return all;
}

Pairs variables_for_predicate(Translator *tr, Node node, Pairs variables) {
    return loosen_all(tr, node, variables, DETACH_FOR_PREDICATE);
}

static uint32_t closure_depth(const Translator *tr, Pairs variables) {
    Span row = pairs_row(tr, variables);
    uint32_t depth = 0;
    for (uint32_t i = 0; i < row.size; i += 2) {
        Cases cases = cases_at(tr, row.at[i + 1]);
        for (uint32_t j = 0; j < cases.size; j++) {
            Datum datum = datum_at(tr, cases.at[j].item);
            if (datum.kind == DATUM_FRAGMENT && datum.index != NONE)
                depth = max_u32(depth, closure_at(tr, datum.index).depth + 1);
        }
    }
    return depth;
}

static uint32_t fragment_of(Translator *tr, const Frame *frame, uint32_t body) {
    Datum fragment = {.kind = DATUM_FRAGMENT, .index = NONE};
    fragment.detail = cases_store(tr, (Cases[]){text_of_body(tr, frame, body)});
    if (!(instruction_at(tr, body)->effects & (WRITES_MARKUP | WRITES_CONTEXT | WRITES_ATTRIBUTES)))
        return datum_store(tr, fragment);
    Closure closure = {.frame = {.focus = frame->focus, .rule = frame->rule}, .body = body};
    closure.frame.focus.variables =
        pairs_keep(tr, frame->focus.variables, instruction_at(tr, body)->variables);
    closure.depth = closure_depth(tr, closure.frame.focus.variables);
    if (closure.depth > MAX_CLOSURE_DEPTH)
        return datum_unknown(tr);
    fragment.index = STORE(tr, closure);

    return datum_store(tr, fragment);
}

static uint32_t bound_cases(Translator *tr, const Frame *frame, const Instruction *binding) {
    const xmlNode *source = tr->source;
    tr->source = binding->source;
    Cases cases =
        binding->select != NONE
            ? xpath_cases(tr, &frame->focus, binding->select)
            : cases_of(binding->body == NONE ? datum_string(tr, "") : fragment_of(tr, frame, binding->body));
    tr->source = source;
    return cases_store(tr, &cases);
}

static uint32_t global_cases(Translator *tr, uint32_t number) {
    const Variable *variable = &tr->sheet->variables.at[number];
    uint32_t unknown = cases_store(tr, (Cases[]){cases_of(datum_unknown(tr))});
    if (variable->is_in_set && map_get(&tr->sheet->local_names, variable->name, 0) != NONE)
        return unknown;
    if (variable->given)
        return cases_store(tr, (Cases[]){cases_of(datum_string(tr, variable->given))});
    if (variable->declaration == NONE)
        raise_at(tr->context, stylesheet_place(tr->source), "the variable $%s is not declared",
                 name_at(tr, variable->name));
    map_put(&tr->round.globals, number, 0, unknown); /* for one that depends on itself */
    Frame root = {.focus = focus_at(tr, (Node){LABEL_ROOT, lineage_empty(tr), NO_PAIRS}),
                  .rule.precedence = NONE};
    return loosen(tr, root.focus.node, bound_cases(tr, &root, instruction_at(tr, variable->declaration)),
                  DETACH);
}

uint32_t variable_definition(const Translator *tr, const Focus *focus, uint32_t variable) {
    const Variable *global = &tr->sheet->variables.at[variable];
    if (global->declaration == NONE || global->given || global->is_in_set ||
        focus->node.label == LABEL_FOREIGN)
        return NONE;
    uint32_t select = instruction_at(tr, global->declaration)->select;
    const XPath *xpath = select == NONE ? NULL : xpath_at(tr, select);
    if (!xpath || xpath->yields > YIELDS_NUMBER ||
        xpath->reads & ~(uint32_t)(READS_DOCUMENT | READS_BACKWARDS) ||
        set_contains(xpath->variables, CURRENT_VARIABLE))
        return NONE;
    return xpath->reads || xpath_calls(xpath, FN_COUNT) ? select : NONE;
}

Cases variable_cases(Translator *tr, const Focus *focus, uint32_t variable) {
    uint32_t list = pairs_get(tr, focus->variables, variable),
             definition = variable_definition(tr, focus, variable);
    if (list != NONE)
        return cases_at(tr, list);
    if (definition != NONE)
        return xpath_cases(tr, focus, definition);
    if (map_get(&tr->round.globals, variable, 0) == NONE)
        map_put(&tr->round.globals, variable, 0, global_cases(tr, variable));
    return cases_at(tr, map_get(&tr->round.globals, variable, 0));
}

bool variables_are_known(const Translator *tr, const Focus *focus, const XPath *xpath) {
    for (uint32_t i = 0; i < xpath->variables.size; i++) {
        uint32_t variable = xpath->variables.at[i];
        if (variable != CURRENT_VARIABLE && !tr->sheet->variables.at[variable].is_global &&
            pairs_get(tr, focus->variables, variable) == NONE)
            return false;
    }
    return true;
}

void variable_bind(Translator *tr, Frame *frame, const Instruction *binding) {
    Focus *focus = &frame->focus;
    bool is_read =
        binding->next != NONE && set_contains(instruction_at(tr, binding->next)->variables, binding->target);
    if (!is_read ||
        (binding->kind == DO_PARAMETER && pairs_get(tr, focus->variables, binding->target) != NONE))
        return;
    focus->variables = pairs_put(tr, focus->variables, binding->target, bound_cases(tr, frame, binding));
    if (binding->select != NONE && xpath_at(tr, binding->select)->yields == YIELDS_STRING)
        focus->origins = pairs_put(tr, focus->origins, binding->target, binding->select);
}

static uint32_t limit_variety(Translator *tr, Node node, uint32_t argument, uint32_t list) {
    Round *round = &tr->round;
    uint32_t variety = map_get(&round->variety, argument, 0) + 1; /* NONE becomes 0 */
    if (map_get(&round->arguments_seen, argument, list) != NONE)
        return list;
    if (variety == MAX_VARIETY)
        return loosen(tr, node, list, WIDEN);
    map_add(&round->arguments_seen, argument, list);
    map_put(&round->variety, argument, 0, variety);
    return list;
}

Pairs variable_arguments(Translator *tr, const Frame *frame, uint32_t first) {
    Pairs arguments = NO_PAIRS;
    for (uint32_t i = first; i != NONE; i = instruction_at(tr, i)->next) {
        uint32_t list =
            limit_variety(tr, frame->focus.node, i, bound_cases(tr, frame, instruction_at(tr, i)));
        arguments = pairs_put(tr, arguments, instruction_at(tr, i)->target, list);
    }
    return arguments;
}

Pairs variable_parameters(Translator *tr, Pairs arguments, uint32_t first) {
    Pairs variables = NO_PAIRS;
    for (uint32_t i = first; i != NONE && instruction_at(tr, i)->kind == DO_PARAMETER;
         i = instruction_at(tr, i)->next) {
        uint32_t variable = instruction_at(tr, i)->target;
        variables = pairs_put(tr, variables, variable,
                              pairs_get(tr, arguments, tr->sheet->variables.at[variable].name));
    }
    return variables;
}
