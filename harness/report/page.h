/* report.html: findings, tables, figures, and what it takes to run the experiment again. */
#ifndef HARNESS_REPORT_PAGE_H
#define HARNESS_REPORT_PAGE_H

#include "harness/report/report.h"

void write_page(Report *report);

#endif
