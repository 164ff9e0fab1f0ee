/* Figures that others have published: the paper's, and best known costs. */
#pragma once

#include "model/problem.h"
#include "support/csv_reader.h"

/* One row of the paper's results. */
typedef struct {
    const char *dataset, *algorithm;
    int events, k;      /* k is 0 for an algorithm without structures */
    double cost;        /* the best */
    double median_cost; /* NAN if not given, like the next */
    double seconds;
} Outcome;

typedef struct {
    Outcome *items;
    int count;
} Outcomes;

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
/* Adds the rows of a file or, with a NULL path, those that ttbench has built in. */
bool literature_load(Pool *pool, const char *path, Literature *literature, Diag *diag);
/* Reads the file of the table's path that is built into the program. */
bool csv_read_built_in(Pool *pool, CsvTable *table, Diag *diag);
/* True for a cell that says that there is no value. */
bool is_no_value(const char *cell);
/* True if a row's instance is this dataset, in any case, and with or without an ending or folders. */
bool names_instance(const char *instance, const char *dataset);
