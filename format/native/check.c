/* The part of program.h that resolves names and variables. */
#include "format/native/program.h"

#include "format/decode.h"
#include "format/native/suggest.h"
#include "format/native/width.h"

/* What a variable's name means: a TERM_INPUT, or a TERM_VARIABLE that has its number. */
typedef struct {
    uint32_t name;
    const Term *binder;
    uint32_t hidden; /* the binding that the name had before, or NONE */
} Binding;

typedef struct {
    Program *program;
    Arena *scratch;
    Context *context;
    Names states, variables;
    VEC(Binding) bindings; /* a stack */
    Ids binding_of;        /* by variable, or NONE */
    Ids path;
} Resolver;

static const char *shown(const Resolver *resolver, const char *name) {
    return text_excerpt(resolver->scratch, bytes_of(name));
}

static const char *plural(uint32_t count) {
    return count == 1 ? "" : "s";
}

/* A name may hide only those bound before the binding `first`. */
static void bind(Resolver *resolver, const Term *binder, uint32_t first) {
    if (binder->kind == TERM_BLANK)
        return;
    uint32_t name = names_add(&resolver->variables, bytes_of(binder->name), 0);
    ids_fill(resolver->scratch, &resolver->binding_of, name + 1, NONE);
    uint32_t hidden = resolver->binding_of.at[name];
    if (hidden != NONE && hidden >= first)
        raise_at(resolver->context, binder->place, "the variable `%s` is bound twice%s",
                 shown(resolver, binder->name),
                 binder->kind == TERM_INPUT ? "; to compare siblings, write `when $x = $y`" : "");
    resolver->binding_of.at[name] = resolver->bindings.size;
    PUSH(resolver->scratch, resolver->bindings, (Binding){name, binder, hidden});
}

static void unbind(Resolver *resolver, uint32_t kept) {
    while (resolver->bindings.size > kept) {
        Binding binding = POP(resolver->bindings);
        resolver->binding_of.at[binding.name] = binding.hidden;
    }
}

/* Makes a use of a variable a TERM_INPUT with its path, or gives it its number. */
static void resolve_variable(Resolver *resolver, Term *term) {
    uint32_t name = names_find(&resolver->variables, bytes_of(term->name), 0);
    if (name == NONE || resolver->binding_of.at[name] == NONE) {
        Names in_scope = names_new(resolver->scratch);
        for (uint32_t i = 0; i < resolver->bindings.size; i++)
            names_add(&in_scope, bytes_of(resolver->bindings.at[i].binder->name), 0);
        raise_at(resolver->context, term->place, "the variable `%s` is unbound%s",
                 shown(resolver, term->name),
                 suggest_name(resolver->scratch, &in_scope, bytes_of(term->name)));
    }
    const Term *binder = resolver->bindings.at[resolver->binding_of.at[name]].binder;
    term->kind = binder->kind;
    term->index = binder->index;
    term->path = binder->path;
}

static void make_symbol(Resolver *resolver, Term *term) {
    term->kind = TERM_SYMBOL;
    term->index = symbol_named(resolver->context, term->name, term->operands.size);
}

static void resolve_pattern(Resolver *resolver, Term *pattern) {
    context_spend(resolver->context, 1);
    if (pattern->kind == TERM_NAME) {
        make_symbol(resolver, pattern);
    } else if (pattern->kind == TERM_VARIABLE) {
        pattern->kind = TERM_INPUT;
        pattern->path = arena_span(resolver->program->arena, ids_span(resolver->path));
        bind(resolver, pattern, 0);
    }
    for (uint32_t i = 0; i < pattern->operands.size; i++) {
        PUSH(resolver->scratch, resolver->path, i);
        resolve_pattern(resolver, pattern->operands.at[i]);
        resolver->path.size--;
    }
}

static void resolve_guarded(Resolver *resolver, Term *variable) {
    resolve_variable(resolver, variable);
    if (variable->kind != TERM_INPUT)
        raise_at(resolver->context, variable->place, "a guard tests the input, but `%s` is a parameter",
                 shown(resolver, variable->name));
}

static bool are_siblings(Span left, Span right) {
    return left.size == right.size && (!left.size || span_compare((Span){left.at, left.size - 1},
                                                                  (Span){right.at, right.size - 1}) == 0);
}

static void resolve_condition(Resolver *resolver, const Condition *condition) {
    Term *left = condition->left, *right = condition->right;
    if (condition->kind == CONDITION_WORD)
        return;
    resolve_guarded(resolver, left);
    if (condition->kind == CONDITION_LABEL)
        return;
    if (condition->kind == CONDITION_TYPE) {
        right->index = grammar_state(resolver->program->grammar, bytes_of(right->name), right->place);
        return;
    }
    resolve_guarded(resolver, right);
    if (!are_siblings(left->path, right->path))
        raise_at(resolver->context, left->place,
                 "a guard compares two children of one node, but `%s` and `%s` are not siblings",
                 shown(resolver, left->name), shown(resolver, right->name));
}

static void resolve_expression(Resolver *resolver, Term *term, uint32_t scope);

/* With operands, a move's name may also be a state or a symbol. */
static bool is_move(Resolver *resolver, const Term *term) {
    if (term->kind != TERM_NAME || term->quoted)
        return false;
    if (term->operands.size)
        return strcmp(term->name, "down") == 0 &&
               names_find(&resolver->states, bytes_of(term->name), 0) == NONE;
    for (size_t i = 0; i < COUNT_OF(MOVE_NAMES); i++)
        if (strcmp(term->name, MOVE_NAMES[i]) == 0)
            return true;
    return false;
}

/* Resolves the term, where it is a variable. */
static bool is_input(Resolver *resolver, Term *term) {
    if (term->kind == TERM_VARIABLE)
        resolve_variable(resolver, term);
    return term->kind == TERM_INPUT || term->kind == TERM_HERE;
}

static void resolve_call(Resolver *resolver, Term *call, uint32_t state) {
    bool walks = resolver->program->kind == PROGRAM_WALKING;
    uint32_t wanted = resolver->program->states.at[state].parameters + 1;
    const char *name = shown(resolver, call->name);
    if (!call->operands.size)
        raise_at(resolver->context, call->place,
                 "`%s` is a state, and a call needs a node; as a symbol it goes in quotes", name);
    if (!is_input(resolver, call->operands.at[0]) && !walks)
        raise_at(resolver->context, call->operands.at[0]->place,
                 "the first argument of the state `%s` must be a variable of the pattern, or `.`; as a "
                 "symbol, the name goes in quotes",
                 name);
    if (call->operands.size != wanted)
        raise_at(resolver->context, call->place, "the state `%s` takes %u argument%s, but here it has %u",
                 name, wanted, plural(wanted), call->operands.size);
    if (call->repeat != 1)
        raise_at(resolver->context, call->place, "`^` repeats a symbol, but `%s` is a state", name);
    call->kind = TERM_CALL;
    call->index = state;
}

/* A call of a misspelt state looks like an output node, but for its first argument. */
static void resolve_name(Resolver *resolver, Term *term) {
    uint32_t state = term->quoted ? NONE : names_find(&resolver->states, bytes_of(term->name), 0);
    if (state != NONE) {
        resolve_call(resolver, term, state);
        return;
    }
    Term *first = term->operands.size && !term->quoted ? term->operands.at[0] : NULL;
    if (first &&
        (resolver->program->kind == PROGRAM_WALKING ? is_move(resolver, first) : is_input(resolver, first))) {
        const char *hint = suggest_name(resolver->scratch, &resolver->states, bytes_of(term->name));
        if (!*hint)
            hint = first->kind == TERM_NAME ? "; a symbol that is named like a move goes in quotes"
                                            : "; only a state can be applied to a node of the input";
        raise_at(resolver->context, term->place, "no rule defines the state `%s`%s",
                 shown(resolver, term->name), hint);
    }
    make_symbol(resolver, term);
}

static void resolve_let(Resolver *resolver, Term *let, uint32_t scope) {
    resolve_expression(resolver, let->operands.at[0], scope);
    uint32_t outer = resolver->bindings.size;
    for (uint32_t i = 2; i < let->operands.size; i++) {
        let->operands.at[i]->index = scope++;
        bind(resolver, let->operands.at[i], outer);
    }
    resolve_expression(resolver, let->operands.at[1], scope);
    unbind(resolver, outer);
}

static void resolve_expression(Resolver *resolver, Term *term, uint32_t scope) {
    context_spend(resolver->context, 1);
    if (is_input(resolver, term)) {
        const char *name = term->kind == TERM_HERE ? "." : shown(resolver, term->name);
        raise_at(resolver->context, term->place,
                 "`%s` is a node of the input; to write it, call a state that copies it, as in `copy(%s)`",
                 name, name);
    }
    if (term->kind == TERM_LET) {
        resolve_let(resolver, term, scope);
        return;
    }
    if (term->kind == TERM_NAME)
        resolve_name(resolver, term);
    for (uint32_t i = term->kind == TERM_CALL; i < term->operands.size; i++)
        resolve_expression(resolver, term->operands.at[i], scope);
}

static void resolve_rule(Resolver *resolver, ProgramRule *rule) {
    resolve_pattern(resolver, rule->pattern);
    for (uint32_t i = 0; i < rule->parameters.size; i++) {
        rule->parameters.at[i]->index = i;
        bind(resolver, rule->parameters.at[i], 0);
    }
    for (uint32_t i = 0; i < rule->conditions.size; i++)
        resolve_condition(resolver, &rule->conditions.at[i]);
    resolve_expression(resolver, rule->body, rule->parameters.size);
    unbind(resolver, 0);
}

static void declare_state(Resolver *resolver, ProgramRule *rule) {
    Program *program = resolver->program;
    uint32_t count = rule->parameters.size;
    if (count && program->kind == PROGRAM_TOP_DOWN)
        raise_at(resolver->context, rule->parameters.at[0]->place,
                 "`model top-down` has no parameters; write `model macro io` or `model macro oi`");
    rule->state = names_add(&resolver->states, bytes_of(rule->state_name), 0);
    if (rule->state == program->states.size)
        PUSH(program->arena, program->states, (State){.name = rule->state_name, .parameters = count});
    uint32_t wanted = program->states.at[rule->state].parameters;
    if (count != wanted)
        raise_at(resolver->context, rule->place, "the first rule of `%s` has %u parameter%s, but this has %u",
                 shown(resolver, rule->state_name), wanted, plural(wanted), count);
}

static void resolve_start(Resolver *resolver) {
    Program *program = resolver->program;
    const Term *name = program->start_name;
    program->start = name ? names_find(&resolver->states, bytes_of(name->name), 0) : 0;
    if (name && program->start == NONE)
        raise_at(resolver->context, name->place, "no rule defines the start state `%s`%s",
                 shown(resolver, name->name),
                 suggest_name(resolver->scratch, &resolver->states, bytes_of(name->name)));
    State start = program->states.at[program->start];
    if (start.parameters)
        raise_at(resolver->context, name ? name->place : program->rules.at[0].place,
                 "the start state `%s` may not have parameters; name another with `start`",
                 shown(resolver, start.name));
}

void program_check(Program *program) {
    Arena *scratch = arena_new(program->arena);
    Resolver resolver = {.program = program,
                         .scratch = scratch,
                         .context = arena_context(scratch),
                         .states = names_new(scratch),
                         .variables = names_new(scratch)};
    for (uint32_t i = 0; i < program->rules.size; i++)
        declare_state(&resolver, &program->rules.at[i]);
    resolve_start(&resolver);
    for (uint32_t i = 0; i < program->rules.size; i++)
        resolve_rule(&resolver, &program->rules.at[i]);
    arena_free(scratch);
    program_infer_widths(program);
    Automaton *look_ahead = grammar_automaton(program->arena, program->grammar);
    automaton_finish(look_ahead);
    program->look_ahead = look_ahead;
}
