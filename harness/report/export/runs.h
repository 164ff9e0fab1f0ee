/* runs.csv, and each run's timetable and trace as a file. */
#ifndef HARNESS_REPORT_EXPORT_RUNS_H
#define HARNESS_REPORT_EXPORT_RUNS_H

#include "harness/report/report.h"

void export_runs(Report *report);
/* False after an error. */
bool stored_timetable(Pool *pool, const Report *report, const Instance *instance, const Record *record,
                      Timetable *timetable);
void export_best_timetables(Report *report);

#endif
