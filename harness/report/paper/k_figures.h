/* The paper's Fig. 3, cost against the number of structures: on single datasets, and as a mean over many. */
#ifndef HARNESS_REPORT_PAPER_K_FIGURES_H
#define HARNESS_REPORT_PAPER_K_FIGURES_H

#include "harness/report/report.h"

void add_cost_by_k_figure(Report *report, const Exhibit *exhibit);
void add_mean_cost_by_k_figure(Report *report, const Exhibit *exhibit);

#endif
