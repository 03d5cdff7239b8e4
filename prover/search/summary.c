#include "prover/search/summary.h"

/* An answer of more nodes than SMALL_SIZE is not rebuilt around its arguments, but applied to them. */
enum { SMALL_SIZE = 8, MAX_DOUBTS = 16, MAX_DEPTH = 1024 };

/* The next stage cannot look into any kind but the first. */
typedef enum {
    NODE_SYMBOL,
    NODE_VARIABLE, /* a need */
    NODE_APPLY,    /* an element; the children go in place of its variables */
    NODE_ASK,      /* a question and a node of the level before; the children are the arguments */
} NodeKind;

enum { NODE_VIEW, NODE_KIND, NODE_FIRST, NODE_SECOND, NODE_CHILDREN };
enum { KEY_VIEW, KEY_VARIABLES, KEY_ANSWERS };
enum { EMPTY_LIST = 0 };

/* Whether a call on a node that cannot be looked into has an output is not known. It is taken to have one,
 * and the answers that rest on that list it among their doubts. */
typedef struct {
    uint32_t element; /* NONE for no output; 0 for the empty tuple */
    uint32_t doubts;  /* a list of the level that is asked */
} Reply;

static uint32_t element_of(Summaries *level, Span head, Span children);

static uint32_t variable(Summaries *level, uint32_t need) {
    return element_of(level, SPAN(need_view(need), NODE_VARIABLE, need, 0), EMPTY_SPAN);
}

/* The node whose children are on the stack from `base` on, and are taken off it. */
static uint32_t take_node(Summaries *level, Span head, uint32_t base) {
    bool is_identity = head.at[NODE_KIND] == NODE_APPLY;
    if (is_identity) {
        Span needs = intern_row(&level->lists, level->elements.at[head.at[NODE_FIRST]].variables);
        for (uint32_t i = 0; i < needs.size && is_identity; i++) {
            uint32_t same = variable(level, needs.at[i]);
            is_identity = level->stack.at[base + i] == same;
        }
    }
    uint32_t element =
        is_identity ? head.at[NODE_FIRST] : element_of(level, head, ids_from(level->stack, base));
    level->stack.size = base;
    return element;
}

/* NONE where an argument that it holds has no output. */
static uint32_t substitute(Summaries *level, uint32_t element, uint32_t arguments) {
    Summary summary = level->elements.at[element];
    if (summary.variables == EMPTY_LIST)
        return element;
    Span node = intern_row(&level->nodes, summary.example);
    if (node.at[NODE_KIND] == NODE_VARIABLE)
        return bundle_element(&level->bundles, arguments, node.at[NODE_FIRST]);
    bool small = summary.size <= SMALL_SIZE;
    Span parts = small ? intern_tail(&level->nodes, summary.example, NODE_CHILDREN)
                       : intern_row(&level->lists, summary.variables);
    uint32_t base = level->stack.size;
    for (uint32_t i = 0; i < parts.size; i++) {
        uint32_t child = small ? substitute(level, parts.at[i], arguments)
                               : bundle_element(&level->bundles, arguments, parts.at[i]);
        if (child == NONE) {
            level->stack.size = base;
            return NONE;
        }
        PUSH(level->arena, level->stack, child);
    }
    return take_node(
        level, small ? (Span){node.at, NODE_CHILDREN} : SPAN(node.at[NODE_VIEW], NODE_APPLY, element, 0),
        base);
}

/* The questions of the next stage at one node of a level. */
typedef struct {
    Site site;
    Summaries *level;
    uint32_t node;
    uint32_t first_doubt; /* on the level's stack, of the innermost question */
} Asking;

static Reply ask(Asking *asking, uint32_t question);

static Reply recorded_reply(const Summaries *level, uint32_t element, uint32_t question) {
    Span key = intern_row(&level->keys, element);
    Span questions = intern_row(&level->next->bundles.demands->views, key.at[KEY_VIEW]);
    size_t place = span_lower_bound(questions, question);
    if (place == questions.size || questions.at[place] != question)
        return (Reply){NONE, EMPTY_LIST};
    return (Reply){key.at[KEY_ANSWERS + 2 * place], key.at[KEY_ANSWERS + 2 * place + 1]};
}

static void add_doubts(Asking *asking, uint32_t list) {
    Summaries *level = asking->level;
    Span doubts = intern_row(&level->lists, list);
    for (uint32_t i = 0; i < doubts.size; i++) {
        uint32_t place = asking->first_doubt;
        while (place < level->stack.size && level->stack.at[place] != doubts.at[i])
            place++;
        if (place == level->stack.size)
            PUSH(level->arena, level->stack, doubts.at[i]);
    }
}

static uint32_t call_by_summary(Site *site, const Expr *call, uint32_t want, uint32_t arguments) {
    Asking *asking = (Asking *)site;
    Summaries *level = asking->level;
    Bundles *bundles = site->bundles;
    Span needs = intern_row(&bundles->demands->wants, want);
    Span children = intern_tail(&level->nodes, asking->node, NODE_CHILDREN);
    uint32_t base = bundles->stack.size;
    for (uint32_t i = 0; i < needs.size; i++) {
        uint32_t question = demand_question(bundles->demands, call->index, needs.at[i]);
        Reply reply = call->child == STAY ? ask(asking, question)
                                          : recorded_reply(level, children.at[call->child], question);
        add_doubts(asking, reply.doubts);
        if (reply.element != NONE && call->width)
            reply.element = substitute(level->next, reply.element, arguments);
        if (reply.element == NONE)
            return NO_BUNDLE;
        if (call->width)
            ids_append(bundles->arena, &bundles->stack, SPAN(needs.at[i], reply.element));
    }
    return bundle_take(bundles, base);
}

static uint32_t post_by_summary(Site *site, uint32_t view, Symbol symbol, Span children) {
    return summary_post(((Asking *)site)->level->next, view, symbol, children);
}

static Reply ask_rules(Asking *asking, uint32_t state, uint32_t need) {
    Summaries *level = asking->level;
    Bundles *bundles = &level->next->bundles;
    Demands *demands = bundles->demands;
    uint32_t want = demand_only(demands, state, need), base = bundles->stack.size;
    Span needs = intern_row(&demands->wants, demand_parameters(demands, want, state));
    for (uint32_t i = 0; i < needs.size; i++)
        ids_append(bundles->arena, &bundles->stack, SPAN(needs.at[i], variable(level->next, needs.at[i])));
    uint32_t outer = asking->first_doubt, first = level->stack.size;
    asking->first_doubt = first;
    uint32_t result = bundle_of_rules(&asking->site, state, want, bundle_take(bundles, base));
    uint32_t doubts = intern(&level->lists, ids_from(level->stack, first));
    if (level->stack.size - first > MAX_DOUBTS)
        doubts = intern(&level->lists, SPAN(doubts));
    level->stack.size = first;
    asking->first_doubt = outer;
    if (result == NO_BUNDLE)
        return (Reply){NONE, doubts};
    return (Reply){demands->machine->states.at[state].width ? bundle_element(bundles, result, need) : 0,
                   doubts};
}

static Reply ask_unseen(Asking *asking, uint32_t question) {
    Summaries *level = asking->level, *next = level->next;
    const Demands *demands = next->bundles.demands;
    Span needs = intern_row(&demands->wants, demands->question_wants.at[question]);
    uint32_t base = next->stack.size, view = need_view(intern_row(&demands->questions, question).at[1]);
    for (uint32_t i = 0; i < needs.size; i++) {
        uint32_t argument = variable(next, needs.at[i]);
        PUSH(next->arena, next->stack, argument);
    }
    uint32_t doubt = intern(&level->lists, SPAN(question, asking->node));
    return (Reply){take_node(next, SPAN(view, NODE_ASK, question, asking->node), base),
                   intern(&level->lists, SPAN(doubt))};
}

/* A stay call that leads back to itself, or too deep, is taken to fail. */
static Reply ask(Asking *asking, uint32_t question) {
    Summaries *level = asking->level;
    if (intern_row(&level->nodes, asking->node).at[NODE_KIND] != NODE_SYMBOL)
        return ask_unseen(asking, question);
    Reply reply = {NONE, EMPTY_LIST};
    uint32_t known = map_get(&level->replies, asking->node, question);
    if (known != NONE)
        return known ? (Reply){intern_row(&level->lists, known).at[0], intern_row(&level->lists, known).at[1]}
                     : reply;
    map_put(&level->replies, asking->node, question, EMPTY_LIST);
    Span asked = intern_row(&level->next->bundles.demands->questions, question);
    if (*level->bundles.depth < MAX_DEPTH)
        reply = ask_rules(asking, asked.at[0], asked.at[1]);
    map_put(&level->replies, asking->node, question,
            intern(&level->lists, SPAN(reply.element, reply.doubts)));
    return reply;
}

static void push_replies(Summaries *level, uint32_t node) {
    Span row = intern_row(&level->nodes, node);
    Asking asking = {{&level->next->bundles, row.at[NODE_FIRST], post_by_summary, .call = call_by_summary},
                     level,
                     .node = node};
    Span questions = intern_row(&level->next->bundles.demands->views, row.at[NODE_VIEW]);
    for (uint32_t i = 0; i < questions.size; i++) {
        Reply reply = ask(&asking, questions.at[i]);
        ids_append(level->arena, &level->stack, SPAN(reply.element, reply.doubts));
    }
}

/* A tree with a part that reaches no state reaches none, whatever else it holds. */
static uint32_t reached_set(Summaries *level, Span node) {
    uint32_t base = level->stack.size;
    bool known = node.at[NODE_KIND] == NODE_SYMBOL, dead = false;
    for (uint32_t i = NODE_CHILDREN; i < node.size; i++) {
        PUSH(level->arena, level->stack, level->elements.at[node.at[i]].set);
        known &= LAST(level->stack) != NONE;
        dead |= LAST(level->stack) == NO_STATES;
    }
    uint32_t set = dead    ? NO_STATES
                   : known ? reach_post(level->end, node.at[NODE_FIRST], ids_from(level->stack, base))
                           : NONE;
    level->stack.size = base;
    return set;
}

static Summary summary_of(Summaries *level, uint32_t number) {
    Span node = intern_row(&level->nodes, number);
    Summary summary = {number, EMPTY_LIST, 0, level->next ? NONE : reached_set(level, node)};
    uint32_t base = level->stack.size, size = 1;
    if (node.at[NODE_KIND] == NODE_VARIABLE)
        summary.variables = intern(&level->lists, SPAN(node.at[NODE_FIRST]));
    for (uint32_t i = NODE_CHILDREN; i < node.size && summary.set == NONE; i++) {
        Summary child = level->elements.at[node.at[i]];
        ids_append(level->arena, &level->stack, intern_row(&level->lists, child.variables));
        size = min_u32(size + child.size, SMALL_SIZE + 1);
    }
    if (level->stack.size > base) {
        Ids needs = {.at = level->stack.at + base, .size = level->stack.size - base};
        ids_make_set(&needs);
        summary.variables = intern(&level->lists, ids_span(needs));
        summary.size = size;
    }
    level->stack.size = base;
    return summary;
}

static uint32_t element_of(Summaries *level, Span head, Span children) {
    uint32_t node = intern_pair(&level->nodes, head, children), base = level->stack.size;
    context_spend(arena_context(level->arena), 1);
    if (node < level->node_elements.size)
        return level->node_elements.at[node];
    Summary summary = summary_of(level, node);
    ids_append(level->arena, &level->stack, SPAN(head.at[NODE_VIEW], summary.variables));
    if (level->next)
        push_replies(level, node);
    else
        ids_append(level->arena, &level->stack, SPAN(summary.set, summary.set == NONE ? node : NONE));
    uint32_t element = intern(&level->keys, ids_from(level->stack, base));
    level->stack.size = base;
    if (element == level->elements.size)
        PUSH(level->arena, level->elements, summary);
    PUSH(level->arena, level->node_elements, element);
    return element;
}

uint32_t summary_post(Summaries *level, uint32_t view, Symbol symbol, Span children) {
    return element_of(level, SPAN(view, NODE_SYMBOL, symbol, 0), children);
}

Summaries *summaries_new(Arena *arena, Demands *demands, Reach *end) {
    uint32_t *depth = ALLOC(arena, uint32_t, 1);
    Summaries *first = NULL;
    for (Summaries **link = &first; demands; demands = demands->next, link = &(*link)->next) {
        *link = ALLOC(arena, Summaries, 1);
        **link = (Summaries){arena,
                             {arena, demands, .rows.arena = arena, .depth = depth},
                             .end = end,
                             .nodes.arena = arena,
                             .keys.arena = arena,
                             .lists.arena = arena,
                             .replies.arena = arena};
        intern(&(*link)->lists, EMPTY_SPAN);
    }
    return first;
}
