/* Final costs over a whole set of datasets: gaps as boxes, and a performance profile. */
#ifndef HARNESS_REPORT_COMPARISON_SET_FIGURES_H
#define HARNESS_REPORT_COMPARISON_SET_FIGURES_H

#include "harness/report/report.h"

void add_gaps_figure(Report *report, const Exhibit *exhibit);
void add_profile_figure(Report *report, const Exhibit *exhibit);

#endif
