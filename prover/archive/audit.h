/* The checks of a whole archive. A failure raises ERROR_REJECTED. */
#ifndef PROVER_ARCHIVE_AUDIT_H
#define PROVER_ARCHIVE_AUDIT_H

#include "prover/archive/archive.h"

/* Checks the file, every hash of the log, every certificate, and all that the tables say of them. It cannot
 * tell a log that was rewritten throughout from a true one: that takes a checkpoint. Returns how many claims
 * were decided afresh. */
uint64_t audit_archive(const Archive *archive, const Policy *policy);

/* Requires that the log begins with the one that the checkpoint, called `name`, stands for. This reads only
 * O(log n) hashes, and so speaks of the entries only together with audit_archive. */
void audit_checkpoint(const Archive *archive, const char *name, const Checkpoint *checkpoint);

#endif
