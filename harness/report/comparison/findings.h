/* The sentences at the top of a report: what was run, and who did best. */
#ifndef HARNESS_REPORT_COMPARISON_FINDINGS_H
#define HARNESS_REPORT_COMPARISON_FINDINGS_H

#include "harness/report/report.h"

void add_overview(Report *report);
void add_comparison_findings(Report *report);

#endif
