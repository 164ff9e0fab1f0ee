/* Tables that need the datasets themselves: their features, and what each constraint costs. */
#ifndef HARNESS_REPORT_COMPARISON_INSTANCE_TABLES_H
#define HARNESS_REPORT_COMPARISON_INSTANCE_TABLES_H

#include "harness/report/report.h"

void add_features_table(Report *report, const Exhibit *exhibit);
void add_constraints_table(Report *report, const Exhibit *exhibit);

#endif
