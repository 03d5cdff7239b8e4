#include "prover/explain/formats.h"

#include "prover/claim/wording.h"
#include "prover/cli/escape.h"
#include "prover/explain/html.h"

/* Of the sources' text, in bytes: a stage may have so much, and the other sources share as much. */
enum { SOURCE_ROOM = 1 << 17 };

static const char STYLE[] =
    ":root{color-scheme:light dark;--ink:#1d232b;--soft:#59636e;--line:#d1d7de;--paper:#fff;--panel:#f5f7f9;"
    "--good:#136c32;--bad:#b3261e;--mark:#ffdcd8}\n"
    "@media(prefers-color-scheme:dark){:root{--ink:#e4e8ec;--soft:#9aa5b1;--line:#3b444e;--paper:#14181d;"
    "--panel:#1d232b;--good:#5fce84;--bad:#ff8f87;--mark:#5a211d}}\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:72rem;"
    "margin:0 auto;padding:1.5rem;overflow-wrap:anywhere}\n"
    "header{border-left:.4rem solid var(--verdict);padding-left:1rem}\n"
    ".PROVED{--verdict:var(--good)}.REFUTED{--verdict:var(--bad)}\n"
    "h1{margin:0;font-size:1.3rem;font-weight:400}h1 b{color:var(--verdict);font-size:2rem}\n"
    "h2{font-size:1.2rem;margin:2rem 0 .5rem;border-bottom:1px solid var(--line)}\n"
    "h3,figcaption{font-size:1rem;font-weight:600;margin:1rem 0 .3rem}p{margin:.5rem 0}\n"
    "pre,code,svg{font:13px/1.5 ui-monospace,monospace}\n"
    "pre,.drawing{background:var(--panel);border:1px solid var(--line);border-radius:4px;margin:.3rem 0;"
    "padding:.6rem;overflow:auto;max-height:36rem;overflow-wrap:normal}\n"
    "mark{background:var(--mark);color:var(--bad);font-weight:700;outline:1px solid var(--bad)}\n"
    ".sides{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr));gap:0 1rem}\n"
    "figure{margin:0;min-width:0}.soft{color:var(--soft)}.fault{border-left:.2rem solid "
    "var(--bad);padding-left:.6rem}\n"
    ".run{display:flex;flex-wrap:wrap;gap:0 1rem}.run figure{flex:0 1 auto;max-width:100%}.run "
    "p{max-width:14rem}\n"
    "summary "
    "code{display:block;margin-left:1.1rem}summary{cursor:pointer}li{margin-bottom:.6rem}details{margin:."
    "2rem 0}\n"
    "svg{display:block}svg path{fill:none;stroke:var(--soft)}svg text{fill:var(--ink);white-space:pre}\n"
    "svg rect{fill:var(--paper);stroke:var(--soft)}.gap rect{stroke-dasharray:3}.gap text{fill:var(--soft)}\n"
    ".marked rect{fill:var(--mark);stroke:var(--bad);stroke-width:2}\n";

static void put_head(Text *page, const Explanation *explanation) {
    const char *verdict = verdict_word(explanation->certificate.verdict);
    html(page,
         "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
         "'unsafe-inline'\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>%s: "
         "%s</title>\n<style>\n",
         verdict, explanation->claim);
    text_put(page, STYLE);
    html(page,
         "</style>\n</head>\n<body>\n<header class=\"%s\">\n<h1><b>%s</b> "
         "%s</h1>\n<p><strong>Claim:</strong> %s</p>\n",
         verdict, verdict, explanation->summary, explanation->claim);
    if (explanation->command)
        html(page, "<p><code>%s</code></p>\n", explanation->command);
    html(page, "</header>\n<main>\n");
}

static void put_section(Text *page, const char *heading, Sentences sentences) {
    if (sentences.size)
        html(page, "<h2>%s</h2>\n", heading);
    for (uint32_t i = 0; i < sentences.size; i++)
        html(page, "<p>%s</p>\n", sentences.at[i]);
}

static void put_exhibit(Text *page, const Exhibit *exhibit) {
    html(page, "<figure>\n<figcaption>%s</figcaption>\n", exhibit->title);
    if (exhibit->tree == NONE)
        html(page,
             "<p class=\"soft\">This tree is too large to build. The proof describes it by a type.</p>\n");
    else
        html_listing(page, exhibit->diagram);
    html(page, "</figure>\n");
}

static void put_drawings(Text *page, const Witness *witness, bool is_open) {
    html(page, "<details %s><summary>The run, drawn</summary>\n<div class=\"run\">\n", is_open ? "open" : "");
    for (const Exhibit *exhibit = witness->exhibits.at; exhibit <= &LAST(witness->exhibits); exhibit++) {
        if (exhibit->computation.size)
            html_draw_computation(page, exhibit->computation,
                                  arena_printf(page->arena, "Computation of %s", exhibit->stage));
        if (exhibit->diagram.size)
            html_draw_tree(page, exhibit->diagram, exhibit->title);
        else if (exhibit->tree == NONE)
            put_exhibit(page, exhibit);
    }
    html(page, "</div></details>\n");
}

static void put_witness(Text *page, const Witness *witness, bool is_only) {
    html(page, "<h2>%s</h2>\n", witness->title);
    if (witness->has_fault) {
        html(page, "<p class=\"fault\"><strong>Fault</strong> at <code>%s</code>: %s.", witness->fault.place,
             witness->fault.found);
        if (witness->fault.expected)
            html(page, "<br>Expected: %s.", witness->fault.expected);
        html(page, "</p>\n");
    }
    html(page, "<div class=\"sides\">\n");
    put_exhibit(page, &witness->exhibits.at[0]);
    if (witness->exhibits.size > 1)
        put_exhibit(page, &LAST(witness->exhibits));
    html(page, "</div>\n");
    put_drawings(page, witness, is_only);
}

static void put_signers(Text *page, const Explanation *explanation) {
    const Envelope *envelope = &explanation->verified->checked.outline.envelope;
    html(page, "<h2>Signed by</h2>\n");
    for (uint32_t i = 0; i < envelope->signatures.size; i++)
        html(page, "<p><code>%s</code> (%s)</p>\n",
             public_key_fingerprint(page->arena, envelope->signatures.at[i].signer),
             explain_signer(explanation, envelope->signatures.at[i].signer));
}

/* Line ends of any kind become plain ones, so that they do not show as escapes. */
static void put_source_text(Text *page, Bytes content) {
    for (const char *end = NULL; (end = memchr(content.at, '\r', content.size));) {
        size_t line = (size_t)(end - content.at);
        escape_html(page, (Bytes){content.at, line});
        content = (Bytes){end + 1, content.size - line - 1};
        html(page, "%s", content.size && *content.at == '\n' ? "" : "\n");
    }
    escape_html(page, content);
}

static bool is_stage(const Explanation *explanation, const char *name) {
    for (uint32_t i = 0; explanation->problem && i < explanation->problem->stages.size; i++)
        if (strcmp(explanation->problem->stages.at[i].file.name, name) == 0)
            return true;
    return false;
}

static void put_sources(Text *page, const Explanation *explanation) {
    Arena *arena = explanation->arena;
    Attachments sources = explanation->certificate.sources;

    if (sources.size)
        html(page, "<h2>Sources</h2>\n");
    for (const Attachment *source = sources.at; source < sources.at + sources.size; source++) {
        html(page, "<details><summary>%s <span class=\"soft\">%s, SHA-256</span> <code>%s</code></summary>\n",
             explain_source(explanation, source->name),
             label_count(arena, source->content.size, "byte", "bytes"),
             digest_hex(arena, digest_of(source->content)));
        if (source->content.size <= SOURCE_ROOM / (is_stage(explanation, source->name) ? 1 : sources.size)) {
            html(page, "<pre>\n");
            put_source_text(page, source->content);
            html(page, "</pre>");
        } else {
            html(page, "<p class=\"soft\">Too long for this page; <code>treecert verify --extract</code> "
                       "writes it out.</p>");
        }
        html(page, "</details>\n");
    }
}

void explanation_as_html(Text *page, const Explanation *explanation) {
    put_head(page, explanation);
    put_section(page, explanation->certificate.verdict == VERDICT_PROVED ? "Why it holds" : "Why it is false",
                explanation->reasons);
    for (uint32_t i = 0; i < explanation->witnesses.size; i++)
        put_witness(page, &explanation->witnesses.at[i], explanation->witnesses.size == 1);
    html_proof(page, explanation);
    put_section(page, "Notes", explanation->notes);
    put_signers(page, explanation);
    put_sources(page, explanation);
    put_section(page, "Checked", explanation->checks);
    html(page,
         "<p>Statement: <code>%s</code></p>\n<p class=\"soft\">This page is no evidence by itself. To be "
         "sure, run "
         "<code>treecert verify</code> on the certificate, and compare that "
         "digest.</p>\n</main>\n</body>\n</html>\n",
         digest_hex(explanation->arena, explanation->verified->checked.statement));
}
