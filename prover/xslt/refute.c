#include "prover/xslt/refute.h"

#include "prover/counterexample/edit.h"
#include "prover/xslt/explore.h"
#include "prover/xslt/replay.h"

enum { MAX_FINDINGS = 40 };

bool run_can_refute(Claim claim) {
    return claim.kind != CLAIM_MEMBER && (claim.max_exceptions == NONE || claim.max_exceptions == 0);
}

/* Which fault an input must keep showing while it shrinks. */
typedef struct {
    Trial *trial;
    uint32_t fault; /* NONE for any */
} Wanted;

static uint32_t position_of(const Attempt *attempt, uint32_t fault) {
    for (uint32_t i = 0; i < attempt->faults.size; i++)
        if (fault == NONE || attempt->faults.at[i] == fault)
            return i;
    return NONE;
}

static bool shows_fault(void *state, Tree input) {
    const Wanted *wanted = state;
    if (!trial_admits(wanted->trial, input))
        return false;
    Arena *scratch = arena_new(wanted->trial->arena);
    Attempt attempt = trial_attempt(scratch, wanted->trial, trial_spell_out(wanted->trial, input));
    bool shows = position_of(&attempt, wanted->fault) != NONE;
    arena_free(scratch);
    return shows;
}

/* The run on a witness once it is shrunk. */
static Attempt shrunk(Arena *arena, Trial *trial, Tree input, uint32_t fault) {
    Editor editor = counterexample_editor(trial->problem);
    Tree small = editor.edit(editor.state, input, &(Judge){shows_fault, &(Wanted){trial, fault}});
    return trial_attempt(arena, trial, trial_spell_out(trial, small == NONE ? input : small));
}

typedef struct {
    Arena *arena;
    Findings findings;
    Map faults;
    Names phrases;
} Report;

static void report_all(Report *report, const Attempt *attempt) {
    for (uint32_t i = 0; i < attempt->faults.size && report->findings.size < MAX_FINDINGS; i++) {
        Finding finding = attempt->findings.at[i];
        if (finding.fault.found && map_add(&report->faults, attempt->faults.at[i], 0)) {
            names_add(&report->phrases, bytes_of(finding.fault.found), 0);
            PUSH(report->arena, report->findings, finding);
        }
    }
}

/* Faults that read differently from all those reported come first. */
static void report_others(Report *report, Trial *trial) {
    for (int repeats = 0; repeats < 2; repeats++)
        for (uint32_t fault = 0; fault < trial->witnesses.size && report->findings.size < MAX_FINDINGS;
             fault++) {
            Witness witness = trial->witnesses.at[fault];
            if (witness.input == NONE || trial_must_hurry(trial) ||
                map_get(&report->faults, fault, 0) != NONE ||
                (!repeats && names_find(&report->phrases, bytes_of(witness.found), 0) != NONE))
                continue;
            Attempt attempt = shrunk(report->arena, trial, witness.input, fault);
            report_all(report, &attempt);
        }
}

static Tree smallest_witness(const Trial *trial) {
    Witness best = {.input = NONE};
    for (uint32_t i = 0; i < trial->witnesses.size; i++)
        if (trial->witnesses.at[i].input != NONE &&
            (best.input == NONE || trial->witnesses.at[i].size < best.size))
            best = trial->witnesses.at[i];
    return best.input;
}

Refutation refute_by_running(Arena *arena, Problem *problem, Tree candidate) {
    Context *context = arena_context(arena);
    context->activity = "running the stylesheet on generated documents";
    Vocabulary *vocabulary = problem->from.dtd ? vocabulary_of(arena, problem) : NULL;
    Trial *trial = trial_new(arena, problem);
    explore(trial, vocabulary, candidate);
    context->activity = "shrinking the inputs found";
    Tree witness = smallest_witness(trial);
    Attempt first = witness == NONE ? (Attempt){0} : shrunk(arena, trial, witness, NONE);
    if (!first.faults.size)
        return (Refutation){.runs = trial->runs, .trouble = trial->trouble};
    Report report = {arena, .faults.arena = arena, .phrases = names_new(arena)};
    report_all(&report, &first);
    if (problem->request.claim.kind == CLAIM_TYPECHECK)
        report_others(&report, trial);
    Statement statement = recorded_statement(arena, problem, first.findings.at[0].input, LAST(first.trees));
    return (Refutation){true, statement, first.trees, report.findings, trial->runs, NULL};
}
