/* Describing one sample, and fitting a power law. What a sample is too small for is NAN. */
#pragma once

#include "support/pool.h"

#include <stdbool.h>

typedef struct {
    double *items;
    int count;
} Sample;

typedef struct {
    double value, low, high; /* with its 95% interval */
} Estimate;

void sample_add(Pool *pool, Sample *sample, double value);
/* Sorts the sample, and interpolates as R does by default. Values may be infinite. */
double sample_quantile(Sample sample, double share);
double sample_mean(Sample sample);
double sample_deviation(Sample sample);
/* With Student's t interval. */
Estimate estimate_mean(Sample sample);
/* With the interval between order statistics, which holds for any distribution and takes six values. Sorts
 * the sample. */
Estimate estimate_median(Sample sample);

typedef struct {
    Estimate factor, exponent;
    int points;
} PowerLaw;

/* y = factor * x^exponent, by least squares on the logarithms. False without three points and two x values.
 */
bool fit_power_law(Sample x, Sample y, PowerLaw *law);
