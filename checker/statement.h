/* The statement: what a certificate is about. Reading it checks that it is well formed, so all other code may
 * rely on its numbers. The context owns it. The enums have the numbers of the format. */
#ifndef CHECKER_STATEMENT_H
#define CHECKER_STATEMENT_H

#include "reader.h"
#include "table.h"

typedef struct {
    Bytes name;
    uint32_t rank;
    bool fresh, used;
} Symbol;

typedef struct {
    Symbol *at;
    uint32_t size;
} Alphabet;

typedef struct {
    uint32_t transition; /* where one that leads here begins */
    bool has_source, has_more_sources, single, has_fresh;
} TypeState;

typedef struct {
    uint32_t state_count;
    Span finals, transitions, epsilons;
    TypeState *states;
    bool is_tree, has_fresh; /* the second is about that tree */
} Type;

typedef enum { NODE, COPY, VARIABLE, CALL, LET, TUPLE, CHOICE, EXPRESSION_KINDS } ExpressionKind;
typedef enum { MATCH_SYMBOL, MATCH_OTHER, MATCH_ANY, MATCH_KINDS } Match;
typedef enum { GUARD_NONE, GUARD_EQUAL, GUARD_UNEQUAL, GUARD_KINDS } Guard;
enum { RULE_STATE, RULE_MATCH, RULE_KEY, RULE_GUARD, RULE_LEFT, RULE_RIGHT, RULE_BODY, RULE_SIZE };

typedef struct {
    ExpressionKind kind;
    uint32_t index; /* a symbol, variable or state; for a let, the first variable that it binds */
    uint32_t child; /* of a call: from 1, or 0 to stay */
    Span operands;
    uint32_t width, depth;
    uint32_t scope, rank; /* how many variables, and how many children of the node matched, it needs */
    uint32_t copy_rank;   /* of the copies in it, or NONE */
    bool has_calls, used;
} Expression;

typedef struct {
    uint32_t parameters, width;
    Records rules[MATCH_KINDS];
} State;

typedef struct {
    bool approximate, is_identity, has_guards;
    uint32_t start;
    VEC(State) states;
    VEC(Expression) expressions;
    Span rules;
} Machine;

typedef enum { CLAIM_TYPECHECK, CLAIM_NEVER, CLAIM_MEMBER, CLAIM_KINDS } Claim;

typedef struct {
    Claim claim;
    bool total;
    uint32_t max_exceptions; /* or NONE */
    Alphabet symbols;
    const Type *from, *to;
    VEC(Machine) stages;       /* the identity alone, where the statement has none */
    const uint8_t *run_digest; /* NULL without a recorded run */
    const Type *run_input, *run_output;
} Statement;

INTERNAL Statement read_statement(Context *context, Bytes bytes);
INTERNAL const Type *read_type(Reader *reader, Alphabet symbols);
INTERNAL Machine read_machine(Reader *reader, Alphabet symbols);
INTERNAL uint32_t checked_rank(Context *context, uint32_t rank);

/* Gives each single state a number, made from its `node`: its symbol, then the numbers of its children. */
typedef uint32_t Fold(Context *context, void *state, Span node);
INTERNAL const uint32_t *fold_trees(Context *context, Alphabet symbols, const Type *type, Fold *fold,
                                    void *state);
INTERNAL Fold number_tree; /* its state is a Table; equal trees get equal numbers */

/* Reads a proof, and rejects the certificate unless it gives the statement that verdict. */
INTERNAL void check_proof(Reader *reader, const Statement *statement, bool proved);
INTERNAL void show_statement(Context *context, const Statement *statement);

#endif
