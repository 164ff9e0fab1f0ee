/* A table for the screen. */
#pragma once

#include "harness/render/table.h"

void table_put_markdown(FILE *out, const Table *table);

void table_put_html(FILE *out, const Table *table);

/* In aligned columns, without its caption and note. */
void table_put_plain(FILE *out, const Table *table);
