/* A workbook's sheet as text, which is how all later stages read it and how a results folder stores it. */
#pragma once

#include "model/weekly/sheets/cells/sheet_set.h"

/* UTF-8 CSV in which each line is the row of that number. A cell's lines become the items of a list, unless
   they are one name that another cell has on one line. */
bool sheet_as_csv(const SheetSet *set, Sheet *sheet, Source *text, Diag *diag);
/* The columns that it has. A cell far to the right of all others is a stray, and is left out. */
int sheet_width(const Sheet *sheet);
/* dataset.conf, from a sheet with a key and its value in each row. */
Source sheet_as_conf(Pool *pool, const Sheet *sheet);
