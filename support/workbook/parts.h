/* Reading the XML parts of a workbook, whose elements are those of ECMA-376, part 1. */
#pragma once

#include "support/workbook/workbook.h"
#include "support/xml.h"

/* In pieces, so that memory follows what the elements' functions keep. */
bool part_read(const Archive *archive, const char *part, const XmlElement *elements, int count, void *context,
               Diag *diag);
/* The runs of one text, joined, with a plain '\n' for each line break. */
char *text_of_runs(Pool *pool, TextList runs);
