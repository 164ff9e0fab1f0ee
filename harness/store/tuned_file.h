/* What tuning chose for each algorithm, as a results folder stores it. */
#pragma once

#include "support/files.h"

#define TUNED_FILE "tuning/races.csv"

/* The lists are "name=value" pairs, and `ranges` has the ranges as values. */
typedef enum {
    TUNED_ALGORITHM,
    TUNED_PARAMETERS,
    TUNED_RUNS,
    TUNED_BUDGET,
    TUNED_TIME_LIMIT,
    TUNED_TRAINING,
    TUNED_CHOSEN,
    TUNED_STARTS,
    TUNED_RANGES,
    TUNED_AT_EDGE,
    TUNED_CODE,
    /* Older folders have none from here on. */
    TUNED_WINNER, /* of the race; `chosen` is this or the defaults */
    TUNED_CONFIRMING_RUNS,
    TUNED_WINNER_MEAN,
    TUNED_DEFAULTS_MEAN,
    TUNED_KEPT, /* "winner" or "defaults" */
    TUNED_FAILED_RUNS,
    TUNED_FORMULATIONS,
    TUNED_FIELD_COUNT
} TunedField;

extern const char *const TUNED_FIELD_NAMES[TUNED_FIELD_COUNT];

typedef struct {
    const char *fields[TUNED_FIELD_COUNT];
} Tuned;

typedef struct {
    Tuned *items;
    int count;
} TunedList;

/* An empty list removes the file. */
bool tuned_save(const char *path, TunedList list, Diag *diag);
/* Adds the file's rows, if there is such a file. */
bool tuned_load(Pool *pool, const char *path, TunedList *list, Diag *diag);
/* The runs of its race that failed. */
int tuned_failures(const Tuned *tuned);
bool tuned_keeps_defaults(const Tuned *tuned);
