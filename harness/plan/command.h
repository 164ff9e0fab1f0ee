/* An external program's command: checking it, and filling in its placeholders. */
#pragma once

#include "harness/experiment/experiment.h"

/* The values of a run's placeholders. */
typedef struct {
    const char *dataset, *solution, *trace;
    int64_t seed;
    double time_limit;
    const char *parameters; /* "name=value" pairs, or NULL */
} Placeholders;

/* Checks the command, and hashes the program, the first of its arguments that is a file, and its exit codes.
 */
bool command_inspect(const AlgorithmSpec *spec, uint64_t *hash, Diag *diag);
/* Those two files; the second is NULL if there is none. */
void command_files(Pool *pool, const Program *program, const char **executable, const char **script);
bool command_check_time_limit(const AlgorithmSpec *spec, double time_limit, Diag *diag);
/* The first word is the program's path, if it can be found. */
TextList command_words(Pool *pool, const Program *program, Placeholders values);
