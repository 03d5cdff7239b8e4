/* bench_certificates FOLDER FIRST COUNT: writes the certificates FIRST.cert, FIRST+1.cert and so on, of
 * distinct small claims. That fills an archive far sooner than a process for each would. */
#include "format/file.h"
#include "prover/certify.h"
#include "prover/claim/decide.h"
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Context *context;
    const char *folder;
    unsigned long number;
} Order;

static void write_certificate(void *argument) {
    const Order *order = argument;
    Arena *arena = order->context->arena;
    const char *tree = arena_printf(arena, "term:number%lu", order->number);
    Request request = {.claim = {CLAIM_MEMBER, false, NONE}, .from = tree, .to = tree};
    Decision decision = decide(arena, problem_read(arena, sources_open(arena), &request));
    Certificate certificate = {decision.statement, decision.outcome.verdict, .proof = decision.outcome.proof};
    PUSH(arena, certificate.notes, (Attachment){NOTE_REQUEST, request_write(arena, &request)});
    file_write(order->context, arena_printf(arena, "%s/%lu.cert", order->folder, order->number),
               certificate_write(arena, &certificate, key_generate(arena)));
}

int main(int argc, char **argv) {
    if (argc != 4) {
        (void)fputs("usage: bench_certificates FOLDER FIRST COUNT\n", stderr);
        return EXIT_FAILURE;
    }
    unsigned long first = strtoul(argv[2], NULL, 10), count = strtoul(argv[3], NULL, 10);
    for (unsigned long number = first; number < first + count; number++) {
        Order order = {context_new(), argv[1], number};
        bool written = order.context && context_try(order.context, write_certificate, &order);
        if (!written)
            (void)fprintf(stderr, "%s\n", order.context ? order.context->error.message : "no memory");
        context_free(order.context);
        if (!written)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
