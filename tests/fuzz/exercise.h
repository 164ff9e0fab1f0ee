/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_EXERCISE_H
#define TESTS_FUZZ_EXERCISE_H

#include "harness/execute/trial.h"
#include "model/evaluator.h"
#include "model/formats/dataset.h"
#include "model/solvable.h"
#include "model/violations.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline Source fuzz_source(Pool *pool, const uint8_t *data, size_t size) {
    return (Source){"fuzzed", text_copy(pool, (const char *)data, size), size};
}

static inline void exercise_algorithm(Pool *pool, const Instance *instance, const char *name,
                                      const char *settings) {
    const Algorithm *algorithm = algorithm_find(name);
    Parameters parameters = algorithm_defaults(algorithm);
    parameters_set_all(&parameters, settings, NOWHERE, &(Diag){0});
    const Trial trial = trial_run(pool, instance, algorithm, &parameters, 1, (Limits){0});
    if (score_compare(evaluate(instance, &trial.timetable).score, trial.claimed) != 0 ||
        violations_find(instance, &trial.timetable, NULL, NULL) != trial.claimed.unplaced)
        abort();
}

/* A dataset that is accepted must also give a legal timetable, rightly scored. */
static inline void exercise_dataset(Pool *pool, const DatasetFiles *files) {
    enum { MOST_SOLVED = 40 };
    Instance *instance = dataset_parse(files, (DatasetOptions){0}, &(Diag){0});
    if (instance && instance_check_solvable(instance, &(Diag){0}) && instance->event_count <= MOST_SOLVED) {
        exercise_algorithm(pool, instance, "ma", "population=2 parents=2 iterations=0");
        exercise_algorithm(pool, instance, "sa", "moves=200");
        exercise_algorithm(pool, instance, "direct-ma", "moves=200 population=2 children=4");
    }
    instance_free(instance);
}

#endif
