/* Trees as XML text, in UTF-8 and with no declaration. Nothing recurses on the tree. */
#ifndef FORMAT_XML_WRITE_H
#define FORMAT_XML_WRITE_H

#include "format/xml/encoding.h"

typedef enum {
    XML_EXACT,    /* adds no white space */
    XML_ONE_LINE, /* the same, and line ends in text become character references */
    XML_INDENTED, /* for people: an element that holds no text has each child on a line of its own */
} XmlLayout;

/* Appends a list of nodes, with no line end after it. Of a repeated attribute the last counts. False, with
 * nothing appended, where the tree encodes no XML. It unfolds shared subtrees, so check tree_size first. */
bool xml_write(Text *text, Tree tree, XmlLayout layout);

#endif
