/* CSV cells whose text stays text in a spreadsheet. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* True for text that a spreadsheet would run, also behind apostrophes. It is written with one more
   apostrophe in front, which the reader takes off again. */
bool csv_needs_guard(const char *text);
/* Writes a cell of text, and then `end`: a comma or a line end. */
void csv_put(FILE *out, const char *text, char end);
