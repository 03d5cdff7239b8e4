/* Sets the C library's allocator up for a short run that allocates much. */
#ifndef PROVER_CLI_ALLOCATOR_H
#define PROVER_CLI_ALLOCATOR_H

/* Call it before the first allocation. Where it cannot do its work, only speed is lost. */
void allocator_prepare(void);

#endif
