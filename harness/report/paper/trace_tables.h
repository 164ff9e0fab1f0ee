/* The paper's Tables 3 to 5: VNS's every rotation, and each structure's winner. */
#ifndef HARNESS_REPORT_PAPER_TRACE_TABLES_H
#define HARNESS_REPORT_PAPER_TRACE_TABLES_H

#include "harness/report/report.h"

void add_rotations_table(Report *report, const Exhibit *exhibit);
void add_structures_table(Report *report, const Exhibit *exhibit);

#endif
