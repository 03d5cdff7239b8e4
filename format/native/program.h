/* Top-down and macro transducers as their files spell them: states, and rules with patterns, guards and
 * expressions. The arena owns a program. Parse one, or add its rules and then call program_check. */
#ifndef FORMAT_NATIVE_PROGRAM_H
#define FORMAT_NATIVE_PROGRAM_H

#include "core/machine.h"
#include "format/native/grammar.h"
#include "format/native/term.h"

typedef enum {
    PROGRAM_TOP_DOWN,
    PROGRAM_MACRO_OI,
    PROGRAM_MACRO_IO,
    PROGRAM_WALKING, /* as macro oi, but calls take moves, and guards are CONDITION_WORD; both go unchecked */
} ProgramKind;

typedef enum {
    CONDITION_TYPE,    /* `left` is a TERM_INPUT; `right->index` is a state of the look-ahead automaton */
    CONDITION_EQUAL,   /* two TERM_INPUTs that are siblings */
    CONDITION_UNEQUAL, /* the same */
    CONDITION_LABEL,   /* a TERM_INPUT, and the name that its root must have, at any rank */
    CONDITION_WORD,    /* two TERM_NAMEs, such as `child 0` */
} ConditionKind;

/* A guard. Until program_check, its terms are plain variables and names. */
typedef struct {
    ConditionKind kind;
    Term *left, *right;
} Condition;

typedef struct {
    Place place;
    const char *state_name;
    uint32_t state; /* set by program_check */
    Term *pattern;
    Terms parameters; /* each a TERM_VARIABLE or TERM_BLANK */
    VEC(Condition) conditions;
    Term *body;
} ProgramRule;

typedef struct {
    Arena *arena;
    ProgramKind kind;
    VEC(ProgramRule) rules;
    Term *start_name; /* NULL for the first rule's state */
    Grammar *grammar; /* of the `type` lines */

    /* Set by program_check. */
    VEC(State) states; /* numbered by first rule */
    uint32_t start;
    const Automaton *look_ahead;
} Program;

Program *program_new(Arena *arena, ProgramKind kind);

/* Reads what follows the `model` line, to the end of the file, and checks it. */
Program *program_parse(Lexer *lexer, ProgramKind kind);

/* Resolves names and variables, interns the symbols and infers widths. There must be a rule. Terms are
 * changed in place, so no two rules or places may share one. */
void program_check(Program *program);

/* The kernel machine of a program that does not walk, on inputs over the set `alphabet`. Its first states
 * are the program's. */
Machine *program_translate(Arena *arena, const Program *program, Span alphabet);

#endif
