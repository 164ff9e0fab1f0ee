#include "harness/execute/forecast.h"

#include "harness/execute/progress.h"
#include "harness/execute/timed_run.h"
#include "support/clock.h"
#include "support/plain.h"

#include <math.h>

static const double PROBE_SECONDS = 0.03;
enum { PROBING_MICROS = 1000000 };

/* The last short run run of a type of algorithm. It serves all configurations of that algorithm on that
   dataset and, once probing has taken long enough, the rest of its type. */
typedef struct {
    const Configuration *of;
    double seconds_per_evaluation;
} Probe;

static double stored_mean(const Results *results, int number) {
    double sum = 0;
    int count = 0;
    for (int r = 0; results && r < results->plan->configurations[number].repetitions; r++)
        if (status_scored(results->records[number][r].status)) {
            sum += seconds_of(results->records[number][r].wall_micros);
            count++;
        }
    if (count > 0)
        return sum / count;
    return NAN;
}

static double probed_seconds(const Plan *plan, const Configuration *configuration, Probe *probes,
                             bool is_late) {
    const PlanDataset *dataset = &plan->datasets[configuration->dataset];
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(configuration, &parameters);
    /* A user's code runs only in a worker, where a crash costs nothing. */
    if (!algorithm || !algorithm->evaluations || configuration->source)
        return NAN;
    Probe *probe = probes;
    while (probe->of && !text_equal(probe->of->type, configuration->type))
        probe++;
    if (!probe->of || (!is_late && (probe->of->dataset != configuration->dataset ||
                                    probe->of->algorithm != configuration->algorithm))) {
        Problem *problem = problem_parse(&dataset->files, plan_dataset_options(dataset), &(Diag){0});
        Pool pool = {0};
        const TimedRun run =
            run_timed(&pool, problem, algorithm, &parameters, 1, (Limits){.seconds = PROBE_SECONDS});
        *probe = (Probe){configuration,
                         run.evaluations > 0 ? seconds_of(run.cpu_micros) / (double)run.evaluations : NAN};
        pool_free(&pool);
        problem_free(problem);
    }
    const double scale = (double)dataset->events / plan->datasets[probe->of->dataset].events;
    double evaluations = configuration->most_builds;
    if (configuration->most_builds == 0)
        evaluations = algorithm->evaluations(parameters.values, dataset->events);
    return scale * probe->seconds_per_evaluation * evaluations;
}

void print_forecast(const Session *session, const Results *results, RunList runs, double tuning_seconds) {
    const Plan *plan = &session->plan;
    Pool pool = {0};
    double *each = NEW(&pool, double, plan->configuration_count), total = tuning_seconds;
    bool *needed = NEW(&pool, bool, plan->configuration_count);
    Probe *probes = NEW(&pool, Probe, algorithm_count());
    const int64_t began = wall_micros();
    for (int i = 0; i < runs.count; i++)
        needed[runs.items[i].configuration] = true;
    for (int c = 0; c < plan->configuration_count; c++) {
        const Configuration *configuration = &plan->configurations[c];
        if (needed[c])
            each[c] = stored_mean(results, c);
        else
            each[c] = 0;
        if (isnan(each[c]) && configuration->time_limit > 0)
            each[c] = configuration->time_limit;
        else if (isnan(each[c]))
            each[c] = probed_seconds(plan, configuration, probes, wall_micros() - began > PROBING_MICROS);
    }
    int unknown = 0;
    for (int i = 0; i < runs.count; i++) {
        const RunId run = runs.items[i];
        const double seconds = each[run.configuration];
        Pool line = {0};
        printf("%s, seed %ld: %s\n", run_description(&line, plan, run),
               (long)run_seed(&plan->configurations[run.configuration], run.repetition),
               isnan(seconds) ? "time unknown" : duration_text(&line, seconds));
        pool_free(&line);
        unknown += isnan(seconds) != 0;
        if (!isnan(seconds))
            total += seconds;
    }
    printf("runs to do: %d\nestimated time: %s with %d worker%s", runs.count,
           duration_text(&pool, total / session->options.jobs), session->options.jobs,
           plural(session->options.jobs));
    if (unknown > 0)
        printf(", and %d runs of unknown length", unknown);
    putchar('\n');
    pool_free(&pool);
}
