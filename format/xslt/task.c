#include "format/xslt/task.h"

#include "format/xslt/code.h"

enum { MAX_RECORD = 64, MAX_STATES = 200000 };

void tasks_start(Translator *tr) {
    Arena *arena = tr->round.arena;
    tr->round.tasks = ALLOC(arena, Tasks, 1);
    *tr->round.tasks = (Tasks){.states.arena = arena, .rules.arena = arena};
}

static uint32_t kind_number(Translator *tr, const TaskKind *kind) {
    Tasks *tasks = tr->round.tasks;
    for (uint32_t i = 0; i < tasks->kinds.size; i++)
        if (tasks->kinds.at[i] == kind)
            return i;
    PUSH(tr->round.arena, tasks->kinds, kind);
    return tasks->kinds.size - 1;
}

uint32_t task_state(Translator *tr, const TaskKind *kind, const void *record, Sight sight, bool looks) {
    Tasks *tasks = tr->round.tasks;
    uint32_t stored = record_store(tr, record, kind->size), number = kind_number(tr, kind);
    if (map_get(&tasks->states, number, stored) == NONE) {
        if (tasks->all.size == MAX_STATES)
            translation_too_large(tr);
        map_put(&tasks->states, number, stored,
                machine_add_state(tr->round.machine, kind->name, !looks, !looks));
        PUSH(tr->round.arena, tasks->all, (Task){kind, stored, sight, looks, tr->source});
    }
    return map_get(&tasks->states, number, stored);
}

Code task_call(Translator *tr, uint32_t state, uint32_t child, Code rest) {
    if (rest == NO_WAY)
        return NO_WAY;
    Code call = expr_call(tr->round.machine, state, child, &rest);
    return tr->round.tasks->all.at[state].looks ? code_if(tr, call, rest) : call;
}

uint32_t task_at_node(Translator *tr, const TaskKind *kind, const void *record) {
    uint32_t words[MAX_RECORD];
    memcpy(words, record, kind->size);
    bool has_symbol = words[0] != LABEL_ROOT && words[0] != LABEL_FOREIGN;
    if (has_symbol)
        words[0] = NONE;
    return task_state(tr, kind, words, has_symbol ? SEES_NODE : SEES_NOTHING, false);
}

Node task_node(const Translator *tr, Node stored, Symbol symbol) {
    if (stored.label == NONE)
        stored.label = schema_label(tr->schema, symbol);
    return stored;
}

static Code code_rule(Translator *tr, const void *record, Symbol symbol) {
    (void)tr;
    (void)symbol;
    return *(const Code *)record;
}

static const TaskKind CODE_TASK = {"part", sizeof(Code), code_rule};

Code task_call_code(Translator *tr, Code code, Code rest) {
    const Expr *expr = machine_expr(tr->round.machine, code);
    Sight sight = expr->rank || expr->copy_rank != NONE ? SEES_NODE
                  : expr->has_calls                     ? SEES_NOTHING
                                                        : SEES_TYPE;
    return task_call(tr, task_state(tr, &CODE_TASK, &code, sight, false), STAY, rest);
}

Code task_rule(Translator *tr, uint32_t state, Symbol symbol) {
    Tasks *tasks = tr->round.tasks;
    Task task = tasks->all.at[state];
    if (task.sight == SEES_NOTHING || task.sight == SEES_TYPE)
        symbol = NONE;
    Code rule = map_get(&tasks->rules, state, symbol);
    if (rule != NONE)
        return rule;
    uint32_t record[MAX_RECORD];
    record_load(tr, task.record, record, task.kind->size);
    tr->source = task.source;
    rule = task.kind->rule(tr, record, symbol);
    map_put(&tasks->rules, state, symbol, rule);
    return rule;
}
