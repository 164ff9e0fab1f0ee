/* The figures of the main table: how each competitor stands on each dataset, and over all of them. */
#pragma once

#include "harness/report/report.h"

typedef enum { UNMARKED, BETTER, LEVEL, WORSE, TOO_FEW_RUNS } Mark;

typedef struct {
    const Summary *summary; /* NULL if there is no run */
    bool has_best_run, has_best_mean;
    Mark mark; /* by a test against the control */
} Entry;

typedef struct {
    const Competitor *competitor;
    Entry *entries;              /* for each dataset */
    double mean_best, mean_mean; /* NAN unless each dataset has a complete run */
    bool all_complete;
    int wins, ties, losses;
} Tally;

typedef struct {
    Tally *tallies;
    int count;
    const Tally *control; /* or NULL */
    bool counts_marks;    /* wins and losses are those of the tests, and not of the means */
} Standings;

Standings standings_of(Report *report);
