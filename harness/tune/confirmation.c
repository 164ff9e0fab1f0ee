#include "harness/tune/confirmation.h"

#include "support/hash.h"

#include <math.h>

typedef struct {
    int failed;
    double sum; /* of the other runs' scores */
} Side;

static void add_score(Side *side, double score) {
    if (score == FAILED_SCORE)
        side->failed++;
    else
        side->sum += score;
}

static double mean_of(Side side, int runs) {
    if (side.failed == 0 && runs > 0)
        return side.sum / runs;
    return NAN;
}

bool confirm_winner(TrainingRuns *runs, const char *winner, Confirmation *result) {
    const Scenario *scenario = runs->scenario;
    const int datasets = scenario->training->dataset_count;
    int pairs = max_int(scenario->budget - runs->count, 0) / 2;
    if (pairs > datasets)
        pairs -= pairs % datasets; /* so that each weighs the same */
    const uint64_t first_seed = hash_text((uint64_t)scenario->seed, "confirmation");
    for (int i = 0; i < pairs; i++) {
        const int64_t seed = (int64_t)((first_seed + (uint64_t)i) % INT32_MAX);
        training_runs_add(runs, i % datasets, winner, seed);
        training_runs_add(runs, i % datasets, "", seed);
    }
    const double *scores = training_runs_make(runs);
    if (!scores)
        return false;
    Side of_winner = {0}, of_defaults = {0};
    for (int i = 0; i < 2 * pairs; i += 2) {
        add_score(&of_winner, scores[i]);
        add_score(&of_defaults, scores[i + 1]);
    }
    bool is_better = of_winner.sum < of_defaults.sum;
    if (of_winner.failed != of_defaults.failed)
        is_better = of_winner.failed < of_defaults.failed;
    *result = (Confirmation){.runs = pairs,
                             .winner_mean = mean_of(of_winner, pairs),
                             .defaults_mean = mean_of(of_defaults, pairs),
                             .keeps_defaults = pairs > 0 && !is_better};
    return true;
}
