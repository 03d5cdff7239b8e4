/* Reads the facts and classes of step.h, checking every number in them. */
#include "step.h"

enum { SHORT_LIST = 8 };

typedef struct {
    uint32_t id, width;
} Sized;

typedef VEC(Sized) SizedIds;

/* Takes a size and as many gaps, and turns the gaps into the numbers. */
static Span take_gaps(Context *context, Span *flat, uint32_t bound, const char *fault) {
    Span gaps = take_span(context, flat, take(context, flat), bound, fault);
    uint32_t *numbers = (uint32_t *)gaps.at;
    for (uint32_t i = 1; i < gaps.size; i++) {
        require(context, numbers[i] && numbers[i] < bound - numbers[i - 1], fault);
        numbers[i] += numbers[i - 1];
    }
    return gaps;
}

static Ids read_sets(Sets *sets, Span flat) {
    Ids ids = {0};
    while (flat.size) {
        Span states = take_gaps(sets->context, &flat, sets->state_count, "a set has a wrong state");
        for (uint32_t i = 0; i < states.size; i++)
            add_state(sets, states.at[i]);
        push(sets->context, &ids, finish_set(sets));
    }
    return ids;
}

static SizedIds read_values(Step *step, Span flat, Ids sets) {
    Context *context = step->context;
    SizedIds values = {0};
    while (flat.size) {
        uint32_t width = checked_rank(context, take(context, &flat));
        for (uint32_t count = take(context, &flat); count; count--, step->stack.size = 0) {
            for (uint32_t i = 0; i < width; i++)
                push(context, &step->stack,
                     sets.at[take_below(context, &flat, sets.size, "a set does not exist")]);
            add_member(step->values, ids_from(&step->stack, 0));
        }
        APPEND(context, values, (Sized){finish_value(step->values), width});
    }
    return values;
}

static uint32_t take_value(Context *context, Span *flat, SizedIds values, uint32_t width) {
    Sized value = values.at[take_below(context, flat, values.size, "a value does not exist")];
    require(context, value.width == width, "a value has the wrong width");
    return value.id;
}

static SizedIds read_calls(Step *step, Span flat, SizedIds values) {
    Context *context = step->context;
    SizedIds calls = {0};
    for (step->calls.first = step->machine->states.size; flat.size; step->stack.size = 0) {
        uint32_t state =
            take_below(context, &flat, step->machine->states.size, "a call's state does not exist");
        push(context, &step->stack, state);
        for (uint32_t i = 0; i < step->machine->states.at[state].parameters; i++)
            push(context, &step->stack, take_value(context, &flat, values, 1));
        uint32_t call = intern(context, &step->calls, ids_from(&step->stack, 0));
        APPEND(context, calls, (Sized){call, step->machine->states.at[state].width});
    }
    return calls;
}

static void read_facts(Step *step, Span flat, SizedIds calls, SizedIds values) {
    Context *context = step->context;
    step->facts.at = allocate(context, flat.size / 3, sizeof(Fact));
    while (flat.size) {
        Sized call = calls.at[take_below(context, &flat, calls.size, "a call does not exist")];
        uint32_t value = take_value(context, &flat, values, call.width);
        Span premises = take_span(context, &flat, take(context, &flat), NONE, "");
        require(context, is_increasing(premises), "the premises do not increase");
        step->facts.at[step->facts.size++] = (Fact){call.id, value, premises};
    }
    for (const Fact *fact = step->facts.at; fact < step->facts.at + step->facts.size; fact++)
        require(context,
                !fact->premises.size || fact->premises.at[fact->premises.size - 1] < step->facts.size,
                "a premise does not exist");
}

static uint32_t *index_of(Step *step, uint32_t list, uint32_t call) {
    return memo(step->context, &step->index, (Span){(uint32_t[]){list, call}, 2});
}

uint32_t find_fact(Step *step, uint32_t list, uint32_t call) {
    Span facts = step->lists.at[list];
    if (facts.size > SHORT_LIST)
        return *index_of(step, list, call);
    for (uint32_t i = 0; i < facts.size; i++)
        if (step->facts.at[facts.at[i]].call == call)
            return facts.at[i];
    return NONE;
}

void read_facts_and_classes(Step *step, RawStep raw) {
    Context *context = step->context;
    SizedIds values = read_values(step, raw.values, read_sets(step->values->sets, raw.sets));
    read_facts(step, raw.facts, read_calls(step, raw.calls, values), values);
    while (raw.lists.size) {
        Span facts = take_gaps(context, &raw.lists, step->facts.size, "a list has a wrong fact");
        for (uint32_t i = facts.size; facts.size > SHORT_LIST && i--;)
            *index_of(step, step->lists.size, step->facts.at[facts.at[i]].call) = facts.at[i];
        APPEND(context, step->lists, facts);
    }
    step->classes = allocate(context, step->in->state_count, sizeof *step->classes);
    for (uint32_t state = 0; state < step->in->state_count; state++)
        step->classes[state] = take_span(context, &raw.classes, take(context, &raw.classes), step->lists.size,
                                         "a class's list does not exist");
    require(context, !raw.classes.size, "there are classes for too many states");
}
