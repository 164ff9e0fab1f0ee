#include "harness/stats/rank_tests.h"

#include "support/number.h"
#include "support/plain.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

/* Ranks are doubled, which makes mid-ranks whole. */
typedef struct {
    int *doubled;
    double ties; /* the sum of t^3 - t over the groups of t equal values */
} Ranks;

static Ranks rank(Pool *pool, const double *values, int count) {
    size_t *order = NEW(pool, size_t, count);
    Ranks ranks = {NEW(pool, int, count), 0};
    gsl_sort_index(order, values, 1, (size_t)count);
    for (int first = 0, end = 0; first < count; first = end) {
        end = first + 1;
        while (end < count && values[order[end]] == values[order[first]])
            end++;
        for (int i = first; i < end; i++)
            ranks.doubled[order[i]] = first + 1 + end;
        ranks.ties += pow(end - first, 3) - (end - first);
    }
    return ranks;
}

/* Twice the smaller tail, given the number of ways to each sum. */
static double exact_p(const double *ways, int largest, int64_t observed) {
    double at_most = 0, at_least = 0, all = 0;
    for (int sum = 0; sum <= largest; sum++) {
        all += ways[sum];
        if (sum <= observed)
            at_most += ways[sum];
        if (sum >= observed)
            at_least += ways[sum];
    }
    assert(observed >= 0 && observed <= largest && all > 0);
    return fmin(1, 2 * fmin(at_most, at_least) / all);
}

/* With the continuity correction. */
static double normal_p(double distance, double variance) {
    if (variance > 0)
        return fmin(1, 2 * gsl_cdf_ugaussian_Q((fabs(distance) - 0.5) / sqrt(variance)));
    return 1;
}

/* The ways to each sum of `chosen` of the ranks. */
static const double *subset_sums(Pool *pool, const int *ranks, int count, int chosen, int largest) {
    double *ways = NEW(pool, double, (chosen + 1) * (largest + 1));
    int *reach = NEW(pool, int, chosen + 1); /* for each size, the largest sum so far */
    ways[0] = 1;
    for (int i = 0; i < count; i++)
        for (int size = min_int(i + 1, chosen); size >= max_int(1, chosen - (count - 1 - i)); size--) {
            const double *smaller = &ways[(size - 1) * (largest + 1)];
            double *larger = &ways[size * (largest + 1) + ranks[i]];
            for (int sum = (size - 1) * size; sum <= reach[size - 1]; sum++)
                larger[sum] += smaller[sum];
            reach[size] = max_int(reach[size], reach[size - 1] + ranks[i]);
        }
    return &ways[chosen * (largest + 1)];
}

Test mann_whitney(Sample a, Sample b) {
    if (a.count == 0 || b.count == 0)
        return (Test){.statistic = NAN, .p = NAN, .least_p = NAN};
    Pool pool = {0};
    const int total = a.count + b.count, smaller = min_int(a.count, b.count);
    double *values = NEW(&pool, double, total);
    memcpy(values, a.items, (size_t)a.count * sizeof *values);
    memcpy(values + a.count, b.items, (size_t)b.count * sizeof *values);
    const Ranks ranks = rank(&pool, values, total);
    int64_t sum = 0;
    for (int i = 0; i < a.count; i++)
        sum += ranks.doubled[i];
    const double pairs = (double)a.count * b.count;
    Test test = {.statistic = ((double)sum - a.count * (a.count + 1.0)) / 2,
                 .exact = total <= LARGEST_EXACT,
                 .least_p = NAN};
    if (smaller >= 2)
        test.least_p = 2 * exp(-gsl_sf_lnchoose((unsigned)total, (unsigned)smaller));
    assert(test.statistic >= 0 && test.statistic <= pairs);
    if (test.exact) {
        const int largest = 2 * total * smaller;
        int64_t of_smaller = sum;
        if (smaller != a.count)
            of_smaller = (int64_t)total * (total + 1) - sum;
        test.p = exact_p(subset_sums(&pool, ranks.doubled, total, smaller, largest), largest, of_smaller);
    } else
        test.p = normal_p(test.statistic - pairs / 2,
                          pairs / 12 * (total + 1 - ranks.ties / (total * (total - 1.0))));
    pool_free(&pool);
    return test;
}

double chance_of_lower(Test mann_whitney_result, Sample a, Sample b) {
    return 1 - mann_whitney_result.statistic / ((double)a.count * b.count);
}

Test wilcoxon_signed_rank(Sample differences) {
    Pool pool = {0};
    Sample sizes = {0}, kept = {0};
    for (int i = 0; i < differences.count; i++)
        if (differences.items[i] != 0) {
            sample_add(&pool, &sizes, fabs(differences.items[i]));
            sample_add(&pool, &kept, differences.items[i]);
        }
    const int count = kept.count;
    const Ranks ranks = rank(&pool, sizes.items, count);
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        if (kept.items[i] > 0)
            sum += ranks.doubled[i];
    Test test = {.statistic = (double)sum / 2,
                 .exact = count <= LARGEST_EXACT,
                 .least_p = number_if(differences.count > 0, ldexp(2, -differences.count))};
    if (test.exact) {
        const int largest = count * (count + 1);
        double *ways = NEW(&pool, double, largest + 1);
        ways[0] = 1;
        for (int i = 0; i < count; i++)
            for (int total = largest; total >= ranks.doubled[i]; total--)
                ways[total] += ways[total - ranks.doubled[i]];
        test.p = exact_p(ways, largest, sum);
    } else
        test.p = normal_p(test.statistic - count * (count + 1.0) / 4,
                          count * (count + 1.0) * (2.0 * count + 1) / 24 - ranks.ties / 48);
    pool_free(&pool);
    return test;
}

int signed_rank_direction(Test wilcoxon_result, Sample differences) {
    double kept = 0;
    for (int i = 0; i < differences.count; i++)
        kept += differences.items[i] != 0;
    return COMPARE(wilcoxon_result.statistic, kept * (kept + 1) / 4);
}

Test sign_test(int wins, int losses) {
    assert(wins >= 0 && losses >= 0);
    const int count = wins + losses;
    double p = 1;
    if (count != 0)
        p = fmin(1, 2 * gsl_cdf_binomial_P((unsigned)min_int(wins, losses), 0.5, (unsigned)count));
    return (Test){.statistic = wins, .p = p, .exact = true, .least_p = ldexp(2, -count), .holm_p = p};
}

Test friedman(const double *values, int blocks, int treatments, double *mean_ranks) {
    Pool pool = {0};
    assert(blocks >= 1 && treatments >= 2);
    double ties = 0;
    double spread = 0;
    double *sums = NEW(&pool, double, treatments);
    for (int block = 0; block < blocks; block++) {
        const Ranks ranks = rank(&pool, values + (ptrdiff_t)block * treatments, treatments);
        ties += ranks.ties;
        for (int i = 0; i < treatments; i++)
            sums[i] += ranks.doubled[i] / 2.0;
    }
    for (int i = 0; i < treatments; i++) {
        mean_ranks[i] = sums[i] / blocks;
        spread += pow(sums[i] - blocks * (treatments + 1.0) / 2, 2);
    }
    pool_free(&pool);
    const double freedom = treatments - 1;
    const double scale = (double)blocks * treatments * (treatments + 1) - ties / freedom;
    double statistic = 0;
    if (scale > 1e-9)
        statistic = 12 * spread / scale;
    /* Full agreement has the chance (1 / treatments!)^(blocks - 1), however small the approximation makes p.
     */
    return (Test){.statistic = statistic,
                  .p = gsl_cdf_chisq_Q(statistic, freedom),
                  .least_p = exp((1 - blocks) * gsl_sf_lnfact((unsigned)treatments))};
}

/* In place. NAN stands for a test not made, and does not count. */
static void step_down(Sample p_values, double factor) {
    Pool pool = {0};
    double *keys = NEW(&pool, double, p_values.count);
    size_t *order = NEW(&pool, size_t, p_values.count);
    int made = 0;
    for (int i = 0; i < p_values.count; i++) {
        if (isnan(p_values.items[i]))
            keys[i] = INFINITY;
        else
            keys[i] = p_values.items[i];
        made += !isnan(p_values.items[i]);
    }
    gsl_sort_index(order, keys, 1, (size_t)p_values.count);
    double corrected = 0;
    for (int i = 0; i < made; i++) {
        corrected = fmax(corrected, fmin(1, factor * (made - i) * keys[order[i]]));
        p_values.items[order[i]] = corrected;
    }
    pool_free(&pool);
}

void holm_correct(Test *first, int count, size_t stride, int candidates) {
    Pool pool = {0};
    Test **tests = NEW(&pool, Test *, count);
    const Sample found = {NEW(&pool, double, count), count}, least = {NEW(&pool, double, count), count};
    for (int i = 0; i < count; i++) {
        tests[i] = (Test *)((char *)first + (size_t)i * stride);
        found.items[i] = number_if(!isnan(tests[i]->least_p), tests[i]->p);
        least.items[i] = tests[i]->least_p;
    }
    const double factor = fmax(1, candidates / 2.0); /* any pair of the candidates could have been tested */
    step_down(found, factor);
    step_down(least, factor);
    for (int i = 0; i < count; i++) {
        tests[i]->holm_p = found.items[i];
        tests[i]->least_p = least.items[i];
    }
    pool_free(&pool);
}
