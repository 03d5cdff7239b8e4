#include "format/certificate/envelope.h"

#include "core/context.h"
#include "format/certificate/pack.h"

#define MAGIC "treecert"
#define PAYLOAD_TYPE "application/vnd.treecert+msgpack"

enum { MAX_SIGNERS = 64 };

/* A payload can be most of the memory in use, so it is never copied: a draft has this much room before it,
 * for what precedes it in the signed message and then in the certificate. */
enum { HEADROOM = 80 };

Envelope envelope_read(Arena *arena, Bytes certificate) {
    Arena *scratch = arena_new(arena);
    Packed outer = unpack(scratch, certificate), signatures = packed_item(outer, 2);
    Envelope envelope = {.payload = packed_bytes(packed_item(outer, 1))};
    for (uint32_t i = 0; i < packed_count(signatures); i++) {
        Packed pair = packed_item(signatures, i);
        Signature signature;
        memcpy(signature.signer.at, packed_bytes(packed_item(pair, 0)).at, PUBLIC_KEY_SIZE);
        memcpy(signature.at, packed_bytes(packed_item(pair, 1)).at, SIGNATURE_SIZE);
        PUSH(arena, envelope.signatures, signature);
    }
    arena_free(scratch);
    return envelope;
}

Text envelope_start(Arena *arena) {
    Text draft = {.arena = arena};
    text_append(&draft, (Bytes){(const char[HEADROOM]){0}, HEADROOM});
    return draft;
}

/* The draft from `front` on, once that is written just before the payload. */
static Bytes with_front(const Text *draft, const Text *front) {
    char *start = memcpy(draft->at + HEADROOM - front->size, front->at, front->size);
    return (Bytes){start, draft->size - HEADROOM + front->size};
}

/* DSSE's pre-authentication encoding keeps a signature from being taken for one on anything else. */
static Signature sign_payload(const Text *draft, const Key *key) {
    Text front = {.arena = draft->arena};
    text_printf(&front, "DSSEv1 %zu %s %zu ", strlen(PAYLOAD_TYPE), PAYLOAD_TYPE, draft->size - HEADROOM);
    return key_sign(key, with_front(draft, &front));
}

static Bytes close_draft(Text *draft, const Signature *signatures, uint32_t count) {
    Text front = {.arena = draft->arena};
    pack_array(&front, 3);
    pack_string(&front, bytes_of(MAGIC));
    pack_binary_head(&front, draft->size - HEADROOM);
    pack_array(draft, count);
    for (uint32_t i = 0; i < count; i++) {
        pack_array(draft, 2);
        pack_binary(draft, public_key_bytes(&signatures[i].signer));
        pack_binary(draft, (Bytes){(const char *)signatures[i].at, SIGNATURE_SIZE});
    }
    return with_front(draft, &front);
}

Bytes envelope_finish(Text *draft, const Key *key) {
    Signature signature = sign_payload(draft, key);
    return close_draft(draft, &signature, 1);
}

static int compare_signers(const void *left, const void *right) {
    const Signature *a = left, *b = right;
    return memcmp(a->signer.at, b->signer.at, PUBLIC_KEY_SIZE);
}

bool envelope_has_signer(const Envelope *envelope, PublicKey signer) {
    for (uint32_t i = 0; i < envelope->signatures.size; i++)
        if (public_key_equal(envelope->signatures.at[i].signer, signer))
            return true;
    return false;
}

Bytes envelope_sign(Arena *arena, const Envelope *envelope, const Key *key) {
    Text draft = envelope_start(arena);
    text_append(&draft, envelope->payload);
    VEC(Signature) signatures = {0};
    for (uint32_t i = 0; i < envelope->signatures.size; i++)
        PUSH(arena, signatures, envelope->signatures.at[i]);
    if (!envelope_has_signer(envelope, key_public(key)))
        PUSH(arena, signatures, sign_payload(&draft, key));
    if (signatures.size > MAX_SIGNERS)
        raise_error(arena_context(arena), ERROR_INPUT, "a certificate holds at most %d signatures",
                    MAX_SIGNERS);
    if (signatures.size > 1)
        qsort(signatures.at, signatures.size, sizeof *signatures.at, compare_signers);
    return close_draft(&draft, signatures.at, signatures.size);
}
