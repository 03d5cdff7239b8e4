/* Infers how many trees each state of a program gives, and checks every expression against its place. */
#ifndef FORMAT_NATIVE_WIDTH_H
#define FORMAT_NATIVE_WIDTH_H

#include "format/native/program.h"

/* Names must be resolved. A state whose width nothing decides gives one tree. */
void program_infer_widths(Program *program);

#endif
