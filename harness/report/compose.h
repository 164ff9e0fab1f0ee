/* Makes every table, figure and page of a results folder from its records alone. */
#pragma once

#include "harness/store/folder.h"

typedef struct {
    bool exports_ioh;
} ReportOptions;

/* Also prints a summary. Returns the number of failed runs, or -1 after an error. */
int report_write(Folders folders, ReportOptions options, Diag *diag);
