/* The part of forest_syntax.h that checks what was parsed. */
#include "format/models/forest_syntax.h"
#include "format/native/suggest.h"
#include "format/xml/encoding.h"

typedef struct {
    Arena *arena;
    Context *context;
    ForestSyntax *syntax;
    Names states;

    /* Of the rule at hand. */
    const Item *first_node;
    bool copies_name;
    Names variables;
    VEC(Item) meanings; /* by variable: what each use of it becomes */
} Checker;

static bool is_empty(const Item *item) {
    return item->kind == ITEM_SEQUENCE && !item->parts.size;
}

static void wrap_in_text(Checker *checker, Item *item) {
    Item *string = arena_copy(checker->arena, item, sizeof *item);
    *item = (Item){.kind = ITEM_NODE, .place = string->place, .name = XML_TEXT};
    PUSH(checker->arena, item->parts, string);
}

/* `@alt[]` holds the empty string. */
static bool accept_literal(Checker *checker, Item *item) {
    if (is_empty(item))
        *item = (Item){.kind = ITEM_STRING, .place = item->place, .name = ""};
    if (item->kind == ITEM_STRING)
        string_symbol(checker->context, bytes_of(item->name));
    return item->kind == ITEM_STRING;
}

static void name_node(Checker *checker, const Item *node) {
    if (node->kind == ITEM_NODE)
        PUSH(checker->arena, checker->syntax->nodes, symbol_named(checker->context, node->name, 2));
}

/* False where the item is neither a variable nor `_`. */
static bool accept_binder(Checker *checker, const Item *item, Item meaning) {
    if (item->kind != ITEM_VARIABLE)
        return item->kind == ITEM_BLANK;
    if (names_add(&checker->variables, bytes_of(item->name), 0) != checker->meanings.size)
        raise_at(checker->context, item->place, "`%s` is on this left side twice", item->name);
    PUSH(checker->arena, checker->meanings, meaning);
    return true;
}

static void check_pattern(Checker *checker, Item *pattern, bool may_be_string);

static void check_node_pattern(Checker *checker, Item *node) {
    if (node->kind == ITEM_STRING)
        wrap_in_text(checker, node);
    if (node->kind == ITEM_VARIABLE || node->kind == ITEM_BLANK)
        raise_at(checker->context, node->place,
                 "`%s` takes all the nodes that are left, so it comes last; `*[_]` is any one node",
                 node->name);
    if (!item_is_node(node))
        raise_at(checker->context, node->place, "expected a pattern, such as `p[$kids] $rest` or `()`");
    name_node(checker, node);
    Item *content = node->parts.at[0];
    if (!item_holds_string(node))
        check_pattern(checker, content, node->kind == ITEM_STAR);
    else if (!accept_literal(checker, content) &&
             !accept_binder(checker, content, (Item){.kind = ITEM_INPUT_STRING}))
        raise_at(checker->context, content->place, "`%s` holds a string: expected one, a variable or `_`",
                 node->name);
}

static void check_pattern(Checker *checker, Item *pattern, bool may_be_string) {
    uint32_t length = item_length(pattern);
    Item meaning = {.kind = ITEM_VARIABLE, .may_be_string = may_be_string && length == 1};
    for (uint32_t i = 0; i < length; i++) {
        Item *part = pattern->kind == ITEM_SEQUENCE ? pattern->parts.at[i] : pattern;
        if (i + 1 < length || !accept_binder(checker, part, meaning))
            check_node_pattern(checker, part);
    }
}

static void resolve_variable(Checker *checker, Item *item) {
    uint32_t variable = names_find(&checker->variables, bytes_of(item->name), 0);
    if (variable == NONE)
        raise_at(checker->context, item->place, "`%s` is not on the left side%s", item->name,
                 suggest_name(checker->arena, &checker->variables, bytes_of(item->name)));
    Item meaning = checker->meanings.at[variable];
    item->kind = meaning.kind;
    item->index = meaning.index;
    item->may_be_string = meaning.may_be_string;
}

static const Item *resolve_state(Checker *checker, Item *call) {
    call->index = names_find(&checker->states, bytes_of(call->name), 0);
    if (call->index != NONE)
        return checker->syntax->states.at[call->index];
    const char *suggestion = suggest_name(checker->arena, &checker->states, bytes_of(call->name));
    raise_at(checker->context, call->place, "the state `%s` has no rule%s", call->name,
             *suggestion || !call->parts.size ? suggestion : "; a node has square brackets");
}

static void resolve_call(Checker *checker, Item *call) {
    const Item *first = resolve_state(checker, call);
    uint32_t parameters = first->parts.size - 1;
    if (call->parts.size != first->parts.size)
        raise_at(checker->context, call->place, "`%s` has %u parameter%s on line %u, but %u here", call->name,
                 parameters, parameters == 1 ? "" : "s", first->place.line, call->parts.size - 1);
}

static void check_string(Checker *checker, const Item *holder, Item *string) {
    if (string->kind == ITEM_VARIABLE)
        resolve_variable(checker, string);
    if (string->kind == ITEM_CHOICE) {
        for (uint32_t i = 0; i < string->parts.size; i++)
            check_string(checker, holder, string->parts.at[i]);
    } else if (string->kind != ITEM_INPUT_STRING && !accept_literal(checker, string)) {
        raise_at(
            checker->context, string->place,
            "`%s` holds one string here: expected a quoted one, or the variable of an attribute or a text",
            holder->name);
    }
}

static void check_sequence(Checker *checker, Item *item);

/* A wildcard that takes its name from an attribute or a text becomes an ITEM_ATTRIBUTE. */
static void check_node(Checker *checker, Item *node) {
    if (node->kind != ITEM_NODE) {
        checker->copies_name = true;
        if (!checker->first_node)
            raise_at(checker->context, node->place,
                     "`%s` has the name of the pattern's first node, but this pattern has none", node->name);
        if (item_holds_string(checker->first_node))
            node->kind = ITEM_ATTRIBUTE;
        else if (node->kind == ITEM_ATTRIBUTE)
            raise_at(checker->context, node->place, "`@*` needs a pattern that begins with an attribute");
    }
    name_node(checker, node);
    if (item_holds_string(node))
        check_string(checker, node, node->parts.at[0]);
    else
        check_sequence(checker, node->parts.at[0]);
}

static void check_call(Checker *checker, Item *call) {
    resolve_call(checker, call);
    Item *input = call->parts.at[0];
    if (input->kind == ITEM_VARIABLE)
        resolve_variable(checker, input);
    if (input->kind == ITEM_INPUT_STRING || input->kind == ITEM_PARAMETER)
        raise_at(checker->context, input->place, "a state reads nodes of the input, but `%s` is a %s",
                 input->name, input->kind == ITEM_PARAMETER ? "parameter" : "string");
    if (input->kind != ITEM_VARIABLE && input->kind != ITEM_HERE)
        raise_at(checker->context, input->place, "expected a variable of the pattern, or `.`");
    for (uint32_t i = 1; i < call->parts.size; i++)
        check_sequence(checker, call->parts.at[i]);
}

static void check_sequence(Checker *checker, Item *item) {
    if (item->kind == ITEM_VARIABLE) {
        resolve_variable(checker, item);
        if (item->kind == ITEM_INPUT_STRING)
            wrap_in_text(checker, item);
    } else if (item->kind == ITEM_STRING) {
        wrap_in_text(checker, item);
        check_node(checker, item);
    } else if (item_is_node(item)) {
        check_node(checker, item);
    } else if (item->kind == ITEM_CALL) {
        check_call(checker, item);
    } else if (item->kind == ITEM_BLANK) {
        raise_at(checker->context, item->place, "`_` is for patterns; the empty sequence is `()`");
    } else if (item->kind == ITEM_HERE) {
        raise_at(checker->context, item->place, "`.` is only what a call reads, as in `walk(.)`");
    } else {
        for (uint32_t i = 0; i < item->parts.size; i++)
            check_sequence(checker, item->parts.at[i]);
    }
}

static void check_rule(Checker *checker, ForestRule *rule) {
    Arena *scratch = arena_new(checker->arena);
    checker->variables = names_new(scratch);
    checker->meanings.size = 0;
    checker->copies_name = false;
    resolve_call(checker, rule->head);
    check_pattern(checker, rule->head->parts.at[0], true);
    const Item *node = checker->first_node = rule_first_node(rule);
    if (node && node->kind == ITEM_ATTRIBUTE && node->parts.at[0]->kind == ITEM_STRING)
        raise_at(checker->context, node->place, "to ask for a string here, name the attribute");
    for (uint32_t i = 1; i < rule->head->parts.size; i++) {
        const Item *parameter = rule->head->parts.at[i];
        if (!accept_binder(checker, parameter, (Item){.kind = ITEM_PARAMETER, .index = i - 1}))
            raise_at(checker->context, parameter->place, "expected a variable or `_` for this parameter");
    }
    check_sequence(checker, rule->body);
    rule->copies_name = checker->copies_name;
    arena_free(scratch);
}

void forest_check(Arena *arena, ForestSyntax *syntax) {
    Checker checker = {
        .arena = arena, .context = arena_context(arena), .syntax = syntax, .states = names_new(arena)};
    symbol_named(checker.context, XML_NIL, 0);
    for (uint32_t i = 0; i < syntax->rules.size; i++) {
        const Item *head = syntax->rules.at[i].head;
        if (names_add(&checker.states, bytes_of(head->name), 0) == syntax->states.size)
            PUSH(arena, syntax->states, head);
    }
    for (uint32_t i = 0; i < syntax->rules.size; i++)
        check_rule(&checker, &syntax->rules.at[i]);
    if (!syntax->start)
        syntax->start = syntax->rules.at[0].head;
    if (resolve_state(&checker, syntax->start)->parts.size > 1)
        raise_at(checker.context, syntax->start->place, "the start state `%s` may have no parameters",
                 syntax->start->name);
}
