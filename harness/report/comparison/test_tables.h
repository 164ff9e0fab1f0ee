/* The summary, and the tests on each dataset and across them. */
#ifndef HARNESS_REPORT_COMPARISON_TEST_TABLES_H
#define HARNESS_REPORT_COMPARISON_TEST_TABLES_H

#include "harness/report/report.h"

void add_summary_table(Report *report, const Exhibit *exhibit);
void add_pairwise_table(Report *report);
void add_ranking_tables(Report *report);

#endif
