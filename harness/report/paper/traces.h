/* The trace of a configuration's best run. */
#pragma once

#include "harness/report/report.h"

typedef struct {
    TraceRow *rows;
    int count;
} Trace;

/* Empty if the algorithm has none. */
Trace best_trace(Pool *pool, const Report *report, int configuration);
