/* VNS's cost at each build, with the structures marked. */
#ifndef HARNESS_REPORT_PAPER_ROTATION_FIGURE_H
#define HARNESS_REPORT_PAPER_ROTATION_FIGURE_H

#include "harness/report/report.h"

void add_rotation_figure(Report *report, const Exhibit *exhibit);

#endif
