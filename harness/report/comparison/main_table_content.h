/* The content of the table that every paper in the field prints: a row for each instance, and columns for
 * each algorithm. */
#pragma once

#include "harness/report/comparison/literature.h"
#include "harness/report/comparison/standings.h"

/* A row of means. */
typedef struct {
    const char *name, *label; /* in the CSV and in print */
    IntList datasets;
} MeanRow;

typedef struct {
    Report *report;
    Pool *pool;
    Standings standings;
    PublishedColumns published;
    double *known;  /* each dataset's best known cost */
    MeanRow *means; /* for each family, and last for all */
    int mean_count;
    bool as_ratios;
    Table *table;
} MainTable;

static inline double rank_of(const Tally *tally) {
    if (tally->competitor->mean_rank > 0)
        return tally->competitor->mean_rank;
    return NAN;
}

static inline bool has_outcomes(const MainTable *content, const Tally *tally) {
    return content->standings.count > 1 && tally != content->standings.control;
}
