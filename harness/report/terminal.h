/* The short summary that follows a run or a report. */
#ifndef HARNESS_REPORT_TERMINAL_H
#define HARNESS_REPORT_TERMINAL_H

#include "harness/report/report.h"

void print_summary(Report *report);

#endif
