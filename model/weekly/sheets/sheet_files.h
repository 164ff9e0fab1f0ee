/* Finds a faculty's sheets, by their names, among CSV files and in workbooks. */
#pragma once

#include "model/dataset.h"

typedef struct {
    const char *path;
    TextList names;
    const Source *archive; /* NULL for a folder on the disk */
} SheetFolder;

/* Whatever looks like data and is not read gets a notice. */
bool sheet_files_read(Pool *pool, SheetFolder folder, DatasetFiles *files, Diag *diag);
bool sheet_files_of_workbook(Pool *pool, const Source *workbook, DatasetFiles *files, Diag *diag);
/* True if a file of this name may be read as part of a dataset. */
bool is_sheet_file(const char *name);
