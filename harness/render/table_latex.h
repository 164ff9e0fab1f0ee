/* A table for a paper: set in 8 points, and cut to the page's width and height. */
#pragma once

#include "harness/render/figure.h"
#include "harness/render/table.h"

/* Floats for \input, which need booktabs and graphicx. The label is tab:EXPERIMENT:NAME, and tab:NAME for the
 * first of that name. */
void table_put_latex(FILE *out, const Table *table, const char *experiment);
/* The same for a figure's PDF. The label is fig:EXPERIMENT:NAME. */
void figure_put_latex(FILE *out, const Figure *figure, const FigureFormat *format, const char *experiment);
/* A document that inputs the named tables. */
void put_latex_document(FILE *out, TextList names);
