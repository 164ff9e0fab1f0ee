/* The second stage of reading: which sheet holds the events, which the rooms, and so on. The user's mapping
   decides first, then a sheet's name, and then its columns. */
#pragma once

#include "model/weekly/sheets/cells/sheet_set.h"

/* Both fill in `files->sheets` even when they fail. Whatever looks like data and is not read gets a notice.
 */
bool sheets_of_folder(Pool *pool, SheetFolder folder, DatasetFiles *files, Diag *diag);
/* `beside` names the dataset.conf that lies beside the workbook, or nothing. */
bool sheets_of_workbook(Pool *pool, const Archive *workbook, SheetFolder beside, DatasetFiles *files,
                        Diag *diag);
/* True if the file of that name in the folder is, or by its name would be, part of the dataset. */
bool is_sheet_of(const char *folder, const char *name);
