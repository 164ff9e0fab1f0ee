/* Over CPU time: the best cost so far, and the share of runs that have reached a target. */
#ifndef HARNESS_REPORT_COMPARISON_CONVERGENCE_H
#define HARNESS_REPORT_COMPARISON_CONVERGENCE_H

#include "harness/report/report.h"

void add_progress_figures(Report *report);

#endif
