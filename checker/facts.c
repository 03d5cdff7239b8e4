/* Reads the facts and classes of step.h, checking every number in them. */
#include "step.h"

enum { SHORT_LIST = 8 };

typedef struct {
    uint32_t id, width;
} Item; /* of the sets, values or calls, by the certificate's numbers */
typedef VEC(Item) Items;

/* Takes a size and as many gaps, and turns the gaps into the numbers where they lie. */
static Span take_gaps(Check *check, Span *flat, uint32_t bound, const char *fault) {
    Span gaps = take_span(check, flat, take(check, flat), bound, fault);
    for (uint32_t i = 1, *numbers = (uint32_t *)gaps.at; i < gaps.size; i++)
        numbers[i] += numbers[i - 1];
    return increasing_below(check, gaps, bound, fault);
}

static uint32_t take_item(Check *check, Span *flat, Items items, uint32_t width) {
    Item item = items.at[take_below(check, flat, items.size, "no such set or value")];
    require(check, item.width == width, "a value has the wrong width");
    return item.id;
}

static Items read_values(Check *check, Step *step) {
    Items sets = {0}, values = {0};
    Domain *out = step->out;
    for (Span flat = step->text->arrays[SETS]; flat.size; APPEND(check, sets, (Item){finish_set(out), 1}))
        for (Span states = take_gaps(check, &flat, out->state_count, "a set is malformed"); states.size;)
            add_state(out, take(check, &states));
    for (Span flat = step->text->arrays[VALUES]; flat.size;) {
        uint32_t width = checked_rank(check, take(check, &flat));
        for (uint32_t count = take(check, &flat); count; count--, step->stack.size = 0) {
            while (step->stack.size < width)
                push(check, &step->stack, take_item(check, &flat, sets, 1));
            push(check, &out->gathered, intern(check, &out->members, ids_from(step->stack, 0)));
        }
        APPEND(check, values, (Item){finish_value(out), width});
    }
    return values;
}

static void read_facts(Check *check, Step *step) {
    Items values = read_values(check, step), calls = {0};
    step->calls.first = step->machine->states.size;
    for (Span flat = step->text->arrays[CALLS]; flat.size; step->stack.size = 0) {
        push(check, &step->stack, take_below(check, &flat, step->calls.first, "no such state in a call"));
        const State *state = &step->machine->states.at[step->stack.at[0]];
        for (uint32_t i = 0; i < state->parameters; i++)
            push(check, &step->stack, take_item(check, &flat, values, 1));
        APPEND(check, calls, (Item){intern(check, &step->calls, ids_from(step->stack, 0)), state->width});
    }
    step->facts.at = allocate(check, step->text->arrays[FACTS].size / 3, sizeof(Fact));
    for (Span flat = step->text->arrays[FACTS]; flat.size;) {
        Item call = calls.at[take_below(check, &flat, calls.size, "no such call")];
        uint32_t value = take_item(check, &flat, values, call.width), count = take(check, &flat);
        Span premises = take_span(check, &flat, count, NONE, "");
        step->facts.at[step->facts.size++] = (Fact){call.id, value, premises};
    }
    for (uint32_t i = 0; i < step->facts.size; i++)
        increasing_below(check, step->facts.at[i].premises, step->facts.size, "premises are no set of facts");
}

static uint32_t *index_of(Step *step, uint32_t list, uint32_t call) {
    return memo(step->check, &step->index, (Span){(uint32_t[]){list, call}, 2});
}

void read_facts_and_classes(Check *check, Step *step) {
    read_facts(check, step);
    step->lists.at = allocate(check, step->text->arrays[LISTS].size, sizeof(Span));
    for (Span flat = step->text->arrays[LISTS]; flat.size;) {
        Span facts = take_gaps(check, &flat, step->facts.size, "a list is malformed");
        for (uint32_t i = facts.size; facts.size > SHORT_LIST && i--;)
            *index_of(step, step->lists.size, step->facts.at[facts.at[i]].call) = facts.at[i];
        step->lists.at[step->lists.size++] = facts;
    }
    Span flat = step->text->arrays[CLASSES];
    step->classes = allocate(check, step->in->state_count, sizeof *step->classes);
    for (uint32_t state = 0; state < step->in->state_count; state++)
        step->classes[state] = take_span(check, &flat, take(check, &flat), step->lists.size, "no such list");
    require(check, !flat.size, "there are classes for too many states");
}

uint32_t find_fact(Step *step, uint32_t list, uint32_t call) {
    Span facts = step->lists.at[list];
    for (uint32_t i = 0; facts.size <= SHORT_LIST && i < facts.size; i++)
        if (step->facts.at[facts.at[i]].call == call)
            return facts.at[i];
    return facts.size > SHORT_LIST ? *index_of(step, list, call) : NONE;
}
