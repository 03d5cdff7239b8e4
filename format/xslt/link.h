/* Which rules a round needs. */
#ifndef FORMAT_XSLT_LINK_H
#define FORMAT_XSLT_LINK_H

#include "format/xslt/translator.h"

/* Makes the rule of each state for each symbol on which an input can call it, and adds them to the draft. */
void link_reachable(Translator *tr, uint32_t start);

#endif
