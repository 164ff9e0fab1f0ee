#include "harness/stats/anytime.h"

#include "support/clock.h"

#include <math.h>

static const double WHOLE_AREA = 1e6;

Sample dataset_targets(Pool *pool, const PlanDataset *dataset) {
    const double least = dataset->decimals > 0 ? 0.1 : 1, most = 100.0 * dataset->events;
    const Sample targets = {NEW(pool, double, TARGET_COUNT), TARGET_COUNT};
    targets.items[0] = fmax(best_known_of(dataset), 0);
    for (int i = 1; i < TARGET_COUNT; i++)
        targets.items[i] = targets.items[0] + least * pow(most / least, (i - 1.0) / (TARGET_COUNT - 2));
    return targets;
}

double share_of_targets(Sample targets, double cost) {
    int reached = 0;
    for (int i = 0; i < targets.count; i++)
        reached += cost <= targets.items[i] + 1e-9;
    return (double)reached / targets.count;
}

double ecdf_area(const Milestone *milestones, int count, Sample targets, double time_limit) {
    double area = 0, reached = 0;
    for (int i = 0; i < count; i++) {
        if (milestones[i].score.unplaced > 0)
            continue;
        /* A timetable that is written as the time ends counts from the end. */
        const double time_share = fmin(
                         fmax(seconds_of(milestones[i].cpu_micros) / time_limit, SHORTEST_TIME_SHARE), 1),
                     share = fmax(reached, share_of_targets(targets, units_of(milestones[i].score.cost)));
        area += (share - reached) * log(time_share) / log(SHORTEST_TIME_SHARE);
        reached = share;
    }
    return area;
}

static Record record_by_area(const Results *results, const Record *record, Sample targets, double time_limit,
                             Diag *diag) {
    Record by_area = *record;
    if (!status_scored(record->status))
        return by_area;
    Pool pool = {0};
    Attachments run = NO_ATTACHMENTS;
    if (record->status == STATUS_OK)
        results_attachments(&pool, results, record, &run, diag);
    by_area.status = STATUS_OK;
    by_area.score = (Score){.cost = llround(WHOLE_AREA * (1 - ecdf_area(run.milestones, run.milestone_count,
                                                                        targets, time_limit)))};
    pool_free(&pool);
    return by_area;
}

Results results_by_area(Pool *pool, const Results *results, Diag *diag) {
    const Plan *plan = results->plan;
    Results by_area = *results;
    by_area.records = NEW(pool, Record *, plan->configuration_count);
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++) {
        const Sample targets = dataset_targets(pool, dataset);
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++) {
            const Configuration *configuration = &plan->configurations[c];
            by_area.records[c] = NEW(pool, Record, configuration->repetitions);
            for (int r = 0; configuration->time_limit > 0 && r < configuration->repetitions; r++)
                by_area.records[c][r] = record_by_area(results, &results->records[c][r], targets,
                                                       configuration->time_limit, diag);
        }
    }
    return by_area;
}

/* A failed run has reached no target. */
double summary_area(const Summary *summary) {
    double sum = 0;
    for (int i = 0; i < summary->costs.count; i++)
        sum += 1 - summary->costs.items[i] / units_of((Cost)WHOLE_AREA);
    return summary->sample_count > 0 ? sum / summary->sample_count : NAN;
}
