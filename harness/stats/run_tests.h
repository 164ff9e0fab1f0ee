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

enum { MOST_COMPARED_IN_PAIRS = 40 };

typedef struct {
    const Summary **items;
    int count;
} SummaryList;

typedef struct {
    RunTest result; /* first, for holm_correct */
    const Summary *first, *second;
} PairOfRuns;

/* The tests that Holm's method corrects together. */
typedef struct {
    PairOfRuns *pairs;
    int count;
} TestFamily;

/* Tests all pairs of these configurations of one dataset. If `control` names one or its algorithm, it tests
   only the pairs with that; else, of too many configurations, only the pairs with the best. */
TestFamily test_family(Pool *pool, SummaryList members, const char *control);
/* True if the family has this pair, and `one` is significantly better. */
bool family_shows_better(TestFamily family, const Summary *one, const Summary *other);
