#include "prover/cli/output.h"

#include "prover/cli/escape.h"
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0);
}

Output output_open(Context *context) {
    bool terminal = isatty(STDOUT_FILENO);
    return (Output){.context = context,
                    .pending = {.arena = context->arena},
                    .terminal = terminal,
                    .colour = terminal && wants_colour()};
}

void say(Output *out, const char *format, ...) {
    Text raw = {.arena = arena_new(out->context->arena)};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&raw, format, arguments);
    va_end(arguments);
    escape_terminal(&out->pending, text_bytes(&raw));
    arena_free(raw.arena);
}

void say_styled(Output *out, Style style, const char *text) {
    static const char *const codes[] = {[STYLE_PLAIN] = "0",
                                        [STYLE_BOLD] = "1",
                                        [STYLE_GOOD] = "1;32",
                                        [STYLE_BAD] = "1;31",
                                        [STYLE_DOUBT] = "1;33"};
    if (out->colour)
        text_printf(&out->pending, "\033[%sm", codes[style]);
    escape_terminal(&out->pending, bytes_of(text));
    if (out->colour)
        text_put(&out->pending, "\033[0m");
}

void say_indented(Output *out, uint32_t indent, Bytes text) {
    for (size_t start = 0; start < text.size;) {
        const char *newline = memchr(text.at + start, '\n', text.size - start);
        size_t size = newline ? (size_t)(newline - text.at) - start : text.size - start;
        text_printf(&out->pending, "%*s", size ? (int)indent : 0, "");
        escape_terminal(&out->pending, (Bytes){text.at + start, size});
        text_char(&out->pending, '\n');
        start += size + 1;
    }
}

static void write_out(Output *out, Bytes bytes) {
    if (!bytes.size)
        return;
    output_progress(out, NULL);
    out->started = true;
    if (fwrite(bytes.at, 1, bytes.size, stdout) != bytes.size || fflush(stdout) != 0)
        raise_error(out->context, ERROR_INPUT, "cannot write to standard output: %s", strerror(errno));
}

void output_flush(Output *out) {
    write_out(out, text_bytes(&out->pending));
    text_cut(&out->pending, 0);
}

void output_data(Output *out, Bytes data) {
    if (out->terminal)
        escape_terminal(&out->pending, data);
    output_flush(out);
    if (!out->terminal)
        write_out(out, data);
}

void output_progress(Output *out, const char *line) {
    if (line || out->progress)
        (void)fprintf(stderr, "\r%s\033[K", line ? line : "");
    out->progress = line != NULL;
}

void output_diagnostic(Output *out, const char *label, const char *message) {
    Text line = {.arena = out->context->arena};
    if (label)
        text_printf(&line, "%s: ", label);
    escape_terminal(&line, bytes_of(message));
    output_progress(out, NULL);
    (void)fprintf(stderr, "%s\n", text_string(&line));
}

const char *one_line(Arena *arena, const char *string) {
    Text text = {.arena = arena};
    escape_line(&text, bytes_of(string));
    return text_string(&text);
}
