/* Two-sided tests on ranks. Ties get mid-ranks; small samples get exact p-values, with ties too. */
#pragma once

#include "harness/stats/describe.h"

#define SIGNIFICANCE 0.05

enum { LARGEST_EXACT = 50 }; /* values in both samples together, or differences that are not zero */

typedef struct {
    double statistic, p;
    bool exact;
    double least_p; /* of any outcome of samples this size; NAN if they are not tested at all */
    double holm_p;  /* after holm_correct_tests */
} Test;

/* No outcome of samples this small could be significant. */
static inline bool has_too_few(Test test) {
    return !(test.least_p < SIGNIFICANCE);
}

static inline bool is_significant(Test test) {
    return !has_too_few(test) && test.holm_p < SIGNIFICANCE;
}

/* The statistic is U of `a`: the pairs in which its value is the larger, with ties as halves. */
Test mann_whitney(Sample a, Sample b);
/* Vargha and Delaney's A: the chance that a value of `a` is below one of `b`, with ties as halves. */
double chance_of_lower(Test mann_whitney_result, Sample a, Sample b);
/* The statistic is the sum of the ranks of the positive differences. Zeros are dropped. */
Test wilcoxon_signed_rank(Sample differences);
/* Negative if the negative differences have the greater ranks. */
int signed_rank_direction(Test wilcoxon_result, Sample differences);
/* Exact. Ties are left out of both counts. */
Test sign_test(int wins, int losses);
/* `values` has a row for each block. The statistic is chi-squared, corrected for ties. */
Test friedman(const double *values, int blocks, int treatments, double *mean_ranks);
/* Holm's step-down correction of the tests that were made. It corrects `least_p` too: among many tests, each
   needs more samples. With `candidates` above 0, all are against a best that these same samples chose among
   so many. */
void holm_correct(Test *first, int count, size_t stride, int candidates);
