/* XML read through a table of its elements. Nothing outside the file is ever read, and entities are refused.
 */
#pragma once

#include "support/decode.h"
#include "support/number.h"

typedef struct Xml Xml;

typedef struct {
    const char *parent, *name; /* the root's parent is "" */
    void (*open)(Xml *xml);    /* either may be NULL */
    void (*close)(Xml *xml, const char *content);
} XmlElement;

typedef struct {
    const char *name;           /* for messages */
    const XmlElement *elements; /* of those with one name, only the last has children */
    int count;
    bool is_open;            /* other elements are passed over, and prefixes of names do not count */
    const char *passed_over; /* in a form that is not open: one element that is passed over, or NULL */
} XmlForm;

/* The text is decoded already. Reading stops at the first error. */
bool xml_read(const char *text, const char *path, const XmlForm *form, void *context, Diag *diag);
/* The same for bytes in UTF-8 or UTF-16 that come in pieces. They may have no DOCTYPE. xml_feed is false
   after an error, and xml_end must follow in any case. */
Xml *xml_begin(Pool *pool, const char *path, const XmlForm *form, void *context, Diag *diag);
bool xml_feed(Xml *xml, const char *bytes, size_t size);
bool xml_end(Xml *xml);
/* By the code page given, or else the one that the file declares. NULL after an error. */
char *xml_decode(Pool *pool, const Source *source, const char *encoding, Diag *diag);
/* The name of the root element; "" if the file is no XML. */
const char *xml_root(Pool *pool, const Source *source);

/* For an element's functions. */
void *xml_context(const Xml *xml);
Origin xml_here(const Xml *xml);
bool xml_failed(const Xml *xml);
/* Always false. */
bool xml_error(Xml *xml, const char *format, ...) PRINTF_LIKE(2);
/* Trimmed, and valid until the next element. With a NULL fallback it is required. */
const char *xml_attribute(Xml *xml, const char *name, const char *fallback);
/* `least` after an error. */
int xml_int(Xml *xml, const char *name, const char *fallback, int least, int most);
