#include "prover/verify/report.h"

#include "prover/claim/wording.h"
#include "prover/verify/describe.h"

static bool is_read(const Verified *verified, Attachment source) {
    return attachment_named(verified->used, source.name);
}

void warn_of_doubts(Context *context, const Verified *verified) {
    const Checked *checked = &verified->checked;
    if (verified->status == SOURCES_AFRESH)
        context_warn(
            context,
            "%s: this release translates the sources to another statement, and proved the claim afresh",
            checked->name);
    else if (verified->status == SOURCES_CONFIRMED && verified->used.size < checked->outline.sources.size)
        context_warn(context, "%s: the claim does not read all of the embedded sources", checked->name);
}

static const char *what_is_known(const Verified *verified) {
    if (verified->status == SOURCES_AFRESH)
        return "decided afresh: this release translates the embedded sources to another statement than the "
               "certificate's, with the same verdict";
    if (verified->status == SOURCES_UNCHECKED)
        return verified->checked.outline.argument == ARGUMENT_RECORDED
                   ? "assuming the recorded XSLT run, which was not replayed; the sources are unchecked"
                   : "the proof is valid; the sources are unchecked";
    return verified->checked.outline.argument == ARGUMENT_RECORDED
               ? "the recorded XSLT run was replayed, and the statement is what the embedded sources mean"
               : "the proof is valid, and the statement is what the embedded sources mean";
}

static void say_signers(Output *out, Arena *arena, const VerifyReport *report) {
    const Envelope *envelope = &report->verified->checked.outline.envelope;
    for (uint32_t i = 0; i < envelope->signatures.size; i++) {
        PublicKey signer = envelope->signatures.at[i].signer;
        say(out, "signer: %s (%s)\n", public_key_fingerprint(arena, signer),
            !report->policy->trusted.size           ? "unchecked: no --trust key was given"
            : policy_trusts(report->policy, signer) ? "trusted"
                                                    : "not among the trusted keys");
    }
}

static void say_sources(Output *out, Arena *arena, const VerifyReport *report) {
    const Verified *verified = report->verified;
    Attachments sources = verified->checked.outline.sources;
    for (uint32_t i = 0; i < sources.size; i++) {
        bool is_idle = verified->status != SOURCES_UNCHECKED && !is_read(verified, sources.at[i]);
        say(out, "source: %s %s%s\n", digest_hex(arena, digest_of(sources.at[i].content)),
            describe_argument(arena, sources.at[i].name), is_idle ? " (no part of the claim)" : "");
    }
    for (uint32_t i = 0; report->extracted && i < sources.size; i++)
        say(out, "extracted: %s\n", one_line(arena, report->extracted[i]));
}

static void report_text(Output *out, Arena *arena, const VerifyReport *report) {
    const Verified *verified = report->verified;
    Verdict verdict = verified->checked.outline.verdict;
    say_styled(out, verdict == VERDICT_PROVED ? STYLE_GOOD : STYLE_BAD, verdict_word(verdict));
    say(out, " - %s\n", what_is_known(verified));
    if (verified->status != SOURCES_UNCHECKED)
        say(out, "claim: %s\n", describe_request(arena, &verified->request));
    say(out, "statement: %s\n", digest_hex(arena, verified->checked.statement));
    if (verified->status == SOURCES_AFRESH)
        say(out, "translated: %s\n", digest_hex(arena, verified->translated));
    say_signers(out, arena, report);
    say_sources(out, arena, report);
    for (uint32_t i = 0; i < verified->notes.size; i++)
        say(out, "%s\n", one_line(arena, verified->notes.at[i]));
    if (report->own_files)
        say(out, "The claim is about the files that you gave.\n");
    else if (verified->status != SOURCES_UNCHECKED && verified->used.size)
        say(out, "The names are the signer's word. To compare with your own files, add STAGE... --from TYPE "
                 "--to TYPE.\n");
}

static void json_arguments(Json *json, const char *key, Arguments arguments) {
    json_open_array(json, key);
    for (uint32_t i = 0; i < arguments.size; i++)
        json_string(json, NULL, arguments.at[i]);
    json_close_array(json);
}

static void json_request(Json *json, const Request *request) {
    json_open_object(json, "request");
    json_string(json, "claim", claim_word(request->claim.kind));
    json_arguments(json, "stages", request->stages);
    json_string(json, "from", request->from);
    json_string(json, "to", request->to);
    json_bool(json, "total", request->claim.total);
    if (request->claim.max_exceptions == NONE)
        json_string(json, "max_exceptions", NULL);
    else
        json_number(json, "max_exceptions", request->claim.max_exceptions);
    json_arguments(json, "parameters", request->parameters);
    json_close_object(json);
}

static void json_sources(Json *json, Arena *arena, const VerifyReport *report) {
    Attachments sources = report->verified->checked.outline.sources;
    json_open_array(json, "sources");
    for (uint32_t i = 0; i < sources.size; i++) {
        json_open_object(json, NULL);
        json_string(json, "name", sources.at[i].name);
        json_string(json, "digest", digest_hex(arena, digest_of(sources.at[i].content)));
        json_bool(json, "checked", is_read(report->verified, sources.at[i]));
        json_string(json, "extracted", report->extracted ? report->extracted[i] : NULL);
        json_close_object(json);
    }
    json_close_array(json);
}

static void report_json(Json *json, Arena *arena, const VerifyReport *report) {
    const Verified *verified = report->verified;
    const Outline *outline = &verified->checked.outline;
    bool sources_checked = verified->status != SOURCES_UNCHECKED;
    json_string(json, "verdict", verdict_word(outline->verdict));
    json_string(json, "reason", what_is_known(verified));
    json_string(json, "statement", digest_hex(arena, verified->checked.statement));
    json_bool(json, "sources_checked", sources_checked);
    json_bool(json, "afresh", verified->status == SOURCES_AFRESH);
    json_bool(json, "assumes_run", outline->argument == ARGUMENT_RECORDED);
    json_bool(json, "own_files", report->own_files);
    json_bool(json, "trusted", report->policy->trusted.size);
    json_open_array(json, "signers");
    for (uint32_t i = 0; i < outline->envelope.signatures.size; i++)
        json_string(json, NULL, public_key_fingerprint(arena, outline->envelope.signatures.at[i].signer));
    json_close_array(json);
    if (sources_checked)
        json_request(json, &verified->request);
    else
        json_string(json, "request", NULL);
    json_sources(json, arena, report);
    json_arguments(json, "notes", verified->notes);
}

void report_verified(const Invocation *invocation, const VerifyReport *report) {
    if (invocation->json)
        report_json(invocation->json, invocation->arena, report);
    else
        report_text(invocation->out, invocation->arena, report);
}
