/* treecert-check: the command line around treecert_check. */
#include "treecert_check.h"

#include <errno.h>
#include <getopt.h>
#include <openssl/pem.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { EXIT_USAGE = 2, MAX_TRUSTED = 256 };

static const char help[] = "Usage: treecert-check CERT [OPTION]...\n"
                           "Confirms the verdict in a certificate (- is standard input).\n\n"
                           "  --trust KEY.pub     one of the keys so given must have signed\n"
                           "  --statement DIGEST  reject any other statement\n"
                           "  --show              print the statement\n"
                           "  --json              print the result as one JSON object\n"
                           "  --max-size BYTES, --max-memory BYTES, --max-rank N, --max-work N\n"
                           "                      change a limit; the defaults are in docs/certificate.md\n"
                           "  --help, --version\n\n"
                           "Exit: 0 PROVED, 1 REFUTED, 2 bad usage or I/O, 4 REJECTED.\n"
                           "Example: treecert-check page.cert --trust key.pub\n";

typedef struct {
    char text[2 * TREECERT_DIGEST_SIZE + 1];
} Hex;

typedef struct {
    const char *path, *statement;
    Hex trusted[MAX_TRUSTED]; /* fingerprints */
    size_t trusted_count;
    bool show, json;
    TreecertOptions options;
} Request;

static void need(bool condition, const char *subject, const char *fault) {
    if (condition)
        return;
    fprintf(stderr, "treecert-check: %s: %s\n", subject, fault ? fault : strerror(errno));
    exit(EXIT_USAGE);
}

static Hex hex_of(const uint8_t *digest) {
    Hex hex;
    for (size_t i = 0; i < TREECERT_DIGEST_SIZE; i++)
        snprintf(hex.text + 2 * i, 3, "%02x", digest[i]);
    return hex;
}

static Hex fingerprint(const uint8_t *key) {
    uint8_t digest[TREECERT_DIGEST_SIZE];
    need(EVP_Digest(key, TREECERT_KEY_SIZE, digest, NULL, EVP_sha256(), NULL), "SHA-256", "libcrypto failed");
    return hex_of(digest);
}

static void trust(Request *request, const char *path) {
    need(request->trusted_count < MAX_TRUSTED, path, "at most 256 keys can be trusted");
    FILE *file = fopen(path, "rb");
    need(file, path, NULL);
    EVP_PKEY *key = PEM_read_PUBKEY(file, NULL, NULL, "");
    fclose(file);
    uint8_t raw[TREECERT_KEY_SIZE];
    bool usable =
        key && EVP_PKEY_is_a(key, "ED25519") && EVP_PKEY_get_raw_public_key(key, raw, &(size_t){sizeof raw});
    EVP_PKEY_free(key);
    need(usable, path, "not an Ed25519 public key in PEM");
    request->trusted[request->trusted_count++] = fingerprint(raw);
}

static void parse(Request *request, int count, char **arguments) {
    enum { SIZE, RANK, WORK, MEMORY, TRUST, STATEMENT, SHOW, JSON, HELP, VERSION };
    static const struct option known[] = {{"max-size", 1, 0, SIZE},
                                          {"max-rank", 1, 0, RANK},
                                          {"max-work", 1, 0, WORK},
                                          {"max-memory", 1, 0, MEMORY},
                                          {"trust", 1, 0, TRUST},
                                          {"statement", 1, 0, STATEMENT},
                                          {"show", 0, 0, SHOW},
                                          {"json", 0, 0, JSON},
                                          {"help", 0, 0, HELP},
                                          {"version", 0, 0, VERSION},
                                          {0}};
    TreecertOptions *options = &request->options;
    uint64_t *limits[] = {&options->max_size, &options->max_rank, &options->max_work, &options->max_memory};
    for (int option; (option = getopt_long(count, arguments, "", known, NULL)) != -1;) {
        need(option <= VERSION, "bad usage", "try treecert-check --help");
        request->show |= option == SHOW;
        request->json |= option == JSON;
        if (option <= MEMORY) {
            *limits[option] = strtoull(optarg, NULL, 10);
            need(*limits[option] && !optarg[strspn(optarg, "0123456789")], optarg,
                 "a limit is a whole number above 0");
        } else if (option == TRUST) {
            trust(request, optarg);
        } else if (option == STATEMENT) {
            need(strspn(optarg, "0123456789abcdefABCDEF") == 64 && !optarg[64], optarg,
                 "a digest is 64 hexadecimal digits");
            need(!request->statement, "--statement", "give it once");
            request->statement = optarg;
        } else if (option >= HELP) {
            fputs(option == HELP ? help : "treecert-check " TREECERT_VERSION "\n", stdout);
            exit(EXIT_SUCCESS);
        }
    }
    need(optind == count - 1, "give one certificate", "try treecert-check --help");
    request->path = arguments[optind];
}

/* Reads no more than it takes to see that the file is too large. */
static TreecertResult check_file(const char *path, const TreecertOptions *options) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat status = {0};
    need(file && fstat(fileno(file), &status) == 0, path, NULL);
    if ((uint64_t)status.st_size > options->max_size)
        return treecert_check(NULL, (size_t)status.st_size, options);
    char *bytes = NULL;
    size_t size = 0;
    while (!feof(file) && size <= options->max_size) {
        size_t room = 65536 + (size ? size / 2 : (size_t)status.st_size);
        need((bytes = realloc(bytes, size + room)), path, NULL);
        size += fread(bytes + size, 1, room, file);
        need(!ferror(file), path, NULL);
    }
    TreecertResult result = treecert_check(bytes, size, options);
    free(bytes);
    return result;
}

/* Why a valid certificate is not the one asked for; or NULL. */
static const char *mismatch(const Request *request, const TreecertResult *result) {
    if (request->statement && strcasecmp(request->statement, hex_of(result->statement).text) != 0)
        return "this is not the statement asked for";
    for (uint32_t i = 0; i < result->signer_count; i++)
        for (size_t j = 0; j < request->trusted_count; j++)
            if (strcmp(fingerprint(result->signers[i]).text, request->trusted[j].text) == 0)
                return NULL;
    return request->trusted_count ? "no trusted key has signed" : NULL;
}

static void print_json(const Request *request, const TreecertResult *result, const char *word,
                       const char *shown) {
    if (result->verdict == TREECERT_REJECTED) {
        printf("{\"verdict\":\"%s\",\"reason\":\"%s\",\"past_limit\":%s}\n", word, result->reason,
               result->past_limit ? "true" : "false");
        return;
    }
    printf("{\"verdict\":\"%s\",\"statement\":\"%s\",\"assumes_run\":%s,\"trusted\":%s,\"signers\":[", word,
           hex_of(result->statement).text, result->assumes_run ? "true" : "false",
           request->trusted_count ? "true" : "false");
    for (uint32_t i = 0; i < result->signer_count; i++)
        printf("%s\"SHA256:%s\"", i ? "," : "", fingerprint(result->signers[i]).text);
    fputs(shown ? "],\"shown\":\"" : "]", stdout);
    for (const char *at = shown; at && *at; at++)
        printf(*at == '\n' ? "\\n" : *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    puts(shown ? "\"}" : "}");
}

static void print_details(const Request *request, const TreecertResult *result) {
    printf("statement: %s\n", hex_of(result->statement).text);
    for (uint32_t i = 0; i < result->signer_count; i++)
        printf("signer: SHA256:%s%s\n", fingerprint(result->signers[i]).text,
               request->trusted_count ? "" : " (unchecked: no --trust key was given)");
    for (size_t i = 0; i < request->trusted_count; i++)
        printf("trusted: SHA256:%s\n", request->trusted[i].text);
}

int main(int count, char **arguments) {
    Request request = {.options.max_size = TREECERT_DEFAULT_MAX_SIZE};
    parse(&request, count, arguments);
    char *shown = NULL;
    size_t shown_size = 0;
    need(!request.show || (request.options.show = open_memstream(&shown, &shown_size)), "--show", NULL);
    TreecertResult result = check_file(request.path, &request.options);
    need(!request.show || (!ferror(request.options.show) && fclose(request.options.show) == 0), "--show",
         NULL);
    bool valid = result.verdict != TREECERT_REJECTED;
    const char *fault = valid ? mismatch(&request, &result) : NULL;
    if (fault) {
        result.verdict = TREECERT_REJECTED;
        snprintf(result.reason, sizeof result.reason, "%s", fault);
    }
    const char *word = !valid || fault                     ? "REJECTED"
                       : result.verdict == TREECERT_PROVED ? "PROVED"
                                                           : "REFUTED";
    if (request.json)
        print_json(&request, &result, word, shown);
    else
        printf("%s%s%s\n", word,
               *result.reason       ? ": "
               : result.assumes_run ? " assuming the recorded XSLT run"
                                    : "",
               result.reason);
    if (!request.json && valid)
        print_details(&request, &result);
    if (!request.json && valid && !fault && shown)
        printf("\n%s", shown);
    free(shown);
    need(fflush(stdout) == 0 && !ferror(stdout), "standard output", NULL);
    return (int)result.verdict;
}
