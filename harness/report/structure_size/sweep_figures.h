/* Relative cost against the structure ratio: a curve with its band for each group, and a heat map of all. */
#ifndef HARNESS_REPORT_STRUCTURE_SIZE_SWEEP_FIGURES_H
#define HARNESS_REPORT_STRUCTURE_SIZE_SWEEP_FIGURES_H

#include "harness/report/structure_size/sweep_groups.h"

void add_sweep_figures(Report *report, SweepGroups groups);

#endif
