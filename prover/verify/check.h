/* The checker's verdict on a certificate, and whether it is one that the user asked for. The arena owns the
 * result, which points into the bytes given. */
#ifndef PROVER_VERIFY_CHECK_H
#define PROVER_VERIFY_CHECK_H

#include "checker/treecert_check.h"
#include "format/certificate/read.h"
#include "format/digest.h"

/* All zero takes any signer and statement, within the checker's default limits. */
typedef struct {
    TreecertOptions limits;
    PublicKeys trusted;    /* where there are any, one of them must have signed */
    const char *statement; /* the digest that it must have, in lower-case hexadecimal; or NULL */
    bool proof_only;       /* verify_certificate leaves the sources unchecked */
} Policy;

typedef struct {
    const char *name; /* for messages */
    Bytes bytes;
    Outline outline;
    Digest statement;
} Checked;

/* Raises ERROR_REJECTED, with the name and the reason. */
Checked check_certificate(Arena *arena, const char *name, Bytes bytes, const Policy *policy);

/* Reads a file of at most the size that the policy allows. */
Bytes certificate_file(Arena *arena, const char *path, const Policy *policy);

bool policy_trusts(const Policy *policy, PublicKey key);

#endif
