/* Ed25519 keys, in the PEM files that `openssl pkey` reads and writes. The arena owns a private key, and
 * wipes it. A file that is not a usable key raises ERROR_INPUT. */
#ifndef FORMAT_KEY_H
#define FORMAT_KEY_H

#include "core/text.h"
#include "core/vec.h"

enum { PUBLIC_KEY_SIZE = 32, SIGNATURE_SIZE = 64 };

typedef struct Key Key;

typedef struct {
    uint8_t at[PUBLIC_KEY_SIZE];
} PublicKey;

typedef VEC(PublicKey) PublicKeys;

typedef struct {
    PublicKey signer;
    uint8_t at[SIGNATURE_SIZE];
} Signature;

static inline Bytes public_key_bytes(const PublicKey *key) {
    return (Bytes){(const char *)key->at, PUBLIC_KEY_SIZE};
}

static inline bool public_key_equal(PublicKey a, PublicKey b) {
    return memcmp(a.at, b.at, PUBLIC_KEY_SIZE) == 0;
}

/* What the command line says about the key; either may be NULL. */
typedef struct {
    /* Default: $TREECERT_KEY, else key_default_path, which is made on first use. */
    const char *path;
    /* Its first line opens an encrypted key. Default: $TREECERT_PASSPHRASE, else the file that
     * $TREECERT_PASSPHRASE_FILE names, else a prompt on the terminal. */
    const char *passphrase_file;
} KeyChoice;

Key *key_open(Arena *arena, KeyChoice choice);

/* key.pem in $XDG_CONFIG_HOME/treecert, or in ~/.config/treecert. */
const char *key_default_path(Arena *arena);

/* Where the public half of a key file goes: x.pub for x.pem. */
const char *key_public_path(Arena *arena, const char *path);

Key *key_generate(Arena *arena);

/* Writes a new key file, mode 0600, and its public half beside it. False, with nothing changed, where the key
 * file exists. */
bool key_save(const Key *key, KeyChoice choice, bool encrypt);

PublicKey key_public(const Key *key);
Signature key_sign(const Key *key, Bytes message);

/* Reads a public key, and refuses a weak one. */
PublicKey public_key_read(Arena *arena, const char *path);

/* False also for a weak signer. */
bool signature_is_valid(const Signature *signature, Bytes message);

/* "SHA256:" and the digest of the key's 32 bytes, in hexadecimal. */
const char *public_key_fingerprint(Arena *arena, PublicKey key);

#endif
