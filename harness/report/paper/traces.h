/* The trace of a configuration's best run. */
#ifndef HARNESS_REPORT_PAPER_TRACES_H
#define HARNESS_REPORT_PAPER_TRACES_H

#include "harness/report/report.h"

typedef struct {
    TraceRow *rows;
    int count;
} Trace;

/* Empty if the algorithm has none. */
Trace best_trace(Pool *pool, const Report *report, int configuration);

#endif
