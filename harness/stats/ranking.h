/* Algorithms compared across datasets, by the median run of each on each. */
#ifndef HARNESS_STATS_RANKING_H
#define HARNESS_STATS_RANKING_H

#include "harness/stats/rank_tests.h"
#include "harness/stats/summary.h"

/* A configuration that every dataset has or, failing that, an algorithm's best one on each dataset. */
typedef struct {
    const char *label, *algorithm;

    int *configurations; /* for each dataset; -1 if it has no run there */
    double mean_rank;
    int wins; /* datasets on which none has a better median */
} Competitor;

typedef struct {
    int first, second; /* competitors; the first has the better mean rank */
    int wins, ties, losses;
    Test test;

    int direction; /* negative if the signed ranks favour the first */
} PairTest;

typedef struct {
    Competitor *competitors; /* best mean rank first */
    int count;
    int datasets; /* on which all have runs */
    Test friedman;
    PairTest *pairs;
    int pair_count;
} Ranking;

Ranking rank_competitors(Pool *pool, const Plan *plan, const Summary *summaries);
/* "vns", or "vns (best over k)" if the algorithm has several configurations on some dataset. */
const char *algorithm_label(Pool *pool, const Plan *plan, const char *algorithm);

#endif
