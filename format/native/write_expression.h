/* Writes the expressions of a kernel machine, for the writers of transducer files. Variable n is $y(n+1)
 * wherever it is bound, so a let hides variables in the text as it does in the kernel. */
#ifndef FORMAT_NATIVE_WRITE_EXPRESSION_H
#define FORMAT_NATIVE_WRITE_EXPRESSION_H

#include "core/machine.h"
#include "format/native/naming.h"

typedef struct {
    bool is_value;  /* it gives exactly one tree where its variables do */
    bool by_value;  /* so does every argument of every call in it: it means the same under io and oi */
    uint32_t reads; /* it reads no variable of its surroundings from this one on */
} ExpressionTraits;

typedef struct {
    Text *text;
    const Machine *machine;
    Arena *scratch;
    Naming naming;
    const char **names;       /* by state: distinct, and unquoted */
    ExpressionTraits *traits; /* by expression */

    /* The caller may change these. */
    bool by_value; /* the file is `macro io`, where a call binds its arguments with no let; at first false */
    void (*write_child)(Text *text, uint32_t child); /* a call's first argument; at first `.`, $x1, $x2... */
} ExpressionWriter;

/* The machine need not be finished, but gets no more states or expressions. `scratch` owns the writer. */
ExpressionWriter expression_writer(Arena *scratch, Text *text, const Machine *machine);

void expression_write(ExpressionWriter *writer, uint32_t expression);

#endif
