#include "harness/report/comparison/contest.h"

#include "harness/plan/datasets.h"

#include <assert.h>
#include <stdlib.h>

/* A folder of an earlier format does not store the least weight. Without the dataset, its decimals tell the
   formulation's. */
static Cost least_weight_in(Report *report, int dataset) {
    const PlanDataset *own = &report->plan.datasets[dataset];
    if (own->least_weight > 0)
        return own->least_weight;
    Problem *problem = report_problem(report, dataset);
    Cost least = 100;
    if (own->decimals > 0)
        least = 1;
    if (problem)
        least = problem_least_weight(problem);
    problem_free(problem);
    /* Every selection copies the stored dataset, so that is where it is kept. */
    const Configuration *stored =
        &report->stored.plan->configurations[report->stored_numbers[own->first_configuration]];
    report->stored.plan->datasets[stored->dataset].least_weight = least;
    report->plan.datasets[dataset].least_weight = least;
    return least;
}

static double shift_on(Report *report, int dataset) {
    enum { WEIGHTS_IN_SHIFT = 10 };
    if (report->layout.shift > 0)
        return report->layout.shift;
    return WEIGHTS_IN_SHIFT * units_of(least_weight_in(report, dataset));
}

const char *shift_text(Report *report) {
    TextList shifts = {0};
    for (int d = 0; d < report->plan.dataset_count; d++)
        text_list_add_once(report->pool, &shifts, text_format(report->pool, "%g", shift_on(report, d)));
    if (shifts.count == 1)
        return text_format(report->pool, "a shift of %s", shifts.items[0]);
    return text_format(report->pool, "shifts of %s", listed(report->pool, shifts));
}

IntList datasets_in_hand(const Report *report) {
    IntList datasets = {0};
    for (int d = 0; d < report->plan.dataset_count; d++)
        int_list_add(report->pool, &datasets, d);
    return datasets;
}

const LogCosts *log_costs_in_hand(Report *report, const Competitor *competitor) {
    const Ranking *ranking = report_ranking(report);
    if (!report->log_costs)
        report->log_costs = NEW(report->pool, const LogCosts *, ranking->count);
    const LogCosts **known = &report->log_costs[competitor - ranking->competitors];
    if (*known)
        return *known;
    LogCosts *all = NEW(report->pool, LogCosts, report->plan.dataset_count);
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const Summary *summary = competitor->summaries[d];
        if (summary)
            all[d] = log_costs_of(summary->costs, summary->sample_count, shift_on(report, d),
                                  summary->configuration->deterministic);
    }
    *known = all;
    return all;
}

RatioEstimate estimate_between(Report *report, const Competitor *one, const Competitor *other,
                               IntList datasets) {
    const LogCosts *of_one = log_costs_in_hand(report, one), *of_other = log_costs_in_hand(report, other);
    Pool pool = {0};
    LogCosts *first = NEW(&pool, LogCosts, datasets.count), *second = NEW(&pool, LogCosts, datasets.count);
    for (int i = 0; i < datasets.count; i++) {
        const int d = datasets.items[i];
        const Summary *a = one->summaries[d], *b = other->summaries[d];
        if (a && b && limits_agree(a->configuration->time_limit, b->configuration->time_limit)) {
            first[i] = of_one[d];
            second[i] = of_other[d];
        }
    }
    const RatioEstimate estimate = ratio_estimate(first, second, datasets.count);
    pool_free(&pool);
    return estimate;
}

RatioVerdict verdict_between(const Report *report, const Competitor *one, const Competitor *other,
                             const RatioEstimate *estimate, int comparisons) {
    if (one->choice == CHOSEN_ON_SAME_RUNS || other->choice == CHOSEN_ON_SAME_RUNS)
        return RATIO_UNDECIDED;
    return ratio_verdict(estimate, report->layout.margin, comparisons);
}

static bool has_complete_run(const Competitor *competitor, IntList datasets) {
    for (int i = 0; i < datasets.count; i++) {
        const Summary *summary = competitor->summaries[datasets.items[i]];
        if (summary && summary->complete > 0)
            return true;
    }
    return false;
}

/* The lowest shifted geometric mean, among those with the least share of incomplete or failed runs. */
static const Competitor *find_best(Report *report, IntList datasets) {
    const Ranking *ranking = report_ranking(report);
    const Competitor *best = NULL;
    for (int i = 0; i < ranking->count; i++) {
        const Competitor *competitor = &ranking->competitors[i];
        if (!has_complete_run(competitor, datasets))
            continue;
        if (!best)
            best = competitor;
        const RatioEstimate estimate = estimate_between(report, competitor, best, datasets);
        if (estimate.shortfall_order < 0 || (estimate.shortfall_order == 0 && estimate.ratio < 1))
            best = competitor;
    }
    return best;
}

static int compare_rivals(const void *a, const void *b) {
    const Rival *one = a, *other = b;
    if ((one->estimate.datasets == 0) != (other->estimate.datasets == 0))
        return COMPARE(other->estimate.datasets, one->estimate.datasets);
    if (one->estimate.datasets > 0 && one->estimate.ratio != other->estimate.ratio)
        return COMPARE(one->estimate.ratio, other->estimate.ratio);
    return COMPARE(one->competitor, other->competitor);
}

Contest contest_on(Report *report, IntList datasets, ReferenceChoice choice) {
    const Ranking *ranking = report_ranking(report);
    Contest contest = {.rivals = NEW(report->pool, Rival, ranking->count)};
    contest.has_control = choice == AGAINST_CONTROL_OR_BEST && ranking->control;
    if (contest.has_control) {
        contest.reference = ranking->control;
        contest.comparisons = ranking->count - 1;
    } else {
        /* Any pair might have been the one with the best in it. */
        contest.reference = find_best(report, datasets);
        contest.comparisons = ranking->count * (ranking->count - 1) / 2;
    }
    if (!contest.reference)
        return contest;
    for (int i = 0; i < ranking->count; i++) {
        const Competitor *competitor = &ranking->competitors[i];
        if (competitor == contest.reference)
            continue;
        Rival *rival = &contest.rivals[contest.count++];
        rival->competitor = competitor;
        rival->estimate = estimate_between(report, competitor, contest.reference, datasets);
        rival->verdict =
            verdict_between(report, competitor, contest.reference, &rival->estimate, contest.comparisons);
    }
    assert(contest.count == ranking->count - 1);
    qsort(contest.rivals, (size_t)contest.count, sizeof(Rival), compare_rivals);
    return contest;
}

const Rival *contest_rival(const Contest *contest, const Competitor *competitor) {
    for (int i = 0; i < contest->count; i++)
        if (contest->rivals[i].competitor == competitor)
            return &contest->rivals[i];
    return NULL;
}
