#include "harness/report/structure_size/sweep_groups.h"

static bool belong_together(const Plan *plan, const Sweep *a, const Sweep *b) {
    const PlanDataset *first = &plan->datasets[a->dataset], *second = &plan->datasets[b->dataset];
    bool same = *first->family && text_equal(first->family, second->family) &&
                first->events == second->events && a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = a->points[i].k == b->points[i].k;
    return same;
}

static void average(Pool *pool, SweepGroup *group) {
    for (int i = 0; i < group->count; i++) {
        Sample means = {0};
        for (int s = 0; s < group->sweep_count; s++)
            sample_add(pool, &means, group->sweeps[s].points[i].mean);
        group->points[i] =
            (PooledPoint){group->sweeps->points[i].k, sample_mean(means), group->sweeps->points[i].relative};
    }
}

/* With several datasets the band is over datasets, each measured against its own mean over k. */
static void relate(Pool *pool, SweepGroup *group) {
    Sample *shares = NEW(pool, Sample, group->count);
    for (const Sweep *sweep = group->sweeps; sweep < group->sweeps + group->sweep_count; sweep++) {
        Sample known = {0};
        for (int i = 0; i < group->count; i++)
            if (!isnan(sweep->points[i].mean))
                sample_add(pool, &known, sweep->points[i].mean);
        for (int i = 0; i < group->count; i++)
            if (isfinite(sweep->points[i].mean / sample_mean(known)))
                sample_add(pool, &shares[i], sweep->points[i].mean / sample_mean(known));
    }
    double least = INFINITY;
    for (int i = 0; i < group->count; i++)
        if (sample_mean(shares[i]) < least) {
            least = sample_mean(shares[i]);
            group->best = i;
        }
    for (int i = 0; i < group->count; i++) {
        const Estimate share = estimate_mean(shares[i]);
        group->points[i].relative = (Estimate){share.value / least, share.low / least, share.high / least};
    }
}

SweepGroups sweep_groups(Report *report, const Sweep *sweeps, int count) {
    SweepGroups groups = {0};
    for (int first = 0, end = 0; first < count; first = end) {
        end = first + 1;
        while (end < count && belong_together(&report->plan, &sweeps[first], &sweeps[end]))
            end++;
        const PlanDataset *dataset = &report->plan.datasets[sweeps[first].dataset];
        const char *name = dataset->name;
        if (end - first > 1)
            name = dataset->family;
        SweepGroup group = {.label = text_format(report->pool, "%s, N = %d", name, dataset->events),
                            .events = dataset->events,
                            .sweeps = &sweeps[first],
                            .sweep_count = end - first,
                            .points = NEW(report->pool, PooledPoint, sweeps[first].count),
                            .count = sweeps[first].count};
        average(report->pool, &group);
        if (group.sweep_count > 1)
            relate(report->pool, &group);
        else
            group.best = (int)(group.sweeps->best - group.sweeps->points);
        *PUSH(report->pool, groups.items, groups.count) = group;
    }
    return groups;
}
