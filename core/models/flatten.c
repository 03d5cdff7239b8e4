#include "core/models/flatten.h"

/* The state gives its sequence in front of `following`, or where that is NULL, ended with its own leaf. */
static void add_rules(Machine *machine, Symbol concatenation, uint32_t state, uint32_t prepend,
                      const uint32_t *following) {
    uint32_t content = expr_call(machine, machine->start, 0, NULL);
    uint32_t rest = expr_call(machine, state, 1, following);
    uint32_t end = following ? *following : expr_copy(machine, EMPTY_SPAN);
    uint32_t node = expr_copy(machine, SPAN(content, rest)), joined = expr_call(machine, prepend, 0, &rest);
    machine_add_rule(machine, (Rule){.state = state, .match = MATCH_OTHER, .key = 0, .body = end});
    machine_add_rule(machine, (Rule){.state = state, .match = MATCH_OTHER, .key = 2, .body = node});
    machine_add_rule(machine, (Rule){.state = state, .key = concatenation, .body = joined});
}

Machine *flattening_machine(Arena *arena, Symbol concatenation) {
    Machine *machine = machine_new(arena);
    machine->start = machine_add_state(machine, "flatten", 0, 1);
    uint32_t prepend = machine_add_state(machine, "prepend", 1, 1), following = expr_variable(machine, 0);
    add_rules(machine, concatenation, machine->start, prepend, NULL);
    add_rules(machine, concatenation, prepend, prepend, &following);
    machine_finish(machine);
    return machine;
}
