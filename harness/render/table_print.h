/* A table for the screen. */
#ifndef HARNESS_RENDER_TABLE_PRINT_H
#define HARNESS_RENDER_TABLE_PRINT_H

#include "harness/render/table.h"

void table_put_markdown(FILE *out, const Table *table);

void table_put_html(FILE *out, const Table *table);

/* In aligned columns, without its caption and note. */
void table_put_plain(FILE *out, const Table *table);

#endif
