/* The states of the machine being drafted. Each stands for a task, which is a kind and a record, and gets its
 * rule for a symbol only when an input can lead to it. */
#ifndef FORMAT_XSLT_TASK_H
#define FORMAT_XSLT_TASK_H

#include "format/xslt/translator.h"

/* What a task's rule depends on. */
typedef enum {
    SEES_LIST,    /* the symbol; it goes on to the nodes that follow */
    SEES_NODE,    /* the symbol */
    SEES_NOTHING, /* but it may make calls that stay */
    SEES_TYPE,    /* nothing of the input at all, and neither do the tasks that it calls */
} Sight;

typedef struct {
    const char *name;
    size_t size; /* of the record */
    /* `symbol` is NONE where the task does not see it. */
    Code (*rule)(Translator *tr, const void *record, Symbol symbol);
} TaskKind;

typedef struct {
    const TaskKind *kind;
    uint32_t record;
    Sight sight;
    bool looks; /* it is a look-ahead */
    const xmlNode *source;
} Task;

struct Tasks {
    VEC(Task) all; /* by state */
    VEC(const TaskKind *) kinds;
    Map states; /* by kind and record */
    Map rules;  /* by state and symbol */
};

void tasks_start(Translator *tr);

uint32_t task_state(Translator *tr, const TaskKind *kind, const void *record, Sight sight, bool looks);

/* Calls a state, and goes on with `rest`, which is a condition if the state looks ahead. */
Code task_call(Translator *tr, uint32_t state, uint32_t child, Code rest);

/* The state for a record that begins with a Node. It serves all labels, and its rule gets the right one. */
uint32_t task_at_node(Translator *tr, const TaskKind *kind, const void *record);

/* Runs code at the same node, as a state of its own. */
Code task_call_code(Translator *tr, Code code, Code rest);

Code task_rule(Translator *tr, uint32_t state, Symbol symbol);

/* The node of a record that task_at_node stored. */
Node task_node(const Translator *tr, Node stored, Symbol symbol);

#endif
