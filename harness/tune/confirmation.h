/* A race's winner has been lucky on the race's seeds, so it meets the defaults again on fresh ones. */
#pragma once

#include "harness/tune/training_runs.h"

typedef struct {
    int runs;                          /* of each of the two */
    double winner_mean, defaults_mean; /* of their scores; NAN if a run failed, or none was made */
    bool keeps_defaults;
} Confirmation;

/* Spends what the race has left of the budget. False after an error. */
bool confirm_winner(TrainingRuns *runs, const char *winner, Confirmation *result);
