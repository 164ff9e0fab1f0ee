/* The table that every paper in the field prints: a row for each instance, and columns for each algorithm. */
#ifndef HARNESS_REPORT_COMPARISON_MAIN_TABLE_H
#define HARNESS_REPORT_COMPARISON_MAIN_TABLE_H

#include "harness/report/report.h"

void add_comparison_table(Report *report, const Exhibit *exhibit);

#endif
