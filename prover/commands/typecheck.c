#include "prover/claim/settle.h"
#include "prover/commands/all.h"

static ExitCode typecheck(Invocation *invocation) {
    option_required(invocation, &OPTION_FROM);
    Request request = request_from_options(invocation, 0);
    if (!request.to)
        raise_usage(invocation, "--to TYPE or --never TYPE is missing");
    return settle_claim(invocation, &request);
}

const Command COMMAND_TYPECHECK = {
    .name = "typecheck",
    .summary = "prove or refute that every valid input gives valid output",
    .usage = "[STAGE...] --from TYPE --to TYPE [--total] [--max-exceptions N] [OPTION...]\n"
             "[STAGE...] --from TYPE --never TYPE [OPTION...]",
    .description =
        "The stages run from left to right. With none, the claim is that one type is included in "
        "another.\n"
        "The first word of the output is PROVED, REFUTED or UNKNOWN, and the exit code is 0, 1 or 3. "
        "The checker confirms the proof before a verdict is given, even without -o.",
    .example = "treecert typecheck toc.tt --from dtd:xhtml1-strict --to dtd:xhtml1-strict -o toc.cert\n"
               "treecert typecheck --from 'dtd:docbook-4.4#article' --to 'dtd:docbook-4.5#article'",
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_TO, &OPTION_NEVER, &OPTION_TOTAL, &OPTION_MAX_EXCEPTIONS,
                       SETTLE_OPTIONS),
    .run = typecheck,
};
