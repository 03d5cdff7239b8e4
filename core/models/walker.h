/* Pebble macro tree transducers (Engelfriet and Maneth, "A comparison of pebble tree transducers with macro
 * tree transducers"): kernel states and expressions, whose calls may also move up, drop a pebble or lift one.
 * A move that is impossible fails.
 *
 * The arena owns a walker. Add states and expressions to `terms`, add rules, call walker_finish, and from
 * then on only read it. */
#ifndef CORE_MODELS_WALKER_H
#define CORE_MODELS_WALKER_H

#include "core/machine.h"
#include "core/map.h"

/* As a call's child, besides STAY and the children themselves. */
#define MOVE_UP (STAY - 1)
#define MOVE_DROP (STAY - 2)
#define MOVE_LIFT (STAY - 3)

/* Wildcards are spelt out, so all fresh symbols have the same rules. */
typedef struct {
    uint32_t state;
    Symbol symbol;
    uint32_t position;   /* the node's child number, 0 at the root; NONE for any */
    const char *pebbles; /* for each pebble that is down, '1' if it is here, else '0'; NULL for any */
    uint32_t body;
    uint32_t next; /* set by walker_add_rule: another rule of this state and symbol, or NONE */
} WalkerRule;

typedef struct {
    Symbol symbol;
    const uint32_t *children; /* sites */
} Branch;

/* A kind of node of the input. The sites are a top-down deterministic grammar of the trees that a walker is
 * given, which tells the constructions which moves can follow one another. */
typedef struct {
    uint32_t position; /* the child number, 0 at the root; NONE for those that no rule here asks about */
    bool pebble_free;  /* the head drops no pebble here, and never comes here with one down; so too above */
    VEC(Branch) branches;
} Site;

enum { ROOT_SITE = 0 };

typedef struct {
    Arena *arena;
    Machine *terms; /* the states, the start state and the expressions; it has no rules and is not finished */
    uint32_t pebbles;
    VEC(WalkerRule) rules;
    Map first_rule; /* by state and symbol */
    VEC(Site) sites;
} Walker;

Walker *walker_new(Arena *arena, uint32_t pebbles);
void walker_add_rule(Walker *walker, WalkerRule rule);

/* Makes the sites of all trees over the set `alphabet`. */
void walker_finish(Walker *walker, Span alphabet);

/* The set of symbols of the sites. */
Span walker_alphabet(Arena *arena, const Walker *walker);

/* Whether any pebble can ever be dropped. */
bool walker_drops(const Walker *walker);

/* The first rule of a state for a symbol, or NONE. */
static inline uint32_t walker_first_rule(const Walker *walker, uint32_t state, Symbol symbol) {
    return map_get(&walker->first_rule, state, symbol);
}

/* Engelfriet and Maneth, Lemma 9: `encoder` followed by `rest` does what the walker does. */
typedef struct {
    Machine *encoder; /* deterministic and total */
    Walker *rest;     /* with one pebble fewer */
} PebbleRemoval;

/* The walker has at least one pebble. */
PebbleRemoval walker_remove_pebble(Arena *arena, const Walker *walker);

/* Engelfriet and Maneth, Lemma 34, for a walker that drops no pebble. Appends one machine, or two where a
 * parameter or a tuple crosses a move up. `machines` grows in `arena`. */
void walker_to_macro(Arena *arena, const Walker *walker, Machines *machines);

/* Engelfriet and Maneth, Theorem 35: removes every pebble, and then the walking. */
void walker_translate(Arena *arena, const Walker *walker, Machines *machines);

#endif
