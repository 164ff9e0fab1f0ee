#include "harness/stats/anytime.h"

#include "support/clock.h"

#include <assert.h>
#include <math.h>

static const double WHOLE_AREA = 1e6;

Sample dataset_targets(Pool *pool, const PlanDataset *dataset) {
    double least = 1;
    if (dataset->decimals > 0)
        least = 0.1;
    const double most = 100.0 * dataset->events;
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
    assert(time_limit > 0);
    double area = 0;
    double reached = 0;
    for (int i = 0; i < count; i++) {
        if (milestones[i].score.unplaced > 0)
            continue;
        /* A timetable that is written as the time ends counts from the end. */
        const double time_share =
            fmin(fmax(seconds_of(milestones[i].cpu_micros) / time_limit, SHORTEST_TIME_SHARE), 1);
        const double share = fmax(reached, share_of_targets(targets, units_of(milestones[i].score.cost)));
        area += (share - reached) * log(time_share) / log(SHORTEST_TIME_SHARE);
        reached = share;
    }
    return area;
}

double primal_integral(const Milestone *milestones, int count, double best, double shift, double time_limit) {
    assert(time_limit > 0 && shift > 0);
    double integral = 1;
    double gap = 1;
    for (int i = 0; i < count; i++) {
        if (milestones[i].score.unplaced > 0)
            continue;
        const double cost = units_of(milestones[i].score.cost);
        const double new_gap = fmin(gap, fmax(cost - best, 0) / (cost + shift));
        const double share_left = fmax(1 - seconds_of(milestones[i].cpu_micros) / time_limit, 0);
        integral -= (gap - new_gap) * share_left;
        gap = new_gap;
    }
    return integral;
}

/* Fills in its records by area, and returns its mean primal integral. */
static double measure_configuration(const Results *results, int number, Sample targets, Record *by_area,
                                    Diag *diag) {
    const Configuration *configuration = &results->plan->configurations[number];
    /* The usual formulations' shift, so that the figure depends on the run and the best known cost alone. */
    double shift = 10;
    if (results->plan->datasets[configuration->dataset].decimals > 0)
        shift = 0.1;
    double sum = 0;
    int runs = 0;
    for (int r = 0; r < configuration->repetitions; r++) {
        const Record *record = &results->records[number][r];
        by_area[r] = *record;
        if (record->status == STATUS_MISSING)
            continue;
        Pool pool = {0};
        Attachments run = NO_ATTACHMENTS;
        if (record->status == STATUS_OK)
            results_attachments(&pool, results, record, &run, diag);
        sum += primal_integral(run.milestones, run.milestone_count, targets.items[0], shift,
                               configuration->time_limit);
        runs++;
        if (status_scored(record->status)) {
            const double area =
                ecdf_area(run.milestones, run.milestone_count, targets, configuration->time_limit);
            by_area[r].status = STATUS_OK;
            by_area[r].score = (Score){.cost = llround(WHOLE_AREA * (1 - area))};
        }
        pool_free(&pool);
    }
    if (runs > 0)
        return sum / runs;
    return NAN;
}

Anytime anytime_of(Pool *pool, const Results *results, Diag *diag) {
    const Plan *plan = results->plan;
    Anytime anytime = {*results, NEW(pool, double, plan->configuration_count)};
    anytime.by_area.records = NEW(pool, Record *, plan->configuration_count);
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++) {
        const Sample targets = dataset_targets(pool, dataset);
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++) {
            Record *by_area = NEW(pool, Record, plan->configurations[c].repetitions);
            anytime.by_area.records[c] = by_area;
            anytime.primal_integrals[c] = NAN;
            if (plan->configurations[c].time_limit > 0)
                anytime.primal_integrals[c] = measure_configuration(results, c, targets, by_area, diag);
        }
    }
    return anytime;
}

/* A failed run has reached no target. */
double summary_area(const Summary *summary) {
    double sum = 0;
    for (int i = 0; i < summary->costs.count; i++)
        sum += 1 - summary->costs.items[i] / units_of((Cost)WHOLE_AREA);
    if (summary->sample_count > 0)
        return sum / summary->sample_count;
    return NAN;
}
