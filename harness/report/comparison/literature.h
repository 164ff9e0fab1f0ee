/* Published results, arranged in columns for the datasets in hand. */
#pragma once

#include "harness/report/report.h"

typedef struct {
    const char *name; /* for the CSV */
    const char *method, *label, *statistic;
    double *costs; /* for each dataset; NAN where it has none */
    TextList limits, sources;
} PublishedColumn;

typedef struct {
    PublishedColumn *items;
    int count;
} PublishedColumns;

/* Those of the catalogue's instances, and those of `literature` in the layout; with `methods`, only these. */
PublishedColumns published_columns(Report *report, TextList methods);
/* The time limit and the source of each. */
const char *published_note(Pool *pool, PublishedColumns columns);
