/* runs.csv, and each run's timetable and trace as a file. */
#ifndef HARNESS_REPORT_EXPORT_RUNS_H
#define HARNESS_REPORT_EXPORT_RUNS_H

#include "harness/report/report.h"

void export_runs(Report *report);
void export_best_timetables(Report *report);

#endif
