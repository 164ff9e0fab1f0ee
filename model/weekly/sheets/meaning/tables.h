/* The end of the second stage: each sheet as a table, with a meaning for each column. */
#pragma once

#include "model/weekly/sheets/meaning/mapping.h"

typedef struct {
    CsvTable of[DATASET_FILE_COUNT]; /* by role; without rows or titles where there is no sheet */
    bool is_usable;                  /* the events, groups and rooms gave tables */
} SheetTables;

/* `later` hears of the sheets that the first releases did not read. `encoding` may be NULL. */
SheetTables sheet_tables_read(Pool *pool, const DatasetFiles *files, const char *encoding, Edition edition,
                              Diag *diag, Diag *later);
