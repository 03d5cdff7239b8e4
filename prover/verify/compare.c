#include "prover/verify/compare.h"

#include "format/input.h"
#include "prover/verify/describe.h"

static uint32_t allowance(Claim claim) {
    return claim.max_exceptions == NONE ? 0 : claim.max_exceptions;
}

static bool implies(Claim strong, Claim weak) {
    return (strong.total || !weak.total) && allowance(strong) <= allowance(weak);
}

static bool claim_follows(Claim certified, Verdict verdict, Claim own) {
    if (certified.kind == CLAIM_MEMBER)
        return own.kind != CLAIM_NEVER && !own.total && own.max_exceptions == NONE;
    return certified.kind == own.kind &&
           (verdict == VERDICT_PROVED ? implies(certified, own) : implies(own, certified));
}

static bool includes(Arguments all, Arguments some) {
    for (uint32_t i = 0; i < some.size; i++) {
        uint32_t j = 0;
        while (j < all.size && strcmp(all.at[j], some.at[i]) != 0)
            j++;
        if (j == all.size)
            return false;
    }
    return true;
}

/* With one value for each name, the order of the parameters means nothing. */
static void require_distinct_names(Context *context, Arguments parameters) {
    for (uint32_t i = 0; i < parameters.size; i++) {
        size_t size = strcspn(parameters.at[i], "=");
        for (uint32_t j = 0; j < i; j++)
            if (strncmp(parameters.at[i], parameters.at[j], size + 1) == 0)
                raise_error(context, ERROR_INPUT, "--param gives %.*s twice", (int)size, parameters.at[i]);
    }
}

static _Noreturn void refuse_claim(Arena *arena, const Verified *verified, const char *difference) {
    raise_error(arena_context(arena), ERROR_REJECTED, "%s: %s; its claim is: %s", verified->checked.name,
                difference, describe_request(arena, &verified->request));
}

void compare_requests(Arena *arena, const Verified *verified, const Request *own) {
    const Request *certified = &verified->request;
    if (!claim_follows(certified->claim, verified->checked.outline.verdict, own->claim))
        refuse_claim(arena, verified, "it does not decide the claim that was given");
    if (certified->stages.size != own->stages.size)
        refuse_claim(arena, verified, "it is about another number of stages");
    require_distinct_names(arena_context(arena), own->parameters);
    if (!includes(certified->parameters, own->parameters) ||
        !includes(own->parameters, certified->parameters))
        refuse_claim(arena, verified, "it is about other values of --param");
}

static bool is_inline(const char *argument) {
    return strncmp(argument, "term:", strlen("term:")) == 0;
}

static void compare_operand(const Verified *verified, const Problem *own, const char *mine,
                            const char *theirs) {
    Arena *arena = own->arena;
    if (is_inline(mine) || is_inline(theirs))
        return;
    Attachment my = input_open(arena, own->sources, mine).file;
    Attachment their =
        input_open(arena, sources_sealed(arena, verified->checked.outline.sources), theirs).file;
    if (!bytes_equal(my.content, their.content))
        raise_error(arena_context(arena), ERROR_REJECTED,
                    "%s differs from %s in %s: their SHA-256 digests are %s and %s", my.name,
                    describe_argument(arena, their.name), verified->checked.name,
                    digest_hex(arena, digest_of(my.content)), digest_hex(arena, digest_of(their.content)));
}

static bool has_content(Attachments files, Bytes content) {
    for (uint32_t i = 0; i < files.size; i++)
        if (bytes_equal(files.at[i].content, content))
            return true;
    return false;
}

void compare_files(const Verified *verified, const Problem *own) {
    const Request *mine = &own->request, *theirs = &verified->request;
    Attachments read = sources_used(own->sources);
    for (uint32_t i = 0; i < mine->stages.size; i++)
        compare_operand(verified, own, mine->stages.at[i], theirs->stages.at[i]);
    compare_operand(verified, own, mine->from, theirs->from);
    compare_operand(verified, own, mine->to, theirs->to);
    const char *tree_files[] = {is_inline(theirs->from) ? mine->from : NULL,
                                is_inline(theirs->to) ? mine->to : NULL};
    for (uint32_t i = 0; i < read.size; i++) {
        Attachment file = read.at[i];
        bool exempt = strcmp(file.name, SOURCE_CATALOG) == 0;
        for (size_t j = 0; j < COUNT_OF(tree_files); j++)
            exempt = exempt || (tree_files[j] &&
                                bytes_equal(input_open(own->arena, own->sources, tree_files[j]).file.content,
                                            file.content));
        if (!exempt && !has_content(verified->used, file.content))
            raise_error(arena_context(own->arena), ERROR_REJECTED,
                        "%s differs from every source in %s: its SHA-256 digest is %s", file.name,
                        verified->checked.name, digest_hex(own->arena, digest_of(file.content)));
    }
}

/* Whether the two may differ in what their bytes do not show: an inline tree, or a root. */
static bool is_suspect(const char *mine, const char *theirs) {
    const char *my_root = strrchr(mine, '#'), *their_root = strrchr(theirs, '#');
    if (is_inline(mine) || is_inline(theirs))
        return strcmp(mine, theirs) != 0;
    return strcmp(my_root ? my_root : "", their_root ? their_root : "") != 0;
}

_Noreturn void refuse_other_meaning(Arena *arena, const Verified *verified, const Request *own) {
    bool from = is_suspect(own->from, verified->request.from), to = is_suspect(own->to, verified->request.to);
    if (from == to)
        refuse_claim(arena, verified, "the inputs given mean another statement");
    refuse_claim(
        arena, verified,
        arena_printf(arena, "it is not about %s", describe_argument(arena, from ? own->from : own->to)));
}
