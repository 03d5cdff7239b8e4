#include "format/input.h"

#include "format/decode.h"
#include "format/sniff.h"
#include "format/xml/catalog.h"
#include <strings.h>

static const char TERM_PREFIX[] = "term:", DTD_PREFIX[] = "dtd:";

static const struct {
    const char *extension;
    InputKind kind;
} EXTENSIONS[] = {
    {".tt", INPUT_TRANSDUCER}, {".xsl", INPUT_STYLESHEET}, {".xslt", INPUT_STYLESHEET}, {".xr", INPUT_XR},
    {".type", INPUT_TYPE},     {".timbuk", INPUT_TIMBUK},  {".rtg", INPUT_RTG},         {".dtd", INPUT_DTD},
    {".tree", INPUT_TREE},     {".xml", INPUT_DOCUMENT},
};

const char *input_kind_name(InputKind kind) {
    static const char *const NAMES[] = {
        [INPUT_TRANSDUCER] = "a transducer",
        [INPUT_STYLESHEET] = "a stylesheet",
        [INPUT_XR] = "a Tiburon transducer",
        [INPUT_TYPE] = "a grammar",
        [INPUT_TIMBUK] = "a Timbuk automaton",
        [INPUT_RTG] = "a Tiburon grammar",
        [INPUT_DTD] = "a DTD",
        [INPUT_TREE] = "a tree",
        [INPUT_DOCUMENT] = "an XML document",
    };
    return NAMES[kind];
}

static bool begins(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

/* A DTD and a document may both begin with comments and processing instructions. */
static InputKind markup_kind(const char *at) {
    while (begins(at, "<?") || begins(at, "<!--")) {
        const char *closer = at[1] == '?' ? "?>" : "-->", *end = strstr(at, closer);
        if (!end)
            return INPUT_DOCUMENT;
        at = end + strlen(closer);
        at += strspn(at, " \t\n");
    }
    return begins(at, "<!") && strncasecmp(at, "<!DOCTYPE", strlen("<!DOCTYPE")) != 0 ? INPUT_DTD
                                                                                      : INPUT_DOCUMENT;
}

static InputKind content_kind(Arena *arena, Bytes raw) {
    static const InputKind KINDS[] = {
        [TEXT_TREE] = INPUT_TREE,     [TEXT_TYPE] = INPUT_TYPE, [TEXT_TRANSDUCER] = INPUT_TRANSDUCER,
        [TEXT_TIMBUK] = INPUT_TIMBUK, [TEXT_RTG] = INPUT_RTG,   [TEXT_XR] = INPUT_XR,
    };
    Arena *scratch = arena_new(arena);
    const char *text = decode_text(scratch, raw).at;
    text += strspn(text, " \t\n");
    InputKind kind = *text == '<' ? markup_kind(text) : KINDS[sniff_text(scratch, raw)];
    arena_free(scratch);
    return kind;
}

static InputKind file_kind(Arena *arena, Attachment file) {
    const char *extension = strrchr(file.name, '.');
    for (size_t i = 0; extension && i < COUNT_OF(EXTENSIONS); i++)
        if (strcasecmp(extension, EXTENSIONS[i].extension) == 0)
            return EXTENSIONS[i].kind;
    return content_kind(arena, file.content);
}

static Attachment catalog_dtd(Arena *arena, Sources *sources, const char *argument) {
    const char *name = argument + strlen(DTD_PREFIX), *public_id = catalog_public_id(name);
    bool is_url = begins(name, "http://") || begins(name, "https://");
    Reference reference = {.public_id = is_url      ? NULL
                                        : public_id ? public_id
                                                    : name,
                           .system_id = is_url ? name : NULL,
                           .catalog_only = true};
    Attachment file = sources_follow(sources, reference);
    if (file.name)
        return file;
    if (public_id || strstr(name, "//"))
        raise_at(arena_context(arena), (Place){.file = argument}, "not in the system's XML catalog%s",
                 catalog_advice(reference.public_id));
    raise_at(arena_context(arena), (Place){.file = argument},
             "no such DTD; give a public identifier from the system's XML catalog, or one of %s",
             catalog_short_names(arena));
}

Input input_open(Arena *arena, Sources *sources, const char *argument) {
    if (begins(argument, TERM_PREFIX))
        return (Input){INPUT_TREE, {"term", bytes_of(argument + strlen(TERM_PREFIX))}, argument, NULL};
    Input input = {.kind = INPUT_DTD, .name = argument};
    const char *hash = strrchr(argument, '#');
    bool from_catalog = begins(argument, DTD_PREFIX);
    if (hash && !strchr(hash, '/') && (from_catalog || !sources_have(sources, argument))) {
        input.name = arena_copy(arena, argument, (size_t)(hash - argument));
        input.root = hash + 1;
    }
    if (from_catalog) {
        input.file = catalog_dtd(arena, sources, input.name);
        return input;
    }
    input.file = sources_read(sources, input.name);
    input.kind = file_kind(arena, input.file);
    if (input.root && input.kind != INPUT_DTD)
        raise_at(arena_context(arena), (Place){.file = input.name},
                 "only a DTD takes a root, as in '#%s', and this is %s", input.root,
                 input_kind_name(input.kind));
    return input;
}
