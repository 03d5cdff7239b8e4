/* The expressions of the machine being drafted, simplified as they are made. A state that writes has one
 * parameter, HOLE, for the output that follows its own; a state that looks ahead has none, and width 0. */
#ifndef FORMAT_XSLT_CODE_H
#define FORMAT_XSLT_CODE_H

#include "format/xslt/translator.h"

/* The first expressions of every draft. */
enum { NEVER, ALWAYS, NO_WAY, HOLE };

#define SURELY ((Truth){ALWAYS, NEVER})
#define SURELY_NOT ((Truth){NEVER, ALWAYS})
#define PERHAPS ((Truth){ALWAYS, ALWAYS})

/* Gives the round its machine. */
void code_start(Translator *tr);

/* Both of one width. */
Code code_either(Translator *tr, Code a, Code b);

/* `body`, of either width, where the condition succeeds. */
Code code_if(Translator *tr, Condition condition, Code body);

/* What `first` writes, and then what `rest` does. Its cost to evaluate is the sum of theirs. */
Code code_then(Translator *tr, Code first, Code rest);

/* A node that holds `content`, which has no HOLE, before `next`. */
Code code_node(Translator *tr, Symbol symbol, Code content, Code next);
Code code_nil(Translator *tr);

/* The same expression with other operands. */
Code code_build(Machine *machine, Expr expr, const Code *operands);

Truth truth_and(Translator *tr, Truth a, Truth b);
Truth truth_or(Translator *tr, Truth a, Truth b);

/* `truth` with one more case, in which it is `more`. Start from {NEVER, NEVER}. */
Truth truth_or_case(Translator *tr, Truth truth, Condition condition, Truth more);

/* PERHAPS, counted as a guess. */
Truth truth_guess(Translator *tr);

static inline Truth truth_not(Truth truth) {
    return (Truth){truth.no, truth.yes};
}

static inline Truth truth_of(bool value) {
    return value ? SURELY : SURELY_NOT;
}

/* The condition as it can be told away from its node. */
static inline Condition condition_detach(Condition condition) {
    return condition == NEVER ? NEVER : ALWAYS;
}

#endif
