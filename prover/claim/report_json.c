#include "prover/claim/report.h"
#include "prover/claim/wording.h"
#include "prover/cli/trees.h"

static void json_tree(Json *json, Arena *arena, const char *key, Tree tree, bool xml) {
    if (tree == NONE)
        json_string(json, key, NULL);
    else
        json_bytes(json, key, tree_in_full(arena, tree, xml, XML_EXACT).text);
}

static void json_trees(Json *json, Arena *arena, const char *key, Ids trees, bool xml) {
    json_open_array(json, key);
    for (uint32_t i = 0; i < trees.size; i++)
        json_tree(json, arena, NULL, trees.at[i], xml);
    json_close_array(json);
}

static void json_finding(Json *json, Arena *arena, const Problem *problem, const Finding *finding) {
    json_open_object(json, NULL);
    json_string(json, "place", finding->fault.place);
    json_string(json, "found", finding->fault.found);
    json_string(json, "expected", finding->fault.expected);
    json_string(json, "instruction", finding_instruction(arena, finding));
    json_tree(json, arena, "input", finding->input, problem->from.is_xml);
    json_tree(json, arena, "output", finding->output, writes_xml(problem));
    json_close_object(json);
}

void report_as_json(Json *json, Arena *arena, const Report *report) {
    static const char *const claims[] = {
        [CLAIM_TYPECHECK] = "typecheck", [CLAIM_NEVER] = "never", [CLAIM_MEMBER] = "member"};
    const Problem *problem = report->problem;
    const Decision *decision = report->decision;
    const Outcome *outcome = &decision->outcome;
    json_string(json, "verdict", verdict_word(outcome->verdict));
    json_string(json, "reason", verdict_reason(arena, problem, decision));
    json_string(json, "claim", claims[problem->request.claim.kind]);
    json_string(json, "statement", report->statement);
    json_string(json, "certificate", report->certificate);
    json_string(json, "counterexample", report->counterexample);
    json_bool(json, "assumes_run", decision->statement.run != NULL);
    json_tree(json, arena, "input", outcome->input, problem->from.is_xml);
    json_trees(json, arena, "outputs", outcome->outputs, writes_xml(problem));
    json_trees(json, arena, "exceptions", outcome->exceptions, writes_xml(problem));
    json_open_array(json, "faults");
    for (uint32_t i = 0; i < decision->findings.size; i++)
        json_finding(json, arena, problem, &decision->findings.at[i]);
    json_close_array(json);
    json_open_array(json, "notes");
    for (uint32_t i = 0; i < problem->notes.size; i++)
        json_string(json, NULL, problem->notes.at[i]);
    json_close_array(json);
}
