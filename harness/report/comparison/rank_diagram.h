/* A critical-difference diagram (Demšar, 2006) whose bars come from the Wilcoxon tests of the tables. */
#ifndef HARNESS_REPORT_COMPARISON_RANK_DIAGRAM_H
#define HARNESS_REPORT_COMPARISON_RANK_DIAGRAM_H

#include "harness/report/report.h"

void add_rank_diagram(Report *report, const Exhibit *exhibit);

#endif
