/* Convergence traces as IOHanalyzer reads them: a JSON index and a .dat file for each configuration and
 * dataset. */
#ifndef HARNESS_REPORT_EXPORT_IOH_H
#define HARNESS_REPORT_EXPORT_IOH_H

#include "harness/report/report.h"

void export_ioh(Report *report);

#endif
