#include "format/checkpoint.h"

#include "format/decode.h"

#define SIGNATURE_MARK "\xe2\x80\x94 " /* an em dash */
#define INCLUSION_HEADER "c2sp.org/tlog-proof@v1"
#define ED25519_TYPE "\x01"

enum { KEY_ID_SIZE = 4, MAX_ORIGIN_SIZE = 255, MAX_SIGNATURES = 100, MAX_HASHES = 64 };

bool origin_is_valid(const char *origin) {
    for (const char *at = origin; *at; at++)
        if (*at <= ' ' || *at > '~' || *at == '+')
            return false;
    return *origin && strlen(origin) <= MAX_ORIGIN_SIZE;
}

static Bytes key_id(Arena *arena, const char *key_name, PublicKey key) {
    Bytes parts[] = {bytes_of(key_name), bytes_of("\n" ED25519_TYPE), public_key_bytes(&key)};
    Digest digest = digest_of_parts(parts, COUNT_OF(parts));
    return (Bytes){arena_copy(arena, digest.at, KEY_ID_SIZE), KEY_ID_SIZE};
}

const char *checkpoint_verifier_key(Arena *arena, const char *origin, PublicKey key) {
    Text typed = {.arena = arena};
    text_put(&typed, ED25519_TYPE);
    text_append(&typed, public_key_bytes(&key));
    return arena_printf(arena, "%s+%s+%s", origin, hex_of(arena, key_id(arena, origin, key)),
                        base64_of(arena, text_bytes(&typed)));
}

Checkpoint checkpoint_sign(Arena *arena, const char *origin, uint64_t size, Digest root, const Key *key) {
    Text text = {.arena = arena}, blob = {.arena = arena};
    text_printf(&text, "%s\n%ju\n%s\n", origin, (uintmax_t)size, base64_of(arena, digest_bytes(&root)));
    Signature signature = key_sign(key, text_bytes(&text));
    text_append(&blob, key_id(arena, origin, signature.signer));
    text_append(&blob, (Bytes){(const char *)signature.at, SIGNATURE_SIZE});
    text_printf(&text, "\n" SIGNATURE_MARK "%s %s\n", origin, base64_of(arena, text_bytes(&blob)));
    return checkpoint_read(arena, "the new checkpoint", text_bytes(&text));
}

/* False where the signature is by another key. One that names this key and is wrong spoils the whole note. */
static bool is_signed_by(Arena *arena, const char *name, Bytes body, NoteSignature given, PublicKey key) {
    if (!bytes_equal((Bytes){given.bytes.at, KEY_ID_SIZE}, key_id(arena, given.key_name, key)))
        return false;
    Signature signature = {.signer = key};
    bool has_size = given.bytes.size == KEY_ID_SIZE + SIGNATURE_SIZE;
    if (has_size)
        memcpy(signature.at, given.bytes.at + KEY_ID_SIZE, SIGNATURE_SIZE);
    if (!has_size || !signature_is_valid(&signature, body))
        raise_error(arena_context(arena), ERROR_REJECTED,
                    "%s: the checkpoint was changed after it was signed", name);
    return true;
}

void checkpoint_require_signer(Arena *arena, const char *name, const Checkpoint *checkpoint,
                               PublicKeys keys) {
    Text found = {.arena = arena}, wanted = {.arena = arena};
    bool is_signed = false;
    for (uint32_t i = 0; i < checkpoint->signatures.size; i++) {
        NoteSignature given = checkpoint->signatures.at[i];
        for (uint32_t j = 0; j < keys.size; j++)
            is_signed |= is_signed_by(arena, name, checkpoint->body, given, keys.at[j]);
        text_printf(&found, "%s%s", i ? " and " : "", hex_of(arena, (Bytes){given.bytes.at, KEY_ID_SIZE}));
    }
    if (is_signed)
        return;
    /* A note holds only the ID of its signer, so there is no fingerprint to give for that. */
    for (uint32_t i = 0; i < keys.size; i++)
        text_printf(&wanted, "%s%s (key ID %s)", i ? " or " : "", public_key_fingerprint(arena, keys.at[i]),
                    hex_of(arena, key_id(arena, checkpoint->origin, keys.at[i])));
    raise_error(arena_context(arena), ERROR_REJECTED,
                "%s: the checkpoint is not signed by the trusted %s, but by key ID %s", name,
                text_string(&wanted), text_string(&found));
}

typedef struct {
    Arena *arena;
    const char *name;
    const char *at; /* the lines not yet taken */
    uint32_t line;  /* the number of the last one taken */
} Lines;

static _Noreturn void expected(const Lines *lines, const char *what) {
    raise_error(arena_context(lines->arena), ERROR_REJECTED, "%s:%u: expected %s", lines->name, lines->line,
                what);
}

/* A text that went through an editor or the mail gets back the form in which it was signed. */
static Lines lines_of(Arena *arena, const char *name, Bytes raw) {
    Bytes text = decode_text(arena, raw);
    while (text.size && text.at[text.size - 1] == '\n')
        text.size--;
    return (Lines){arena, name, arena_printf(arena, "%.*s\n", (int)text.size, text.at), 0};
}

static const char *take_line(Lines *lines, const char *what) {
    lines->line++;
    if (!*lines->at)
        expected(lines, what);
    size_t size = strcspn(lines->at, "\n");
    const char *line = arena_copy(lines->arena, lines->at, size);
    lines->at += size + 1;
    for (const char *at = line; *at;) {
        uint32_t character = utf8_next(&at);
        if (character < ' ' || character == UNDECODABLE)
            expected(lines, what);
    }
    return line;
}

/* What follows the prefix on the next line. */
static const char *take_after(Lines *lines, const char *prefix, const char *what) {
    const char *line = take_line(lines, what);
    if (strncmp(line, prefix, strlen(prefix)) != 0)
        expected(lines, what);
    return line + strlen(prefix);
}

static uint64_t take_number(Lines *lines, const char *prefix, const char *what) {
    const char *digits = take_after(lines, prefix, what);
    uint64_t number = 0;
    if (!*digits || (*digits == '0' && digits[1]))
        expected(lines, what);
    for (; *digits; digits++) {
        if (*digits < '0' || *digits > '9' || number > (INT64_MAX - (uint64_t)(*digits - '0')) / 10)
            expected(lines, what);
        number = 10 * number + (uint64_t)(*digits - '0');
    }
    return number;
}

static Digest take_hash(Lines *lines, const char *what) {
    Bytes bytes;
    if (!base64_read(lines->arena, bytes_of(take_line(lines, what)), &bytes) || bytes.size != DIGEST_SIZE)
        expected(lines, what);
    Digest digest;
    memcpy(digest.at, bytes.at, DIGEST_SIZE);
    return digest;
}

static NoteSignature take_signature(Lines *lines) {
    const char *what = "a signature: an em dash, the key's name and base64";
    const char *line = take_after(lines, SIGNATURE_MARK, what);
    size_t size = strcspn(line, " +");
    NoteSignature signature = {.key_name = arena_copy(lines->arena, line, size)};
    if (!size || line[size] != ' ' ||
        !base64_read(lines->arena, bytes_of(line + size + 1), &signature.bytes) ||
        signature.bytes.size <= KEY_ID_SIZE)
        expected(lines, what);
    return signature;
}

static Checkpoint take_checkpoint(Lines *lines) {
    const char *first = "a checkpoint, whose first line names the log";
    Checkpoint checkpoint = {.text = bytes_of(lines->at)};
    checkpoint.origin = take_line(lines, first);
    if (!*checkpoint.origin)
        expected(lines, first);
    checkpoint.size = take_number(lines, "", "a checkpoint's second line, the size of the log");
    checkpoint.root = take_hash(lines, "a checkpoint's third line, the root hash in base64");
    /* Extension lines are signed, and mean nothing here. */
    do
        checkpoint.body = (Bytes){checkpoint.text.at, (size_t)(lines->at - checkpoint.text.at)};
    while (*take_line(lines, "an empty line, and then signatures"));
    do {
        PUSH(lines->arena, checkpoint.signatures, take_signature(lines));
        if (checkpoint.signatures.size > MAX_SIGNATURES)
            expected(lines, "at most 100 signatures");
    } while (*lines->at);
    return checkpoint;
}

Checkpoint checkpoint_read(Arena *arena, const char *name, Bytes text) {
    Lines lines = lines_of(arena, name, text);
    return take_checkpoint(&lines);
}

Bytes log_proof_write(Arena *arena, const LogProof *proof) {
    Text text = {.arena = arena};
    if (proof->kind == LOG_PROOF_INCLUSION)
        text_printf(&text, INCLUSION_HEADER "\nextra %s\nindex ", base64_of(arena, proof->leaf));
    else
        text_put(&text, "old ");
    text_printf(&text, "%ju\n", (uintmax_t)proof->number);
    for (uint32_t i = 0; i < proof->hashes.size; i++)
        text_printf(&text, "%s\n", base64_of(arena, digest_bytes(&proof->hashes.at[i])));
    text_char(&text, '\n');
    text_append(&text, proof->checkpoint.text);
    return text_bytes(&text);
}

LogProof log_proof_read(Arena *arena, const char *name, Bytes text, LogProofKind kind) {
    Lines lines = lines_of(arena, name, text);
    LogProof proof = {.kind = kind};
    if (kind == LOG_PROOF_INCLUSION) {
        const char *header = "an inclusion proof, which begins with " INCLUSION_HEADER;
        const char *extra = "`extra` and the leaf in base64";
        if (*take_after(&lines, INCLUSION_HEADER, header))
            expected(&lines, header);
        if (!base64_read(arena, bytes_of(take_after(&lines, "extra ", extra)), &proof.leaf))
            expected(&lines, extra);
        proof.number = take_number(&lines, "index ", "`index` and a number");
    } else {
        proof.number = take_number(&lines, "old ", "a consistency proof, which begins with `old` and a size");
    }
    while (*lines.at != '\n') {
        PUSH(arena, proof.hashes, take_hash(&lines, "a hash in base64, or an empty line"));
        if (proof.hashes.size > MAX_HASHES)
            expected(&lines, "at most 64 hashes");
    }
    take_line(&lines, "an empty line");
    proof.checkpoint = take_checkpoint(&lines);
    return proof;
}
