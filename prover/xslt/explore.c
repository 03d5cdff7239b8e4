#include "prover/xslt/explore.h"

#include "core/listing.h"
#include "prover/xslt/generate.h"

/* Allowances of work: to find a fault, to find more of them, and to try each element once in any case. */
static const uint64_t SEARCH_EFFORT = 250000000, SURVEY_EFFORT = 6000000, ELEMENTS_EFFORT = 2000000000;

/* The search also ends after so many inputs in a row with nothing novel. */
enum { PATIENCE = 90000, SURVEY_PATIENCE = 3000, MAX_EDITS = 4, MAX_ROOM = 30, MAX_KEPT_SIZE = 1500 };

typedef struct {
    Trial *trial;
    Context *context;
    Generator *generator;
    Symbol root;
    uint64_t start; /* of the work that counts against the allowance */
    uint64_t
        elements_cost; /* of trying each element once; a large stylesheet is allowed more in proportion */
    Ids elements;      /* those that a valid document can hold, the shallow ones first */
    Ids corpus;
    uint32_t idle;
} Explorer;

/* Whether less than this part of the allowance is spent. */
static bool within(const Explorer *explorer, double part) {
    uint64_t allowance = explorer->trial->witnesses.size ? SURVEY_EFFORT : SEARCH_EFFORT;
    allowance += 2 * explorer->elements_cost;
    return !trial_must_hurry(explorer->trial) &&
           (double)(explorer->context->work - explorer->start) < part * (double)allowance;
}

static void offer(Explorer *explorer, Tree document) {
    Tree novel = trial_offer(explorer->trial, document);
    explorer->idle = novel == NONE ? explorer->idle + 1 : 0;
    if (novel != NONE && tree_size(explorer->context, novel) <= MAX_KEPT_SIZE)
        PUSH(explorer->trial->arena, explorer->corpus, novel);
    context_spend(explorer->context, 20);
}

static void offer_around(Explorer *explorer, Tree element) {
    Tree document =
        element == NONE ? NONE : sample_around(explorer->generator->samples, explorer->root, element);
    if (document != NONE)
        offer(explorer, generate_namespaces(explorer->generator, document));
}

static void find_elements(Explorer *explorer) {
    Arena *arena = explorer->trial->arena;
    Map seen = {.arena = arena};
    map_add(&seen, explorer->root, 0);
    PUSH(arena, explorer->elements, explorer->root);
    for (uint32_t i = 0; i < explorer->elements.size; i++) {
        Span children = sample_children(explorer->generator->samples, explorer->elements.at[i]);
        for (uint32_t j = 0; j < children.size; j++)
            if (map_add(&seen, children.at[j], 0))
                PUSH(arena, explorer->elements, children.at[j]);
    }
}

static void try_elements(Explorer *explorer) {
    Samples *samples = explorer->generator->samples;
    Span elements = ids_span(explorer->elements);
    for (uint32_t i = 0; i < elements.size && explorer->context->work - explorer->start < ELEMENTS_EFFORT &&
                         !trial_must_hurry(explorer->trial);
         i++)
        offer_around(explorer, sample_smallest(samples, elements.at[i]));
    explorer->elements_cost = explorer->context->work - explorer->start;
    explorer->start = explorer->context->work;
    for (uint32_t i = 0; i < elements.size && within(explorer, 0.3); i++)
        offer_around(explorer,
                     generate_filled(explorer->generator, sample_smallest(samples, elements.at[i])));
}

/* Every parent gets its turn before any gets a second, since a large DTD has more pairs than there is time
 * for. */
static void try_pairs(Explorer *explorer) {
    Samples *samples = explorer->generator->samples;
    for (uint32_t round = 0, open = true; open; round++) {
        open = false;
        for (uint32_t i = 0; i < explorer->elements.size && within(explorer, 0.6); i++) {
            Span children = sample_children(samples, explorer->elements.at[i]);
            if (round >= children.size)
                continue;
            Tree child = sample_smallest(samples, children.at[(round + i) % children.size]);
            offer_around(explorer, sample_parent(samples, explorer->elements.at[i], SPAN(child)));
            open = true;
        }
    }
}

/* An edit that breaks validity is passed over. */
static void try_edits(Explorer *explorer, Tree document) {
    Generator *generator = explorer->generator;
    for (uint32_t edits = 1 + generate_below(generator, MAX_EDITS); edits--;) {
        Tree edited = generate_edit(generator, document);
        if (trial_admits(explorer->trial, edited) &&
            tree_size(explorer->context, edited) <= 8 * MAX_KEPT_SIZE)
            document = edited;
    }
    offer(explorer, document);
}

static void try_at_random(Explorer *explorer, Tree candidate) {
    Generator *generator = explorer->generator;
    const Trial *trial = explorer->trial;
    for (explorer->idle = 0;
         within(explorer, 1) && explorer->idle < (trial->witnesses.size ? SURVEY_PATIENCE : PATIENCE);) {
        uint32_t choice = generate_below(generator, 8), room = generate_below(generator, MAX_ROOM);
        Symbol element =
            explorer->elements.at[choice ? generate_below(generator, explorer->elements.size) : 0];
        if (choice < 2 || !explorer->corpus.size)
            offer_around(explorer, generate_element(generator, element, room));
        else if (choice < 4 && candidate != NONE && !trial->witnesses.size)
            try_edits(explorer, candidate);
        else
            try_edits(explorer, explorer->corpus.at[generate_below(generator, explorer->corpus.size)]);
    }
}

static void try_smallest(Explorer *explorer) {
    Listing *inputs = listing_new(explorer->trial->arena, explorer->trial->from->automaton);
    for (Tree input;
         within(explorer, 1) && explorer->idle < PATIENCE && (input = listing_next(inputs)) != NONE;)
        offer(explorer, input);
}

void explore(Trial *trial, Vocabulary *vocabulary, Tree candidate) {
    const Operand *from = &trial->problem->from;
    Context *context = arena_context(trial->arena);
    Explorer explorer = {trial, context, .root = from->root, .start = context->work};
    offer(&explorer, from->tree != NONE ? from->tree : candidate);
    if (!from->dtd) {
        if (from->tree == NONE)
            try_smallest(&explorer);
        return;
    }
    explorer.generator = generator_new(trial->arena, from->dtd, vocabulary);
    if (sample_smallest(explorer.generator->samples, from->root) == NONE)
        return;
    offer(&explorer, sample_smallest(explorer.generator->samples, from->root));
    find_elements(&explorer);
    try_elements(&explorer);
    try_pairs(&explorer);
    bool can_edit =
        candidate != NONE && tree_size(context, candidate) <= MAX_KEPT_SIZE && trial_admits(trial, candidate);
    try_at_random(&explorer, can_edit ? candidate : NONE);
}
