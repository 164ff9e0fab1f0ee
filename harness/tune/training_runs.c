#include "harness/tune/training_runs.h"

#include "harness/execute/progress.h"
#include "harness/execute/supervisor.h"
#include "support/clock.h"

#include <string.h>

const char *parameters_with(Pool *pool, const Configuration *configuration, const char *pairs) {
    Parameters parameters;
    if (configuration_algorithm(configuration, &parameters)) {
        parameters_set_all(&parameters, pairs, NOWHERE, &(Diag){0});
        return parameters_text(pool, &parameters, false);
    }
    const TextList all = text_split(pool, configuration->parameters, " ");
    for (int i = 0; i < all.count; i++) {
        const char *name = text_copy(pool, all.items[i], strcspn(all.items[i], "=")),
                   *value = parameter_in(pool, pairs, name);
        if (value)
            all.items[i] = text_format(pool, "%s=%s", name, value);
    }
    return text_join(pool, all, " ");
}

TrainingRuns training_runs_begin(Pool *pool, const Session *training, const Scenario *scenario) {
    TrainingRuns runs = {pool, scenario, *training, .began = wall_micros(), .shown_at = wall_micros()};
    runs.batch.plan = (Plan){scenario->training->datasets, scenario->training->dataset_count, NULL, 0};
    return runs;
}

void training_runs_add(TrainingRuns *runs, int dataset, const char *pairs, int64_t seed) {
    const Plan *training = runs->scenario->training;
    Configuration run = *first_configuration(training, dataset, runs->scenario->spec->name);
    run.varied = pairs;
    run.parameters = parameters_with(runs->pool, &run, pairs);
    run.seed_base = (uint64_t)seed;
    run.is_training = true;
    run.key = configuration_key(&training->datasets[dataset], &run, run.code, false);
    *PUSH(runs->pool, runs->batch.plan.configurations, runs->batch.plan.configuration_count) = run;
}

static void show_progress(TrainingRuns *runs) {
    enum { INTERVAL = 5000000 };
    const int budget = runs->scenario->budget;
    if (wall_micros() - runs->shown_at < INTERVAL || runs->made == 0)
        return;
    runs->shown_at = wall_micros();
    const double seconds_left =
        seconds_of(runs->shown_at - runs->began) * max_int(budget - runs->count, 0) / runs->made;
    fprintf(stderr, "Tuning %s: %d of %d runs, about %s left\n", runs->scenario->spec->name, runs->count,
            budget, duration_text(runs->pool, seconds_left));
}

/* irace may ask for one run twice, and it is made once. */
static int first_with_key(const Plan *plan, int number) {
    int first = 0;
    while (plan->configurations[first].key != plan->configurations[number].key)
        first++;
    return first;
}

static bool make_missing(TrainingRuns *training, Pool *pool, Results *results) {
    Session *batch = &training->batch;
    RunList runs = {0};
    if (!results_load(pool, batch->folders.results, &batch->plan, results, batch->diag))
        return false;
    for (int c = 0; c < batch->plan.configuration_count; c++)
        if (first_with_key(&batch->plan, c) == c && session_needs(batch, results, (RunId){c, 1}))
            *PUSH(pool, runs.items, runs.count) = (RunId){c, 1};
    training->made += runs.count;
    return runs.count == 0 ||
           (supervise_runs(batch, runs) &&
            results_load(pool, batch->folders.results, &batch->plan, results, batch->diag));
}

const double *training_runs_make(TrainingRuns *runs) {
    Plan *plan = &runs->batch.plan;
    double *scores = NEW(runs->pool, double, plan->configuration_count);
    Pool pool = {0};
    Results results;
    const bool ok = make_missing(runs, &pool, &results);
    for (int c = 0; ok && c < plan->configuration_count; c++) {
        const Record *record = results.records[first_with_key(plan, c)];
        if (status_scored(record->status)) {
            scores[c] =
                score_as_number(record->score, plan->datasets[plan->configurations[c].dataset].cost_ceiling);
        } else {
            scores[c] = FAILED_SCORE;
            runs->failed++;
            runs->last_failure =
                text_format(runs->pool, "%s: %s", STATUS_NAMES[record->status], record->detail);
        }
    }
    runs->count += plan->configuration_count;
    plan->configurations = NULL;
    plan->configuration_count = 0;
    pool_free(&pool);
    show_progress(runs);
    if (ok)
        return scores;
    return NULL;
}
