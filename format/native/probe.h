/* The helper states by which a kernel rule, which sees one node, tests and reaches the nodes below. A test
 * gives the empty tuple where it holds, and fails elsewhere. Equal helpers are made once. */
#ifndef FORMAT_NATIVE_PROBE_H
#define FORMAT_NATIVE_PROBE_H

#include "core/machine.h"
#include "format/native/program.h"

typedef struct {
    Machine *machine;
    Arena *scratch; /* owns all but the machine */
    Span alphabet;
    const Automaton *look_ahead;
    Names labels;
    Interner keys;
    Ids states; /* by key */
} Probes;

/* Whether `@*` of that rank stands for the symbol. */
bool probe_is_attribute(const Context *context, Symbol symbol, uint32_t rank);

/* Adds to `tests`, which grows in the scratch arena, the calls that test the children of a checked pattern.
 */
void probe_children(Probes *probes, const Term *pattern, Ids *tests);

/* The state that tests a node against a state of the look-ahead automaton. */
uint32_t probe_type(Probes *probes, uint32_t nonterminal);

/* The state that tests whether a node has that name. */
uint32_t probe_label(Probes *probes, const char *name);

/* The state that tests a guard on a node of that rank. */
uint32_t probe_guard(Probes *probes, Guard guard, uint32_t rank);

/* The call of `state` on the node at `path`, made from a node that `pattern` matches. */
uint32_t probe_call(Probes *probes, const Term *pattern, Span path, uint32_t state,
                    const uint32_t *arguments);

/* The call that passes on the caller's own parameters, which are as many as the state's. */
uint32_t probe_forward(Probes *probes, uint32_t state, uint32_t child);

/* `body`, where all the tests hold. `scope` variables are in scope. */
uint32_t probe_require(Probes *probes, Span tests, uint32_t scope, uint32_t body);

#endif
