/* The printed forms of a table. */
#ifndef HARNESS_RENDER_TABLE_PRINT_H
#define HARNESS_RENDER_TABLE_PRINT_H

#include "harness/render/table.h"

void table_put_markdown(FILE *out, const Table *table);
/* Floats for \input, which need booktabs and graphicx. */
void table_put_latex(FILE *out, const Table *table);
void table_put_html(FILE *out, const Table *table);
/* A document that inputs the named tables. */
void put_latex_document(FILE *out, TextList names);
/* In aligned columns, without its caption and note. */
void table_put_plain(FILE *out, const Table *table);

#endif
