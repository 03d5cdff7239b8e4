/* What compose, decompose and cost share: loading the stages, and handing out those that they make as .tt
 * files. The invocation's arena owns the results. */
#ifndef PROVER_ALGEBRA_STAGE_FILES_H
#define PROVER_ALGEBRA_STAGE_FILES_H

#include "core/algebra/compose.h"
#include "core/models/walker.h"
#include "format/load.h"
#include "prover/cli/command.h"

/* Loads the operands as stages, with --from. A stylesheet raises ERROR_LIMIT, unless `allows_xslt`. */
Problem *stages_load(const Invocation *invocation, bool allows_xslt);

/* One of a stage's kernel machines, with its multi bottom-up form where the stage is of that model. */
Factor stage_factor(Arena *arena, const Problem *problem, const Stage *stage, uint32_t part);

/* Without --from: the symbols that the first stage has a rule for. With it, or where those make no tree: all
 * that can reach that stage. */
Span stages_read_alphabet(Arena *arena, const Problem *problem);

/* Stages that have been made, as the text of their files. Start one as (StageFiles){invocation, problem,
 * alphabet}. */
typedef struct {
    const Invocation *invocation;
    const Problem *problem;
    Span inputs;  /* the alphabet of the first */
    Span outputs; /* of the last, where there is one */
    VEC(const char *) texts;
} StageFiles;

/* The machine must be spelt where a fresh symbol can reach it. */
void stage_files_add(StageFiles *files, Factor factor);
void stage_files_add_machine(StageFiles *files, const Machine *machine);

/* No stage may follow. */
void stage_files_add_walker(StageFiles *files, const Walker *walker);

/* Writes each to its file, or where `paths` is empty to standard output, and with --json lists them under
 * `key`. */
void stage_files_deliver(const StageFiles *files, Strings paths, const char *key);

/* PREFIX-1.tt and so on, for the value of the option; none where it was not given. */
Strings stage_files_paths(const StageFiles *files, const Option *prefix);

#endif
