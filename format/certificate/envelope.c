#include "format/certificate/envelope.h"

#include "core/context.h"
#include "format/certificate/pack.h"

#define MAGIC "treecert"
#define PAYLOAD_TYPE "application/vnd.treecert+msgpack"

enum { MAX_SIGNERS = 64 };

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

/* DSSE's pre-authentication encoding keeps a signature from being taken for one on anything else. */
static Signature sign_payload(Arena *arena, Bytes payload, const Key *key) {
    Text message = {.arena = arena_new(arena)};
    text_printf(&message, "DSSEv1 %zu %s %zu ", strlen(PAYLOAD_TYPE), PAYLOAD_TYPE, payload.size);
    text_append(&message, payload);
    Signature signature = key_sign(key, text_bytes(&message));
    arena_free(message.arena);
    return signature;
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
    VEC(Signature) signatures = {0};
    for (uint32_t i = 0; i < envelope->signatures.size; i++)
        PUSH(arena, signatures, envelope->signatures.at[i]);
    if (!envelope_has_signer(envelope, key_public(key)))
        PUSH(arena, signatures, sign_payload(arena, envelope->payload, key));
    if (signatures.size > MAX_SIGNERS)
        raise_error(arena_context(arena), ERROR_INPUT, "a certificate holds at most %d signatures",
                    MAX_SIGNERS);
    if (signatures.size > 1)
        qsort(signatures.at, signatures.size, sizeof *signatures.at, compare_signers);

    Text out = {.arena = arena};
    pack_array(&out, 3);
    pack_string(&out, bytes_of(MAGIC));
    pack_binary(&out, envelope->payload);
    pack_array(&out, signatures.size);
    for (uint32_t i = 0; i < signatures.size; i++) {
        pack_array(&out, 2);
        pack_binary(&out, public_key_bytes(&signatures.at[i].signer));
        pack_binary(&out, (Bytes){(const char *)signatures.at[i].at, SIGNATURE_SIZE});
    }
    return text_bytes(&out);
}
