/* The main table as it is printed, in the columns that the experiment chooses. */
#pragma once

#include "harness/report/comparison/main_table_content.h"

/* Adds the printed form and its note to a table that has its CSV. */
void print_main_table(const MainTable *content, IntList columns);
