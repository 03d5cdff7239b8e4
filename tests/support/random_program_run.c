/* The part of random_program.h that evaluates a program. A tuple is held as a tree with the symbol "()". */
#include "tests/support/random_program.h"

typedef struct {
    Arena *arena;
    Context *context;
    const RandomProgram *program;
    uint32_t bound, fuel;
    bool complete;
} Interpreter;

typedef struct {
    Tree node, inputs[INPUT_NAMES];
    Span variables[VARIABLE_NAMES];
} Scope;

static void add_all(Interpreter *run, Ids *set, Span trees) {
    ids_append(run->arena, set, trees);
    ids_make_set(set);
    run->complete &= set->size <= run->bound;
    set->size = min_u32(set->size, run->bound);
}

static bool root_fits(const Interpreter *run, const Phrase *pattern, Symbol symbol) {
    if (pattern->kind == PHRASE_SYMBOL)
        return pattern->index == symbol;
    return pattern->count == symbol_rank(run->context, symbol) &&
           (pattern->kind == PHRASE_STAR || *symbol_name(run->context, symbol) == '@');
}

/* For a pattern, or the right side of a grammar. */
static bool matches(const Interpreter *run, const Phrase *phrase, Tree tree, Scope *scope) {
    if (phrase->kind == PHRASE_INPUT) {
        if (phrase->index != NONE)
            scope->inputs[phrase->index] = tree;
        return true;
    }
    if (phrase->kind == PHRASE_NONTERMINAL)
        return matches(run, run->program->grammar[phrase->index], tree, scope);
    bool any = false,
         all = phrase->kind != PHRASE_CHOICE && root_fits(run, phrase, tree_symbol(run->context, tree));
    for (uint32_t i = 0; i < phrase->count; i++) {
        if (phrase->kind == PHRASE_CHOICE)
            any = any || matches(run, phrase->parts[i], tree, scope);
        else
            all = all && matches(run, phrase->parts[i], tree_children(run->context, tree).at[i], scope);
    }
    return any || all;
}

static bool has_root(const Interpreter *run, uint32_t state, PhraseKind kind, Symbol symbol) {
    for (uint32_t i = 0; i < run->program->rules.size; i++) {
        const PhraseRule *rule = &run->program->rules.at[i];
        if (rule->state == state && rule->pattern->kind == kind && root_fits(run, rule->pattern, symbol))
            return true;
    }
    return false;
}

static bool applies(const Interpreter *run, const PhraseRule *rule, Scope *scope) {
    Symbol symbol = tree_symbol(run->context, scope->node);
    PhraseKind kind = rule->pattern->kind;
    if ((kind == PHRASE_STAR || kind == PHRASE_ATTRIBUTE) &&
        has_root(run, rule->state, PHRASE_SYMBOL, symbol))
        return false;
    if (kind == PHRASE_STAR && has_root(run, rule->state, PHRASE_ATTRIBUTE, symbol))
        return false;
    bool fits = matches(run, rule->pattern, scope->node, scope);
    for (uint32_t i = 0; fits && i < rule->guards.size; i++) {
        PhraseGuard guard = rule->guards.at[i];
        Tree left = scope->inputs[guard.left];
        fits = guard.sign == ':' ? matches(run, run->program->grammar[guard.right], left, scope)
                                 : (left == scope->inputs[guard.right]) == (guard.sign == '=');
    }
    return fits;
}

static Span evaluate(Interpreter *run, const Phrase *phrase, const Scope *scope);

static Span call(Interpreter *run, uint32_t state, Scope scope) {
    Ids results = {0};
    run->complete &= run->fuel > 0;
    if (!run->fuel)
        return EMPTY_SPAN;
    run->fuel--;
    for (uint32_t i = 0; i < run->program->rules.size; i++) {
        const PhraseRule *rule = &run->program->rules.at[i];
        if (rule->state == state && applies(run, rule, &scope))
            add_all(run, &results, evaluate(run, rule->body, &scope));
    }
    return ids_span(results);
}

/* Every node of that name with one result of each part as its children. */
static Span build(Interpreter *run, const char *name, const Phrase *phrase, const Scope *scope) {
    Span parts[MAX_PARTS];
    uint32_t sizes[MAX_PARTS] = {0}, picks[MAX_PARTS] = {0};
    for (uint32_t i = 0; i < phrase->count; i++) {
        parts[i] = evaluate(run, phrase->parts[i], scope);
        sizes[i] = parts[i].size;
        if (!sizes[i])
            return EMPTY_SPAN;
    }
    Ids results = {0};
    do {
        Tree children[MAX_PARTS] = {0};
        for (uint32_t i = 0; i < phrase->count; i++)
            children[i] = parts[i].at[picks[i]];
        PUSH(run->arena, results,
             tree_make(run->context, symbol_named(run->context, name, phrase->count), children));
    } while (results.size <= run->bound && next_combination(picks, (Span){sizes, phrase->count}));
    add_all(run, &results, EMPTY_SPAN);
    return ids_span(results);
}

static void bind_each(Scope *scope, uint32_t first, Span trees) {
    for (uint32_t i = 0; i < trees.size; i++)
        scope->variables[first + i] = (Span){&trees.at[i], 1};
}

static Span evaluate_call(Interpreter *run, const Phrase *phrase, const Scope *scope) {
    Scope inner = {.node = phrase->input == NONE ? scope->node : scope->inputs[phrase->input]};
    if (!run->program->by_value) {
        for (uint32_t i = 0; i < phrase->count; i++)
            inner.variables[i] = evaluate(run, phrase->parts[i], scope);
        return call(run, phrase->index, inner);
    }
    Span tuples = build(run, "()", phrase, scope);
    Ids results = {0};
    for (uint32_t i = 0; i < tuples.size; i++) {
        bind_each(&inner, 0, tree_children(run->context, tuples.at[i]));
        add_all(run, &results, call(run, phrase->index, inner));
    }
    return ids_span(results);
}

static Span evaluate_let(Interpreter *run, const Phrase *let, const Scope *scope) {
    Span bound = evaluate(run, let->parts[0], scope);
    Scope inner = *scope;
    Ids results = {0};
    for (uint32_t i = 0; i < bound.size; i++) {
        bind_each(&inner, let->index,
                  let->width == 1 ? (Span){&bound.at[i], 1} : tree_children(run->context, bound.at[i]));
        add_all(run, &results, evaluate(run, let->parts[1], &inner));
    }
    return ids_span(results);
}

static Span evaluate(Interpreter *run, const Phrase *phrase, const Scope *scope) {
    Ids results = {0};
    switch (phrase->kind) {
    case PHRASE_SYMBOL:
        return build(run, symbol_name(run->context, phrase->index), phrase, scope);
    case PHRASE_STAR:
        return build(run, symbol_name(run->context, tree_symbol(run->context, scope->node)), phrase, scope);
    case PHRASE_TUPLE:
        return build(run, "()", phrase, scope);
    case PHRASE_VARIABLE:
        return scope->variables[phrase->index];
    case PHRASE_CALL:
        return evaluate_call(run, phrase, scope);
    case PHRASE_LET:
        return evaluate_let(run, phrase, scope);
    default:
        for (uint32_t i = 0; i < phrase->count; i++)
            add_all(run, &results, evaluate(run, phrase->parts[i], scope));
        return ids_span(results);
    }
}

TreeSet random_program_run(Arena *arena, const RandomProgram *program, Tree input, uint32_t bound) {
    Interpreter run = {arena, arena_context(arena), program, bound, .fuel = 20 * bound, .complete = true};
    Span outputs = call(&run, 0, (Scope){.node = input});
    return (TreeSet){outputs, run.complete};
}
