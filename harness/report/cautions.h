/* What a reader must know of the runs themselves: records, missing and failed runs, and times that do not
 * compare. */
#ifndef HARNESS_REPORT_CAUTIONS_H
#define HARNESS_REPORT_CAUTIONS_H

#include "harness/report/report.h"

void add_cautions(Report *report);

#endif
