#include "harness/stats/summary.h"

#include "support/clock.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

int standing_compare(Standing a, Standing b) {
    if (a.distance != b.distance)
        return COMPARE(a.distance, b.distance);
    if (a.unplaced != b.unplaced)
        return COMPARE(a.unplaced, b.unplaced);
    return COMPARE(a.cost, b.cost);
}

static int compare_standings(const void *a, const void *b) {
    return standing_compare(*(const Standing *)a, *(const Standing *)b);
}

Standing standing_of(const Record *record) {
    if (!status_scored(record->status))
        return (Standing){INFINITY, INFINITY, 0};
    Standing standing = {(double)record->score.distance, record->score.unplaced,
                         units_of(record->score.cost)};
    if (record->score.distance > 0)
        standing.unplaced = 1; /* the distance alone then says how incomplete it is */
    return standing;
}

double best_known_of(const PlanDataset *dataset) {
    if (dataset->best_known == NO_BEST_KNOWN)
        return NAN;
    return units_of(dataset->best_known);
}

static void count_runs(Summary *summary) {
    Pool scratch = {0};
    Sample seconds = {0}, unplaced = {0};
    for (int i = 0; i < summary->runs; i++) {
        const Record *record = summary->samples[i];
        summary->complete += record->status == STATUS_OK;
        summary->incomplete += record->status == STATUS_INCOMPLETE;
        summary->over_limit += record->status == STATUS_OVERRUN;
        if (!status_scored(record->status))
            continue;
        sample_add(&scratch, &seconds, seconds_of(record->cpu_micros));
        sample_add(&scratch, &unplaced, record->score.unplaced);
        if (!summary->best || score_compare(record->score, summary->best->score) < 0)
            summary->best = record;
    }
    summary->failed = summary->runs - summary->complete - summary->incomplete - summary->over_limit;
    assert(summary->failed >= 0);
    summary->median_seconds = sample_quantile(seconds, 0.5);
    summary->mean_unplaced = sample_mean(unplaced);
    pool_free(&scratch);
}

/* Of two middle runs that differ in more than cost, the worse. */
static Standing median_of(const Standing *sorted, int count) {
    if (count == 0)
        return (Standing){INFINITY, INFINITY, INFINITY};
    const Standing lower = sorted[(count - 1) / 2];
    Standing upper = sorted[count / 2];
    if (lower.distance == upper.distance && lower.unplaced == upper.unplaced)
        upper.cost = round((lower.cost + upper.cost) * 100) / 200;
    return upper;
}

Summary summarise_configuration(Pool *pool, const Results *results, int configuration, Repetitions which) {
    const Configuration *own = &results->plan->configurations[configuration];
    Summary summary = {.configuration = own,
                       .name = configuration_name(pool, own),
                       .label = configuration_label(pool, own),
                       .literal_seconds = NAN,
                       .samples = NEW(pool, const Record *, own->repetitions)};
    for (int repetition = 1; repetition <= own->repetitions; repetition++) {
        const Record *record = &results->records[configuration][repetition - 1];
        const bool is_even = repetition % 2 == 0;
        const bool is_wanted = which == ALL_RUNS || is_even == (which == EVEN_RUNS);
        if (is_wanted && record->status != STATUS_MISSING)
            summary.samples[summary.runs++] = record;
    }
    count_runs(&summary);
    /* Repeats of a deterministic run are repeated timings, but one sample of cost. */
    if (own->deterministic)
        summary.sample_count = min_int(summary.runs, 1);
    else
        summary.sample_count = summary.runs;
    if (own->deterministic && summary.best && !own->timed_key)
        summary.samples[0] = summary.best;
    summary.standings = NEW(pool, Standing, summary.sample_count + 1);
    for (int i = 0; i < summary.sample_count; i++)
        summary.standings[i] = standing_of(summary.samples[i]);
    qsort(summary.standings, (size_t)summary.sample_count, sizeof(Standing), compare_standings);
    for (int i = 0; i < summary.sample_count && summary.standings[i].unplaced == 0; i++)
        sample_add(pool, &summary.costs, summary.standings[i].cost);
    summary.median = median_of(summary.standings, summary.sample_count);
    summary.mean = estimate_mean(summary.costs);
    return summary;
}

/* The paper's GA and MA build their survivors again in each iteration, which ours have no need to. */
static double paper_builds(Pool *pool, const Configuration *configuration, int64_t builds) {
    static const char *const names[] = {"population", "parents", "mutants", "iterations"};
    double values[COUNT(names)];
    for (int i = 0; i < COUNT(names); i++) {
        const char *value = parameter_in(pool, configuration->parameters, names[i]);
        if (!value)
            return (double)builds;
        values[i] = strtod(value, NULL);
    }
    return fmax((double)builds, (values[0] + floor(values[1] / 2) + values[2]) * values[3]);
}

/* The builds that were timed are scaled to those that the paper's method makes. */
static double literal_seconds(Pool *pool, const Summary *timing, const Record *whole_runs, int repetitions) {
    Sample seconds = {0};
    for (int i = 0; i < timing->runs; i++) {
        const Record *literal = timing->samples[i];
        const Record *whole = &whole_runs[min_int(literal->repetition, repetitions) - 1];
        if (status_scored(literal->status) && status_scored(whole->status) && literal->evaluations > 0)
            sample_add(pool, &seconds,
                       seconds_of(literal->cpu_micros) *
                           paper_builds(pool, timing->configuration, whole->evaluations) /
                           (double)literal->evaluations);
    }
    return sample_quantile(seconds, 0.5);
}

Summary *summarise(Pool *pool, const Results *results) {
    Summary *summaries = NEW(pool, Summary, results->plan->configuration_count);
    for (int c = 0; c < results->plan->configuration_count; c++)
        summaries[c] = summarise_configuration(pool, results, c, ALL_RUNS);
    for (int c = 0; c < results->plan->configuration_count; c++) {
        const Configuration *timing = &results->plan->configurations[c];
        const PlanDataset *dataset = &results->plan->datasets[timing->dataset];
        if (!timing->timed_key)
            continue;
        for (int timed = dataset->first_configuration; timed < configurations_end(dataset); timed++)
            if (summaries[timed].configuration->key == timing->timed_key) {
                summaries[timed].has_literal_runs = true;
                summaries[timed].literal_seconds =
                    literal_seconds(pool, &summaries[c], results->records[timed],
                                    summaries[timed].configuration->repetitions);
            }
    }
    return summaries;
}

int best_configuration(const Plan *plan, const Summary *summaries, int dataset, const char *algorithm) {
    int best = -1;
    for (int c = plan->datasets[dataset].first_configuration;
         c < configurations_end(&plan->datasets[dataset]); c++) {
        const bool is_wanted = !algorithm || text_equal(plan->configurations[c].algorithm, algorithm);
        if (!is_wanted || summaries[c].runs == 0)
            continue;
        if (best < 0 || standing_compare(summaries[c].median, summaries[best].median) < 0)
            best = c;
    }
    return best;
}

TextList plan_algorithms(Pool *pool, const Plan *plan) {
    TextList names = {0};
    NameIndex seen = {0};
    for (int c = 0; c < plan->configuration_count; c++)
        if (names_number(pool, &seen, plan->configurations[c].algorithm) == names.count)
            text_list_add(pool, &names, plan->configurations[c].algorithm);
    return names;
}
