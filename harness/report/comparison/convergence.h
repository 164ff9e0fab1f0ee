/* The best cost so far against CPU time, and the share of runs that have reached a target. */
#ifndef HARNESS_REPORT_COMPARISON_CONVERGENCE_H
#define HARNESS_REPORT_COMPARISON_CONVERGENCE_H

#include "harness/report/report.h"

void add_convergence_figure(Report *report, const Exhibit *exhibit);
void add_ecdf_figure(Report *report, const Exhibit *exhibit);
void add_overall_ecdf_figure(Report *report, const Exhibit *exhibit);

#endif
