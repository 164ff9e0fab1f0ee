/* Two configurations' runs on one dataset, compared by the test that their seeds call for. */
#pragma once

#include "harness/stats/rank_tests.h"
#include "harness/stats/summary.h"

typedef struct {
    Test test; /* Wilcoxon's on runs that share their seeds, and else Mann and Whitney's */
    bool paired;
    double u, chance; /* that a run of the first is better than one of the second */
    int direction;    /* negative if the first is the better */
} RunTest;

RunTest compare_runs(const Summary *first, const Summary *second);
