/* Makes and stores the runs that a race asks for, a batch at a time. A run that is stored is not made again.
 */
#pragma once

#include "harness/execute/session.h"
#include "harness/tune/scenario.h"

/* Above the score of any timetable. */
#define FAILED_SCORE 1e30

typedef struct {
    Pool *pool;
    const Scenario *scenario;
    Session batch;     /* its plan has the runs that are waited for */
    int count, failed; /* of the runs that were asked for so far */
    int made;          /* those that were not stored already */
    const char *last_failure;
    int64_t began, shown_at;
} TrainingRuns;

/* `training` is the session of the training datasets. */
TrainingRuns training_runs_begin(Pool *pool, const Session *training, const Scenario *scenario);
/* Adds a run to the batch, with these "name=value" pairs in place of the defaults. */
void training_runs_add(TrainingRuns *runs, int dataset, const char *pairs, int64_t seed);
/* Makes the batch and empties it. Gives a score for each run in the order of adding, or NULL after an error.
 */
const double *training_runs_make(TrainingRuns *runs);
/* The configuration's parameters, with these pairs in place of its own. */
const char *parameters_with(Pool *pool, const Configuration *configuration, const char *pairs);
