/* The CB-CTT portal's XML form. Nothing outside the file is ever read, and entities are refused. */
#ifndef MODEL_FORMATS_CBCTT_XML_H
#define MODEL_FORMATS_CBCTT_XML_H

#include "model/instance.h"
#include "support/files.h"

bool cbctt_xml_read(Instance *instance, const char *text, const char *path, Diag *diag);
/* The code page that the file's XML declaration names, or NULL. */
const char *xml_declared_encoding(Pool *pool, const Source *source);

#endif
