/* The start of libcrypto, which is a large part of a short run. */
#ifndef FORMAT_CRYPTO_H
#define FORMAT_CRYPTO_H

#include <openssl/crypto.h>

/* Leaves out the tables of legacy algorithm names, which halves the start-up. It only has that effect before
 * libcrypto's first use in the process, the checker's included; later calls cost nothing. */
static inline void crypto_start(void) {
    (void)OPENSSL_init_crypto(OPENSSL_INIT_NO_ADD_ALL_CIPHERS | OPENSSL_INIT_NO_ADD_ALL_DIGESTS |
                                  OPENSSL_INIT_NO_LOAD_CRYPTO_STRINGS,
                              NULL);
}

#endif
