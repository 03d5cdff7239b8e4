/* Chooses the inputs that a trial runs, until its allowance of work is spent. */
#ifndef PROVER_XSLT_EXPLORE_H
#define PROVER_XSLT_EXPLORE_H

#include "prover/xslt/trial.h"
#include "prover/xslt/vocabulary.h"

/* First `candidate`, unless that is NONE. Then, of a DTD: each element alone, each with its attributes, each
 * pair of parent and child, and random edits of the documents that were novel. Of another type: its smallest
 * trees. */
void explore(Trial *trial, Vocabulary *vocabulary, Tree candidate);

#endif
