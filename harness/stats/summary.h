/* What the runs of each configuration add up to. Costs are in whole units here, not hundredths. */
#pragma once

#include "harness/stats/describe.h"
#include "harness/store/results.h"

/* An outcome that can be compared, in the order of its fields. Where the distance ranks, the number of
 * unplaced events does not, and is 1. A failure is infinitely far from complete. */
typedef struct {
    double distance, unplaced, cost;
} Standing;

typedef struct {
    const Configuration *configuration;
    const char *name, *label; /* for programs and for readers */
    int runs, complete, incomplete, failed, over_limit;
    const Record *best;     /* NULL if no run gave a timetable */
    const Record **samples; /* by repetition; a deterministic configuration has one */
    Standing *standings;    /* of the samples, sorted */
    int sample_count;
    Sample costs;    /* sorted, of the complete samples */
    Standing median; /* of all samples, the failed ones too */
    Estimate mean;
    double mean_unplaced;   /* of the runs that gave a timetable */
    double median_seconds;  /* CPU time */
    double literal_seconds; /* the same with the literal evaluator, if further runs timed that; else NAN */
    bool has_literal_runs;  /* planned, though they may be missing or failed */
} Summary;

typedef enum { ALL_RUNS, ODD_RUNS, EVEN_RUNS } Repetitions;

Summary summarise_configuration(Pool *pool, const Results *results, int configuration, Repetitions which);
/* One for each configuration. */
Summary *summarise(Pool *pool, const Results *results);
Standing standing_of(const Record *record);
/* Negative if `a` is better. */
int standing_compare(Standing a, Standing b);
/* The configuration of an algorithm (NULL for any) with the best median on a dataset; -1 if none has run. */
int best_configuration(const Plan *plan, const Summary *summaries, int dataset, const char *algorithm);
/* In the plan's order. */
TextList plan_algorithms(Pool *pool, const Plan *plan);

static inline double units_of(Cost cost) {
    return (double)cost / 100;
}

/* NAN if there is none. */
double best_known_of(const PlanDataset *dataset);
/* There is no ratio to a best known cost of 0, so 1 stands in for it. */
static inline double ratio_base(double best_known) {
    if (best_known == 0)
        return 1;
    return best_known;
}
