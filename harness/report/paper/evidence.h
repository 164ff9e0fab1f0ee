/* What the claims are judged by: each dataset's best costs and times, be they ours or the paper's. */
#pragma once

#include "harness/experiment/published.h"
#include "harness/report/report.h"

enum { GA, MA, VNS, ROLE_COUNT };

/* NAN where there is no figure. A cost is infinite if no run is complete. */
typedef struct {
    int events;
    double cost[ROLE_COUNT], seconds[ROLE_COUNT]; /* the best cost; for VNS, the time at its least k */
    double median_ma;                             /* the cost of MA's median start */
    int least_k, most_k, inner_ks;
    double least_k_cost, most_k_cost, inner_cost; /* the last is the mean over the other values of k */
} Figures;

/* The datasets of one size, in their order. */
typedef struct {
    int events;
    Figures *items;
    int count;
} SizeClass;

typedef struct {
    SizeClass *sizes; /* rising */
    int count;
} Evidence;

Evidence evidence_of(Pool *pool, Outcomes outcomes);
/* Of the datasets in hand, with the times of the paper's method where that was timed. */
Outcomes our_outcomes(Report *report);
