/* A table for a paper: set in 8 points, and cut to the page's width and height. */
#pragma once

#include "harness/render/table.h"

/* Floats for \input, which need booktabs and graphicx. */
void table_put_latex(FILE *out, const Table *table);
/* A document that inputs the named tables. */
void put_latex_document(FILE *out, TextList names);
