/* treecert-check: the command line around treecert_check. */
#include "treecert_check.h"

#include <errno.h>
#include <getopt.h>
#include <malloc.h>
#include <openssl/pem.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum { EXIT_USAGE = 2, MAX_TRUSTED = 256, HEAP_SIZE = 1 << 30, PAGE = 4096 };
enum { SIZE, RANK, WORK, MEMORY, TRUST, STATEMENT, SHOW, JSON, HELP, VERSION }; /* values before SHOW */
static const char *const names[] = {"max-size",  "max-rank", "max-work", "max-memory", "trust",
                                    "statement", "show",     "json",     "help",       "version"};

static const char help[] = "Usage: treecert-check CERT [OPTION]...\n"
                           "Confirms the verdict in a certificate; - is standard input.\n\n"
                           "  --trust KEY.pub     one of the keys so given must have signed\n"
                           "  --statement DIGEST  reject any other statement\n"
                           "  --show              print the statement\n"
                           "  --json              print the result as one JSON object\n"
                           "  --max-size BYTES, --max-memory BYTES, --max-rank N, --max-work N\n"
                           "                      set a limit\n"
                           "  --help, --version\n\n"
                           "Exit: 0 PROVED, 1 REFUTED, 2 bad usage or I/O, 4 REJECTED.\n"
                           "Example: treecert-check page.cert --trust key.pub\n";

typedef struct {
    char text[2 * TREECERT_DIGEST_SIZE + 1];
} Hex;

typedef struct {
    const char *statement;
    Hex trusted[MAX_TRUSTED]; /* fingerprints */
    size_t trusted_count;
    bool given[VERSION + 1]; /* by option */
    TreecertOptions limits;
} Request;

/* Without a fault, errno gives it. */
static void need(bool condition, const char *subject, const char *fault) {
    if (!condition) {
        fprintf(stderr, "treecert-check: %s: %s\n", subject, fault ? fault : strerror(errno));
        exit(EXIT_USAGE);
    }
}

static Hex hex_of(const uint8_t *digest) {
    Hex hex;
    for (size_t i = 0; i < TREECERT_DIGEST_SIZE; i++)
        snprintf(hex.text + 2 * i, 3, "%02x", digest[i]);
    return hex;
}

static Hex fingerprint(const uint8_t *key) {
    uint8_t digest[TREECERT_DIGEST_SIZE];
    need(SHA256(key, TREECERT_KEY_SIZE, digest), "libcrypto", "no SHA-256");
    return hex_of(digest);
}

static Hex read_key(const char *path) {
    FILE *file = fopen(path, "rb");
    need(file, path, NULL);
    EVP_PKEY *key = PEM_read_PUBKEY(file, NULL, NULL, "");
    fclose(file);
    uint8_t raw[TREECERT_KEY_SIZE];
    need(key && EVP_PKEY_is_a(key, "ED25519") && EVP_PKEY_get_raw_public_key(key, raw, &(size_t){sizeof raw}),
         path, "not an Ed25519 public key in PEM");
    EVP_PKEY_free(key);
    return fingerprint(raw);
}

static void take_option(Request *request, int option, const char *value) {
    TreecertOptions *limits = &request->limits;
    uint64_t *numbers[] = {&limits->max_size, &limits->max_rank, &limits->max_work, &limits->max_memory};
    need(option <= VERSION, "bad usage", "try treecert-check --help");
    if (option <= MEMORY) {
        *numbers[option] = value[strspn(value, "0123456789")] ? 0 : strtoull(value, NULL, 10);
        need(*numbers[option], value, "a limit is a whole number above 0");
    } else if (option == TRUST) {
        need(request->trusted_count < MAX_TRUSTED, value, "at most 256 keys can be trusted");
        request->trusted[request->trusted_count++] = read_key(value);
    } else if (option == STATEMENT) {
        need(strspn(value, "0123456789abcdefABCDEF") == 64 && !value[64], value, "a digest is 64 hex digits");
        need(!request->statement, "--statement", "give it once");
        request->statement = value;
    } else if (option >= HELP) {
        fputs(option == HELP ? help : "treecert-check " TREECERT_VERSION "\n", stdout);
        exit(EXIT_SUCCESS);
    }
    request->given[option] = true;
}

/* Reads no more than it takes to see that the file is too large. */
static TreecertResult check_file(const char *path, const TreecertOptions *limits) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat status = {0};
    need(file && fstat(fileno(file), &status) == 0, path, NULL);
    char *bytes = NULL;
    size_t size = (uint64_t)status.st_size > limits->max_size ? (size_t)status.st_size : 0;
    while (!feof(file) && size <= limits->max_size) {
        size_t room = BUFSIZ + (size ? size / 2 : (size_t)status.st_size);
        need((bytes = realloc(bytes, size + room)), path, NULL);
        size += fread(bytes + size, 1, room, file);
        need(!ferror(file), path, NULL);
    }
    TreecertResult result = treecert_check(bytes, size, limits);
    free(bytes);
    return result;
}

/* Why a valid certificate is not the one asked for; or the empty string. */
static const char *mismatch(const Request *request, const TreecertResult *result) {
    if (request->statement && strcasecmp(request->statement, hex_of(result->statement).text) != 0)
        return "this is not the statement asked for";
    for (uint32_t i = 0; i < result->signer_count; i++)
        for (size_t j = 0; j < request->trusted_count; j++)
            if (strcmp(fingerprint(result->signers[i]).text, request->trusted[j].text) == 0)
                return "";
    return request->trusted_count ? "no trusted key has signed" : "";
}

/* Each goes on after the verdict and the reason, for a certificate that is valid. */
static void print_text(const Request *request, const TreecertResult *result, const char *shown) {
    const char *unchecked = request->trusted_count ? "" : " (unchecked: no --trust key was given)";
    printf("\nstatement: %s", hex_of(result->statement).text);
    for (uint32_t i = 0; i < result->signer_count; i++)
        printf("\nsigner: SHA256:%s%s", fingerprint(result->signers[i]).text, unchecked);
    for (size_t i = 0; i < request->trusted_count; i++)
        printf("\ntrusted: SHA256:%s", request->trusted[i].text);
    printf("%s%s", shown ? "\n\n" : "", shown ? shown : "");
}

static void print_json(const Request *request, const TreecertResult *result, const char *shown) {
    printf(",\"statement\":\"%s\",\"assumes_run\":%s,\"signer_checked\":%s", hex_of(result->statement).text,
           result->assumes_run ? "true" : "false", request->trusted_count ? "true" : "false");
    for (uint32_t i = 0; i < result->signer_count; i++)
        printf("%s\"SHA256:%s\"", i ? "," : ",\"signers\":[", fingerprint(result->signers[i]).text);
    fputs(shown ? "],\"shown\":\"" : "]", stdout);
    for (const char *at = shown; at && *at; at++)
        printf(*at == '\n' ? "\\n" : *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    fputs(shown ? "\"" : "", stdout);
}

int main(int count, char **arguments) {
#ifdef M_MMAP_MAX /* Page faults would take most of the time, so the heap grows once, in huge pages. */
    char *heap = mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, -1) ? malloc(HEAP_SIZE) : NULL;
    if (heap)
        madvise(heap - (uintptr_t)heap % PAGE, HEAP_SIZE, MADV_HUGEPAGE);
    free(heap);
#endif
    Request request = {.limits.max_size = TREECERT_DEFAULT_MAX_SIZE};
    struct option options[VERSION + 2] = {0};
    for (int option = 0; option <= VERSION; option++)
        options[option] = (struct option){names[option], option < SHOW, NULL, option};
    for (int option; (option = getopt_long(count, arguments, "", options, NULL)) != -1;)
        take_option(&request, option, optarg);
    need(optind == count - 1, "give one certificate", "try treecert-check --help");
    char *shown = NULL;
    size_t size = 0;
    FILE *show = request.limits.show = request.given[SHOW] ? open_memstream(&shown, &size) : NULL;
    TreecertResult result = check_file(arguments[optind], &request.limits);
    need(!request.given[SHOW] || (show && !ferror(show) && fclose(show) == 0), "--show", NULL);
    bool valid = result.verdict != TREECERT_REJECTED, json = request.given[JSON];
    const char *reason = valid ? mismatch(&request, &result) : result.reason;
    const char *word = !valid || *reason ? "REJECTED" : result.verdict ? "REFUTED" : "PROVED";
    if (json)
        printf("{\"verdict\":\"%s\",\"reason\":\"%s\",\"past_limit\":%s", word, reason,
               result.past_limit ? "true" : "false");
    else
        printf(*reason ? "%s: %s" : result.assumes_run ? "%s assuming the recorded run" : "%s", word, reason);
    if (valid)
        (json ? print_json : print_text)(&request, &result, *reason ? NULL : shown);
    free(shown);
    need(puts(json ? "}" : "") >= 0 && fflush(stdout) == 0 && !ferror(stdout), "standard output", NULL);
    return *reason ? TREECERT_REJECTED : (int)result.verdict;
}
