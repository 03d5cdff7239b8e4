#include "prover/search/trace.h"

static uint32_t *states_by_tree(Arena *arena, const Automaton *type) {
    Arena *scratch = arena_new(arena);
    const Tree *trees = single_trees(scratch, type);
    uint32_t *states = arena_nones(arena, (size_t)type->tree + 1);
    for (uint32_t state = 0; state < type->state_count; state++)
        states[trees[state]] = state;
    arena_free(scratch);
    return states;
}

Trace trace_new(Arena *arena, const Automaton *in, const Automaton *out) {
    Arena *scratch = arena_new(arena);
    Trace trace = {step_new(arena),          scratch, in, out, .in_state = states_by_tree(scratch, in),
                   .holdings.arena = scratch};
    if (out->tree == NONE)
        trace.reach = reach_new(scratch, out);
    else
        trace.out_state = states_by_tree(scratch, out);
    trace.step->flags = STEP_DECIDE;
    return trace;
}

static uint32_t set_of(Trace *trace, Tree tree) {
    if (trace->out->tree == NONE)
        return intern(&trace->step->sets, reach_states(trace->reach, reach_tree(trace->reach, tree)));
    uint32_t state = tree <= trace->out->tree ? trace->out_state[tree] : NONE;
    return intern_anchored(&trace->step->sets, state + 1, (Span){&state, state != NONE}, EMPTY_SPAN);
}

uint32_t trace_value(Trace *trace, uint32_t width, uint32_t count, const Tree *trees) {
    trace->row.size = 0;
    for (uint32_t i = 0; i < width * count; i++)
        PUSH(trace->scratch, trace->row, set_of(trace, trees[i]));
    context_spend(trace->in->context, 1 + (uint64_t)trace->row.size);
    return intern_anchored(&trace->step->values, trace->row.size ? LAST(trace->row) : 0, SPAN(width, count),
                           ids_span(trace->row));
}

void trace_hold(Trace *trace, Tree node, uint32_t fact, bool lemma) {
    const Automaton *in = trace->in;
    uint32_t state = trace->in_state[node];
    holdings_add(&trace->holdings, lemma ? in->state_count + group_of(in->incoming, state).at[0] : state,
                 fact);
}

Step *trace_finish(Trace *trace) {
    Cover cover = cover_by_states(trace->scratch, trace->in, NULL);
    step_lay_out(trace->step, &cover, &trace->holdings);
    arena_free(trace->scratch);
    return trace->step;
}

static Fact fact_of(Trace *trace, const Direct *direct, Finished finished, Ids *arguments) {
    Span call = intern_row(&direct->calls, finished.call);
    uint32_t width = direct->machine->states.at[call.at[0]].width, count = finished.result != NONE;
    arguments->size = 0;
    for (uint32_t i = 2; i < call.size; i++)
        PUSH(trace->scratch, *arguments, trace_value(trace, 1, call.at[i] != NONE, &call.at[i]));
    const Tree *trees =
        width == 1 || !count ? &finished.result : intern_row(&direct->tuples, finished.result).at;
    return (Fact){.call = intern_pair(&trace->step->calls, SPAN(call.at[0]), ids_span(*arguments)),
                  .value = trace_value(trace, width, count, trees)};
}

static Tree node_of(const Direct *direct, uint32_t finished) {
    return intern_row(&direct->calls, direct->finished.at[finished].call).at[1];
}

/* In a unique run the checker makes exactly the same calls, and needs no premises to find their facts. */
Step *trace_direct(Arena *arena, const Direct *direct, const Automaton *in, const Automaton *out) {
    Trace trace = trace_new(arena, in, out);
    Ids row = {0};
    uint32_t count = direct->finished.size;
    RESERVE(arena, trace.step->facts, count);
    for (uint32_t i = 0; i < count; i++) {
        Fact fact = fact_of(&trace, direct, direct->finished.at[i], &row);
        uint32_t end = i + 1 < count ? direct->finished.at[i + 1].first_use : direct->uses.size;
        row.size = 0;
        for (uint32_t j = direct->finished.at[i].first_use; j < end; j++) {
            DirectUse use = direct->uses.at[j];
            trace_hold(&trace, node_of(direct, use.finished), use.finished, use.child == STAY);
            PUSH(trace.scratch, row, use.finished);
        }
        if (!direct->unique) {
            ids_make_set(&row);
            fact.premises = arena_span(arena, ids_span(row));
        }
        PUSH(arena, trace.step->facts, fact);
    }
    trace_hold(&trace, in->tree, count - 1, false);
    return trace_finish(&trace);
}
