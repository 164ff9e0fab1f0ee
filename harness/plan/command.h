/* An external program's command: checking it, and filling in its placeholders. */
#ifndef HARNESS_PLAN_COMMAND_H
#define HARNESS_PLAN_COMMAND_H

#include "harness/experiment/experiment.h"

typedef enum {
    PLACEHOLDER_DATASET,
    PLACEHOLDER_SOLUTION,
    PLACEHOLDER_SEED,
    PLACEHOLDER_TIME_LIMIT,
    PLACEHOLDER_COUNT
} Placeholder;

/* Checks the command, and hashes the program and the first of its arguments that is a file. */
bool command_inspect(const AlgorithmSpec *spec, uint64_t *hash, Diag *diag);
bool command_check_time_limit(const AlgorithmSpec *spec, double time_limit, Diag *diag);
/* `values` has one for each placeholder. */
const char *command_fill_in(Pool *pool, const char *word, const char *const *values);

#endif
