/* Lists of instructions, as code. */
#ifndef FORMAT_XSLT_EXECUTE_H
#define FORMAT_XSLT_EXECUTE_H

#include "format/xslt/walk.h"

/* `first` may be NONE. */
Code execute_list(Translator *tr, const Frame *frame, uint32_t first);

/* The same as a state, which knows only as much of the frame as the list can tell. */
uint32_t execute_state(Translator *tr, Frame frame, uint32_t first);

/* The frame of the template that a DO_CALL names. One that is not declared raises ERROR_INPUT. */
Frame frame_for_call(Translator *tr, const Frame *frame, const Instruction *call);

/* With only what instructions with these effects test of a position. */
Focus focus_testing(Translator *tr, Focus focus, uint32_t effects);
Consumer consumer_testing(Consumer consumer, uint32_t effects);

/* For a part of its nodes, or for all in another order. */
Consumer consumer_adrift(Consumer consumer);

#endif
