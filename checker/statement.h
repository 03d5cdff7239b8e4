/* The statement: what a certificate is about. Reading it checks that it is well formed, so all other code may
 * rely on its numbers. The check owns it. The enums have the numbers of the format. */
#ifndef CHECKER_STATEMENT_H
#define CHECKER_STATEMENT_H

#include "reader.h"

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
enum { MATCH_SYMBOL, MATCH_OTHER, MATCH_ANY, MATCH_KINDS };
enum { GUARD_NONE, GUARD_EQUAL, GUARD_UNEQUAL, GUARD_KINDS };
enum { RULE_STATE, RULE_MATCH, RULE_KEY, RULE_GUARD, RULE_LEFT, RULE_RIGHT, RULE_BODY, RULE_SIZE };
enum { CLAIM_TYPECHECK, CLAIM_NEVER, CLAIM_MEMBER, CLAIM_KINDS };

typedef struct {
    ExpressionKind kind;
    uint32_t index; /* a symbol, variable or state; for a let, the first variable that it binds */
    uint32_t child; /* of a call: from 1, or 0 to stay */
    Span operands;
    uint32_t scope, rank; /* how many variables, and how many children of the node matched, it needs */
    uint32_t width, depth, copy_rank; /* the last is that of the copies in it, or NONE */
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

typedef struct {
    uint32_t claim, max_exceptions; /* the second may be NONE */
    bool total;
    const Type *from, *to, *run_input, *run_output;
    VEC(Machine) stages; /* the identity alone, where the statement has none */
    Bytes run_digest;    /* empty without a recorded run */
} Statement;

INTERNAL Statement read_statement(Check *check);
INTERNAL const Type *read_type(Check *check);
INTERNAL Machine read_machine(Check *check);
INTERNAL uint32_t checked_rank(Check *check, uint32_t rank);
INTERNAL void show_statement(Check *check, const Statement *statement);

/* Gives each single state a number, made from its `node`: its symbol, then its children's numbers. */
typedef uint32_t Fold(Check *check, void *state, Span node);
INTERNAL const uint32_t *fold_trees(Check *check, const Type *type, Fold *fold, void *state);
INTERNAL Fold number_tree; /* its state is a Table; equal trees get equal numbers */

/* Reads a proof, and rejects the certificate unless it gives the statement that verdict. */
INTERNAL void check_proof(Check *check, const Statement *statement, bool proved);

#endif
