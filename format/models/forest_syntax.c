#include "format/models/forest_syntax.h"

static Item *parse_choice(Lexer *lexer, uint32_t depth);

static Item *item_new(Lexer *lexer, ItemKind kind, Token token) {
    Item *item = ALLOC(lexer->arena, Item, 1);
    *item = (Item){
        .kind = kind, .place = token.place, .name = arena_copy(lexer->arena, token.text.at, token.text.size)};
    context_spend(lexer->context, 1);
    return item;
}

/* What stands between brackets may be empty. */
static Item *parse_enclosed(Lexer *lexer, TokenKind closer, uint32_t depth) {
    if (depth == MAX_ITEM_DEPTH)
        raise_at(lexer->context, lexer->token.place, "this is nested more than %d deep", MAX_ITEM_DEPTH);
    if (lexer->token.kind == closer)
        return item_new(lexer, ITEM_SEQUENCE, lexer->token);
    return parse_choice(lexer, depth + 1);
}

static Item *parse_node(Lexer *lexer, ItemKind kind, Token name, uint32_t depth) {
    Item *node = item_new(lexer, kind, name);
    lexer_expect(lexer, TOKEN_OPEN_BRACKET, "`[` and what the node holds, as in `br[]`");
    PUSH(lexer->arena, node->parts, parse_enclosed(lexer, TOKEN_CLOSE_BRACKET, depth));
    if (!lexer_accept(lexer, TOKEN_CLOSE_BRACKET))
        lexer_fail(lexer,
                   arena_printf(lexer->arena, "the `]` of `%s[` on line %u", node->name, name.place.line));
    return node;
}

static Item *parse_call(Lexer *lexer, Token name, uint32_t depth) {
    Item *call = item_new(lexer, ITEM_CALL, name);
    Place open = lexer_take(lexer).place;
    do
        PUSH(lexer->arena, call->parts, parse_enclosed(lexer, TOKEN_CLOSE, depth));
    while (lexer_accept(lexer, TOKEN_COMMA));
    lexer_close(lexer, open);
    return call;
}

/* NULL where no item begins. */
static Item *parse_item(Lexer *lexer, uint32_t depth) {
    switch (lexer->token.kind) {
    case TOKEN_NAME:
        if (lexer_peek(lexer).kind == TOKEN_OPEN)
            return parse_call(lexer, lexer_take(lexer), depth);
        return parse_node(lexer, ITEM_NODE, lexer_take(lexer), depth);
    case TOKEN_QUOTED:
        if (lexer_peek(lexer).kind == TOKEN_OPEN_BRACKET)
            return parse_node(lexer, ITEM_NODE, lexer_take(lexer), depth);
        return item_new(lexer, ITEM_STRING, lexer_take(lexer));
    case TOKEN_STAR:
        return parse_node(lexer, ITEM_STAR, lexer_take(lexer), depth);
    case TOKEN_AT_STAR:
        return parse_node(lexer, ITEM_ATTRIBUTE, lexer_take(lexer), depth);
    case TOKEN_VARIABLE:
        return item_new(lexer, ITEM_VARIABLE, lexer_take(lexer));
    case TOKEN_BLANK:
        return item_new(lexer, ITEM_BLANK, lexer_take(lexer));
    case TOKEN_DOT:
        return item_new(lexer, ITEM_HERE, lexer_take(lexer));
    case TOKEN_FAIL:
        return item_new(lexer, ITEM_CHOICE, lexer_take(lexer));
    case TOKEN_OPEN: {
        Place open = lexer_take(lexer).place;
        Item *group = parse_enclosed(lexer, TOKEN_CLOSE, depth);
        lexer_close(lexer, open);
        return group;
    }
    default:
        return NULL;
    }
}

static bool accept_start(Lexer *lexer) {
    return lexer->token.kind == TOKEN_NAME && lexer_peek(lexer).kind == TOKEN_NAME &&
           lexer_accept_word(lexer, "start");
}

/* A right side goes on until `start`, or a call that turns out to be the next left side. */
static Item *parse_item_of_rule(Lexer *lexer) {
    Lexer bookmark = *lexer;
    Item *item = accept_start(lexer) ? NULL : parse_item(lexer, 0);
    if (item && (item->kind != ITEM_CALL || lexer->token.kind != TOKEN_ARROW))
        return item;
    *lexer = bookmark;
    return NULL;
}

static Item *parse_sequence(Lexer *lexer, uint32_t depth) {
    Item *sequence = item_new(lexer, ITEM_SEQUENCE, lexer->token);
    bool is_missing = true;
    for (Item *item; (item = depth ? parse_item(lexer, depth) : parse_item_of_rule(lexer));) {
        is_missing = false;
        if (item->kind != ITEM_SEQUENCE)
            PUSH(lexer->arena, sequence->parts, item);
        for (uint32_t i = 0; item->kind == ITEM_SEQUENCE && i < item->parts.size; i++)
            PUSH(lexer->arena, sequence->parts, item->parts.at[i]);
    }
    if (is_missing)
        lexer_fail(lexer, "a sequence of nodes; the empty one is `()`");
    return sequence->parts.size == 1 ? sequence->parts.at[0] : sequence;
}

static Item *parse_choice(Lexer *lexer, uint32_t depth) {
    Item *choice = item_new(lexer, ITEM_CHOICE, lexer->token);
    do
        PUSH(lexer->arena, choice->parts, parse_sequence(lexer, depth));
    while (lexer_accept(lexer, TOKEN_BAR));
    return choice->parts.size == 1 ? choice->parts.at[0] : choice;
}

static ForestRule parse_rule(Lexer *lexer) {
    if (lexer->token.kind != TOKEN_NAME || lexer_peek(lexer).kind != TOKEN_OPEN)
        lexer_fail(lexer, "a rule, such as `walk(p[$kids] $rest) -> div[$kids] walk($rest)`");
    ForestRule rule = {.head = parse_call(lexer, lexer_take(lexer), 0)};
    lexer_expect(lexer, TOKEN_ARROW, "`->`");
    rule.body = parse_choice(lexer, 0);
    return rule;
}

ForestSyntax *forest_syntax_parse(Lexer *lexer) {
    ForestSyntax *syntax = ALLOC(lexer->arena, ForestSyntax, 1);
    while (lexer->token.kind != TOKEN_END || !syntax->rules.size) {
        Place place = lexer->token.place;
        if (!accept_start(lexer))
            PUSH(lexer->arena, syntax->rules, parse_rule(lexer));
        else if (syntax->start)
            raise_at(lexer->context, place, "there is a `start` line already");
        else
            syntax->start = item_new(lexer, ITEM_CALL, lexer_take(lexer));
    }
    return syntax;
}
