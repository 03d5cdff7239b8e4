#include "format/native/width.h"

#include "format/decode.h"

/* States that must have one width form a group, whose leader holds the width, or NONE. */
typedef struct {
    Program *program;
    Context *context;
    uint32_t *leaders;
} Inference;

static uint32_t leader_of(Inference *inference, uint32_t state) {
    uint32_t *leaders = inference->leaders;
    while (leaders[state] != state)
        state = leaders[state] = leaders[leaders[state]];
    return state;
}

static uint32_t *width_of(Inference *inference, uint32_t state) {
    return &inference->program->states.at[leader_of(inference, state)].width;
}

static const char *trees(const Inference *inference, uint32_t width) {
    if (width < 2)
        return width ? "one tree" : "the empty tuple";
    return arena_printf(inference->program->arena, "a tuple of %u", width);
}

static uint32_t own_width(Inference *inference, const Term *term) {
    if (term->kind == TERM_CALL)
        return *width_of(inference, term->index);
    return term->kind == TERM_TUPLE ? term->operands.size : 1;
}

/* Gives the state the width of each term that can be the result of one of its rules. */
static void define(Inference *inference, uint32_t state, const Term *term) {
    if (term->kind == TERM_LET) {
        define(inference, state, term->operands.at[1]);
        return;
    }
    if (term->kind == TERM_CHOICE) {
        for (uint32_t i = 0; i < term->operands.size; i++)
            define(inference, state, term->operands.at[i]);
        return;
    }
    uint32_t found = own_width(inference, term), *width = width_of(inference, state);
    if (found != NONE && *width != NONE && found != *width) {
        const char *name = inference->program->states.at[state].name;
        raise_at(inference->context, term->place, "this gives %s, but elsewhere `%s` gives %s",
                 trees(inference, found), text_excerpt(inference->program->arena, bytes_of(name)),
                 trees(inference, *width));
    }
    if (*width == NONE)
        *width = found;
    if (term->kind == TERM_CALL)
        inference->leaders[leader_of(inference, term->index)] = leader_of(inference, state);
}

/* `wanted` is NONE for the result of a rule, which `define` has checked. */
static void require(Inference *inference, const Term *term, uint32_t wanted) {
    if (term->kind == TERM_LET) {
        require(inference, term->operands.at[0], term->operands.size - 2);
        require(inference, term->operands.at[1], wanted);
        return;
    }
    if (term->kind != TERM_CHOICE && wanted != NONE) {
        uint32_t found = own_width(inference, term);
        if (found == NONE)
            *width_of(inference, term->index) = wanted;
        else if (found != wanted)
            raise_at(inference->context, term->place, "this gives %s where %s is needed",
                     trees(inference, found), trees(inference, wanted));
    }
    for (uint32_t i = term->kind == TERM_CALL; i < term->operands.size; i++)
        require(inference, term->operands.at[i], term->kind == TERM_CHOICE ? wanted : 1);
}

static void require_start(Inference *inference) {
    const Program *program = inference->program;
    uint32_t *width = width_of(inference, program->start);
    if (*width != NONE && *width != 1)
        raise_at(inference->context,
                 program->start_name ? program->start_name->place : program->rules.at[0].place,
                 "the start state must give one tree, but it gives %s", trees(inference, *width));
    *width = 1;
}

void program_infer_widths(Program *program) {
    Inference inference = {program, arena_context(program->arena),
                           ALLOC(program->arena, uint32_t, program->states.size)};
    for (uint32_t state = 0; state < program->states.size; state++) {
        inference.leaders[state] = state;
        program->states.at[state].width = NONE;
    }
    for (uint32_t i = 0; i < program->rules.size; i++)
        define(&inference, program->rules.at[i].state, program->rules.at[i].body);
    require_start(&inference);
    for (uint32_t i = 0; i < program->rules.size; i++)
        require(&inference, program->rules.at[i].body, NONE);
    for (uint32_t state = 0; state < program->states.size; state++) {
        uint32_t width = *width_of(&inference, state);
        program->states.at[state].width = width == NONE ? 1 : width;
    }
}
