/* runs.csv, and each run's timetable and trace as a file. */
#pragma once

#include "harness/report/report.h"

void export_runs(Report *report);
/* False if the record has no timetable that fits this copy of the dataset: a join may keep a copy whose
   events have other names. */
bool judge_stored(Pool *pool, const Report *report, const Problem *problem, const Record *record,
                  Source *text, Verdict *verdict);
void export_best_timetables(Report *report);
