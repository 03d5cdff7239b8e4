/* Node-sets, as paths from the node at hand. A selection is a set of paths, and a path a row of steps; all
 * are records. Predicates carry their variables, so a path means the same wherever it is followed. */
#ifndef FORMAT_XSLT_SELECTION_H
#define FORMAT_XSLT_SELECTION_H

#include "format/xslt/datum.h"

enum { SAME_NODE = 0 /* the path with no step */, NO_NODES = 0 /* the selection with no path */ };

typedef enum {
    PREDICATE_EXPRESSION, /* `subject`, with the variables `detail` */
    PREDICATE_COMPARE,    /* the node's string, the Operator `subject`, and the datum `detail` */
    PREDICATE_CLASSES,    /* the node's string is of the classes `subject` */
    PREDICATE_LABELS,     /* `detail` tells whether its label is in the set `subject` */
    PREDICATE_UNKNOWN,
} PredicateKind;

typedef struct {
    PredicateKind kind;
    uint32_t subject, detail;
} Predicate;

typedef struct {
    Axis axis;
    NodeTest test;
    uint32_t predicates; /* a row */
    uint32_t labels;     /* a set, for AXIS_ONE and AXIS_SOME */
    uint32_t is_adrift;  /* the predicates see a position that is not known */
} PathStep;

static inline Span row_at(const Translator *tr, uint32_t row) {
    return intern_row(&tr->records, row);
}

/* The items of a row from `start` up to `end`, which may lie beyond it. */
uint32_t row_slice(Translator *tr, uint32_t row, uint32_t start, uint32_t end);

Predicate predicate_at(const Translator *tr, uint32_t predicate);
PathStep step_at(const Translator *tr, uint32_t step);

static inline PathStep path_head(const Translator *tr, uint32_t path) {
    return step_at(tr, row_at(tr, path).at[0]);
}

static inline uint32_t path_tail(Translator *tr, uint32_t path) {
    return row_slice(tr, path, 1, NONE);
}

uint32_t path_prepend(Translator *tr, PathStep step, uint32_t path);
uint32_t path_append(Translator *tr, uint32_t path, PathStep step);
PathStep step_with(Translator *tr, PathStep step, Predicate predicate);

/* How many predicates of a step come before the first that may depend on the position. */
uint32_t step_plain_predicates(const Translator *tr, PathStep step);

/* The expression of that first one, or NULL. */
const XPath *step_positional(const Translator *tr, PathStep step);

/* Whether that one is `[1]`. */
bool step_takes_first(const Translator *tr, PathStep step);

/* How many steps there are up to the last that a machine cannot walk; 0 for a local path. */
uint32_t path_remote_steps(const Translator *tr, uint32_t path);

/* What the expressions in its predicates read. */
uint32_t path_reads(const Translator *tr, uint32_t path);

/* Whether it selects the same nodes from a node whenever it is followed. */
bool path_is_closed(const Translator *tr, uint32_t path);
uint32_t path_without_predicates(Translator *tr, uint32_t path);

/* At the root, and mostly at the document element, an absolute path is a relative one. */
uint32_t path_localise(Translator *tr, Node node, uint32_t path);

uint32_t selection_of(Translator *tr, uint32_t path);
uint32_t selection_union(Translator *tr, uint32_t a, uint32_t b);
uint32_t selection_append(Translator *tr, uint32_t selection, PathStep step);

/* The nodes of a selection that satisfy a predicate, which sees no position. */
uint32_t selection_filter(Translator *tr, uint32_t selection, Predicate predicate);
uint32_t selection_localise(Translator *tr, Node node, uint32_t selection);
bool selection_is_local(const Translator *tr, uint32_t selection);

/* A selection from `node`, as it can be told from anywhere. */
uint32_t selection_detach(Translator *tr, Node node, uint32_t selection);

/* The selection of one step that does not depend on the node at hand. */
uint32_t selection_from(Translator *tr, Axis origin, uint32_t labels);

#endif
