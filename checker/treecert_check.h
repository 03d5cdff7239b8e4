/* Checks a treecert certificate in memory. The caller owns all that it passes, and nothing is kept after the
 * call. There is no global state, so threads may check at once. */
#ifndef TREECERT_CHECK_H
#define TREECERT_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TREECERT_DIGEST_SIZE = 32, TREECERT_KEY_SIZE = 32, TREECERT_MAX_SIGNERS = 64 };
enum { TREECERT_DEFAULT_MAX_SIZE = 1 << 30, TREECERT_DEFAULT_MAX_RANK = 1 << 16 };

/* The numbers are the exit codes of treecert-check. */
typedef enum { TREECERT_PROVED = 0, TREECERT_REFUTED = 1, TREECERT_REJECTED = 4 } TreecertVerdict;

/* Zero selects the default. Those for work and memory grow with the size of the certificate. */
typedef struct {
    uint64_t max_size;   /* bytes of certificate; a larger one is rejected unread */
    uint64_t max_rank;   /* children of a symbol, parameters of a state, components of a tuple */
    uint64_t max_work;   /* elementary operations */
    uint64_t max_memory; /* bytes */
    FILE *show;          /* where to write the statement of a valid certificate, as text */
} TreecertOptions;

typedef struct {
    TreecertVerdict verdict;
    char reason[256]; /* why it is rejected, in printable ASCII */
    bool past_limit;  /* it is rejected for a limit, and may be valid */
    bool assumes_run; /* the verdict rests on the signers' word for a recorded XSLT run */
    uint8_t statement[TREECERT_DIGEST_SIZE]; /* the statement's SHA-256 digest */
    uint32_t signer_count;
    uint8_t signers[TREECERT_MAX_SIGNERS][TREECERT_KEY_SIZE]; /* raw Ed25519 public keys */
} TreecertResult;

/* `options` may be NULL. Whether to trust a signer, and whether the statement is the one wanted, is for the
 * caller to decide. */
TreecertResult treecert_check(const void *certificate, size_t size, const TreecertOptions *options);

#ifdef __cplusplus
}
#endif

#endif
