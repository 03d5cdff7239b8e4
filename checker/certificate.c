/* The outer layers of a certificate, and the one path that leads to a verdict. */
#include "statement.h"

#include <openssl/evp.h>
#include <openssl/sha.h>

#define SIGNED_PREFIX                                                                                        \
    "DSSEv1 32 application/vnd.treecert+msgpack %zu " /* DSSE's pre-authentication encoding */
enum { FORMAT_VERSION = 1, SIGNATURE_SIZE = 64, MAX_PREFIX_SIZE = 80 };

/* Anyone can sign for a point of small order, whose y is 0, 1, one of two others, or -1. Larger y alias. */
static bool is_weak(const uint8_t *key) {
    char y[2 * TREECERT_KEY_SIZE + 1];
    for (size_t i = 0; i < TREECERT_KEY_SIZE; i++)
        snprintf(y + 2 * i, 3, "%02x", key[TREECERT_KEY_SIZE - 1 - i] & (i ? 0xffU : 0x7fU));
    return strcmp(y, "0000000000000000000000000000000000000000000000000000000000000001") <= 0 ||
           strcmp(y, "05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826") == 0 ||
           strcmp(y, "7a03ac9277fdc74ec6cc392cfa53202a0f67100d760b3cba4fd84d3d706a17c7") == 0 ||
           strcmp(y, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffec") >= 0;
}

static bool is_signed(const void *message, size_t size, Bytes signer, Bytes signature) {
    EVP_PKEY *key = EVP_PKEY_new_raw_public_key(EVP_PKEY_ED25519, NULL, signer.at, signer.size);
    EVP_MD_CTX *verifier = EVP_MD_CTX_new();
    bool valid = key && verifier && EVP_DigestVerifyInit(verifier, NULL, NULL, NULL, key) == 1 &&
                 EVP_DigestVerify(verifier, signature.at, signature.size, message, size) == 1;
    EVP_MD_CTX_free(verifier);
    EVP_PKEY_free(key);
    return valid;
}

static void check_signatures(Check *check, Bytes payload, TreecertResult *result) {
    char *message = allocate(check, 1, MAX_PREFIX_SIZE + payload.size);
    size_t prefix = (size_t)snprintf(message, MAX_PREFIX_SIZE, SIGNED_PREFIX, payload.size);
    memcpy(message + prefix, payload.at, payload.size);
    uint32_t count = read_array(check, NONE);
    require(check, count >= 1 && count <= TREECERT_MAX_SIGNERS, "there must be from 1 to 64 signers");
    for (Bytes previous = {payload.at, 0}; count; count--) {
        read_array(check, 2);
        Bytes key = read_bin(check, TREECERT_KEY_SIZE), signature = read_bin(check, SIGNATURE_SIZE);
        require(check, compare_bytes(previous, key) < 0, "signers are out of order");
        require(check, !is_weak(key.at), "a signer's key is weak");
        require(check, is_signed(message, prefix + payload.size, key, signature), "a signature is wrong");
        memcpy(result->signers[result->signer_count++], (previous = key).at, key.size);
    }
    require(check, !check->unread.size, "bytes follow the certificate");
    release(check, NULL);
}

/* Sources and notes are the signers' word, so only their shape matters here. */
static void read_attachments(Check *check, bool with_digests) {
    Bytes previous = {0};
    for (uint32_t count = read_array(check, NONE); count; count--) {
        read_array(check, with_digests ? 3 : 2);
        Bytes name = read_str(check);
        require(check, !previous.at || compare_bytes(previous, name) < 0, "attachments are out of order");
        previous = name;
        if (with_digests)
            read_bin(check, TREECERT_DIGEST_SIZE);
        read_bin(check, NONE);
    }
}

static TreecertVerdict check_payload(Check *check, TreecertResult *result) {
    uint32_t fields = read_array(check, NONE);
    require(check, read_number(check) == FORMAT_VERSION && fields == 6, "this is not format version 1");
    Bytes bytes = read_bin(check, NONE), rest = check->unread;
    require(check, SHA256(bytes.at, bytes.size, result->statement), "libcrypto has no SHA-256");
    check->unread = bytes;
    Statement statement = read_statement(check);
    check->unread = rest;
    uint32_t verdict = read_number(check);
    require(check, verdict == TREECERT_PROVED || verdict == TREECERT_REFUTED, "the verdict is unknown");
    check_proof(check, &statement, verdict == TREECERT_PROVED);
    read_attachments(check, true);
    read_attachments(check, false);
    require(check, !check->unread.size, "bytes follow the payload");
    if (check->limits.show)
        show_statement(check, &statement);
    result->assumes_run = statement.run_input;
    return (TreecertVerdict)verdict;
}

static void check_certificate(Check *check, const uint8_t *bytes, size_t size) {
    static const uint8_t magic[10] = "\x93\xa8treecert";
    if (setjmp(check->rejected))
        return;
    require_limit(check, size <= check->limits.max_size, "the certificate is larger than --max-size");
    require(check, size >= sizeof magic && !memcmp(bytes, magic, sizeof magic), "this is not a certificate");
    check->unread = (Bytes){bytes + sizeof magic, size - sizeof magic};
    Bytes payload = read_bin(check, NONE);
    check_signatures(check, payload, check->result);
    check->unread = payload;
    check->result->verdict = check_payload(check, check->result);
}

TreecertResult treecert_check(const void *certificate, size_t size, const TreecertOptions *options) {
    TreecertResult result = {.verdict = TREECERT_REJECTED};
    uint64_t bytes = size;
    TreecertOptions limits = options ? *options : (TreecertOptions){0};
    limits.max_size = limits.max_size ? limits.max_size : TREECERT_DEFAULT_MAX_SIZE;
    limits.max_rank = limits.max_rank ? limits.max_rank : TREECERT_DEFAULT_MAX_RANK;
    limits.max_work = limits.max_work ? limits.max_work : (UINT64_C(1) << 31) + (512 + bytes / 1024) * bytes;
    limits.max_memory = limits.max_memory ? limits.max_memory : (UINT64_C(1) << 27) + 96 * bytes;
    Check check = {limits, .step = NONE, .fact = NONE, .result = &result};
    check_certificate(&check, certificate, size);
    release(&check, NULL);
    return result;
}
