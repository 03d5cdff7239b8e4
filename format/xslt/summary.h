/* What the input type alone tells of the nodes that a path selects. */
#ifndef FORMAT_XSLT_SUMMARY_H
#define FORMAT_XSLT_SUMMARY_H

#include "format/xslt/selection.h"

/* Sets are those of the schema. */
typedef struct {
    uint32_t labels;
    uint32_t strings; /* of those nodes that hold one: all but elements, the root and foreign nodes */
    bool surely_one;  /* or more */
    bool at_most_one;
} Summary;

void summaries_start(Translator *tr);

Summary summary_of_path(Translator *tr, Node node, uint32_t path);
Summary summary_of(Translator *tr, Node node, uint32_t selection);

/* A bit for the NodeKind of each of a set of labels. */
uint32_t summary_kinds(const Translator *tr, uint32_t labels);

/* The set of all the labels that may fit a test. */
uint32_t summary_fitting(Translator *tr, Node node, NodeTest test);

#endif
