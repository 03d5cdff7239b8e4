#include "format/request.h"

#include <stdlib.h>

/* A request is a list of fields. Each is a key, `=`, a value and a NUL byte, which no argument can hold. */

static const char *const CLAIMS[] = {"typecheck", "never", "member"};

static void put_field(Text *text, const char *key, const char *value) {
    if (!value)
        return;
    text_printf(text, "%s=%s", key, value);
    text_char(text, '\0');
}

Bytes request_write(Arena *arena, const Request *request) {
    Text text = {.arena = arena};
    put_field(&text, "claim", CLAIMS[request->claim.kind]);
    put_field(&text, "total", request->claim.total ? "yes" : NULL);
    if (request->claim.max_exceptions != NONE)
        put_field(&text, "max-exceptions", arena_printf(arena, "%u", request->claim.max_exceptions));
    for (uint32_t i = 0; i < request->stages.size; i++)
        put_field(&text, "stage", request->stages.at[i]);
    put_field(&text, "from", request->from);
    put_field(&text, "to", request->to);
    for (uint32_t i = 0; i < request->parameters.size; i++)
        put_field(&text, "param", request->parameters.at[i]);
    return text_bytes(&text);
}

static void take_field(Arena *arena, Request *request, const char *key, const char *value) {
    for (size_t kind = 0; kind < COUNT_OF(CLAIMS); kind++)
        if (strcmp(key, "claim") == 0 && strcmp(value, CLAIMS[kind]) == 0)
            request->claim.kind = (ClaimKind)kind;
    if (strcmp(key, "total") == 0)
        request->claim.total = true;
    else if (strcmp(key, "max-exceptions") == 0)
        request->claim.max_exceptions = (uint32_t)strtoul(value, NULL, 10);
    else if (strcmp(key, "stage") == 0)
        PUSH(arena, request->stages, value);
    else if (strcmp(key, "from") == 0)
        request->from = value;
    else if (strcmp(key, "to") == 0)
        request->to = value;
    else if (strcmp(key, "param") == 0)
        PUSH(arena, request->parameters, value);
}

Request request_read(Arena *arena, Bytes note) {
    Request request = {.claim.max_exceptions = NONE};
    char *fields = arena_copy(arena, note.at, note.size);
    for (size_t at = 0; at < note.size;) {
        char *key = fields + at, *equals = strchr(key, '=');
        at += strlen(key) + 1;
        if (equals) {
            *equals = '\0';
            take_field(arena, &request, key, equals + 1);
        }
    }
    if (!bytes_equal(request_write(arena, &request), note))
        raise_error(arena_context(arena), ERROR_REJECTED, "the note that names the inputs is malformed");
    return request;
}
