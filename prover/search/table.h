/* The values of one machine's calls on the vertices of a graph, computed on demand as a least fixed point.
 *
 * The graph is either the context's trees, or a type. A type's vertices are its states and, numbered after
 * them, its transitions; a state's value is the union of all that leads to it. The arena owns the table,
 * which is of no use after an error has passed through it. */
#ifndef PROVER_SEARCH_TABLE_H
#define PROVER_SEARCH_TABLE_H

#include "core/heap.h"
#include "prover/search/guard.h"
#include "prover/search/values.h"

typedef struct {
    const Machine *machine;
    Domain *domain;
    const Automaton *type; /* NULL for trees */
    bool decide_guards;    /* false where a tree stands for others */
    bool undecided_holds;
    Span copies; /* as in a Step */
} TableSetup;

/* An entry that an evaluation read, and at which child (or STAY). */
typedef struct {
    uint32_t child, entry;
} Use;

typedef struct {
    uint32_t value, time;
    uint32_t earlier; /* in `versions`, or NONE */
} Version;

typedef enum { ENTRY_NEW, ENTRY_STARTED, ENTRY_EVALUATED, ENTRY_QUEUED, ENTRY_FINAL } EntryStatus;

typedef struct {
    uint32_t vertex, call;
    Version current;
    EntryStatus status;
    uint32_t start_time;
    uint32_t first_reader; /* in `readers`, or NONE */
    uint32_t mark;
    uint32_t use_count;
    Use *uses; /* of its last evaluation; on trees, of the earlier ones too, as a derivation may need them */
} Entry;

typedef struct {
    uint32_t entry, next;
} Reader;

typedef struct {
    uint32_t entry, start_time;
} Pending;

typedef struct {
    TableSetup setup;
    Arena *arena;
    Context *context;
    Values *values;
    Interner calls; /* state, then a value for each argument */
    uint32_t start_call;
    const Tree *single_trees; /* by state of the type, where guards need them */
    uint32_t *first_copy;     /* by state of the machine: its place in `copies` */

    VEC(Entry) entries;
    Map entry_of;
    VEC(Version) versions;
    VEC(Reader) readers;
    uint32_t clock, settled, mark;
    VEC(Pending) pending;
    Heap queue;

    /* Scratch for evaluate.c. */
    VEC(Use) uses;
    Ids variables, stack, constants;
} Table;

Table *table_new(Arena *arena, TableSetup setup);

/* The entry of a call on a vertex, at its final value. */
uint32_t table_solve(Table *table, uint32_t vertex, uint32_t call);

static inline uint32_t table_value(Table *table, uint32_t vertex, uint32_t call) {
    uint32_t entry = table_solve(table, vertex, call);
    return table->entries.at[entry].current.value;
}

/* For evaluate.c: an entry's present value, or NONE where it has first to be evaluated. */
uint32_t table_read(Table *table, uint32_t child, uint32_t vertex, uint32_t call);

/* What a solved entry of a node rests on, through any number of stay calls. */
typedef struct {
    Ids lemmas;        /* the entries of the stay calls */
    VEC(Use) children; /* the calls on children */
} Needs;

/* Reuses the memory of `needs`, which is in the table's arena. */
void table_needs(Table *table, uint32_t entry, Needs *needs);

#endif
