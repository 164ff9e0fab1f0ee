/* The sweeps of a study, pooled over the datasets of one family and size. */
#pragma once

#include "harness/report/report.h"
#include "harness/stats/sweep.h"

typedef struct {
    int k;
    double mean;       /* cost */
    Estimate relative; /* to the group's best k */
} PooledPoint;

typedef struct {
    const char *label;
    int events;
    const Sweep *sweeps;
    int sweep_count;
    PooledPoint *points;
    int count, best;
} SweepGroup;

typedef struct {
    SweepGroup *items;
    int count;
} SweepGroups;

/* Groups consecutive sweeps, each of which has a best k. */
SweepGroups sweep_groups(Report *report, const Sweep *sweeps, int count);
