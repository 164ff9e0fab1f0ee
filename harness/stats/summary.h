/* What the runs of each configuration add up to. Costs are in whole units here, not hundredths. */
#ifndef HARNESS_STATS_SUMMARY_H
#define HARNESS_STATS_SUMMARY_H

#include "harness/stats/describe.h"
#include "harness/store/results.h"

/* An outcome that can be compared: a failure is infinitely many unplaced events. */
typedef struct {
    double unplaced, cost;
} Standing;

typedef struct {
    const char *label;
    int runs, complete, incomplete, failed;
    const Record *best; /* NULL if no run gave a timetable */
    Sample costs;       /* sorted, of complete runs only; a deterministic configuration has one */
    Sample places;      /* for tests: each sample's place among all runs on the dataset */
    Standing median;    /* of all samples, the failed ones too */
    Estimate mean;
    double median_seconds; /* CPU time */
} Summary;

/* One for each configuration. */
Summary *summarise(Pool *pool, const Results *results);
int standing_compare(Standing a, Standing b);
/* The configuration of an algorithm (NULL for any) with the best median on a dataset; -1 if none has run. */
int best_configuration(const Plan *plan, const Summary *summaries, int dataset, const char *algorithm);
/* In the plan's order. */
TextList plan_algorithms(Pool *pool, const Plan *plan);

static inline double units_of(Cost cost) {
    return (double)cost / 100;
}

#endif
