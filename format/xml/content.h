/* Content models as one deterministic automaton: the subset construction on Antimirov's partial derivatives.
 * Models that end alike share their last states, and an ambiguous model keeps its meaning. */
#ifndef FORMAT_XML_CONTENT_H
#define FORMAT_XML_CONTENT_H

#include "format/libxml.h"
#include "format/xml/dtd.h"

typedef struct ContentModels ContentModels;

/* The arena owns the work; `dtd_arena` owns what goes into the DTD. */
ContentModels *content_new(Arena *arena, Arena *dtd_arena, Dtd *dtd);

/* Notes the model of the element at this position of the DTD. With none, it is empty or, if mixed, ANY. */
void content_declare(ContentModels *models, uint32_t element, const xmlElementContent *model);

/* Once all elements are declared, makes the DTD's states, and sets each element's `start` and `is_child`. */
void content_finish(ContentModels *models, const char *file);

#endif
