#include "prover/claim/report.h"
#include "prover/claim/wording.h"
#include "prover/cli/trees.h"

static void say_tree(Output *out, Arena *arena, const char *heading, Tree tree, bool xml) {
    say(out, "\n");
    say_styled(out, STYLE_BOLD, heading);
    say(out, "\n");
    say_indented(out, 2, tree == NONE ? bytes_of("(too large to show)") : tree_in_brief(arena, tree, xml));
}

/* The trees of the run on which the verdict rests, but for those that the user gave. */
static void say_run(Output *out, Arena *arena, const Problem *problem, const Outcome *outcome) {
    if (outcome->input == NONE)
        return;
    bool is_member = problem->request.claim.kind == CLAIM_MEMBER;
    if (!is_member || (problem->from.tree == NONE && problem->stages.size))
        say_tree(out, arena,
                 outcome->verdict == VERDICT_UNKNOWN ? "Unconfirmed input:" : "Input:", outcome->input,
                 problem->from.is_xml);
    for (uint32_t i = 0; i < min_u32(outcome->outputs.size, problem->stages.size); i++) {
        bool is_last = i + 1 == problem->stages.size;
        const char *heading = arena_printf(arena, "%s %s:", is_last ? "Output of" : "After",
                                           one_line(arena, problem->stages.at[i].name));
        if (!is_last || !is_member)
            say_tree(out, arena, heading, outcome->outputs.at[i], writes_xml(problem));
    }
}

static void say_finding(Output *out, Arena *arena, const Finding *finding) {
    const char *instruction = finding_instruction(arena, finding);
    const Fault *fault = &finding->fault;
    say(out, "\n");
    if (instruction)
        say(out, "%s: ", instruction);
    say_styled(out, STYLE_BAD, "fault");
    say(out, " at %s: %s\n", one_line(arena, fault->place), one_line(arena, fault->found));
    if (fault->expected)
        say(out, "  expected: %s\n", one_line(arena, fault->expected));
}

static void say_findings(Output *out, Arena *arena, const Problem *problem, const Decision *decision) {
    for (uint32_t i = 0; i < decision->findings.size; i++) {
        const Finding *finding = &decision->findings.at[i];
        say_finding(out, arena, finding);
        if (i && finding->input != finding[-1].input) {
            say(out, "  on the input:\n");
            say_indented(out, 4, tree_in_brief(arena, finding->input, problem->from.is_xml));
        }
    }
}

static void say_exceptions(Output *out, Arena *arena, const Problem *problem, Ids exceptions) {
    for (uint32_t i = 0; i < exceptions.size; i++)
        say_tree(out, arena, arena_printf(arena, "Exception %u:", i + 1), exceptions.at[i],
                 writes_xml(problem));
}

static void say_field(Output *out, Arena *arena, const char *label, const char *value) {
    if (value)
        say(out, "%s: %s\n", label, one_line(arena, value));
}

void report_as_text(Output *out, Arena *arena, const Report *report) {
    static const Style styles[] = {
        [VERDICT_PROVED] = STYLE_GOOD, [VERDICT_REFUTED] = STYLE_BAD, [VERDICT_UNKNOWN] = STYLE_DOUBT};
    const Problem *problem = report->problem;
    const Decision *decision = report->decision;
    const Outcome *outcome = &decision->outcome;
    say_styled(out, styles[outcome->verdict], verdict_word(outcome->verdict));
    say(out, " - %s\n", verdict_reason(arena, problem, decision));

    size_t first_line = out->pending.size;
    say_run(out, arena, problem, outcome);
    say_findings(out, arena, problem, decision);
    say_exceptions(out, arena, problem, outcome->exceptions);
    if (out->pending.size > first_line && (report->statement || problem->notes.size))
        say(out, "\n");

    for (uint32_t i = 0; i < problem->notes.size; i++)
        say_field(out, arena, "note", problem->notes.at[i]);
    if (decision->statement.run)
        say_field(out, arena, "note",
                  "The certificate assumes the recorded XSLT run; `treecert verify` replays it.");
    say_field(out, arena, "counterexample", report->counterexample);
    say_field(out, arena, "certificate", report->certificate);
    say_field(out, arena, "statement", report->statement);
}
