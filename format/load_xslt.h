/* The loader's work on a stage that is a stylesheet. The problem's arena owns the results. */
#ifndef FORMAT_LOAD_XSLT_H
#define FORMAT_LOAD_XSLT_H

#include "format/load.h"

/* Sets the stage's `processor` and `stylesheet`. */
void load_stylesheet(Problem *problem, Stage *stage);

/* Once all stages are read, warns of each --param that no stylesheet declares. */
void check_parameters(const Problem *problem);

/* Sets the stage's `model`, and appends its machines. `type` is NULL unless it is the first stage. */
void translate_stylesheet(Problem *problem, Stage *stage, const Automaton *type, Machines *machines);

/* How what comes after this stage sees its result. A DTD that outputs must fit takes it as it is. */
View stage_output_view(const Problem *problem, const Stage *stage);

#endif
