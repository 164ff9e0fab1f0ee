/* Cells that a user would expect to be read otherwise, in the columns that are read. */
#pragma once

#include "model/weekly/sheets/cells/sheet_set.h"
#include "support/csv_reader.h"

/* Also empties the cells that hold a spreadsheet's error. `set` may be NULL. */
void notice_cells(Pool *pool, const SheetSet *set, DatasetFile role, CsvTable *table, Diag *diag);
