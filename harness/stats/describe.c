#include "harness/stats/describe.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void sample_add(Pool *pool, Sample *sample, double value) {
    *PUSH(pool, sample->items, sample->count) = value;
}

static bool is_sorted(Sample sample) {
    for (int i = 1; i < sample.count; i++)
        if (!(sample.items[i - 1] <= sample.items[i]))
            return false;
    return true;
}

double sample_quantile(Sample sample, double share) {
    if (sample.count == 0)
        return NAN;
    assert(share >= 0 && share <= 1);
    if (!is_sorted(sample))
        gsl_sort(sample.items, 1, (size_t)sample.count);
    const double position = share * (sample.count - 1);
    const double above = sample.items[(int)ceil(position)];
    /* GSL would multiply an infinite neighbour by 0. */
    if (isinf(above) || position == ceil(position))
        return above;
    return gsl_stats_quantile_from_sorted_data(sample.items, 1, (size_t)sample.count, share);
}

double sample_mean(Sample sample) {
    if (sample.count > 0)
        return gsl_stats_mean(sample.items, 1, (size_t)sample.count);
    return NAN;
}

double sample_deviation(Sample sample) {
    if (sample.count > 1)
        return gsl_stats_sd(sample.items, 1, (size_t)sample.count);
    return NAN;
}

Estimate estimate_mean(Sample sample) {
    const double mean = sample_mean(sample);
    if (sample.count < 2)
        return (Estimate){mean, NAN, NAN};
    const double margin =
        gsl_cdf_tdist_Pinv(0.975, sample.count - 1) * sample_deviation(sample) / sqrt(sample.count);
    return (Estimate){mean, mean - margin, mean + margin};
}

Estimate estimate_median(Sample sample) {
    const double median = sample_quantile(sample, 0.5);
    if (sample.count == 0)
        return (Estimate){NAN, NAN, NAN};
    int outside = -1;
    while (gsl_cdf_binomial_P((unsigned)(outside + 1), 0.5, (unsigned)sample.count) < 0.025)
        outside++;
    if (outside < 0)
        return (Estimate){median, NAN, NAN};
    assert(2 * outside < sample.count);
    return (Estimate){median, sample.items[outside], sample.items[sample.count - 1 - outside]};
}

bool fit_power_law(Sample x, Sample y, PowerLaw *law) {
    Pool pool = {0};
    assert(x.count == y.count);
    Sample log_x = {0}, log_y = {0};
    for (int i = 0; i < x.count; i++)
        if (x.items[i] > 0 && y.items[i] > 0) {
            sample_add(&pool, &log_x, log(x.items[i]));
            sample_add(&pool, &log_y, log(y.items[i]));
        }
    const bool possible = log_x.count >= 3 && sample_deviation(log_x) > 1e-9;
    if (possible) {
        double intercept = 0, slope = 0, intercept_variance = 0, covariance = 0, slope_variance = 0,
               residuals = 0;
        gsl_fit_linear(log_x.items, 1, log_y.items, 1, (size_t)log_x.count, &intercept, &slope,
                       &intercept_variance, &covariance, &slope_variance, &residuals);
        const double t = gsl_cdf_tdist_Pinv(0.975, log_x.count - 2);
        const double intercept_margin = t * sqrt(intercept_variance);
        const double slope_margin = t * sqrt(slope_variance);
        *law =
            (PowerLaw){{exp(intercept), exp(intercept - intercept_margin), exp(intercept + intercept_margin)},
                       {slope, slope - slope_margin, slope + slope_margin},
                       log_x.count};
    }
    pool_free(&pool);
    return possible;
}
