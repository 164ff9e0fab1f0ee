/* Figures that others have published: the paper's, and best known costs. */
#pragma once

#include "model/problem.h"

/* One row of the paper's results. */
typedef struct {
    const char *dataset, *algorithm;
    int events, k;  /* k is 0 for an algorithm without structures */
    double cost;    /* the best */
    double seconds; /* NAN if not given */
} Outcome;

typedef struct {
    Outcome *items;
    int count;
} Outcomes;

typedef struct {
    const char *instance, *formulation;
    Cost cost;
} BestKnown;

/* One published figure for one instance. */
typedef struct {
    const char *instance, *formulation; /* the formulation is "" for any */
    const char *method, *label, *statistic, *source;
    double cost, seconds; /* seconds is NAN if unknown */
} Citation;

typedef struct {
    Citation *items;
    int count;
} Literature;

#define LARGEST_BEST_KNOWN INT64_C(1000000000000)

bool published_outcomes_load(Pool *pool, const char *path, Outcomes *outcomes, Diag *diag);
bool best_known_load(Pool *pool, const char *path, BestKnown **values, int *count, Diag *diag);
bool literature_load(Pool *pool, const char *path, Literature *literature, Diag *diag);
/* True if a row's instance is this dataset, in any case, and with or without an ending or folders. */
bool names_instance(const char *instance, const char *dataset);
