/* Well-signed certificates with valid proofs, whose sources or notes do not fit their statements. */
#include "prover/verify/verify.h"
#include "format/file.h"
#include "format/xml/encoding.h"
#include "prover/certify.h"
#include "prover/claim/decide.h"
#include "prover/verify/extract.h"
#include "tests/support/suite.h"
#include <ftw.h>
#include <stdlib.h>

#define STYLESHEET(body)                                                                                     \
    "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'><x:template match='/'>" body \
    "</x:template></x:stylesheet>"

static void add_source(Arena *arena, Attachments *sources, const char *name, const char *content) {
    PUSH(arena, *sources, (Attachment){name, bytes_of(content)});
}

static Certificate honest(Arena *arena, Attachments sources, const Request *request) {
    Decision decision = decide(arena, problem_read(arena, sources_sealed(arena, sources), request));
    Certificate certificate = {decision.statement, decision.outcome.verdict, decision.outcome.proof,
                               .sources = sources};
    PUSH(arena, certificate.notes, (Attachment){NOTE_REQUEST, request_write(arena, request)});
    return certificate;
}

/* That in.type is included in out.type; the first source is in.type. */
static Certificate inclusion(Arena *arena, const char *in) {
    Attachments sources = {0};
    add_source(arena, &sources, "in.type", in);
    add_source(arena, &sources, "out.type", "T -> a | b");
    return honest(arena, sources,
                  &(Request){{CLAIM_TYPECHECK, false, NONE}, .from = "in.type", .to = "out.type"});
}

typedef struct {
    Arena *arena;
    Bytes bytes;
    Verified verified;
} Attempt;

static void attempt_verify(void *argument) {
    Attempt *attempt = argument;
    attempt->verified = verify_certificate(attempt->arena, "it", attempt->bytes, &(Policy){0});
}

/* certify shows that the checker accepts it. */
static Verified verified(Arena *arena, const Certificate *certificate) {
    Attempt attempt = {arena, .bytes = certify(arena, certificate, NULL).bytes};
    attempt_verify(&attempt);
    return attempt.verified;
}

static bool bytes_rejected(Arena *arena, Bytes bytes, const char *reason) {
    Context *context = arena_context(arena);
    return !context_try(context, attempt_verify, &(Attempt){arena, .bytes = bytes}) &&
           context->error.kind == ERROR_REJECTED && strstr(context->error.message, reason);
}

static bool rejected(Arena *arena, const Certificate *certificate, const char *reason) {
    return bytes_rejected(arena, certify(arena, certificate, NULL).bytes, reason);
}

/* To this release, a certificate from one that translated otherwise is one whose sources were exchanged. */
static void another_translation_is_decided_afresh(Context *context) {
    Arena *arena = context->arena;
    const char *holding[] = {"T -> a", "T -> U\nU -> a | b"}, *failing[] = {"T -> c", "T -> a | d"};
    for (Verdict verdict = VERDICT_PROVED; verdict <= VERDICT_REFUTED; verdict++) {
        const char **same = verdict == VERDICT_PROVED ? holding : failing;
        Certificate certificate = inclusion(arena, same[0]);
        CU_ASSERT_EQUAL(verified(arena, &certificate).status, SOURCES_CONFIRMED);
        certificate.sources.at[0].content = bytes_of(same[1]);
        Verified afresh = verified(arena, &certificate);
        CU_ASSERT_EQUAL(afresh.status, SOURCES_AFRESH);
        CU_ASSERT_EQUAL(afresh.checked.outline.verdict, verdict);
        certificate.sources.at[0].content = bytes_of(same == holding ? failing[0] : holding[0]);
        CU_ASSERT(rejected(arena, &certificate, "against the certificate's verdict"));
    }
}

static void the_note_must_state_the_claim(Context *context) {
    Arena *arena = context->arena;
    Certificate certificate = inclusion(arena, "T -> a");
    Request request = {{CLAIM_NEVER, false, NONE}, .from = "in.type", .to = "out.type"};
    certificate.notes.at[0].content = request_write(arena, &request);
    CU_ASSERT(rejected(arena, &certificate, "is false"));
    request.to = NULL;
    certificate.notes.at[0].content = request_write(arena, &request);
    CU_ASSERT(rejected(arena, &certificate, "how to read its sources"));
    certificate.notes.at[0].content = bytes_of("nonsense");
    CU_ASSERT(rejected(arena, &certificate, "how to read its sources"));
    certificate.notes.size = 0;
    CU_ASSERT(rejected(arena, &certificate, "how to read its sources"));
}

static void sources_must_be_there_and_readable(Context *context) {
    Arena *arena = context->arena;
    Certificate certificate = inclusion(arena, "T -> a");
    add_source(arena, &certificate.sources, "decoy.tt", "");
    Verified with_decoy = verified(arena, &certificate);
    CU_ASSERT(attachment_named(with_decoy.used, "in.type") && !attachment_named(with_decoy.used, "decoy.tt"));
    certificate.sources.at[0].content = bytes_of("T -> f(");
    CU_ASSERT(rejected(arena, &certificate, "in.type:1:"));
    Request on_disk = {
        {CLAIM_TYPECHECK, false, NONE}, .from = PROJECT_ROOT "/certs/terms/code.type", .to = "out.type"};
    CU_ASSERT(file_exists(on_disk.from));
    certificate.notes.at[0].content = request_write(arena, &on_disk);
    CU_ASSERT(rejected(arena, &certificate, "not among the embedded sources"));
}

static void a_source_must_have_its_digest(Context *context) {
    Arena *arena = context->arena;
    Certificate certificate = inclusion(arena, "T -> a # remark");
    Bytes payload = envelope_read(arena, certify(arena, &certificate, NULL).bytes).payload;
    char *edited = arena_copy(arena, payload.at, payload.size);
    for (size_t i = 0; i < payload.size; i++)
        if (strncmp(edited + i, "remark", strlen("remark")) == 0)
            edited[i] = 'R';
    Bytes bytes = envelope_sign(arena, &(Envelope){.payload = {edited, payload.size}}, key_generate(arena));
    CU_ASSERT(bytes_rejected(arena, bytes, "in.type does not have the digest"));
}

static void a_recorded_run_is_not_taken_on_trust(Context *context) {
    Arena *arena = context->arena;
    Attachments sources = {0};
    add_source(arena, &sources, "s.xsl", STYLESHEET("<wrong/>"));
    add_source(arena, &sources, "doc.dtd", "<!ELEMENT doc EMPTY>");
    Request request = {{CLAIM_TYPECHECK, false, NONE}, .from = "doc.dtd", .to = "doc.dtd"};
    PUSH(arena, request.stages, "s.xsl");
    Certificate certificate = honest(arena, sources, &request);
    CU_ASSERT_EQUAL(certificate.proof.argument, ARGUMENT_RECORDED);
    CU_ASSERT_EQUAL(verified(arena, &certificate).status, SOURCES_CONFIRMED);
    certificate.sources.at[0].content = bytes_of(STYLESHEET("<doc/>"));
    CU_ASSERT(rejected(arena, &certificate, "the recorded run does not refute"));
    certificate.sources.at[0].content = bytes_of(STYLESHEET("<also-wrong/>"));
    CU_ASSERT_EQUAL(verified(arena, &certificate).status, SOURCES_AFRESH);
    request.stages.size = 0;
    certificate.notes.at[0].content = request_write(arena, &request);
    CU_ASSERT(rejected(arena, &certificate, "no stage is a stylesheet"));
}

/* Real runs meet new strings between two searches of a stylesheet's model. */
static void a_second_search_keeps_the_statement(Context *context) {
    Arena *arena = context->arena;
    Attachments sources = {0};
    add_source(arena, &sources, "s.xsl", STYLESHEET("<x:copy-of select='doc'/>"));
    add_source(arena, &sources, "doc.dtd", "<!ELEMENT doc (#PCDATA)>");
    Request request = {{CLAIM_TYPECHECK, false, NONE}, .from = "doc.dtd", .to = "doc.dtd"};
    PUSH(arena, request.stages, "s.xsl");
    Problem *problem = problem_read(arena, sources_sealed(arena, sources), &request);
    Decision first = decide(arena, problem);
    Digest digest = statement_digest(context, &first.statement);
    string_symbol(context, bytes_of("new"));
    Decision second = decide(arena, problem);
    CU_ASSERT_EQUAL(second.outcome.verdict, VERDICT_PROVED);
    CU_ASSERT(digest_equal(statement_digest(context, &second.statement), digest));
}

static int remove_item(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void *folder) {
    nftw(folder, remove_item, 8, FTW_DEPTH | FTW_PHYS);
}

static void extraction_stays_in_its_folder(Context *context) {
    Arena *arena = context->arena;
    const char *temporary = getenv("TMPDIR");
    char *top = mkdtemp(
        arena_string(arena, arena_printf(arena, "%s/treecert-XXXXXX", temporary ? temporary : "/tmp")));
    CU_ASSERT_PTR_NOT_NULL_FATAL(top);
    arena_defer(arena, remove_folder, top);
    const char *absolute = arena_printf(arena, "%s/absolute", top);
    const char *const cases[][2] = {
        {"../up", "up"},
        {"a/../../../b//./c", "b/c"},
        {"up", "source-1"},
        {"up/below", "source-2"},
        {"b", "source-3"},
        {"source-1", "source-4"},
        {"..", "source-5"},
        {"", "source-6"},
        {".git/config", "_.git/config"},
        {"-rf", "_-rf"},
        {"a\033[2J", "a\\x1b[2J"},
        {arena_printf(arena, "%300s", "long"), "source-7"},
        {"caf\xc3\xa9 1.tt", "caf\xc3\xa9 1.tt"},
    };
    Attachments sources = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        add_source(arena, &sources, cases[i][0], cases[i][1]);
    add_source(arena, &sources, absolute, "");
    const char *folder = arena_printf(arena, "%s/one/two/three", top);
    const char *const *paths = extract_sources(arena, sources, folder);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT_STRING_EQUAL(paths[i], arena_printf(arena, "%s/%s", folder, cases[i][1]));
        CU_ASSERT_STRING_EQUAL(file_read(arena, paths[i], 100).at, cases[i][1]);
    }
    CU_ASSERT_EQUAL(strncmp(paths[COUNT_OF(cases)], folder, strlen(folder)), 0);
    CU_ASSERT_FALSE(file_exists(absolute));
}

int main(void) {
    return RUN_SUITE(TEST(another_translation_is_decided_afresh), TEST(the_note_must_state_the_claim),
                     TEST(sources_must_be_there_and_readable), TEST(a_source_must_have_its_digest),
                     TEST(a_recorded_run_is_not_taken_on_trust), TEST(a_second_search_keeps_the_statement),
                     TEST(extraction_stays_in_its_folder));
}
