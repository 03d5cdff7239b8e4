/* Following local paths through the input, in document order. A walker's state is the set of steps that are
 * still to be taken. It also has two phases, which say how many nodes are selected before its list and by the
 * end of it; so positions need no look-ahead (the product of Bar-Hillel, Perles and Shamir, 1961). */
#ifndef FORMAT_XSLT_WALK_H
#define FORMAT_XSLT_WALK_H

#include "format/xslt/selection.h"

typedef enum {
    CONSUME_LOOK,   /* nothing: the walk is a look-ahead */
    CONSUME_BODY,   /* runs the instructions from `subject` */
    CONSUME_APPLY,  /* applies the mode `subject`; `variables` are the arguments */
    CONSUME_COPY,   /* makes a deep copy; `subject` tells whether it is inside another */
    CONSUME_STRING, /* gives the node's string, in place of all that would follow */
} ConsumerKind;

/* What is done at each node selected. */
typedef struct {
    ConsumerKind kind;
    uint32_t subject;
    Pairs variables, assumptions;
    Pairs selected; /* more assumptions, which hold because the node was selected */
    Pairs origins;
    Sink sink;
    uint32_t is_adrift;   /* the positions in the walk are not those that the instructions see */
    uint32_t cap;         /* the phases count up to this */
    uint32_t tracks_last; /* one more phase follows the last node */
    uint32_t first_only;
    uint32_t picks;    /* it takes any one node, going from phase 0 to 1, with this position: */
    uint32_t position; /* a datum */
    Truth is_last;
} Consumer;

/* The selection is local. The result is a condition for CONSUME_LOOK. */
Code walk_from(Translator *tr, Node node, uint32_t selection, const Consumer *consumer, uint32_t from,
               uint32_t to);

#endif
