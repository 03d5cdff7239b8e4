#include "prover/verify/verify.h"
#include "prover/commands/all.h"
#include "prover/verify/describe.h"
#include "prover/verify/extract.h"
#include "prover/verify/options.h"
#include "prover/verify/report.h"

static const Option OPTION_CLAIM = {
    .name = "--claim", .value = "typecheck|never|member", .help = "Reject any other kind of claim."};
static const Option OPTION_EXTRACT = {
    .name = "--extract",
    .value = "FOLDER",
    .help = "Write the embedded sources into this folder, which must be new or empty."};

/* A claim is compared whole or not at all, so that no part is taken for checked. */
static bool states_claim(const Invocation *invocation, const Request *own) {
    bool any = own->stages.size || own->from || own->to || own->parameters.size || own->claim.total ||
               own->claim.max_exceptions != NONE;
    if (any && (!own->from || !own->to))
        raise_usage(invocation,
                    "give one certificate; to compare it with your own files, add their whole claim: "
                    "STAGE... --from TYPE and --to TYPE or --never TYPE");
    options_exclude(invocation, &OPTION_PROOF_ONLY, &OPTION_FROM);
    options_exclude(invocation, &OPTION_PROOF_ONLY, &OPTION_CLAIM);
    return any;
}

static ExitCode verify(Invocation *invocation) {
    Arena *arena = invocation->arena;
    const char *path = invocation->operands.at[0], *folder = option_value(invocation, &OPTION_EXTRACT);
    const char *kind = option_value(invocation, &OPTION_CLAIM);
    Request own = request_from_options(invocation, 1);
    bool compares = states_claim(invocation, &own);
    Policy policy = policy_from_options(invocation);
    if (folder)
        extract_require_empty(invocation->context, folder);

    Verified verified = verify_certificate(arena, path, certificate_file(arena, path, &policy), &policy);
    if (kind && strcmp(kind, claim_word(verified.request.claim.kind)) != 0)
        raise_error(invocation->context, ERROR_REJECTED, "%s: its kind of claim is %s, not %s", path,
                    claim_word(verified.request.claim.kind), kind);
    if (compares)
        verify_own_files(arena, &verified, &own);
    VerifyReport report = {&verified, &policy, compares, NULL};
    if (folder)
        report.extracted = extract_sources(arena, verified.checked.outline.sources, folder);
    report_verified(invocation, &report);
    return (ExitCode)verified.checked.outline.verdict;
}

const Command COMMAND_VERIFY = {
    .name = "verify",
    .summary = "check a certificate's proof, and that it is about its sources or your own",
    .usage = "CERT [OPTION...]\nCERT [STAGE...] --from TYPE --to TYPE [OPTION...]",
    .description =
        "Checks the proof and the signatures, translates the embedded sources again, and replays a recorded "
        "XSLT run. "
        "For that it reads nothing but the certificate. Where this release translates the sources to another "
        "statement, it decides the claim afresh and says so.\n"
        "Given a claim about your own files, it also requires that the certificate decides that claim, and "
        "that "
        "each file has the bytes of the embedded one.\n"
        "The first word of the output is PROVED, REFUTED, UNKNOWN or REJECTED, and the exit code is 0, 1, 3 "
        "or 4.",
    .example = "treecert verify toc.cert --trust key.pub --extract sources\n"
               "treecert verify toc.cert toc.tt --from dtd:xhtml1-strict --to dtd:xhtml1-strict",
    .min_operands = 1,
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_TO, &OPTION_NEVER, &OPTION_TOTAL, &OPTION_MAX_EXCEPTIONS,
                       &OPTION_PARAM, &OPTION_CLAIM, &OPTION_STATEMENT, &OPTION_EXTRACT, &OPTION_PROOF_ONLY,
                       CHECK_OPTIONS, &OPTION_JSON),
    .run = verify,
};
