/* Cost against each parameter of a grid, and against the time limit. */
#ifndef HARNESS_REPORT_COMPARISON_GRID_FIGURES_H
#define HARNESS_REPORT_COMPARISON_GRID_FIGURES_H

#include "harness/report/report.h"

void add_cost_by_parameter_figure(Report *report, const Exhibit *exhibit);
void add_cost_by_budget_figure(Report *report, const Exhibit *exhibit);

#endif
