#include "harness/stats/sweep.h"

#include "harness/stats/rank_tests.h"
#include "support/plain.h"
#include "support/random.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { RESAMPLES = 2000 };

const int PAPER_KS[PAPER_K_COUNT] = {5, 8, 13};

/* A k that completes clearly fewer timetables than another is not recommended, whatever they cost. */
static const double LEAST_COMPLETENESS = 0.9;

static int compare_points(const void *a, const void *b) {
    return COMPARE(((const SweepPoint *)a)->k, ((const SweepPoint *)b)->k);
}

static void collect(Pool *pool, const Results *results, const char *algorithm, Sweep *sweep) {
    const PlanDataset *dataset = &results->plan->datasets[sweep->dataset];
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++) {
        const Configuration *configuration = &results->plan->configurations[c];
        if (!text_equal(configuration->algorithm, algorithm))
            continue;
        const char *k = parameter_in(pool, configuration->parameters, "k");
        if (k && text_equal(k, "auto")) {
            sweep->auto_configuration = c;
            continue;
        }
        SweepPoint point = {
            .k = configuration->structures, .configuration = c, .holm_p = NAN, .relative = {NAN, NAN, NAN}};
        for (const Record *record = results->records[c];
             record < results->records[c] + configuration->repetitions; record++) {
            sample_add(pool, &point.costs,
                       number_if(record->status == STATUS_OK, units_of(record->score.cost)));
            point.runs += record->status != STATUS_MISSING;
            point.complete += record->status == STATUS_OK;
        }
        *PUSH(pool, sweep->points, sweep->count) = point;
    }
    if (sweep->count > 0)
        qsort(sweep->points, (size_t)sweep->count, sizeof *sweep->points, compare_points);
}

static double cost_at(const SweepPoint *point, int order) {
    if (order < point->costs.count)
        return point->costs.items[order];
    return NAN;
}

/* How hard each order is: its mean cost over the points that ran on all orders. */
static Sample order_levels(Pool *pool, const Sweep *sweep, int orders, double *overall) {
    Sample levels = {0}, known = {0};
    for (int order = 0; order < orders; order++) {
        Sample costs = {0};
        for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++)
            if (point->in_race && !isnan(cost_at(point, order)))
                sample_add(pool, &costs, cost_at(point, order));
        sample_add(pool, &levels, sample_mean(costs));
        if (costs.count > 0)
            sample_add(pool, &known, sample_mean(costs));
    }
    *overall = sample_mean(known);
    return levels;
}

static void estimate_means(Pool *pool, Sweep *sweep, Sample levels, double overall) {
    for (SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++) {
        Sample adjusted = {0};
        for (int order = 0; order < levels.count; order++)
            if (!isnan(cost_at(point, order) - levels.items[order]))
                sample_add(pool, &adjusted, overall + cost_at(point, order) - levels.items[order]);
        point->relative = estimate_mean(adjusted);
        point->mean = point->relative.value;
    }
}

/* An incomplete timetable loses to any complete one. */
static double difference_of(double own, double best) {
    if (isnan(own) && isnan(best))
        return 0;
    if (isnan(own))
        return INFINITY;
    if (isnan(best))
        return -INFINITY;
    return round((own - best) * 100);
}

static void test_against_best(Pool *pool, Sweep *sweep) {
    assert(sweep->best);
    Test *tests = NEW(pool, Test, sweep->count);
    for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++) {
        Sample differences = {0};
        if (point != sweep->best)
            for (int order = 0; order < point->costs.count; order++)
                sample_add(pool, &differences,
                           difference_of(cost_at(point, order), cost_at(sweep->best, order)));
        tests[point - sweep->points] = wilcoxon_signed_rank(differences);
    }
    holm_correct(tests, sweep->count, sizeof *tests, sweep->count);
    sweep->too_few = sweep->count > 1;
    sweep->good_low = sweep->best->k;
    sweep->good_high = sweep->best->k;
    for (int i = 0; i < sweep->count; i++) {
        SweepPoint *point = &sweep->points[i];
        point->holm_p = tests[i].holm_p;
        sweep->too_few &= has_too_few(tests[i]);
        point->as_good = point->in_race && point->complete > 0 && !(point->holm_p < SIGNIFICANCE);
        if (!point->as_good)
            continue;
        sweep->good_low = min_int(sweep->good_low, point->k);
        sweep->good_high = max_int(sweep->good_high, point->k);
    }
}

/* The eligible point with the lowest mean over these orders, or NULL. */
static const SweepPoint *lowest(const Sweep *sweep, Sample levels, const int *orders, int least_complete) {
    const SweepPoint *best = NULL;
    double least = INFINITY;
    for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++) {
        if (!point->in_race || point->complete < least_complete)
            continue;
        double sum = 0;
        int count = 0;
        for (int i = 0; i < levels.count; i++) {
            const double excess = cost_at(point, orders[i]) - levels.items[orders[i]];
            if (isnan(excess))
                continue;
            sum += excess;
            count++;
        }
        if (count > 0 && sum / count < least) {
            least = sum / count;
            best = point;
        }
    }
    return best;
}

static void choose(Pool *pool, Sweep *sweep, Sample levels, int least_complete) {
    int *orders = NEW(pool, int, levels.count);
    for (int i = 0; i < levels.count; i++)
        orders[i] = i;
    sweep->best = lowest(sweep, levels, orders, least_complete);
    if (!sweep->best)
        return;
    gsl_rng *random = random_open_fast(0);
    Sample winners = {0};
    for (int resample = 0; resample < RESAMPLES; resample++) {
        for (int i = 0; i < levels.count; i++)
            orders[i] = random_below(random, levels.count);
        const SweepPoint *winner = lowest(sweep, levels, orders, least_complete);
        if (winner)
            sample_add(pool, &winners, winner->k);
    }
    gsl_rng_free(random);
    sweep->k_low = (int)lround(sample_quantile(winners, 0.025));
    sweep->k_high = (int)lround(sample_quantile(winners, 0.975));
}

static Estimate in_units_of(Estimate estimate, double unit) {
    return (Estimate){estimate.value / unit, estimate.low / unit, estimate.high / unit};
}

Sweep sweep_analyse(Pool *pool, const Results *results, int dataset, const char *algorithm) {
    Sweep sweep = {.dataset = dataset, .auto_configuration = -1};
    collect(pool, results, algorithm, &sweep);
    int orders = 0, most_complete = 1;
    for (int i = 0; i < sweep.count; i++) {
        orders = max_int(orders, sweep.points[i].costs.count);
        most_complete = max_int(most_complete, sweep.points[i].complete);
    }
    for (int i = 0; i < sweep.count; i++)
        sweep.points[i].in_race = sweep.points[i].costs.count == orders;
    Pool scratch = {0};
    double overall = NAN;
    const Sample levels = order_levels(&scratch, &sweep, orders, &overall);
    estimate_means(&scratch, &sweep, levels, overall);
    choose(&scratch, &sweep, levels, (int)ceil(LEAST_COMPLETENESS * most_complete));
    if (sweep.best)
        test_against_best(&scratch, &sweep);
    double unit = NAN;
    if (sweep.best && sweep.best->mean > 0)
        unit = sweep.best->mean;
    for (int i = 0; i < sweep.count; i++)
        sweep.points[i].relative = in_units_of(sweep.points[i].relative, unit);
    pool_free(&scratch);
    return sweep;
}

bool sweep_is_flat(const Sweep *sweep) {
    return !sweep->too_few && sweep->good_high >= 2 * sweep->good_low;
}

static const SweepPoint *point_at(const Sweep *sweep, int k) {
    for (int i = 0; i < sweep->count; i++)
        if (sweep->points[i].k == k)
            return &sweep->points[i];
    return NULL;
}

Estimate sweep_gain(const Sweep *sweep, int k, const int *others, int other_count) {
    Pool pool = {0};
    const SweepPoint *chosen = point_at(sweep, k);
    if (!chosen)
        return (Estimate){NAN, NAN, NAN};
    Sample savings = {0}, baselines = {0};
    for (int order = 0; order < chosen->costs.count; order++) {
        Sample costs = {0};
        for (int i = 0; i < other_count; i++)
            if (point_at(sweep, others[i]))
                sample_add(&pool, &costs, cost_at(point_at(sweep, others[i]), order));
        const double baseline = sample_mean(costs);
        const double saving = baseline - cost_at(chosen, order);
        if (isnan(saving))
            continue;
        sample_add(&pool, &savings, saving);
        sample_add(&pool, &baselines, baseline);
    }
    const Estimate saving = estimate_mean(savings);
    double unit = NAN;
    if (sample_mean(baselines) > 0)
        unit = sample_mean(baselines);
    pool_free(&pool);
    return in_units_of(saving, unit);
}

int default_k(int events) {
    const Algorithm *vns = algorithm_find("vns");
    const Parameters defaults = algorithm_defaults(vns);
    return vns->structures(defaults.values, events);
}

static bool is_rejected(const SweepPoint *chosen, const SweepPoint *usual, Estimate gain) {
    const bool has_gain = gain.value > 0 || chosen->complete > usual->complete;
    return !chosen->as_good || !has_gain;
}

Recommendation sweep_recommend(const Sweep *choosing, const Sweep *held_out, int usual_k) {
    const SweepPoint *chosen = point_at(held_out, choosing->best->k);
    const SweepPoint *usual = point_at(held_out, usual_k);
    const Estimate gain = sweep_gain(held_out, choosing->best->k, &usual_k, 1);
    Recommendation recommendation = {.k = choosing->best->k, .gain = gain, .support = UNTRIED};
    if (recommendation.k == usual_k && (!chosen || chosen->as_good))
        recommendation.support = IS_DEFAULT;
    else if (chosen && usual && held_out->best && is_rejected(chosen, usual, gain)) {
        recommendation.support = REJECTED;
        if (usual->as_good || held_out->best == chosen)
            recommendation.k = usual_k;
        else
            recommendation.k = held_out->best->k;
    } else if (chosen && gain.low > 0)
        recommendation.support = CONFIRMED;
    else if (chosen)
        recommendation.support = UNCONFIRMED;
    return recommendation;
}
