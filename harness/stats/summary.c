#include "harness/stats/summary.h"

#include "support/clock.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    Standing standing;
    int configuration;
} Entry;

int standing_compare(Standing a, Standing b) {
    return a.unplaced != b.unplaced ? COMPARE(a.unplaced, b.unplaced) : COMPARE(a.cost, b.cost);
}

static int compare_entries(const void *a, const void *b) {
    return standing_compare(((const Entry *)a)->standing, ((const Entry *)b)->standing);
}

static Standing standing_of(const Record *record) {
    return status_scored(record->status) ? (Standing){record->score.unplaced, units_of(record->score.cost)}
                                         : (Standing){INFINITY, 0};
}

static void count_runs(Pool *scratch, const Record *records, int repetitions, Summary *summary) {
    Sample seconds = {0};
    for (const Record *record = records; record < records + repetitions; record++) {
        summary->runs += record->status != STATUS_MISSING;
        summary->complete += record->status == STATUS_OK;
        summary->incomplete += record->status == STATUS_INCOMPLETE;
        summary->failed += status_failed(record->status);
        if (!status_scored(record->status))
            continue;
        sample_add(scratch, &seconds, seconds_of(record->cpu_micros));
        if (!summary->best || score_compare(record->score, summary->best->score) < 0)
            summary->best = record;
    }
    summary->median_seconds = sample_quantile(seconds, 0.5);
}

/* Hands the sorted entries back to their configurations. Of two middle runs that differ in kind, the
   worse is the median. */
static void distribute(Pool *pool, const Entry *entries, int count, const int *samples, Summary *summaries) {
    for (int i = 0, place = 0; i < count; i++) {
        if (i > 0 && compare_entries(&entries[i - 1], &entries[i]) != 0)
            place = i;
        const Standing standing = entries[i].standing;
        Summary *summary = &summaries[entries[i].configuration];
        const int seen = summary->places.count, total = samples[entries[i].configuration];
        if (seen == (total - 1) / 2 || (seen == total / 2 && standing.unplaced != summary->median.unplaced))
            summary->median = standing;
        else if (seen == total / 2)
            summary->median.cost = round((summary->median.cost + standing.cost) * 100) / 200;
        sample_add(pool, &summary->places, place);
        if (standing.unplaced == 0)
            sample_add(pool, &summary->costs, standing.cost);
    }
}

static void summarise_dataset(Pool *pool, const Results *results, const PlanDataset *dataset, int *samples,
                              Summary *summaries) {
    Pool scratch = {0};
    Entry *entries = NULL;
    int count = 0;
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++) {
        const Configuration *configuration = &results->plan->configurations[c];
        summaries[c] =
            (Summary){.label = configuration_label(pool, configuration), .median = {INFINITY, INFINITY}};
        count_runs(&scratch, results->records[c], configuration->repetitions, &summaries[c]);
        /* Repeats of a deterministic run are repeated timings, but one sample of cost. */
        for (const Record *record = results->records[c];
             record < results->records[c] + configuration->repetitions; record++) {
            const bool repeats = configuration->deterministic &&
                                 (summaries[c].best ? record != summaries[c].best : samples[c] > 0);
            if (record->status == STATUS_MISSING || repeats)
                continue;
            *PUSH(&scratch, entries, count) = (Entry){standing_of(record), c};
            samples[c]++;
        }
    }
    if (count > 0)
        qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    distribute(pool, entries, count, samples, summaries);
    pool_free(&scratch);
}

Summary *summarise(Pool *pool, const Results *results) {
    const Plan *plan = results->plan;
    Summary *summaries = NEW(pool, Summary, plan->configuration_count);
    int *samples = NEW(pool, int, plan->configuration_count);
    for (int d = 0; d < plan->dataset_count; d++)
        summarise_dataset(pool, results, &plan->datasets[d], samples, summaries);
    for (int c = 0; c < plan->configuration_count; c++)
        summaries[c].mean = bootstrap_mean(summaries[c].costs);
    return summaries;
}

int best_configuration(const Plan *plan, const Summary *summaries, int dataset, const char *algorithm) {
    int best = -1;
    for (int c = plan->datasets[dataset].first_configuration;
         c < configurations_end(&plan->datasets[dataset]); c++)
        if (summaries[c].runs > 0 &&
            (!algorithm || text_equal(plan->configurations[c].algorithm, algorithm)) &&
            (best < 0 || standing_compare(summaries[c].median, summaries[best].median) < 0))
            best = c;
    return best;
}

TextList plan_algorithms(Pool *pool, const Plan *plan) {
    TextList names = {0};
    for (int c = 0; c < plan->configuration_count; c++)
        if (text_list_find(names, plan->configurations[c].algorithm) < 0)
            text_list_add(pool, &names, plan->configurations[c].algorithm);
    return names;
}
