/* One dataset's costs over the number of structures k. Every k starts from the same orders, so all
   comparisons are paired. */
#pragma once

#include "harness/stats/summary.h"

typedef struct {
    int k, configuration;
    Sample costs; /* for each order; NAN unless its run is complete */
    int runs, complete;
    double mean;       /* adjusted for which orders it was run on */
    Estimate relative; /* to the best k's mean */
    double holm_p;     /* against the best k */
    bool in_race;      /* it was run on all the orders */
    bool as_good;      /* as the best k, as far as the test can tell */
} SweepPoint;

typedef struct {
    int dataset;
    SweepPoint *points; /* by rising k */
    int count;
    const SweepPoint *best;  /* NULL if no run is complete */
    int k_low, k_high;       /* the bootstrap 95% interval of the best k */
    int good_low, good_high; /* the range of those that are as good */
    bool too_few;            /* orders for any k to test as worse */
    int auto_configuration;  /* that of k = auto, or -1 */
} Sweep;

/* The paper's best structure sizes, 7.7% to 20% of the events, are k = 5 to 13. These stand for them. */
enum { PAPER_K_COUNT = 3 };
extern const int PAPER_KS[PAPER_K_COUNT];

Sweep sweep_analyse(Pool *pool, const Results *results, int dataset, const char *algorithm);
/* True if values of k a factor of two apart are as good as the best. */
bool sweep_is_flat(const Sweep *sweep);
/* The share of cost that `k` saves over the mean of the `others` that the sweep has. */
Estimate sweep_gain(const Sweep *sweep, int k, const int *others, int other_count);
/* What `k = auto` stands for. */
int default_k(int events);
/* What the held-out orders say of the k that the others chose. */
typedef enum { UNTRIED, IS_DEFAULT, CONFIRMED, UNCONFIRMED, REJECTED } Support;

typedef struct {
    int k; /* the chosen one, unless that is rejected */
    Support support;
    Estimate gain; /* of the chosen k over the default */
} Recommendation;

Recommendation sweep_recommend(const Sweep *choosing, const Sweep *held_out, int usual_k);
