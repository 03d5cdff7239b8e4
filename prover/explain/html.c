#include "prover/explain/html.h"

#include "prover/cli/escape.h"

void html(Text *page, const char *markup, ...) {
    va_list strings;
    va_start(strings, markup);
    for (const char *hole = NULL; (hole = strstr(markup, "%s")); markup = hole + 2) {
        text_append(page, (Bytes){markup, (size_t)(hole - markup)});
        escape_html(page, bytes_of(va_arg(strings, const char *)));
    }
    va_end(strings);
    text_put(page, markup);
}
