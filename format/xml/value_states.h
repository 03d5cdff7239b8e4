/* The states of a type that hold strings. Each is made once, when it is first asked for. The arena owns the
 * tables. */
#ifndef FORMAT_XML_VALUE_STATES_H
#define FORMAT_XML_VALUE_STATES_H

#include "core/automaton.h"
#include "format/xml/dtd.h"

typedef struct {
    Automaton *automaton;
    Span strings;                           /* all that there are */
    Groups by_class;                        /* the same */
    uint32_t of_classes[LEGAL_STRINGS + 1]; /* NONE until made */
    Interner lists;
    Ids of_list;
} ValueStates;

ValueStates *value_states_new(Arena *arena, Automaton *automaton, Span strings);
uint32_t state_of_classes(ValueStates *states, StringClasses classes);
uint32_t state_of_strings(ValueStates *states, Span strings);
uint32_t state_of_attribute(ValueStates *states, const DtdAttribute *attribute);

#endif
