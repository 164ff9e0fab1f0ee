/* Final costs on each dataset: box plots, and cost against time. */
#ifndef HARNESS_REPORT_COMPARISON_COST_FIGURES_H
#define HARNESS_REPORT_COMPARISON_COST_FIGURES_H

#include "harness/report/report.h"

void add_cost_figures(Report *report);

#endif
