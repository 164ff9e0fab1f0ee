/* runs.csv, and each run's timetable and trace as a file. */
#pragma once

#include "harness/report/report.h"

void export_runs(Report *report);
/* False after an error. */
bool stored_timetable(Pool *pool, const Report *report, const Record *record, Source *text);
void export_best_timetables(Report *report);
