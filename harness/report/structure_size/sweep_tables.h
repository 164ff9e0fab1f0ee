/* A study of k: each dataset's sweep and recommendation, the fitted rule, and how `k = auto` fares. */
#ifndef HARNESS_REPORT_STRUCTURE_SIZE_SWEEP_TABLES_H
#define HARNESS_REPORT_STRUCTURE_SIZE_SWEEP_TABLES_H

#include "harness/report/report.h"

void add_sweep(Report *report);

#endif
