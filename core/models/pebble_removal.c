/* The encoder gives each node of the input one more child: a copy of the whole input, turned so that this
 * node is its root. Dropping the first pebble is then a move down into that copy, and lifting it the move
 * back.
 *
 * In a copy, the node with the pebble has its old parent as one more child. Each of its old ancestors has its
 * own old parent in the place of the child that leads to the pebble. All other nodes are as they were. A
 * marked fresh leaf would no longer stand for many strings, so its mark holds the leaf itself as a first
 * child. */
#include "core/models/invent.h"
#include "core/models/rewrite.h"
#include "core/models/simplify.h"
#include "core/models/walker.h"

typedef enum {
    PART_MAIN,   /* the input's own nodes, outside all copies */
    PART_PLAIN,  /* the unchanged nodes of a copy */
    PART_PEBBLE, /* the root of a copy */
    PART_ABOVE,  /* the old ancestors of that root */
    PART_LABEL,  /* a fresh leaf under its mark */
    PART_COUNT,
} Part;

/* A symbol of the encoded tree. */
typedef struct {
    Symbol symbol, original;
    Part part;
    uint32_t position; /* the original's child number, in PART_PEBBLE and PART_ABOVE */
    uint32_t slot;     /* there, and in PART_MAIN, the child that is new; NONE where there is no copy */
} Mark;

typedef struct {
    Arena *arena;
    Context *context;
    const Walker *walker;
    Walker *rest;
    Machine *encoder;
    uint32_t copy_state;
    Inventor inventor;
    Symbol top;   /* in the place of the root's parent */
    Symbol fresh; /* stands for all fresh symbols, or NONE */
    Interner mark_keys;
    VEC(Mark) marks;
    Map placed; /* a site of the rest, and a symbol that it has */
    Interner
        levels; /* the states of the rest: a state, or NONE for copying a label; how many pebbles are down */
    Rewriter rewriter;
} Removal;

/* The nodes of one part that stem from a site; in PART_ABOVE, the parents of that site's nodes. */
static uint32_t new_site(uint32_t site, Part part) {
    return site * PART_COUNT + part;
}

static const char *mark_name(const Removal *removal, Mark mark, uint32_t site) {
    const char *name =
        mark.original == removal->fresh ? "string" : symbol_name(removal->context, mark.original);
    if (mark.part == PART_MAIN)
        return arena_printf(removal->arena, "%s'", name);
    if (mark.part == PART_PEBBLE)
        return arena_printf(removal->arena, "%s:%u:pebble", name, site);
    return arena_printf(removal->arena, "%s:%u:above%u", name, site, mark.slot + 1);
}

static Symbol marked_symbol(Removal *removal, Mark mark, uint32_t site, uint32_t rank) {
    if (mark.part == PART_MAIN || mark.part == PART_PLAIN)
        site = NONE;
    if (mark.part != PART_PLAIN && symbol_is_fresh(removal->context, mark.original))
        mark.original = removal->fresh;
    uint32_t number = intern(&removal->mark_keys, SPAN(mark.part, mark.original, site, mark.slot));
    if (number == removal->marks.size) {
        mark.symbol = mark.part == PART_PLAIN
                          ? mark.original
                          : invent_symbol(&removal->inventor, mark_name(removal, mark, site), rank);
        PUSH(removal->arena, removal->marks, mark);
    }
    return removal->marks.at[number].symbol;
}

static void add_branch(Removal *removal, uint32_t site, Symbol symbol, Span children) {
    Walker *rest = removal->rest;
    if (map_add(&removal->placed, site, symbol))
        PUSH(rest->arena, rest->sites.at[site].branches,
             (Branch){symbol, arena_span(rest->arena, children).at});
    context_spend(removal->context, 1 + children.size);
}

/* The children of a node of the encoded tree: their sites, and the encoder's expressions for them. */
typedef struct {
    Ids sites, trees;
} Children;

static void add_child(Removal *removal, Children *children, uint32_t site, uint32_t tree) {
    PUSH(removal->arena, children->sites, site);
    PUSH(removal->arena, children->trees, tree);
}

static Children label_child(Removal *removal, uint32_t site, Branch branch) {
    Children children = {0};
    if (symbol_is_fresh(removal->context, branch.symbol)) {
        add_child(removal, &children, new_site(site, PART_LABEL), expr_copy(removal->encoder, EMPTY_SPAN));
        add_branch(removal, new_site(site, PART_LABEL), branch.symbol, EMPTY_SPAN);
    }
    return children;
}

/* The encoder's expression for a node turned towards child `slot`, or with `slot` its rank, made the root. */
static uint32_t turned_node(Removal *removal, uint32_t site, Branch branch, uint32_t slot) {
    Machine *encoder = removal->encoder;
    uint32_t rank = symbol_rank(removal->context, branch.symbol);
    uint32_t parent = site == ROOT_SITE ? expr_node(encoder, removal->top, NULL) : expr_variable(encoder, 0);
    Children children = label_child(removal, site, branch);
    Mark mark = {.original = branch.symbol,
                 .part = slot == rank ? PART_PEBBLE : PART_ABOVE,
                 .position = removal->walker->sites.at[site].position,
                 .slot = children.sites.size + slot};
    for (uint32_t i = 0; i < max_u32(rank, slot + 1); i++) {
        if (i == slot)
            add_child(removal, &children, new_site(site, PART_ABOVE), parent);
        else
            add_child(removal, &children, new_site(branch.children[i], PART_PLAIN),
                      expr_call(encoder, removal->copy_state, i, NULL));
    }
    Symbol symbol = marked_symbol(removal, mark, site, children.sites.size);
    add_branch(removal, new_site(slot == rank ? site : branch.children[slot], mark.part), symbol,
               ids_span(children.sites));
    return expr_node(encoder, symbol, children.trees.at);
}

static void add_plain_branch(Removal *removal, uint32_t site, Branch branch) {
    Machine *encoder = removal->encoder;
    uint32_t rank = symbol_rank(removal->context, branch.symbol);
    Children children = {0};
    for (uint32_t i = 0; i < rank; i++)
        add_child(removal, &children, new_site(branch.children[i], PART_PLAIN),
                  expr_call(encoder, removal->copy_state, i, NULL));
    marked_symbol(removal, (Mark){.original = branch.symbol, .part = PART_PLAIN}, site, rank);
    add_branch(removal, new_site(site, PART_PLAIN), branch.symbol, ids_span(children.sites));
    machine_add_rule(encoder, (Rule){.state = removal->copy_state,
                                     .key = branch.symbol,
                                     .body = expr_copy(encoder, ids_span(children.trees))});
}

/* A copy ends below a node where the head never is with a pebble down. */
static uint32_t end_of_copy(Removal *removal, uint32_t site) {
    add_branch(removal, new_site(site, PART_ABOVE), removal->top, EMPTY_SPAN);
    return expr_node(removal->encoder, removal->top, NULL);
}

/* The encoder has a state for each site, whose parameter is the turned tree above the node. */
static void encode_branch(Removal *removal, uint32_t site, Branch branch) {
    Machine *encoder = removal->encoder;
    uint32_t rank = symbol_rank(removal->context, branch.symbol);
    bool is_copied = !removal->walker->sites.at[site].pebble_free;
    Children children = label_child(removal, site, branch);
    for (uint32_t i = 0; i < rank; i++) {
        uint32_t above =
            is_copied ? turned_node(removal, site, branch, i) : end_of_copy(removal, branch.children[i]);
        add_child(removal, &children, new_site(branch.children[i], PART_MAIN),
                  expr_call(encoder, branch.children[i], i, &above));
    }
    Mark mark = {
        .original = branch.symbol, .part = PART_MAIN, .slot = is_copied ? children.sites.size : NONE};
    if (is_copied) {
        add_child(removal, &children, new_site(site, PART_PEBBLE), turned_node(removal, site, branch, rank));
        add_plain_branch(removal, site, branch);
    }
    Symbol symbol = marked_symbol(removal, mark, site, children.sites.size);
    add_branch(removal, new_site(site, PART_MAIN), symbol, ids_span(children.sites));
    machine_add_rule(
        encoder,
        (Rule){.state = site, .key = branch.symbol, .body = expr_node(encoder, symbol, children.trees.at)});
}

/* Sites that the root does not lead to stay empty, so that their marks never multiply. */
static void encode_sites(Removal *removal) {
    const Walker *walker = removal->walker;
    for (uint32_t site = 0; site < walker->sites.size; site++) {
        machine_add_state(removal->encoder, "encode", site != ROOT_SITE, 1);
        for (uint32_t part = 0; part < PART_COUNT; part++)
            PUSH(removal->rest->arena, removal->rest->sites,
                 (Site){.position =
                            part == PART_MAIN || part == PART_PLAIN ? walker->sites.at[site].position : NONE,
                        .pebble_free = part == PART_MAIN});
    }
    removal->copy_state = machine_add_state(removal->encoder, "copy", 0, 1);
    add_branch(removal, new_site(ROOT_SITE, PART_ABOVE), removal->top, EMPTY_SPAN);
    Map seen = {.arena = removal->arena};
    Ids queue = {0};
    PUSH(removal->arena, queue, ROOT_SITE);
    for (uint32_t next = 0; next < queue.size; next++) {
        const Site *site = &walker->sites.at[queue.at[next]];
        for (uint32_t i = 0; i < site->branches.size; i++) {
            Branch branch = site->branches.at[i];
            encode_branch(removal, queue.at[next], branch);
            for (uint32_t child = 0; child < symbol_rank(removal->context, branch.symbol); child++)
                if (map_add(&seen, branch.children[child], 0))
                    PUSH(removal->arena, queue, branch.children[child]);
        }
    }
}

static uint32_t state_at_level(Removal *removal, uint32_t state, uint32_t level) {
    uint32_t number = intern(&removal->levels, SPAN(state, level));
    if (number == removal->rest->terms->states.size) {
        State own = state == NONE ? (State){"label", 0, 1} : removal->walker->terms->states.at[state];
        machine_add_state(removal->rest->terms, own.name, own.parameters, own.width);
    }
    return number;
}

/* Where a rule is being carried over to. */
typedef struct {
    Removal *removal;
    Mark mark;
    uint32_t level;
} Spot;

typedef struct {
    bool possible;
    uint32_t move, level;
} Move;

static Move encoded_move(const Spot *spot, uint32_t move) {
    Mark mark = spot->mark;
    uint32_t level = spot->level;
    bool turned = mark.part == PART_PEBBLE || mark.part == PART_ABOVE;
    if (move == STAY)
        return (Move){true, STAY, level};
    if (move == MOVE_UP)
        return (Move){!turned || mark.position != 0, turned ? mark.slot : MOVE_UP, level};
    if (move == MOVE_DROP)
        return (Move){level < spot->removal->walker->pebbles && mark.slot != NONE,
                      level ? MOVE_DROP : mark.slot, level + 1};
    if (move == MOVE_LIFT)
        return (Move){level > 1 || mark.part == PART_PEBBLE, level > 1 ? MOVE_LIFT : MOVE_UP, level - 1};
    bool towards_pebble = mark.part == PART_ABOVE && move == mark.slot;
    return (Move){move < symbol_rank(spot->removal->context, mark.original), towards_pebble ? MOVE_UP : move,
                  level};
}

static uint32_t encoded_step(void *owner, const Expr *expr, Span operands) {
    const Spot *spot = owner;
    Removal *removal = spot->removal;
    Machine *terms = removal->rest->terms;
    if (expr->kind == EXPR_COPY && spot->mark.part != PART_PLAIN)
        return spot->mark.original == removal->fresh
                   ? expr_call(terms, state_at_level(removal, NONE, 0), 0, NULL)
                   : expr_node(terms, spot->mark.original, operands.at);
    if (expr->kind != EXPR_CALL)
        return expr_like(terms, expr, operands);
    Move move = encoded_move(spot, expr->child);
    if (!move.possible)
        return expr_fail(terms, expr->width);
    return expr_call(terms, state_at_level(removal, expr->index, move.level), move.move, operands.at);
}

/* Decides what the mark tells of a rule's guards, and leaves the rest in it. False where they fail. */
static bool settle_guards(const Spot *spot, WalkerRule *rule) {
    if (spot->mark.part == PART_PEBBLE || spot->mark.part == PART_ABOVE) {
        if (rule->position != NONE && rule->position != spot->mark.position)
            return false;
        rule->position = NONE;
    }
    if (!rule->pebbles)
        return true;
    if (strlen(rule->pebbles) != spot->level ||
        (spot->level && (rule->pebbles[0] == '1') != (spot->mark.part == PART_PEBBLE)))
        return false;
    rule->pebbles = spot->level > 1 ? rule->pebbles + 1 : NULL;
    return true;
}

static void carry_rules(Removal *removal, uint32_t new_state, Mark mark) {
    const Walker *walker = removal->walker;
    Span key = intern_row(&removal->levels, new_state);
    Spot spot = {removal, mark, key.at[1]};
    if (key.at[0] == NONE) {
        if (mark.part == PART_PLAIN && symbol_is_fresh(removal->context, mark.symbol))
            walker_add_rule(removal->rest, (WalkerRule){.state = new_state,
                                                        .symbol = mark.symbol,
                                                        .position = NONE,
                                                        .body = expr_copy(removal->rest->terms, EMPTY_SPAN)});
        return;
    }
    if ((mark.part == PART_MAIN) != (spot.level == 0))
        return;
    for (uint32_t i = walker_first_rule(walker, key.at[0], mark.original); i != NONE;
         i = walker->rules.at[i].next) {
        WalkerRule rule = walker->rules.at[i];
        if (!settle_guards(&spot, &rule))
            continue;
        rule.state = new_state;
        rule.symbol = mark.symbol;
        rule.body = rewrite(&removal->rewriter, rule.body, encoded_step, &spot);
        walker_add_rule(removal->rest, rule);
    }
}

PebbleRemoval walker_remove_pebble(Arena *arena, const Walker *walker) {
    Arena *scratch = arena_new(arena);
    Context *context = arena_context(arena);
    const char *activity = context->activity;
    context->activity = "removing a pebble";
    Removal removal = {.arena = scratch,
                       .context = context,
                       .walker = walker,
                       .rest = walker_new(arena, walker->pebbles - 1),
                       .encoder = machine_new(scratch),
                       .inventor.taken.arena = scratch,
                       .fresh = NONE,
                       .mark_keys.arena = scratch,
                       .placed.arena = scratch,
                       .levels.arena = scratch,
                       .rewriter = rewriter_new(scratch, walker->terms)};
    Span alphabet = walker_alphabet(scratch, walker);
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (symbol_is_fresh(context, alphabet.at[i]))
            removal.fresh = alphabet.at[i];
    inventor_avoid(&removal.inventor, alphabet);
    removal.top = invent_symbol(&removal.inventor, "top", 0);
    encode_sites(&removal);
    removal.rest->terms->start = state_at_level(&removal, walker->terms->start, 0);
    for (uint32_t state = 0; state < intern_count(&removal.levels); state++) {
        for (uint32_t i = 0; i < removal.marks.size; i++)
            carry_rules(&removal, state, removal.marks.at[i]);
        context_spend(context, removal.marks.size);
    }
    PebbleRemoval result = {machine_complete(arena, removal.encoder, alphabet), removal.rest};
    arena_free(scratch);
    context->activity = activity;
    return result;
}
