#include "harness/report/paper/evidence.h"

#include "harness/report/paper/timing.h"

#include <stdlib.h>

static const char *const ROLES[ROLE_COUNT] = {"ga", "ma", "vns"};

static void add_k(Figures *figures, const Outcome *outcome) {
    if (outcome->k == figures->least_k) {
        figures->seconds[VNS] = fmax(figures->seconds[VNS], outcome->seconds);
        figures->least_k_cost = fmin(figures->least_k_cost, outcome->cost);
    } else if (outcome->k == figures->most_k)
        figures->most_k_cost = fmin(figures->most_k_cost, outcome->cost);
    else {
        figures->inner_cost += outcome->cost;
        figures->inner_ks++;
    }
}

static Figures figures_of(Pool *pool, Outcomes outcomes, IntList own) {
    Figures figures = {.events = outcomes.items[own.items[0]].events,
                       .cost = {NAN, NAN, NAN},
                       .seconds = {NAN, NAN, NAN},
                       .median_ma = NAN,
                       .least_k = MOST_EVENTS,
                       .least_k_cost = NAN,
                       .most_k_cost = NAN};
    for (int i = 0; i < own.count; i++) {
        const Outcome *outcome = &outcomes.items[own.items[i]];
        const int role = text_list_find(NAMES_OF(pool, ROLES, ROLE_COUNT), outcome->algorithm);
        if (role >= 0)
            figures.cost[role] = fmin(figures.cost[role], outcome->cost);
        if ((role == GA || role == MA) && isnan(figures.seconds[role]))
            figures.seconds[role] = outcome->seconds;
        if (role == MA)
            figures.median_ma = fmin(figures.median_ma, outcome->median_cost);
        if (role == VNS) {
            figures.least_k = min_int(figures.least_k, outcome->k);
            figures.most_k = max_int(figures.most_k, outcome->k);
        }
    }
    for (int i = 0; i < own.count; i++)
        if (text_equal(outcomes.items[own.items[i]].algorithm, ROLES[VNS]))
            add_k(&figures, &outcomes.items[own.items[i]]);
    if (figures.inner_ks > 0)
        figures.inner_cost /= figures.inner_ks;
    else
        figures.inner_cost = NAN;
    return figures;
}

static int compare_sizes(const void *a, const void *b) {
    return COMPARE(((const SizeClass *)a)->events, ((const SizeClass *)b)->events);
}

Evidence evidence_of(Pool *pool, Outcomes outcomes) {
    IntList *by_dataset = NEW(pool, IntList, outcomes.count);
    NameIndex names = {0}, sizes = {0};
    for (int i = 0; i < outcomes.count; i++)
        int_list_add(pool, &by_dataset[names_number(pool, &names, outcomes.items[i].dataset)], i);
    Evidence evidence = {.sizes = NEW(pool, SizeClass, names.count + 1)};
    for (size_t d = 0; d < names.count; d++) {
        const Figures figures = figures_of(pool, outcomes, by_dataset[d]);
        SizeClass *size =
            &evidence.sizes[names_number(pool, &sizes, text_format(pool, "%d", figures.events))];
        size->events = figures.events;
        *PUSH(pool, size->items, size->count) = figures;
    }
    evidence.count = (int)sizes.count;
    qsort(evidence.sizes, sizes.count, sizeof *evidence.sizes, compare_sizes);
    return evidence;
}

Outcomes our_outcomes(Report *report) {
    Outcomes outcomes = {0};
    for (const Summary *summary = report->summaries;
         summary < report->summaries + report->plan.configuration_count; summary++) {
        const PlanDataset *dataset = &report->plan.datasets[summary->configuration->dataset];
        if (summary->runs == 0)
            continue;
        Outcome outcome = {.dataset = dataset->name,
                           .algorithm = summary->configuration->algorithm,
                           .events = dataset->events,
                           .k = summary->configuration->structures,
                           .cost = INFINITY,
                           .median_cost = INFINITY,
                           .seconds = paper_seconds(summary)};
        if (summary->costs.count > 0)
            outcome.cost = summary->costs.items[0];
        if (summary->median.unplaced == 0)
            outcome.median_cost = summary->median.cost;
        *PUSH(report->pool, outcomes.items, outcomes.count) = outcome;
    }
    return outcomes;
}
