/* Standard output. What a command says is held back until it ends or flushes, so that an error never follows
 * half a report. The context's arena owns the buffer. */
#ifndef PROVER_CLI_OUTPUT_H
#define PROVER_CLI_OUTPUT_H

#include "core/context.h"
#include "core/text.h"

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_GOOD, STYLE_BAD, STYLE_DOUBT } Style;

typedef struct {
    Context *context;
    Text pending;
    bool terminal, colour;
    bool started;  /* something has been flushed */
    bool progress; /* a line of progress stands on standard error */
} Output;

Output output_open(Context *context);

/* Text for people. Control characters but newline and tab, and bytes that are not UTF-8, become escapes. */
void say(Output *out, const char *format, ...) PRINTF_LIKE(2, 3);
void say_styled(Output *out, Style style, const char *text);

/* Each line of the text, after `indent` spaces, ending with a newline. */
void say_indented(Output *out, uint32_t indent, Bytes text);

/* Data for programs, such as a tree, a page or a certificate: written at once, after anything held back, and
 * byte for byte unless standard output is a terminal. */
void output_data(Output *out, Bytes data);

/* Writes what is held back. A failure raises ERROR_INPUT. */
void output_flush(Output *out);

/* Shows a line on standard error, a terminal, until the next one or any other output. NULL wipes it. */
void output_progress(Output *out, const char *line);

/* Writes a line on standard error, after `label` where that is not NULL. */
void output_diagnostic(Output *out, const char *label, const char *message);

/* A user's string on one line, for a name inside a report: newlines and tabs become escapes too. */
const char *one_line(Arena *arena, const char *string);

#endif
