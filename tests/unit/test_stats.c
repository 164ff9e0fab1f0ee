/* The expected values are from R 4.2.2 and SciPy 1.10.1, as each test says. */
#include "harness/stats/anytime.h"
#include "harness/stats/rank_tests.h"
#include "harness/stats/ranking.h"
#include "harness/stats/run_tests.h"
#include "tests/unit/helpers.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#define SAMPLE(...) ((Sample){(double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__}))})

static void expect_near(double found, double wanted) {
    if (!(fabs(found - wanted) <= 1e-9 * fmax(1, fabs(wanted))))
        fail_msg("%.15g is not %.15g", found, wanted);
}

static void expect_test(Test test, double statistic, double p, bool too_few) {
    expect_near(test.statistic, statistic);
    expect_near(test.p, p);
    assert_int_equal(has_too_few(test), too_few);
}

/* offset + step * (i % period) */
static Sample sequence(int count, int period, int step, int offset) {
    Sample sample = {0};
    for (int i = 0; i < count; i++)
        sample_add(&pool, &sample, offset + step * (i % period));
    return sample;
}

/* scipy.stats.permutation_test on the rank sum, over all permutations. */
TEST(mann_whitney_is_exact_with_and_without_ties) {
    expect_test(mann_whitney(SAMPLE(1, 4, 6, 9, 12), SAMPLE(5, 10, 11, 13, 15, 20)), 5, 0.08225108225108226,
                false);
    expect_test(mann_whitney(SAMPLE(1, 2, 2, 3, 3, 3, 7), SAMPLE(3, 3, 4, 4, 7, 8, 9, 9)), 7.5,
                0.014918414918414918, false);
    expect_test(mann_whitney(SAMPLE(3, 3, 4, 4, 7, 8, 9, 9), SAMPLE(1, 2, 2, 3)), 31, 0.012121212121212121,
                false);
    expect_test(mann_whitney(SAMPLE(5, 5, 5), SAMPLE(5, 5, 5, 5)), 6, 1, true);
    expect_test(mann_whitney(SAMPLE(1, 2), SAMPLE(3, 4)), 0, 1.0 / 3, true);
}

/* scipy.stats.mannwhitneyu, with method="exact" and "asymptotic". */
TEST(mann_whitney_on_larger_samples) {
    expect_test(mann_whitney(sequence(25, 25, 2, 0), sequence(25, 25, 2, 13)), 171, 0.00549521438434097,
                false);
    expect_test(mann_whitney(sequence(40, 7, 1, 0), sequence(30, 9, 1, 0)), 498, 0.22463330558716998, false);
    expect_test(mann_whitney(sequence(40, 1, 1, 0), sequence(30, 1, 1, 0)), 600, 1, false);
    const Sample lower = SAMPLE(1, 2, 3), higher = SAMPLE(3, 4);
    expect_near(chance_of_lower(mann_whitney(lower, higher), lower, higher), 5.5 / 6);
}

/* scipy.stats.permutation_test over all signs; the last from wilcox.test(exact = FALSE). */
TEST(wilcoxon_with_ties_and_zeros) {
    expect_test(wilcoxon_signed_rank(SAMPLE(1.5, -0.5, 2, 3, 4.5, 6, -1, 7)), 33, 0.0390625, false);
    expect_test(wilcoxon_signed_rank(SAMPLE(1, 1, -1, 2, 2, 0, 3, 3, 3, -2, 0, 4)), 48, 0.0390625, false);
    expect_test(wilcoxon_signed_rank(SAMPLE(1, 2)), 3, 0.5, true);
    expect_test(wilcoxon_signed_rank(SAMPLE(0, 0, 0, 0, 0, 0)), 0, 1, false);
    expect_test(wilcoxon_signed_rank(sequence(70, 11, 1, -4)), 1338, 0.0457086873936898, false);
}

/* friedman.test, which gives NaN where all are equal; we say p = 1. */
TEST(friedman_with_ties) {
    double ranks[3];
    expect_test(friedman((double[]){1, 2, 3, 2, 3, 1, 1, 3, 2, 1, 2, 3, 1, 2, 3}, 5, 3, ranks), 4.8,
                0.0907179532894125, false);
    expect_near(ranks[0], 1.2);
    expect_test(friedman((double[]){1, 1, 3, 2, 2, 2, 1, 3, 3, 1, 2, 3, 5, 4, 4, 0, 1, 1}, 6, 3, ranks),
                3.125, 0.209611387151098, false);
    expect_test(friedman((double[]){1, 2, 1, 2}, 2, 2, ranks), 2, 0.157299207050284, true);
    expect_test(friedman((double[]){7, 7, 7, 7}, 2, 2, ranks), 0, 1, true);
}

/* p.adjust(method = "holm") */
TEST(holm_skips_tests_not_made) {
    const Sample p = SAMPLE(0.01, 0.04, 0.03, 0.005, 0.5, 0.04, NAN),
                 wanted = SAMPLE(0.05, 0.12, 0.12, 0.03, 0.5, 0.12);
    Test tests[7];
    for (int i = 0; i < p.count; i++)
        tests[i] = (Test){.p = p.items[i], .least_p = isnan(p.items[i]) ? NAN : 0};
    holm_correct(tests, p.count, sizeof *tests, 0);
    for (int i = 0; i < wanted.count; i++)
        expect_near(tests[i].holm_p, wanted.items[i]);
    assert_true(isnan(tests[6].holm_p));
}

/* quantile, sd, lm and confint */
TEST(description_and_fit) {
    const Sample sample = SAMPLE(12.5, 2, 4, 4, 5, 7, 9);
    expect_near(sample_quantile(sample, 0.75), 8);
    expect_near(sample_deviation(sample), 3.58070224556979);
    PowerLaw law;
    assert_true(fit_power_law(SAMPLE(90, 130, 260, 520, 1040, 2080), SAMPLE(3, 4, 4, 8, 11, 16), &law));
    expect_near(law.exponent.value, 0.53568643874937);
    expect_near(law.exponent.low, 0.38734392016904);
    expect_near(log(law.factor.high), -0.440477296262208);
    assert_false(fit_power_law(SAMPLE(5, 5, 5), SAMPLE(1, 2, 3), &law));
}

/* From the quantile of t and the binomial sums; the median's interval at 12 values is from the 3rd to the
 * 10th. */
TEST(intervals_and_the_sign_test) {
    expect_near(estimate_mean(SAMPLE(1, 2, 6)).high, 3 + 4.302652729749464 * sqrt(7.0 / 3));
    assert_true(isnan(estimate_mean(SAMPLE(3)).low));
    expect_near(estimate_mean(SAMPLE(3, 3, 3)).high, 3);
    expect_near(sign_test(2, 10).p, 2 * 79.0 / 4096);
    const Estimate median = estimate_median(sequence(12, 12, 1, 1));
    assert_true(median.value == 6.5 && median.low == 3 && median.high == 10);
    assert_true(isnan(estimate_median(sequence(5, 5, 1, 1)).low));
}

enum { TRIALS = 2000, RUNS = 25, TREATMENTS = 4 };

static Sample noise(gsl_rng *random, int count) {
    Sample sample = {0};
    for (int i = 0; i < count; i++)
        sample_add(&pool, &sample, round(gsl_ran_gaussian(random, 1000)));
    return sample;
}

TEST(identical_algorithms_differ_one_time_in_twenty_under_each_test) {
    gsl_rng *random = random_open(1);
    int alarms[6] = {0};
    for (int run = 0; run < TRIALS; run++) {
        const Sample differences = noise(random, RUNS);
        int wins = 0;
        for (int i = 0; i < RUNS; i++)
            wins += differences.items[i] > 0;
        const Estimate mean = estimate_mean(noise(random, 3)), median = estimate_median(noise(random, RUNS));
        double ranks[TREATMENTS];
        alarms[0] += mann_whitney(noise(random, 10), noise(random, 10)).p < SIGNIFICANCE;
        alarms[1] += wilcoxon_signed_rank(differences).p < SIGNIFICANCE;
        alarms[2] += sign_test(wins, RUNS - wins).p < SIGNIFICANCE;
        alarms[3] +=
            friedman(noise(random, RUNS * TREATMENTS).items, RUNS, TREATMENTS, ranks).p < SIGNIFICANCE;
        alarms[4] += mean.low > 0 || mean.high < 0;
        alarms[5] += median.low > 0 || median.high < 0;
    }
    gsl_rng_free(random);
    for (int i = 0; i < COUNT(alarms); i++)
        assert_in_range(alarms[i], TRIALS * 3 / 100, TRIALS * 65 / 1000);
}

TEST(tests_against_a_best_chosen_on_the_same_runs_keep_their_level) {
    gsl_rng *random = random_open(2);
    int alarms = 0;
    for (int run = 0; run < TRIALS; run++) {
        Sample samples[TREATMENTS];
        Test tests[TREATMENTS - 1];
        int best = 0;
        for (int i = 0; i < TREATMENTS; i++) {
            samples[i] = noise(random, 10);
            best = sample_mean(samples[i]) < sample_mean(samples[best]) ? i : best;
        }
        for (int i = 0; i < COUNT(tests); i++)
            tests[i] = mann_whitney(samples[best], samples[i + (i >= best)]);
        holm_correct(tests, COUNT(tests), sizeof *tests, TREATMENTS);
        alarms += is_significant(tests[0]) || is_significant(tests[1]) || is_significant(tests[2]);
    }
    gsl_rng_free(random);
    assert_in_range(alarms, TRIALS / 100, TRIALS * 6 / 100);
}

TEST(samples_that_suffice_for_one_test_are_too_few_for_two) {
    double differences[] = {1, 2, 3, 4, 5, 6};
    const Test alone = wilcoxon_signed_rank((Sample){differences, COUNT(differences)});
    Test tests[] = {alone, wilcoxon_signed_rank((Sample){0}), alone};
    holm_correct(tests, 2, sizeof(Test), 0);
    assert_true(tests[0].holm_p == 2.0 / 64 && !has_too_few(tests[0]) && isnan(tests[1].holm_p));
    holm_correct(tests, 3, sizeof(Test), 0);
    assert_true(tests[0].holm_p == 4.0 / 64 && has_too_few(tests[0]));
}

enum { DATASETS = 8, REPEATS = 8 };

/* Two algorithms on each dataset: the first always ends as `worse`, at a far lower cost than the second. */
static Results two_algorithms(Record worse, Record better, bool share_seeds) {
    Plan *plan = NEW(&pool, Plan, 1);
    *plan = (Plan){NEW(&pool, PlanDataset, DATASETS), DATASETS, NEW(&pool, Configuration, 2 * DATASETS),
                   2 * DATASETS};
    const Results results = {.plan = plan, .records = NEW(&pool, Record *, 2 * DATASETS)};
    for (int c = 0; c < 2 * DATASETS; c++) {
        const char *name = c % 2 ? "better" : "worse";
        plan->datasets[c / 2] =
            (PlanDataset){.name = "d", .first_configuration = c / 2 * 2, .configuration_count = 2};
        plan->configurations[c] = (Configuration){
            .dataset = c / 2, .algorithm = name, .label = name, .varied = "", .repetitions = REPEATS};
        results.records[c] = NEW(&pool, Record, REPEATS);
        for (int r = 0; r < REPEATS; r++) {
            Record *record = &results.records[c][r];
            *record = c % 2 ? better : worse;
            record->repetition = r + 1;
            record->seed = share_seeds ? r : r + c * REPEATS;
            record->score.cost = 100 * r + (c % 2) * 100000;
        }
    }
    return results;
}

TEST(a_run_that_is_further_from_complete_loses_whatever_it_costs) {
    const Record complete = {.status = STATUS_OK}, one_left = {STATUS_INCOMPLETE, .score.unplaced = 1};
    const Record pairs[][2] = {{one_left, complete},
                               {{STATUS_INCOMPLETE, .score.unplaced = 2}, one_left},
                               {{STATUS_INCOMPLETE, .score = {.unplaced = 1, .distance = 30}},
                                {STATUS_INCOMPLETE, .score = {.unplaced = 5, .distance = 20}}},
                               {{.status = STATUS_CRASHED}, one_left},
                               {{.status = STATUS_OVERRUN}, complete}};
    for (int i = 0; i < 2 * COUNT(pairs); i++) {
        const Results results = two_algorithms(pairs[i / 2][0], pairs[i / 2][1], i % 2);
        const Summary *summaries = summarise(&pool, &results);
        const RunTest forwards = compare_runs(&summaries[0], &summaries[1]),
                      backwards = compare_runs(&summaries[1], &summaries[0]);
        assert_true(forwards.paired == i % 2 && forwards.direction > 0 && backwards.direction < 0 &&
                    forwards.chance == 0);
        const Ranking ranking = rank_competitors(&pool, &results, summaries, NULL);
        assert_string_equal(ranking.pairs[0].first->name, "better");
        assert_true(ranking.pairs[0].wins == DATASETS && ranking.pairs[0].direction < 0 &&
                    pair_differs(&ranking, ranking.pairs));
    }
}

TEST(the_area_under_the_ecdf_is_as_worked_out_on_paper) {
    /* The axis has four decades, from 1 ms to 10 s. Of four targets none is reached in the first decade, one
       in the second, and three in the last two: (0 + 1 + 3 + 3) / 16. */
    const Sample targets = {(double[]){10, 20, 40, 80}, 4};
    Milestone curve[] = {{.cpu_micros = 100, .score = {.unplaced = 1, .cost = 0}},
                         {.cpu_micros = 10000, .score.cost = 8000},
                         {.cpu_micros = 100000, .score.cost = 2000},
                         {.cpu_micros = 10000000, .score.cost = 0}};
    assert_true(fabs(ecdf_area(curve, COUNT(curve), targets, 10) - 7.0 / 16) < 1e-12);
    curve[0].score.unplaced = 0;
    assert_true(fabs(ecdf_area(curve, 1, targets, 10) - 1) < 1e-12);
    assert_true(ecdf_area(curve, 0, targets, 10) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(the_area_under_the_ecdf_is_as_worked_out_on_paper),
        RUN(samples_that_suffice_for_one_test_are_too_few_for_two),
        RUN(mann_whitney_is_exact_with_and_without_ties),
        RUN(mann_whitney_on_larger_samples),
        RUN(wilcoxon_with_ties_and_zeros),
        RUN(friedman_with_ties),
        RUN(a_run_that_is_further_from_complete_loses_whatever_it_costs),
        RUN(holm_skips_tests_not_made),
        RUN(description_and_fit),
        RUN(intervals_and_the_sign_test),
        RUN(identical_algorithms_differ_one_time_in_twenty_under_each_test),
        RUN(tests_against_a_best_chosen_on_the_same_runs_keep_their_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
