#include "harness/plan/plan.h"

#include "algorithms/direct/finish.h"
#include "support/hash.h"
#include "support/plain.h"

#include <assert.h>
#include <string.h>

uint64_t configuration_key(const PlanDataset *dataset, const Configuration *configuration, const char *code,
                           bool is_build) {
    Pool pool = {0};
    uint64_t rest = configuration->program_hash;
    if (!is_build)
        rest = dataset->fingerprint + (uint64_t)configuration->most_builds;
    uint64_t key =
        hash_text(configuration->seed_base,
                  text_format(&pool, HASH_FORMAT "\n%s\n%s\n%s\n%s\n%.6f\n%s\n" HASH_FORMAT, dataset->hash,
                              dataset->formulation, dataset->encoding, configuration->type,
                              configuration->parameters, configuration->time_limit, code, rest));
    if (configuration->is_calibrated)
        key = hash_text(key, "calibrated");
    if (dataset->start_hash)
        key = hash_bytes(key, &dataset->start_hash, sizeof dataset->start_hash);
    if (configuration->keeps_curves)
        key = hash_text(key, "curves");
    if (configuration->own_names && *configuration->own_names)
        key = hash_text(key, configuration->own_names);
    pool_free(&pool);
    return key;
}

static int most_repetitions(const Plan *plan, const PlanDataset *dataset) {
    int most = 0;
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
        most = max_int(most, plan->configurations[c].repetitions);
    return most;
}

RunList plan_runs(Pool *pool, const Plan *plan) {
    RunList runs = {0};
    for (int d = 0; d < plan->dataset_count; d++) {
        const PlanDataset *dataset = &plan->datasets[d];
        const int repetitions = most_repetitions(plan, dataset);
        for (int repetition = 1; repetition <= repetitions; repetition++)
            for (int turn = 0; turn < dataset->configuration_count; turn++) {
                const int number =
                    dataset->first_configuration + (turn + repetition - 1) % dataset->configuration_count;
                assert(plan->configurations[number].dataset == d);
                if (repetition <= plan->configurations[number].repetitions)
                    *PUSH(pool, runs.items, runs.count) = (RunId){number, repetition};
            }
    }
    return runs;
}

int64_t run_seed(const Configuration *configuration, int repetition) {
    const uint64_t prime = INT32_MAX, stride = 1327217885; /* the prime over the golden ratio */
    return (int64_t)((configuration->seed_base % prime + stride * (uint64_t)repetition) % prime + 1);
}

const char *configuration_name(Pool *pool, const Configuration *configuration) {
    if (!*configuration->varied)
        return configuration->algorithm;
    return text_format(pool, "%s %s", configuration->algorithm, configuration->varied);
}

const char *configuration_label(Pool *pool, const Configuration *configuration) {
    if (!*configuration->varied)
        return configuration->label;
    return text_format(pool, "%s %s", configuration->label, configuration->varied);
}

const char *run_file_name(Pool *pool, const Plan *plan, RunId run, uint64_t key) {
    const Configuration *configuration = &plan->configurations[run.configuration];
    return text_format(pool, "%s-%s-" HASH_FORMAT "-%d",
                       text_slug(pool, plan->datasets[configuration->dataset].name),
                       text_slug(pool, configuration->algorithm), key, run.repetition);
}

const char *start_copy(Pool *pool, const PlanDataset *dataset) {
    return text_format(pool, COPIES "start-" HASH_FORMAT ".%s", dataset->start_hash,
                       dataset->timetable_ending);
}

DatasetOptions plan_dataset_options(const PlanDataset *dataset) {
    return (DatasetOptions){.formulation = dataset->formulation,
                            .encoding = filled_or(dataset->encoding, NULL),
                            .sheet_rules = dataset->sheet_rules,
                            .weights = dataset->weights};
}

const Algorithm *configuration_algorithm(const Configuration *configuration, Parameters *parameters) {
    const Algorithm *algorithm = configuration->descriptor;
    if (!algorithm)
        return NULL;
    *parameters = algorithm_defaults(algorithm);
    parameters_set_all(parameters, configuration->parameters, NOWHERE, &(Diag){0});
    /* --reuse can bring back the parameters of a release whose finish was always annealing. */
    const int finish = parameters_find(parameters, "finish");
    if (finish >= 0 && parameters->options[finish].is_finish && !strstr(configuration->parameters, "finish="))
        parameters->values[finish] = FINISH_ANNEALING;
    return algorithm;
}

const char *run_description(Pool *pool, const Plan *plan, RunId run) {
    const Configuration *configuration = &plan->configurations[run.configuration];
    return text_format(pool, "%s %s, repetition %d", plan->datasets[configuration->dataset].name,
                       configuration_name(pool, configuration), run.repetition);
}
