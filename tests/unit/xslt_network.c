/* No address in a stylesheet leads to a connection. Each names a listener of this test's own, on loopback. */
#include "format/xslt_run/processor.h"
#include "tests/support/random_dtd.h"
#include <arpa/inet.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    int socket;
    struct sockaddr_in address;
} Listener;

static Listener listener_open(void) {
    Listener listener = {socket(AF_INET, SOCK_STREAM, 0),
                         {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)}};
    struct sockaddr *address = (struct sockaddr *)&listener.address;
    socklen_t size = sizeof listener.address;
    if (listener.socket < 0 || bind(listener.socket, address, size) || listen(listener.socket, SOMAXCONN) ||
        getsockname(listener.socket, address, &size)) {
        perror("cannot listen on loopback");
        exit(EXIT_FAILURE);
    }
    return listener;
}

/* A connection waits in the queue, also after its other end has closed. */
static bool was_called(const Listener *listener, int milliseconds) {
    return poll(&(struct pollfd){.fd = listener->socket, .events = POLLIN}, 1, milliseconds) != 0;
}

typedef struct {
    Arena *arena;
    const char *text;
    Transformed result;
} Attempt;

static void compile_and_run(void *argument) {
    Attempt *attempt = argument;
    Arena *arena = attempt->arena;
    const Processor *processor =
        processor_new(arena, sources_open(arena), (Attachment){"main.xsl", bytes_of(attempt->text)}, NULL, 0);
    Job job = {document_from_text(arena, "<a/>", VIEW_XSLT), .view = VIEW_XSLT};
    attempt->result = processor_run(arena, processor, job);
}

#define SHEET(body)                                                                                          \
    "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'"                             \
    " xmlns:e='http://exslt.org/common' extension-element-prefixes='e'>" body "</x:stylesheet>"
#define RULE(body) SHEET("<x:template match='/'><o>" body "</o></x:template>")

/* `@` stands for the listener's address. */
static const char *const STYLESHEETS[] = {
    SHEET("<x:import href='http://@/a.xsl'/>"),
    SHEET("<x:include href='ftp://@/a.xsl'/>"),
    RULE("<x:copy-of select='document(\"http://@/a.xml\")'/>"),
    RULE("<x:copy-of select='document(concat(\"ftp:\", \"//@/a.xml\"))'/>"),
    RULE("<x:copy-of xml:base='http://@/' select='document(\"a.xml\")'/>"),
    RULE("<e:document href='http://@/a.xml'><a/></e:document>"),
    "<!DOCTYPE x:stylesheet [<!ENTITY far SYSTEM 'http://@/a.txt'>]>" RULE("&far;"),
    "<!DOCTYPE x:stylesheet [<!ENTITY % far SYSTEM 'http://@/a.dtd'> %far;]>" RULE("&inside;"),
    "<!DOCTYPE x:stylesheet SYSTEM 'http://@/a.dtd'>" RULE("&inside;"),
};

/* Whether a run came to its end with nothing missing. */
static bool completes(Context *context, const char *form, const Listener *listener) {
    Text text = {.arena = context->arena};
    for (; *form; form++) {
        if (*form == '@')
            text_printf(&text, "127.0.0.1:%u", (unsigned)ntohs(listener->address.sin_port));
        else
            text_char(&text, *form);
    }
    Attempt attempt = {context->arena, text.at, {0}};
    if (context_try(context, compile_and_run, &attempt))
        return attempt.result.end == RUN_COMPLETE;
    CU_ASSERT_EQUAL(context->error.kind, ERROR_INPUT);
    return false;
}

static void no_address_is_opened(Context *context) {
    Listener listener = listener_open();
    CU_ASSERT(completes(context, RULE("http://@/"), &listener));
    for (size_t i = 0; i < COUNT_OF(STYLESHEETS); i++) {
        CU_ASSERT(!completes(context, STYLESHEETS[i], &listener));
        CU_ASSERT(!was_called(&listener, 0));
    }
    close(listener.socket);
}

static void the_listener_notices_a_call(Context *unused) {
    (void)unused;
    Listener listener = listener_open();
    int caller = socket(AF_INET, SOCK_STREAM, 0);
    bool calls =
        caller >= 0 && connect(caller, (struct sockaddr *)&listener.address, sizeof listener.address) == 0;
    if (caller >= 0)
        close(caller);
    CU_ASSERT(calls && was_called(&listener, -1));
    close(listener.socket);
}

int main(void) {
    /* With a proxy, a connection would pass the listener by; and a catalog could answer for an address. */
    const char *const variables[] = {"http_proxy", "HTTP_PROXY", "ftp_proxy", "FTP_PROXY"};
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        unsetenv(variables[i]);
    setenv("XML_CATALOG_FILES", "", true);
    return RUN_SUITE(TEST(no_address_is_opened), TEST(the_listener_notices_a_call));
}
