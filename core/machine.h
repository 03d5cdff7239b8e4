/* The kernel machine, into which every model is translated: a macro tree transducer with by-name parameters,
 * a strict by-value let, tuples and stay calls. Its meaning is the least fixed point of its rules.
 *
 * The arena owns a machine. Add states, expressions and rules, call machine_finish, and from then on only
 * read it. Equal expressions of one machine have equal numbers, and operands have lower ones. */
#ifndef CORE_MACHINE_H
#define CORE_MACHINE_H

#include "core/symbol.h"

/* As a call's child: the node matched. Children count from 0. */
#define STAY NONE

/* Code may recurse on an expression, since none in a finished machine's rules is deeper than this. */
enum { MAX_EXPRESSION_DEPTH = 512 };

/* The numbers are those of the certificate format. */
typedef enum {
    EXPR_NODE,     /* `index` is a symbol; the operands are its children */
    EXPR_COPY,     /* the same, with the symbol of the node matched */
    EXPR_VARIABLE, /* variable `index`: the parameters come first, then what the enclosing lets bind */
    EXPR_CALL,     /* state `index` on `child`; the operands are its arguments, passed by name */
    EXPR_LET,    /* picks one value of operand 0, and binds it in operand 1 to the variables from `index` on;
                    earlier variables from `index` on are out of scope there */
    EXPR_TUPLE,  /* never of one operand */
    EXPR_CHOICE, /* any operand; with none, failure */
} ExprKind;

typedef struct {
    ExprKind kind;
    uint32_t index, child;
    Span operands;
    uint32_t width;     /* how many trees it gives; 1 for the operands of all but a let and a choice */
    uint32_t scope;     /* how many variables must be in scope */
    uint32_t depth;     /* 1 without operands */
    uint32_t rank;      /* how many children the node matched must have at least */
    uint32_t copy_rank; /* the rank of the EXPR_COPY inside, or NONE */
    bool has_calls;
} Expr;

typedef struct {
    const char *name; /* for people; need not be distinct */
    uint32_t parameters, width;
} State;

typedef enum {
    MATCH_SYMBOL, /* `key` is the symbol */
    MATCH_OTHER,  /* a symbol of rank `key` for which the state has no MATCH_SYMBOL rule */
    MATCH_ANY,    /* every symbol, besides the other rules; `key` is 0; no guard, copy or call on a child */
} Match;

typedef enum { GUARD_NONE, GUARD_EQUAL, GUARD_UNEQUAL } GuardKind;

/* Compares two children of the node matched; `left` is below `right`. All zero where there is none. */
typedef struct {
    GuardKind kind;
    uint32_t left, right;
} Guard;

typedef struct {
    uint32_t state;
    Match match;
    uint32_t key;
    Guard guard;
    uint32_t body;
} Rule;

typedef struct {
    Arena *arena;
    Context *context;
    VEC(State) states;
    uint32_t start;   /* has no parameters, and width 1 */
    bool approximate; /* it has all the outputs of what it models, and perhaps more */
    VEC(Expr) expressions;
    Interner expression_keys;
    VEC(Rule) rules;      /* sorted by state, match, key, guard and body; no repeats */
    uint32_t *first_rule; /* for each state, and one more */
} Machine;

Machine *machine_new(Arena *arena);

/* The name is copied. */
uint32_t machine_add_state(Machine *machine, const char *name, uint32_t parameters, uint32_t width);
void machine_add_rule(Machine *machine, Rule rule);

/* Sorts the rules. A machine that breaks what this header says raises ERROR_INTERNAL. */
void machine_finish(Machine *machine);

/* The machine that copies every tree over a set of symbols. */
Machine *machine_identity(Arena *arena, Span alphabet);

/* Each returns an expression's number. `children` and `arguments` hold as many as the symbol or state takes.
 */
uint32_t expr_node(Machine *machine, Symbol symbol, const uint32_t *children);
uint32_t expr_copy(Machine *machine, Span children);
uint32_t expr_variable(Machine *machine, uint32_t variable);
uint32_t expr_call(Machine *machine, uint32_t state, uint32_t child, const uint32_t *arguments);
uint32_t expr_let(Machine *machine, uint32_t first_variable, uint32_t bound, uint32_t body);
uint32_t expr_tuple(Machine *machine, Span components);
uint32_t expr_choice(Machine *machine, uint32_t width, Span alternatives);

static inline uint32_t expr_fail(Machine *machine, uint32_t width) {
    return expr_choice(machine, width, EMPTY_SPAN);
}

/* Adding an expression moves the others, so do not keep this pointer across that. */
static inline const Expr *machine_expr(const Machine *machine, uint32_t expression) {
    return &machine->expressions.at[expression];
}

/* The rules of a state that fit a symbol, guards aside. */
typedef struct {
    const Rule *next, *end, *any, *any_end;
} Rules;

Rules machine_rules(const Machine *machine, uint32_t state, Symbol symbol);

static inline const Rule *rules_next(Rules *rules) {
    if (rules->next != rules->end)
        return rules->next++;
    return rules->any != rules->any_end ? rules->any++ : NULL;
}

/* Loops over them: `const Rule *rule; FOR_RULES (rule, machine, state, symbol) ...`. */
#define FOR_RULES(rule, machine, state, symbol)                                                              \
    for (Rules rules_of_##rule = machine_rules(machine, state, symbol);                                      \
         ((rule) = rules_next(&rules_of_##rule));)

bool machine_has_guards(const Machine *machine);

/* A set that holds every symbol that the machine can write on inputs over the set `alphabet`. */
Span machine_output_alphabet(Arena *arena, const Machine *machine, Span alphabet);

/* Stages, from first to last. Borrowed. */
typedef struct {
    const Machine *const *at;
    uint32_t size;
} Pipeline;

/* A pipeline being put together. */
typedef VEC(const Machine *) Machines;

static inline Pipeline pipeline_of(Machines machines) {
    return (Pipeline){machines.at, machines.size};
}

#endif
