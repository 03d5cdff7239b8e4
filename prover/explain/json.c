#include "prover/explain/formats.h"

#include "prover/claim/wording.h"
#include "prover/cli/trees.h"
#include "prover/verify/describe.h"

static void json_sentences(Json *json, const char *key, Sentences sentences) {
    json_open_array(json, key);
    for (uint32_t i = 0; i < sentences.size; i++)
        json_string(json, NULL, sentences.at[i]);
    json_close_array(json);
}

static void json_witness(Json *json, Arena *arena, const Witness *witness) {
    json_open_object(json, NULL);
    json_open_array(json, "trees");
    for (const Exhibit *exhibit = witness->exhibits.at; exhibit <= &LAST(witness->exhibits); exhibit++) {
        json_open_object(json, NULL);
        json_string(json, "stage", exhibit->stage);
        json_bool(json, "xml", exhibit->xml);
        if (exhibit->tree == NONE)
            json_string(json, "text", NULL);
        else
            json_bytes(json, "text", tree_in_full(arena, exhibit->tree, exhibit->xml, XML_EXACT).text);
        json_close_object(json);
    }
    json_close_array(json);
    if (witness->has_fault) {
        json_open_object(json, "fault");
        json_string(json, "place", witness->fault.place);
        json_string(json, "found", witness->fault.found);
        json_string(json, "expected", witness->fault.expected);
        json_close_object(json);
    } else {
        json_string(json, "fault", NULL);
    }
    json_close_object(json);
}

static void json_chain(Json *json, const Explanation *explanation, const ChainView *chain) {
    json_open_object(json, NULL);
    json_string(json, "shows", explain_purpose(chain->purpose));
    json_open_array(json, "steps");
    for (uint32_t i = 0; i < chain->steps.size; i++) {
        const StepView *view = &chain->steps.at[i];
        json_open_object(json, NULL);
        json_string(json, "stage", view->name);
        json_string(json, "reading", label_reading(view));
        json_string(json, "shows", explain_step(explanation, chain, i));
        json_number(json, "input_states", view->in.type->state_count);
        json_number(json, "output_states", view->out.type->state_count);
        json_number(json, "classes", step_class_count(view));
        json_number(json, "facts", view->step->facts.size);
        json_close_object(json);
    }
    json_close_array(json);
    json_close_object(json);
}

static void json_provenance(Json *json, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    const Outline *outline = &explanation->verified->checked.outline;
    json_open_array(json, "signers");
    for (uint32_t i = 0; i < outline->envelope.signatures.size; i++) {
        PublicKey signer = outline->envelope.signatures.at[i].signer;
        json_open_object(json, NULL);
        json_string(json, "fingerprint", public_key_fingerprint(arena, signer));
        json_bool(json, "trusted", policy_trusts(explanation->policy, signer));
        json_close_object(json);
    }
    json_close_array(json);
    json_open_array(json, "sources");
    for (const Attachment *source = outline->sources.at; source < outline->sources.at + outline->sources.size;
         source++) {
        json_open_object(json, NULL);
        json_string(json, "name", source->name);
        json_string(json, "digest", digest_hex(arena, digest_of(source->content)));
        json_bool(json, "checked", attachment_named(explanation->verified->used, source->name));
        json_close_object(json);
    }
    json_close_array(json);
}

void explanation_as_json(Json *json, const Explanation *explanation) {
    static const char *const ARGUMENTS[] = {
        [ARGUMENT_UNIVERSAL] = "universal", [ARGUMENT_WITNESS] = "witness",
        [ARGUMENT_NO_OUTPUT] = "no-output", [ARGUMENT_EXCEPTIONS] = "exceptions",
        [ARGUMENT_RECORDED] = "recorded",
    };
    const Certificate *certificate = &explanation->certificate;
    json_string(json, "verdict", verdict_word(certificate->verdict));
    json_string(json, "kind", claim_word(certificate->statement.claim.kind));
    json_string(json, "claim", explanation->claim);
    json_string(json, "command", explanation->command);
    json_string(json, "statement", digest_hex(explanation->arena, explanation->verified->checked.statement));
    json_bool(json, "sources_checked", explanation->problem);
    json_string(json, "argument", ARGUMENTS[certificate->proof.argument]);
    json_sentences(json, "reasons", explanation->reasons);
    json_open_array(json, "witnesses");
    for (uint32_t i = 0; i < explanation->witnesses.size; i++)
        json_witness(json, explanation->arena, &explanation->witnesses.at[i]);
    json_close_array(json);
    json_number(json, "chain_count", certificate->proof.chains.size);
    json_open_array(json, "chains");
    for (uint32_t i = 0; i < explanation->chains.size; i++)
        json_chain(json, explanation, &explanation->chains.at[i]);
    json_close_array(json);
    json_provenance(json, explanation);
    json_sentences(json, "checks", explanation->checks);
    json_sentences(json, "notes", explanation->notes);
}
