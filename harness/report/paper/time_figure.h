/* The paper's Fig. 4, time against the number of events, and a table of how it grows. */
#ifndef HARNESS_REPORT_PAPER_TIME_FIGURE_H
#define HARNESS_REPORT_PAPER_TIME_FIGURE_H

#include "harness/report/report.h"

void add_time_by_events_figure(Report *report, const Exhibit *exhibit);

#endif
