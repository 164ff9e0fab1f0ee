/* Describing one sample, and fitting a power law. What a sample is too small for is NAN. */
#ifndef HARNESS_STATS_DESCRIBE_H
#define HARNESS_STATS_DESCRIBE_H

#include "support/pool.h"

#include <stdbool.h>

enum { RESAMPLES = 2000 };

typedef struct {
    double *items;
    int count;
} Sample;

typedef struct {
    double value, low, high; /* with its 95% interval */
} Estimate;

void sample_add(Pool *pool, Sample *sample, double value);
/* Sorts the sample, and interpolates as R does by default. */
double sample_quantile(Sample sample, double share);
double sample_mean(Sample sample);
double sample_deviation(Sample sample);
/* A percentile bootstrap with a fixed seed, so that a report comes out the same each time. */
Estimate bootstrap_mean(Sample sample);

typedef struct {
    Estimate factor, exponent;
    int points;
} PowerLaw;

/* y = factor * x^exponent, by least squares on the logarithms. False without three points and two x values.
 */
bool fit_power_law(Sample x, Sample y, PowerLaw *law);

#endif
