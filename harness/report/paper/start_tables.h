/* The paper's Tables 1 and 2: the evolutionary algorithms' parameters and times, and the cost of each start.
 */
#ifndef HARNESS_REPORT_PAPER_START_TABLES_H
#define HARNESS_REPORT_PAPER_START_TABLES_H

#include "harness/report/report.h"

void add_parameters_table(Report *report, const Exhibit *exhibit);
void add_starts_table(Report *report, const Exhibit *exhibit);

#endif
