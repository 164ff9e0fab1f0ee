/* The paper's claims, judged on our runs. */
#ifndef HARNESS_REPORT_PAPER_CLAIMS_H
#define HARNESS_REPORT_PAPER_CLAIMS_H

#include "harness/report/report.h"

void add_claims(Report *report);

#endif
