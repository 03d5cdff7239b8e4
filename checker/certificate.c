/* The outer layers of a certificate, and the one path that leads to a verdict. */
#include "statement.h"

#include <openssl/evp.h>
#include <string.h>

#define PAYLOAD_TYPE "application/vnd.treecert+msgpack"
enum { FORMAT_VERSION = 1, SIGNATURE_SIZE = 64, MAX_HEADER_SIZE = 80 };

/* A point of small order, for which anyone can sign: y is 0, 1, -1 or that of order 8; or y is not reduced.
 */
static bool is_weak(const uint8_t *key) {
    static const char *const small[] = {
        "0000000000000000000000000000000000000000000000000000000000000000",
        "0000000000000000000000000000000000000000000000000000000000000001",
        "05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826",
        "7a03ac9277fdc74ec6cc392cfa53202a0f67100d760b3cba4fd84d3d706a17c7",
    };
    char y[2 * TREECERT_KEY_SIZE + 1];
    for (size_t i = 0; i < TREECERT_KEY_SIZE; i++)
        snprintf(y + 2 * i, 3, "%02x", key[TREECERT_KEY_SIZE - 1 - i] & (i ? 0xffU : 0x7fU));
    bool weak = strcmp(y, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffec") >= 0;
    for (size_t i = 0; i < sizeof small / sizeof *small; i++)
        weak |= strcmp(y, small[i]) == 0;
    return weak;
}

static bool is_signed(Bytes message, const uint8_t *signer, const uint8_t *signature) {
    EVP_PKEY *key = EVP_PKEY_new_raw_public_key(EVP_PKEY_ED25519, NULL, signer, TREECERT_KEY_SIZE);
    EVP_MD_CTX *verifier = EVP_MD_CTX_new();
    bool valid = key && verifier && EVP_DigestVerifyInit(verifier, NULL, NULL, NULL, key) == 1 &&
                 EVP_DigestVerify(verifier, signature, SIGNATURE_SIZE, message.at, message.size) == 1;
    EVP_MD_CTX_free(verifier);
    EVP_PKEY_free(key);
    return valid;
}

/* The signed bytes are DSSE's pre-authentication encoding of the payload. */
static void check_signatures(Reader *reader, Bytes payload, TreecertResult *result) {
    Context *context = reader->context;
    char *message = allocate(context, (payload.size + MAX_HEADER_SIZE) / 8 + 1, 8);
    int header = snprintf(message, MAX_HEADER_SIZE, "DSSEv1 %zu %s %zu ", strlen(PAYLOAD_TYPE), PAYLOAD_TYPE,
                          payload.size);
    memcpy(message + header, payload.at, payload.size);
    uint32_t count = read_array(reader);
    require(context, count >= 1 && count <= TREECERT_MAX_SIGNERS, "there must be from 1 to 64 signers");
    for (uint32_t i = 0; i < count; i++) {
        read_array_of(reader, 2);
        const uint8_t *key = read_bin_of(reader, TREECERT_KEY_SIZE),
                      *signature = read_bin_of(reader, SIGNATURE_SIZE);
        require(context, !i || memcmp(result->signers[i - 1], key, TREECERT_KEY_SIZE) < 0,
                "the signers do not increase");
        require(context, !is_weak(key), "a signer's key is weak");
        require(context,
                is_signed((Bytes){(uint8_t *)message, (size_t)header + payload.size}, key, signature),
                "a signature is wrong");
        memcpy(result->signers[result->signer_count++], key, TREECERT_KEY_SIZE);
    }
    release(context, NULL);
}

/* Sources and notes are the signers' word, so only their shape matters here. */
static void read_attachments(Reader *reader, bool with_digests) {
    Bytes previous = {0};
    for (uint32_t count = read_array(reader); count; count--) {
        read_array_of(reader, with_digests ? 3 : 2);
        Bytes name = read_str(reader);
        require(reader->context, !previous.at || compare_bytes(previous, name) < 0,
                "the sources or notes do not increase");
        previous = name;
        if (with_digests)
            read_bin_of(reader, TREECERT_DIGEST_SIZE);
        read_bin(reader);
    }
}

static TreecertVerdict check_payload(Reader *reader, TreecertResult *result) {
    Context *context = reader->context;
    uint32_t fields = read_array(reader);
    require(context, read_number(reader) == FORMAT_VERSION && fields == 6, "this is not format version 1");
    Bytes bytes = read_bin(reader);
    Statement statement = read_statement(context, bytes);
    require(context, EVP_Digest(bytes.at, bytes.size, result->statement, NULL, EVP_sha256(), NULL),
            "SHA-256 failed");
    uint32_t verdict = read_number(reader);
    require(context, verdict == TREECERT_PROVED || verdict == TREECERT_REFUTED, "the verdict is unknown");
    check_proof(reader, &statement, verdict == TREECERT_PROVED);
    read_attachments(reader, true);
    read_attachments(reader, false);
    read_end(reader);
    result->assumes_run = statement.run_digest;
    if (context->limits.show)
        show_statement(context, &statement);
    return (TreecertVerdict)verdict;
}

static void check_certificate(Context *context, Bytes certificate) {
    static const uint8_t magic[] = "\x93\xa8treecert";
    if (setjmp(context->rejected))
        return;
    require_limit(context, certificate.size <= context->limits.max_size,
                  "the certificate is larger than --max-size");
    size_t start = sizeof magic - 1;
    require(context, certificate.size >= start && !memcmp(certificate.at, magic, start),
            "this is not a treecert certificate");
    Reader reader = {context, {certificate.at + start, certificate.size - start}};
    Bytes payload = read_bin(&reader);
    check_signatures(&reader, payload, context->result);
    read_end(&reader);
    context->result->verdict = check_payload(&(Reader){context, payload}, context->result);
}

TreecertResult treecert_check(const void *certificate, size_t size, const TreecertOptions *options) {
    TreecertResult result = {.verdict = TREECERT_REJECTED};
    Context context = {options ? *options : (TreecertOptions){0}, .step = NONE, .fact = NONE,
                       .result = &result};
    TreecertOptions *limits = &context.limits;
    limits->max_size = limits->max_size ? limits->max_size : TREECERT_DEFAULT_MAX_SIZE;
    limits->max_rank = limits->max_rank ? limits->max_rank : TREECERT_DEFAULT_MAX_RANK;
    limits->max_work = limits->max_work ? limits->max_work : (UINT64_C(1) << 31) + 1024 * (uint64_t)size;
    limits->max_memory = limits->max_memory ? limits->max_memory : (UINT64_C(1) << 27) + 96 * (uint64_t)size;
    check_certificate(&context, (Bytes){certificate, size});
    release(&context, NULL);
    return result;
}
