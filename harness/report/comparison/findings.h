/* The sentences at the top of a report: what was run, who did best, and what calls for caution. */
#ifndef HARNESS_REPORT_COMPARISON_FINDINGS_H
#define HARNESS_REPORT_COMPARISON_FINDINGS_H

#include "harness/report/report.h"

void add_overview(Report *report);
void add_comparison_findings(Report *report);
void add_cautions(Report *report);

#endif
