/* Regular tree grammars, gathered rule by rule and then made into an automaton. Nothing recurses, so a right
 * side may be as deep as a tree. The arena owns the results. */
#ifndef FORMAT_NATIVE_GRAMMAR_H
#define FORMAT_NATIVE_GRAMMAR_H

#include "core/automaton.h"
#include "format/native/lexer.h"

/* Right sides are kept in postfix order: a node follows its `rank` children. */
typedef struct {
    uint32_t name; /* in Grammar.names */
    uint32_t rank, repeat;
    bool quoted;
    bool is_choice;       /* it has no name, and stands for any one of its `rank` children */
    uint32_t nonterminal; /* at the root of a right side, its left side; else NONE */
    Place place;
} GrammarNode;

typedef struct {
    Arena *arena;
    Names nonterminals; /* numbered by first rule; the number is also the state in the automaton */
    Names names;
    VEC(GrammarNode) nodes;
    uint64_t size; /* the sum of the numbers after `^` */
} Grammar;

Grammar *grammar_new(Arena *arena);

/* Reads `Name -> right side | ...`. */
void grammar_parse_rule(Grammar *grammar, Lexer *lexer);

/* For readers of other syntaxes. The node's `name` field is not read. */
void grammar_add_node(Grammar *grammar, Bytes name, GrammarNode node);

/* The state of a nonterminal. Raises an error at `place` where there is none of that name. */
uint32_t grammar_state(Grammar *grammar, Bytes name, Place place);

/* Add the final states, then call automaton_finish. */
Automaton *grammar_automaton(Arena *arena, Grammar *grammar);

#endif
