#include "prover/explain/formats.h"

#include "prover/claim/wording.h"
#include "prover/cli/escape.h"

/* Of one type, and of a label in bytes. Graphviz lays out more only slowly, and nobody could read it. */
enum { MOST_STATES = 60, MOST_TRANSITIONS = 120, MOST_CHILDREN = 12, LABEL_LENGTH = 160 };

typedef struct {
    Text *text;
    uint32_t cluster; /* the number of the open one, which prefixes its nodes */
} Graph;

static void put_label(Graph *graph, const char *label) {
    text_put(graph->text, "label=\"");
    escape_dot(graph->text, bytes_of(label_clip(graph->text->arena, label, LABEL_LENGTH)));
    text_put(graph->text, "\"");
}

static void open_cluster(Graph *graph, const char *title) {
    text_printf(graph->text, "  subgraph cluster_%u {\n    ", ++graph->cluster);
    put_label(graph, title);
    text_put(graph->text, ";\n");
}

/* A node is known by a letter and a number. */
static void put_node(Graph *graph, char kind, uint32_t number, const char *label, const char *attributes) {
    text_printf(graph->text, "    c%u_%c%u [", graph->cluster, kind, number);
    put_label(graph, label);
    text_printf(graph->text, "%s];\n", attributes);
}

static void put_edge(Graph *graph, char from_kind, uint32_t from, char to_kind, uint32_t to,
                     const char *attributes) {
    text_printf(graph->text, "    c%u_%c%u -> c%u_%c%u [%s];\n", graph->cluster, from_kind, from,
                graph->cluster, to_kind, to, attributes);
}

static void put_diagram(Graph *graph, Diagram diagram, const char *title) {
    if (!diagram.size)
        return;
    open_cluster(graph, title);
    for (uint32_t i = 0; i < diagram.size; i++) {
        const Box *box = &diagram.at[i];
        put_node(graph, 'b', i, box_label(graph->text->arena, box),
                 box->marked            ? ", color=red, fontcolor=red, penwidth=2"
                 : box->kind == BOX_GAP ? ", style=dashed"
                                        : "");
        for (uint32_t child = i + 1; child < box->end; child = diagram.at[child].end)
            put_edge(graph, 'b', i, 'b', child, "arrowhead=none");
    }
    text_put(graph->text, "  }\n");
}

/* False, with nothing drawn, where a child is not among the states that are. */
static bool put_transition(Graph *graph, const Automaton *type, uint32_t number, Span drawn) {
    const Transition *transition = &type->transitions.at[number];
    Span children = transition_children(type, transition);
    for (uint32_t i = 0; i < children.size; i++)
        if (i == MOST_CHILDREN || !set_contains(drawn, children.at[i]))
            return false;
    put_node(graph, 't', number, label_symbol(graph->text->arena, transition->symbol), "");
    put_edge(graph, 's', transition->target, 't', number, "arrowhead=none");
    for (uint32_t i = 0; i < children.size; i++)
        put_edge(graph, 't', number, 's', children.at[i],
                 children.size > 1 ? arena_printf(graph->text->arena, "label=%u", i + 1) : "");
    return true;
}

static void put_automaton(Graph *graph, const NamedType *named, const char *title) {
    Arena *arena = graph->text->arena;
    const Automaton *type = named->type;
    Span states = states_from_the_top(arena, type, MOST_STATES);
    Ids drawn = {0};
    ids_append(arena, &drawn, states);
    ids_make_set(&drawn);
    uint32_t count = 0;
    open_cluster(graph, title);
    for (const uint32_t *state = states.at; state < states.at + states.size; state++) {
        put_node(graph, 's', *state, label_state(arena, named, *state),
                 set_contains(ids_span(type->finals), *state) ? ", shape=ellipse, peripheries=2"
                                                              : ", shape=ellipse");
        Span transitions = group_of(type->incoming, *state), epsilons = group_of(type->epsilon_to, *state);
        for (uint32_t i = 0; i < transitions.size && count < MOST_TRANSITIONS; i++)
            count += put_transition(graph, type, transitions.at[i], ids_span(drawn));
        for (uint32_t i = 0; i < epsilons.size && count < MOST_TRANSITIONS; i++)
            if (set_contains(ids_span(drawn), type->epsilons.at[epsilons.at[i]].from)) {
                put_edge(graph, 's', *state, 's', type->epsilons.at[epsilons.at[i]].from, "style=dashed");
                count++;
            }
    }
    uint64_t rest = (uint64_t)type->transitions.size + type->epsilons.size - count;
    if (rest || !states.size)
        put_node(graph, 'n', 0,
                 states.size ? arena_printf(arena, "… %s",
                                            label_count(arena, rest, "more transition", "more transitions"))
                             : "empty",
                 ", style=dashed");
    text_put(graph->text, "  }\n");
}

/* A tree is drawn as one, unless a witness has shown it. */
static void put_type(Graph *graph, const Explanation *explanation, const NamedType *named,
                     const char *title) {
    if (named->type->tree == NONE)
        put_automaton(graph, named, title);
    else if (!explanation->witnesses.size)
        put_diagram(graph, diagram_of_tree(explanation->arena, named->type->tree, false, NULL), title);
}

static void put_witness(Graph *graph, const Witness *witness) {
    Arena *arena = graph->text->arena;
    for (const Exhibit *exhibit = witness->exhibits.at; exhibit <= &LAST(witness->exhibits); exhibit++) {
        if (exhibit->stage)
            put_diagram(graph, exhibit->computation,
                        arena_printf(arena, "%s: computation of %s", witness->title, exhibit->stage));
        put_diagram(graph, exhibit->diagram, arena_printf(arena, "%s: %s", witness->title, exhibit->title));
    }
}

void explanation_as_dot(Text *text, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    Graph graph = {.text = text};
    text_put(text, "digraph certificate {\n  ");
    put_label(&graph, arena_printf(arena, "%s: %s", verdict_word(explanation->certificate.verdict),
                                   explanation->claim));
    text_put(text, ";\n  labelloc=t;\n  ordering=out;\n  node [shape=box];\n");
    for (uint32_t i = 0; i < explanation->witnesses.size; i++)
        put_witness(&graph, &explanation->witnesses.at[i]);
    put_type(&graph, explanation, &explanation->from,
             arena_printf(arena, "From: %s", explanation->from_name));
    for (uint32_t i = 0; explanation->chains.size && i + 1 < explanation->chains.at[0].steps.size; i++)
        put_type(&graph, explanation, &explanation->chains.at[0].steps.at[i].out,
                 arena_printf(arena, "T%u, after %s", i + 1, explanation->machine_names.at[i]));
    put_type(&graph, explanation, &explanation->to, arena_printf(arena, "To: %s", explanation->to_name));
    text_put(text, "}\n");
}
