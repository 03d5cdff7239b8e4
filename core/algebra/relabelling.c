/* The label of a node names the rule applied there. A fresh symbol must keep its string, so it stays, as the
 * one child of its label. */
#include "core/algebra/decompose.h"

#include "core/algebra/bottom_up_survey.h"
#include "core/algebra/draft.h"
#include "core/algebra/spelt.h"
#include "core/models/invent.h"
#include "core/models/rewrite.h"

typedef struct {
    const BottomUp *source;
    Draft guess;   /* has the states of the source, and then its start */
    Draft execute; /* state i gives tree i of what a node holds; the last state copies a string */
    Rewriter rewriter;
    Inventor inventor;
    Interner label_keys;
    Ids labels;

    const BottomUpRule *rule; /* being translated */
    Ids values;               /* by its variables */
} Relabelling;

static uint32_t copying_state(const Relabelling *relabelling) {
    return relabelling->execute.machine->states.size - 1;
}

static uint32_t output_step(void *owner, const Expr *expr, Span operands) {
    Relabelling *relabelling = owner;
    Machine *machine = relabelling->execute.machine;
    if (expr->kind == EXPR_VARIABLE)
        return relabelling->values.at[expr->index];
    Symbol symbol = expr->kind == EXPR_COPY ? relabelling->rule->symbol : expr->index;
    return symbol_is_fresh(machine->context, symbol) ? expr_call(machine, copying_state(relabelling), 0, NULL)
                                                     : expr_node(machine, symbol, operands.at);
}

static Symbol label_of(Relabelling *relabelling, const BottomUpRule *rule) {
    Draft *execute = &relabelling->execute;
    Context *context = execute->machine->context;
    Span children = bottom_up_children(relabelling->source, rule),
         outputs = bottom_up_outputs(relabelling->source, rule);
    bool is_fresh = symbol_is_fresh(context, rule->symbol);
    relabelling->rule = rule;
    relabelling->values.size = 0;
    for (uint32_t child = 0; child < children.size; child++)
        for (uint32_t i = 0; i < relabelling->source->terms->states.at[children.at[child]].width; i++)
            PUSH(execute->arena, relabelling->values, expr_call(execute->machine, i, child, NULL));
    Ids bodies = {0};
    for (uint32_t i = 0; i < outputs.size; i++)
        PUSH(execute->arena, bodies,
             rewrite(&relabelling->rewriter, outputs.at[i], output_step, relabelling));
    uint32_t number =
        intern_pair(&relabelling->label_keys, SPAN(is_fresh ? NONE : rule->symbol), ids_span(bodies));
    if (number == relabelling->labels.size) {
        /* A label must not look like a string, which the input might hold too. */
        const char *stem = is_fresh || symbol_name(context, rule->symbol)[0] == '='
                               ? "string"
                               : symbol_name(context, rule->symbol);
        const char *name = arena_printf(execute->arena, "%s.%u", stem, number + 1);
        PUSH(execute->arena, relabelling->labels,
             invent_symbol(&relabelling->inventor, name, is_fresh ? 1 : children.size));
        for (uint32_t i = 0; i < bodies.size; i++)
            draft_symbol_rule(execute, i, LAST(relabelling->labels), bodies.at[i]);
    }
    return relabelling->labels.at[number];
}

static void add_guess(Relabelling *relabelling, const BottomUpRule *rule) {
    Draft *guess = &relabelling->guess;
    Span states = bottom_up_children(relabelling->source, rule);
    Ids children = {0};
    for (uint32_t i = 0; i < states.size; i++)
        PUSH(guess->arena, children, expr_call(guess->machine, states.at[i], i, NULL));
    if (symbol_is_fresh(guess->machine->context, rule->symbol)) {
        PUSH(guess->arena, children, expr_node(guess->machine, rule->symbol, NULL));
        draft_symbol_rule(&relabelling->execute, copying_state(relabelling), rule->symbol,
                          expr_node(relabelling->execute.machine, rule->symbol, NULL));
    }
    uint32_t body = expr_node(guess->machine, label_of(relabelling, rule), children.at);
    draft_symbol_rule(guess, rule->target, rule->symbol, body);
    for (uint32_t i = 0; i < relabelling->source->finals.size; i++)
        if (relabelling->source->finals.at[i] == rule->target)
            draft_symbol_rule(guess, guess->machine->start, rule->symbol, body);
}

void decompose_relabelling(Arena *arena, const BottomUp *machine, Span alphabet, Machines *pieces) {
    Relabelling relabelling = {machine,
                               draft_new(arena),
                               draft_new(arena),
                               rewriter_new(arena, machine->terms),
                               .inventor.taken.arena = arena,
                               .label_keys.arena = arena};
    Machine *guess = relabelling.guess.machine, *execute = relabelling.execute.machine;
    inventor_avoid(&relabelling.inventor, alphabet);
    uint32_t widest = 1;
    for (uint32_t i = 0; i < machine->terms->states.size; i++) {
        machine_add_state(guess, machine->terms->states.at[i].name, 0, 1);
        widest = max_u32(widest, machine->terms->states.at[i].width);
    }
    guess->start = machine_add_state(guess, "main", 0, 1);
    for (uint32_t i = 0; i < widest; i++)
        machine_add_state(execute, arena_printf(arena, "tree%u", i + 1), 0, 1);
    machine_add_state(execute, "string", 0, 1);
    for (uint32_t i = 0; i < machine->rules.size; i++)
        add_guess(&relabelling, &machine->rules.at[i]);
    PUSH(arena, *pieces, draft_tidy(arena, &relabelling.guess, alphabet));
    PUSH(arena, *pieces,
         draft_tidy(arena, &relabelling.execute, machine_output_alphabet(arena, LAST(*pieces), alphabet)));
}
