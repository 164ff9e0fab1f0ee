/* What the fuzz targets share. */
#pragma once

#include "harness/execute/timed_run.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline Source fuzz_source(Pool *pool, const uint8_t *data, size_t size) {
    return (Source){"fuzzed", text_copy(pool, (const char *)data, size), size};
}

static inline void exercise_algorithm(Pool *pool, const Problem *problem, const char *name,
                                      const char *settings) {
    const Algorithm *algorithm = algorithm_find(name);
    Parameters parameters = algorithm_defaults(algorithm);
    parameters_set_all(&parameters, settings, NOWHERE, &(Diag){0});
    if (!algorithm_prepare(algorithm, problem, &parameters, NOWHERE, &(Diag){0}))
        return;
    const TimedRun run = run_timed(pool, problem, algorithm, &parameters, 1, (Limits){0});
    const Source text = timed_run_text(pool, problem, &run, (WriteOptions){0});
    Verdict verdict;
    if (!problem->kind->judge(pool, problem, &text, false, &verdict, &(Diag){0}) || verdict.first_fault ||
        score_compare(verdict.score, run.claimed) != 0)
        abort();
}

/* A dataset that is accepted must also give a legal timetable, rightly scored. */
static inline void exercise_dataset(Pool *pool, const DatasetFiles *files) {
    enum { MOST_SOLVED = 40 };
    Problem *problem = problem_parse(files, (DatasetOptions){0}, &(Diag){0});
    if (problem && problem->kind->check_solvable(problem, &(Diag){0}) && problem->events <= MOST_SOLVED) {
        exercise_algorithm(pool, problem, "ma", "population=2 parents=2 iterations=0");
        exercise_algorithm(pool, problem, "sa", "moves=200");
        exercise_algorithm(pool, problem, "direct-ma", "moves=200 population=2 children=4");
    }
    problem_free(problem);
}
