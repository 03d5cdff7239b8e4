/* Choosing the template rule for a node. */
#ifndef FORMAT_XSLT_APPLY_H
#define FORMAT_XSLT_APPLY_H

#include "format/xslt/walk.h"

/* The state that applies the frame's mode to its node, with the rules below its precedence. The frame's
 * variables are the arguments, and its assumptions read no local variable. */
uint32_t apply_state(Translator *tr, Frame frame);

/* A rule that may be chosen, and the frame that it then runs in. */
typedef struct {
    Condition condition;
    bool is_built_in;
    uint32_t body;
    Frame frame;
} RuleChoice;

typedef VEC(RuleChoice) RuleChoices;

/* What that state chooses from. */
RuleChoices apply_choices(Translator *tr, Frame frame);

Consumer apply_consumer(Translator *tr, uint32_t mode, Pairs arguments, Sink sink);

/* For xsl:apply-templates with no selection, which in libxslt finds a text node in an attribute. */
Code apply_inside_attribute(Translator *tr, Node attribute, Consumer consumer);

/* For xsl:apply-imports. */
Code apply_imports(Translator *tr, const Frame *frame);

#endif
