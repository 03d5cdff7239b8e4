#include "format/key.h"

#include "format/crypto.h"
#include "format/decode.h"
#include "format/digest.h"
#include "format/file.h"
#include "format/passphrase.h"
#include <errno.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/pkcs12.h>
#include <stdlib.h>
#include <sys/random.h>

enum { SEED_SIZE = 32, MAX_KEY_FILE = 1 << 20 };

/* OWASP's figure for PBKDF2 with HMAC-SHA256; OpenSSL's default is 2,048. */
enum { PASSPHRASE_ITERATIONS = 600000 };

struct Key {
    Arena *arena;
    EVP_PKEY *pair;
    PublicKey public_half;
};

static void require(Arena *arena, bool done, const char *action) {
    if (!done)
        raise_error(arena_context(arena), ERROR_INTERNAL, "libcrypto could not %s", action);
}

static void free_pair(void *pair) {
    EVP_PKEY_free(pair);
}

static void free_stream(void *stream) {
    BIO_free(stream);
}

static BIO *own_stream(Arena *arena, BIO *stream) {
    require(arena, stream, "allocate a buffer");
    arena_defer(arena, free_stream, stream);
    return stream;
}

static BIO *stream_of(Arena *arena, Bytes text) {
    return own_stream(arena, BIO_new_mem_buf(text.at, (int)text.size));
}

static Bytes stream_bytes(BIO *stream) {
    char *at = NULL;
    long size = BIO_get_mem_data(stream, &at);
    return (Bytes){at, (size_t)size};
}

/* Takes the pair over. */
static PublicKey public_half_of(Arena *arena, EVP_PKEY *pair, const char *path) {
    arena_defer(arena, free_pair, pair);
    if (!EVP_PKEY_is_a(pair, "ED25519"))
        raise_at(arena_context(arena), (Place){.file = path},
                 "this key is %s, not Ed25519; make one with `treecert keygen`",
                 EVP_PKEY_get0_type_name(pair));
    PublicKey key;
    require(arena, EVP_PKEY_get_raw_public_key(pair, key.at, &(size_t){PUBLIC_KEY_SIZE}), "read a key");
    return key;
}

static Key *key_of_pair(Arena *arena, EVP_PKEY *pair, const char *path) {
    PublicKey public_half = public_half_of(arena, pair, path);
    Key *key = ALLOC(arena, Key, 1);
    *key = (Key){arena, pair, public_half};
    return key;
}

/* The system's generator is used directly, since libcrypto's takes a millisecond to start. */
Key *key_generate(Arena *arena) {
    crypto_start();
    uint8_t seed[SEED_SIZE];
    if (getentropy(seed, sizeof seed) != 0)
        raise_error(arena_context(arena), ERROR_INPUT, "cannot get random bytes: %s", strerror(errno));
    EVP_PKEY *pair = EVP_PKEY_new_raw_private_key_ex(NULL, "ED25519", NULL, seed, sizeof seed);
    OPENSSL_cleanse(seed, sizeof seed);
    require(arena, pair, "make a key");
    return key_of_pair(arena, pair, NULL);
}

/* The usual file is a fixed prefix and the seed (RFC 8410). Knowing that saves starting libcrypto's decoders,
 * which takes as long as all its other work. NULL for any other file. */
static EVP_PKEY *decode_plain(BIO *stream) {
    static const uint8_t prefix[] = {0x30, 0x2e, 2, 1, 0, 0x30, 5, 6, 3, 0x2b, 0x65, 0x70, 4, 0x22, 4, 0x20};
    char *label = NULL, *headers = NULL;
    uint8_t *der = NULL;
    long size = 0;
    EVP_PKEY *pair = NULL;
    if (PEM_read_bio(stream, &label, &headers, &der, &size) && size == sizeof prefix + SEED_SIZE &&
        memcmp(der, prefix, sizeof prefix) == 0)
        pair = EVP_PKEY_new_raw_private_key_ex(NULL, "ED25519", NULL, der + sizeof prefix, SEED_SIZE);
    OPENSSL_free(label);
    OPENSSL_free(headers);
    OPENSSL_clear_free(der, (size_t)size);
    return pair;
}

static int supply_passphrase(char *buffer, int capacity, int writing, void *object) {
    (void)writing;
    const Bytes *passphrase = object;
    if (!passphrase || passphrase->size > (size_t)capacity)
        return -1;
    memcpy(buffer, passphrase->at, passphrase->size);
    return (int)passphrase->size;
}

static const char *why_not_private(const char *text) {
    if (strstr(text, "PUBLIC KEY-----"))
        return "this is a public key; signing needs the private one, such as key.pem";
    if (strstr(text, "OPENSSH PRIVATE KEY"))
        return "this is an OpenSSH key, not one that `openssl pkey` reads; make one with `treecert keygen`";
    return "this is not a private key in PEM form; make one with `treecert keygen`";
}

static Bytes read_pem(Arena *arena, const char *path) {
    crypto_start();
    Bytes raw = file_read(arena, path, MAX_KEY_FILE);
    secret_wipe_later(arena, raw);
    Bytes text = decode_text(arena, raw);
    secret_wipe_later(arena, text);
    return text;
}

static EVP_PKEY *decode_with(Arena *arena, Bytes text, Bytes passphrase) {
    EVP_PKEY *pair = PEM_read_bio_PrivateKey(stream_of(arena, text), NULL, supply_passphrase, &passphrase);
    ERR_clear_error();
    return pair;
}

static EVP_PKEY *decrypt(Arena *arena, Bytes text, KeyChoice choice) {
    Bytes passphrase = passphrase_get(arena, (PassphraseNeed){choice.path, choice.passphrase_file, false});
    EVP_PKEY *pair = decode_with(arena, text, passphrase);
    /* `openssl -passout file:` takes the CR of a CRLF for a part of the passphrase. */
    if (!pair && passphrase.at[passphrase.size] == '\r')
        pair = decode_with(arena, text, (Bytes){passphrase.at, passphrase.size + 1});
    if (!pair)
        raise_at(arena_context(arena), (Place){.file = choice.path}, "the passphrase does not open this key");
    return pair;
}

static Key *key_read(Arena *arena, KeyChoice choice) {
    Bytes text = read_pem(arena, choice.path);
    EVP_PKEY *pair = decode_plain(stream_of(arena, text));
    if (!pair)
        pair = strstr(text.at, "ENCRYPTED") ? decrypt(arena, text, choice)
                                            : decode_with(arena, text, bytes_of(""));
    if (!pair)
        raise_at(arena_context(arena), (Place){.file = choice.path}, "%s", why_not_private(text.at));
    return key_of_pair(arena, pair, choice.path);
}

const char *key_default_path(Arena *arena) {
    const char *config = getenv("XDG_CONFIG_HOME"), *home = getenv("HOME");
    if (config && *config)
        return arena_printf(arena, "%s/treecert/key.pem", config);
    if (!home || !*home)
        raise_error(arena_context(arena), ERROR_INPUT,
                    "there is no place for the default key; give --key, or set XDG_CONFIG_HOME or HOME");
    return arena_printf(arena, "%s/.config/treecert/key.pem", home);
}

const char *key_public_path(Arena *arena, const char *path) {
    size_t size = strlen(path);
    if (size > 4 && strcmp(path + size - 4, ".pem") == 0)
        size -= 4;
    return arena_printf(arena, "%.*s.pub", (int)size, path);
}

static Bytes private_text(const Key *key, KeyChoice choice, bool encrypt) {
    Arena *arena = key->arena;
    BIO *stream = own_stream(arena, BIO_new(BIO_s_secmem()));
    if (!encrypt) {
        require(arena, PEM_write_bio_PrivateKey(stream, key->pair, NULL, NULL, 0, NULL, NULL), "write a key");
        return stream_bytes(stream);
    }
    Bytes passphrase = passphrase_get(arena, (PassphraseNeed){choice.path, choice.passphrase_file, true});
    PKCS8_PRIV_KEY_INFO *plain = EVP_PKEY2PKCS8(key->pair);
    X509_SIG *sealed = plain ? PKCS8_encrypt(-1, EVP_aes_256_cbc(), passphrase.at, (int)passphrase.size, NULL,
                                             0, PASSPHRASE_ITERATIONS, plain)
                             : NULL;
    bool written = sealed && PEM_write_bio_PKCS8(stream, sealed);
    X509_SIG_free(sealed);
    PKCS8_PRIV_KEY_INFO_free(plain);
    require(arena, written, "encrypt a key");
    return stream_bytes(stream);
}

static void write_public_half(const Key *key, const char *path) {
    BIO *stream = own_stream(key->arena, BIO_new(BIO_s_mem()));
    require(key->arena, PEM_write_bio_PUBKEY(stream, key->pair), "write a public key");
    file_write(arena_context(key->arena), path, stream_bytes(stream));
}

bool key_save(const Key *key, KeyChoice choice, bool encrypt) {
    Context *context = arena_context(key->arena);
    if (file_exists(choice.path))
        return false;
    const char *public_path = key_public_path(key->arena, choice.path);
    file_require_writable(context, choice.path);
    file_require_writable(context, public_path);
    if (!file_create(context, choice.path, private_text(key, choice, encrypt), 0600))
        return false;
    write_public_half(key, public_path);
    return true;
}

Key *key_open(Arena *arena, KeyChoice choice) {
    const char *named = getenv("TREECERT_KEY");
    if (!choice.path && named && *named)
        choice.path = named;
    if (choice.path)
        return key_read(arena, choice);
    choice.path = key_default_path(arena);
    if (!file_exists(choice.path)) {
        file_make_parents(arena_context(arena), choice.path, 0700);
        Key *key = key_generate(arena);
        /* Of several first uses at once, one saves its key and the others read that. */
        if (key_save(key, choice, false))
            return key;
    }
    return key_read(arena, choice);
}

PublicKey key_public(const Key *key) {
    return key->public_half;
}

Signature key_sign(const Key *key, Bytes message) {
    Signature signature = {.signer = key->public_half};
    EVP_MD_CTX *state = EVP_MD_CTX_new();
    bool done = state && EVP_DigestSignInit(state, NULL, NULL, NULL, key->pair) == 1 &&
                EVP_DigestSign(state, signature.at, &(size_t){SIGNATURE_SIZE}, (const uint8_t *)message.at,
                               message.size) == 1;
    EVP_MD_CTX_free(state);
    require(key->arena, done, "sign");
    return signature;
}

/* Anyone can sign for a point of small order. Those eight points have five values of y: 0, 1, p - 1 and the
 * two below. A y of p = 2^255 - 19 or more is a second spelling of a smaller one. */
static bool is_weak(PublicKey key) {
    static const uint8_t small[][PUBLIC_KEY_SIZE] = {
        {0},
        {1},
        {0x26, 0xe8, 0x95, 0x8f, 0xc2, 0xb2, 0x27, 0xb0, 0x45, 0xc3, 0xf4, 0x89, 0xf2, 0xef, 0x98, 0xf0,
         0xd5, 0xdf, 0xac, 0x05, 0xd3, 0xc6, 0x33, 0x39, 0xb1, 0x38, 0x02, 0x88, 0x6d, 0x53, 0xfc, 0x05},
        {0xc7, 0x17, 0x6a, 0x70, 0x3d, 0x4d, 0xd8, 0x4f, 0xba, 0x3c, 0x0b, 0x76, 0x0d, 0x10, 0x67, 0x0f,
         0x2a, 0x20, 0x53, 0xfa, 0x2c, 0x39, 0xcc, 0xc6, 0x4e, 0xc7, 0xfd, 0x77, 0x92, 0xac, 0x03, 0x7a}};
    key.at[PUBLIC_KEY_SIZE - 1] &= 0x7f;
    for (size_t i = 0; i < COUNT_OF(small); i++)
        if (memcmp(key.at, small[i], PUBLIC_KEY_SIZE) == 0)
            return true;
    bool from_p_minus_one = key.at[0] >= 0xec && key.at[PUBLIC_KEY_SIZE - 1] == 0x7f;
    for (size_t i = 1; i < PUBLIC_KEY_SIZE - 1; i++)
        from_p_minus_one &= key.at[i] == 0xff;
    return from_p_minus_one;
}

PublicKey public_key_read(Arena *arena, const char *path) {
    Place place = {.file = path};
    Bytes text = read_pem(arena, path);
    EVP_PKEY *pair = PEM_read_bio_PUBKEY(stream_of(arena, text), NULL, supply_passphrase, NULL);
    ERR_clear_error();
    if (!pair)
        raise_at(arena_context(arena), place, "%s",
                 strstr(text.at, "PRIVATE KEY-----")
                     ? "this is a private key; give its public half, such as key.pub"
                     : "this is not a public key in PEM form, as `openssl pkey -pubout` writes one");
    PublicKey key = public_half_of(arena, pair, path);
    if (is_weak(key))
        raise_at(arena_context(arena), place, "this public key is weak: anyone can sign for it");
    return key;
}

bool signature_is_valid(const Signature *signature, Bytes message) {
    crypto_start();
    EVP_PKEY *key =
        EVP_PKEY_new_raw_public_key_ex(NULL, "ED25519", NULL, signature->signer.at, PUBLIC_KEY_SIZE);
    EVP_MD_CTX *state = EVP_MD_CTX_new();
    bool valid = key && state && !is_weak(signature->signer) &&
                 EVP_DigestVerifyInit(state, NULL, NULL, NULL, key) == 1 &&
                 EVP_DigestVerify(state, signature->at, SIGNATURE_SIZE, (const uint8_t *)message.at,
                                  message.size) == 1;
    EVP_MD_CTX_free(state);
    EVP_PKEY_free(key);
    return valid;
}

const char *public_key_fingerprint(Arena *arena, PublicKey key) {
    Digest digest = digest_of(public_key_bytes(&key));
    return arena_printf(arena, "SHA256:%s", digest_hex(arena, digest));
}
