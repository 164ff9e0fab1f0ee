/* The paper's Figs. 3 and 4: cost against the number of structures, and time against the number of events. */
#ifndef HARNESS_REPORT_PAPER_FIGURES_H
#define HARNESS_REPORT_PAPER_FIGURES_H

#include "harness/report/report.h"

void add_cost_by_k_figure(Report *report, const Exhibit *exhibit);
void add_time_by_events_figure(Report *report, const Exhibit *exhibit);

#endif
