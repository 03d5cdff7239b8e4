#include "prover/verify/describe.h"

#include "prover/cli/output.h"

#define PLAIN_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+./:=@,"

enum { MAX_ARGUMENT_LENGTH = 200 };

typedef struct {
    Arena *arena;
    Bytes note;
    Request *request;
} Parse;

static void parse_note(void *argument) {
    const Parse *parse = argument;
    *parse->request = request_read(parse->arena, parse->note);
}

bool request_of_note(Arena *arena, Bytes note, Request *request) {
    Context *context = arena_context(arena);
    if (!context_try(context, parse_note, &(Parse){arena, note, request})) {
        if (context->error.kind != ERROR_REJECTED)
            raise_again(context);
        return false;
    }
    Claim claim = request->claim;
    return request->from && request->to &&
           (claim.kind == CLAIM_TYPECHECK || (!claim.total && claim.max_exceptions == NONE));
}

/* A file's name must not pass for an option or for several words. */
const char *describe_argument(Arena *arena, const char *argument) {
    size_t size = strlen(argument);
    if (size && size <= MAX_ARGUMENT_LENGTH && *argument != '-' && strspn(argument, PLAIN_CHARACTERS) == size)
        return argument;
    Text text = {.arena = arena};
    text_char(&text, '\'');
    for (size_t i = 0; i < size && i < MAX_ARGUMENT_LENGTH; i++)
        text_append(&text, argument[i] == '\'' ? bytes_of("'\\''") : (Bytes){argument + i, 1});
    text_put(&text, size > MAX_ARGUMENT_LENGTH ? "'..." : "'");
    return one_line(arena, text_string(&text));
}

const char *describe_request(Arena *arena, const Request *request) {
    Claim claim = request->claim;
    Text text = {.arena = arena};
    text_put(&text, claim.kind == CLAIM_MEMBER ? "member" : "typecheck");
    for (uint32_t i = 0; i < request->stages.size; i++)
        text_printf(&text, " %s", describe_argument(arena, request->stages.at[i]));
    text_printf(&text, " --from %s %s %s", describe_argument(arena, request->from),
                claim.kind == CLAIM_NEVER ? "--never" : "--to", describe_argument(arena, request->to));
    if (claim.total)
        text_put(&text, " --total");
    if (claim.max_exceptions != NONE)
        text_printf(&text, " --max-exceptions %u", claim.max_exceptions);
    for (uint32_t i = 0; i < request->parameters.size; i++)
        text_printf(&text, " --param %s", describe_argument(arena, request->parameters.at[i]));
    return text_string(&text);
}

const char *claim_word(ClaimKind kind) {
    return kind == CLAIM_MEMBER ? "member" : kind == CLAIM_NEVER ? "never" : "typecheck";
}
