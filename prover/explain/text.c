#include "prover/explain/formats.h"

#include "prover/claim/wording.h"
#include "prover/cli/trees.h"

enum { LINE_WIDTH = 100 };

static void say_heading(Output *out, const char *heading) {
    say(out, "\n");
    say_styled(out, STYLE_BOLD, heading);
    say(out, "\n");
}

/* Breaks lines at spaces. */
static void say_sentence(Output *out, Arena *arena, int indent, const char *sentence) {
    for (const char *rest = one_line(arena, sentence); *rest;) {
        size_t length = strcspn(rest, " ");
        while (rest[length] && length + 1 + strcspn(rest + length + 1, " ") + (size_t)indent <= LINE_WIDTH)
            length += 1 + strcspn(rest + length + 1, " ");
        say(out, "%*s%.*s\n", indent, "", (int)length, rest);
        rest += length + (rest[length] ? 1 : 0);
    }
}

static void say_section(Output *out, Arena *arena, const char *heading, Sentences sentences) {
    if (sentences.size)
        say_heading(out, heading);
    for (uint32_t i = 0; i < sentences.size; i++)
        say_sentence(out, arena, 2, sentences.at[i]);
}

static void say_witness(Output *out, Arena *arena, const Witness *witness) {
    say_heading(out, witness->title);
    for (const Exhibit *exhibit = witness->exhibits.at; exhibit <= &LAST(witness->exhibits); exhibit++) {
        say(out, "  %s:\n", exhibit->title);
        say_indented(out, 4,
                     exhibit->tree == NONE ? bytes_of("(too large to show)")
                                           : tree_in_brief(arena, exhibit->tree, exhibit->xml));
    }
    if (!witness->has_fault)
        return;
    say(out, "  ");
    say_styled(out, STYLE_BAD, "fault");
    say(out, " at %s: %s\n", one_line(arena, witness->fault.place), one_line(arena, witness->fault.found));
    if (witness->fault.expected)
        say(out, "    expected: %s\n", one_line(arena, witness->fault.expected));
}

static void say_proof(Output *out, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    if (explanation->chains.size)
        say_heading(out, "Proof");
    for (const ChainView *chain = explanation->chains.at;
         chain < explanation->chains.at + explanation->chains.size; chain++) {
        say_sentence(out, arena, 2, explain_purpose(chain->purpose));
        for (uint32_t i = 0; i < chain->steps.size; i++)
            say_sentence(out, arena, 4,
                         arena_printf(arena, "%s (%s)", explain_step(explanation, chain, i),
                                      label_step_size(arena, &chain->steps.at[i])));
    }
    if (explain_omission(explanation))
        say_sentence(out, arena, 2, explain_omission(explanation));
}

static void say_provenance(Output *out, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    const Outline *outline = &explanation->verified->checked.outline;
    say_heading(out, "Signed by");
    for (uint32_t i = 0; i < outline->envelope.signatures.size; i++) {
        PublicKey signer = outline->envelope.signatures.at[i].signer;
        say(out, "  %s (%s)\n", public_key_fingerprint(arena, signer), explain_signer(explanation, signer));
    }
    if (outline->sources.size)
        say_heading(out, "Sources");
    for (const Attachment *source = outline->sources.at; source < outline->sources.at + outline->sources.size;
         source++)
        say(out, "  %s %s\n", digest_hex(arena, digest_of(source->content)),
            explain_source(explanation, source->name));
}

void explanation_as_text(Output *out, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    bool proved = explanation->certificate.verdict == VERDICT_PROVED;
    say_styled(out, proved ? STYLE_GOOD : STYLE_BAD, verdict_word(explanation->certificate.verdict));
    say(out, " - %s\n", explanation->summary);
    say_heading(out, "Claim");
    say_sentence(out, arena, 2, explanation->claim);
    if (explanation->command)
        say(out, "  $ %s\n", explanation->command);
    say_section(out, arena, proved ? "Why it holds" : "Why it is false", explanation->reasons);
    for (uint32_t i = 0; i < explanation->witnesses.size; i++)
        say_witness(out, arena, &explanation->witnesses.at[i]);
    say_proof(out, explanation);
    say_section(out, arena, "Notes", explanation->notes);
    say_provenance(out, explanation);
    say_section(out, arena, "Checked", explanation->checks);
    say(out, "\nstatement: %s\n", digest_hex(arena, explanation->verified->checked.statement));
}
