#include "prover/claim/settle.h"
#include "prover/commands/all.h"

static const Option OPTION_TO_TREE = {
    .name = "--to", .value = "TREE", .help = "The tree that should be an output.", .required = true};

static ExitCode member(Invocation *invocation) {
    option_required(invocation, &OPTION_FROM);
    Request request = request_from_options(invocation, 0);
    request.claim.kind = CLAIM_MEMBER;
    request.to = option_value(invocation, &OPTION_TO_TREE);
    return settle_claim(invocation, &request);
}

const Command COMMAND_MEMBER = {
    .name = "member",
    .summary = "prove or refute that a tree is an output on some input",
    .usage = "[STAGE...] --from TYPE --to TREE [OPTION...]",
    .description =
        "Where --from is one tree, the claim is that the stages can turn it into the other. Where it "
        "is a type, an input is sought. With no stage, the claim is that the tree is in the type.\n"
        "The first word of the output is PROVED, REFUTED or UNKNOWN, and the exit code is 0, 1 or 3.",
    .example = "treecert member toc.tt --from page.xml --to page-with-toc.xml -o page.cert\n"
               "treecert member --from dtd:xhtml1-strict --to page.xml",
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_TO_TREE, SETTLE_OPTIONS),
    .run = member,
};
