#include "prover/search/sample.h"

#include "core/trim.h"

/* A place for a topic's examples: a child of a tree that a transition made for the topic `parent`. */
typedef struct {
    uint32_t parent;
    uint32_t transition, child; /* the transition is NONE for an epsilon */
    Tree tree;
} Slot;

/* A call on a state. */
typedef struct {
    uint32_t state, call;
    double around;   /* the number of nodes above and beside it, where it was first met */
    uint32_t joined; /* the union of its examples' values */
    Ids examples, slots;
} Topic;

/* To try the slot's tree with an example in it, or with NONE as it is. */
typedef struct {
    Slot slot;
    Tree example;
} Trial;

typedef struct {
    Arena *arena;
    Context *context;
    const Automaton *in;
    const Tree *smallest;
    Table *table;
    Confirmer confirmer;
    bool found;
    Map sizes; /* by tree; NONE - 1 stands for more too */
    VEC(Topic) topics;
    Map topic_of;
    Interner slot_keys;
    VEC(Slot) slots;
    VEC(Trial) trials;
    Heap due; /* trials, by the size of the input that they lead to */
    Needs needs;
    Ids children;
} Sampler;

static double size_of(const Sampler *sampler, Tree tree) {
    return map_get(&sampler->sizes, tree, 0);
}

static void measure(Sampler *sampler, Tree tree) {
    Span children = tree_children(sampler->context, tree);
    double size = 1;
    for (uint32_t i = 0; i < children.size; i++)
        size += size_of(sampler, children.at[i]);
    map_put(&sampler->sizes, tree, 0, size < NONE ? (uint32_t)size : NONE - 1);
}

static void plan(Sampler *sampler, double weight, Trial trial) {
    heap_push(sampler->arena, &sampler->due, weight, sampler->trials.size);
    PUSH(sampler->arena, sampler->trials, trial);
}

/* An example goes at once into its topic's first slot, and so on up, which tries it in one whole input. */
static void plan_insertion(Sampler *sampler, Slot slot, Tree example, bool first) {
    double size = size_of(sampler, example);
    if (slot.transition != NONE) {
        Tree old = tree_children(sampler->context, slot.tree).at[slot.child];
        if (old == example)
            return;
        size += size_of(sampler, slot.tree) - size_of(sampler, old);
    }
    plan(sampler, first ? 0 : sampler->topics.at[slot.parent].around + size, (Trial){slot, example});
}

static void plan_transitions(Sampler *sampler, uint32_t number) {
    const Automaton *in = sampler->in;
    Span incoming = group_of(in->incoming, sampler->topics.at[number].state);
    context_spend(sampler->context, incoming.size);
    for (uint32_t i = 0; i < incoming.size; i++) {
        Span children = transition_children(in, &in->transitions.at[incoming.at[i]]);
        double weight = sampler->topics.at[number].around + 1;
        uint32_t child = 0;
        for (; child < children.size && sampler->smallest[children.at[child]] != NONE; child++)
            weight += size_of(sampler, sampler->smallest[children.at[child]]);
        if (child == children.size)
            plan(sampler, weight, (Trial){{number, incoming.at[i], NONE, NONE}, NONE});
    }
}

/* A new topic is opened by a trial of its own. */
static uint32_t find_topic(Sampler *sampler, uint32_t state, uint32_t call, double around) {
    uint32_t topic = map_get(&sampler->topic_of, state, call);
    if (topic == NONE) {
        topic = sampler->topics.size;
        PUSH(sampler->arena, sampler->topics, (Topic){state, call, around, .joined = NO_OUTPUT});
        map_put(&sampler->topic_of, state, call, topic);
        plan(sampler, around + size_of(sampler, sampler->smallest[state]),
             (Trial){{topic, NONE, NONE, NONE}, NONE});
    }
    return topic;
}

static void add_slot(Sampler *sampler, uint32_t number, Slot slot) {
    if (intern(&sampler->slot_keys, SPAN(number, slot.parent, slot.transition, slot.child)) <
        sampler->slots.size)
        return;
    Topic *topic = &sampler->topics.at[number];
    PUSH(sampler->arena, topic->slots, sampler->slots.size);
    PUSH(sampler->arena, sampler->slots, slot);
    for (uint32_t i = 0; i < topic->examples.size; i++)
        plan_insertion(sampler, slot, topic->examples.at[i], false);
}

static void open_topic(Sampler *sampler, uint32_t number) {
    Topic topic = sampler->topics.at[number];
    Span epsilons = group_of(sampler->in->epsilon_to, topic.state);
    plan_transitions(sampler, number);
    for (uint32_t i = 0; i < epsilons.size; i++) {
        uint32_t source = sampler->in->epsilons.at[epsilons.at[i]].from;
        if (sampler->smallest[source] != NONE)
            add_slot(sampler, find_topic(sampler, source, topic.call, topic.around),
                     (Slot){number, NONE, NONE, NONE});
    }
}

/* Keeps a tree as an example where its value adds to the topic's. */
static void consider(Sampler *sampler, uint32_t number, Tree tree) {
    Table *table = sampler->table;
    Topic *topic = &sampler->topics.at[number];
    uint32_t value = table_value(table, tree, topic->call);
    uint32_t joined = value_union(table->values, SPAN(topic->joined, value));
    if (joined == topic->joined)
        return;
    topic->joined = joined;
    PUSH(sampler->arena, topic->examples, tree);
    for (uint32_t i = 0; i < topic->slots.size; i++)
        plan_insertion(sampler, sampler->slots.at[topic->slots.at[i]], tree, i == 0);
    if (topic->call == table->start_call && set_contains(ids_span(sampler->in->finals), topic->state) &&
        value_goal(table->values, value) != NONE)
        sampler->found = sampler->confirmer.accepts(sampler->confirmer.state, tree);
}

static Tree tree_of(Sampler *sampler, Trial trial) {
    const Transition *transition = &sampler->in->transitions.at[trial.slot.transition];
    Span states = transition_children(sampler->in, transition);
    sampler->children.size = 0;
    for (uint32_t i = 0; i < states.size; i++)
        PUSH(sampler->arena, sampler->children,
             trial.example == NONE   ? sampler->smallest[states.at[i]]
             : i == trial.slot.child ? trial.example
                                     : tree_children(sampler->context, trial.slot.tree).at[i]);
    Tree tree = tree_make(sampler->context, transition->symbol, sampler->children.at);
    measure(sampler, tree);
    return tree;
}

/* Each call that a tree is the first to make on a child gets a slot there. */
static void try_tree(Sampler *sampler, Trial trial) {
    Table *table = sampler->table;
    Slot slot = {trial.slot.parent, trial.slot.transition, .tree = tree_of(sampler, trial)};
    consider(sampler, slot.parent, slot.tree);
    Topic parent = sampler->topics.at[slot.parent];
    table_needs(table, table_solve(table, slot.tree, parent.call), &sampler->needs);
    for (uint32_t i = 0; i < sampler->needs.children.size; i++) {
        Use use = sampler->needs.children.at[i];
        const Entry *entry = &table->entries.at[use.entry];
        double around = parent.around + size_of(sampler, slot.tree) - size_of(sampler, entry->vertex);
        slot.child = use.child;
        uint32_t state = sampler->in->transitions.at[slot.transition].children[use.child];
        add_slot(sampler, find_topic(sampler, state, entry->call, around), slot);
    }
}

bool sample_inputs(Arena *arena, const Automaton *in, Table *table, Confirmer confirmer) {
    Sampler sampler = {arena,
                       in->context,
                       in,
                       automaton_smallest_trees(arena, in),
                       table,
                       confirmer,
                       .sizes.arena = arena,
                       .topic_of.arena = arena,
                       .slot_keys.arena = arena};
    Ids trees = {0};
    ids_append(arena, &trees, (Span){sampler.smallest, in->state_count});
    ids_make_set(&trees);
    for (uint32_t i = 0; i < trees.size && trees.at[i] != NONE; i++)
        measure(&sampler, trees.at[i]);
    for (uint32_t i = 0; i < in->finals.size; i++)
        if (sampler.smallest[in->finals.at[i]] != NONE)
            find_topic(&sampler, in->finals.at[i], table->start_call, 0);
    while (sampler.due.size && !sampler.found) {
        Trial trial = sampler.trials.at[heap_pop(&sampler.due).item];
        context_spend(sampler.context, 2);
        if (trial.slot.transition != NONE)
            try_tree(&sampler, trial);
        else if (trial.example != NONE)
            consider(&sampler, trial.slot.parent, trial.example);
        else
            open_topic(&sampler, trial.slot.parent);
    }
    return sampler.found;
}
