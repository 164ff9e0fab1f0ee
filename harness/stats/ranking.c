#include "harness/stats/ranking.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIANTS = 20 };

const char *algorithm_label(Pool *pool, const Plan *plan, const char *algorithm) {
    for (const Configuration *configuration = plan->configurations;
         configuration < plan->configurations + plan->configuration_count; configuration++) {
        if (!*configuration->varied || !text_equal(configuration->algorithm, algorithm))
            continue;
        const TextList pairs = text_split(pool, configuration->varied, " ");
        for (int i = 0; i < pairs.count; i++)
            pairs.items[i] = text_copy(pool, pairs.items[i], strcspn(pairs.items[i], "="));
        return text_format(pool, "%s (best over %s)", algorithm, text_join(pool, pairs, ", "));
    }
    return algorithm;
}

static IntList configurations_of(Pool *pool, const Plan *plan, int dataset, const char *algorithm) {
    IntList found = {0};
    for (int c = plan->datasets[dataset].first_configuration;
         c < configurations_end(&plan->datasets[dataset]); c++)
        if (text_equal(plan->configurations[c].algorithm, algorithm))
            int_list_add(pool, &found, c);
    return found;
}

static void add_competitors(Pool *pool, const Plan *plan, const Summary *summaries, const char *algorithm,
                            Ranking *ranking) {
    IntList *own = NEW(pool, IntList, plan->dataset_count);
    bool same_everywhere = true;
    for (int d = 0; d < plan->dataset_count; d++) {
        own[d] = configurations_of(pool, plan, d, algorithm);
        same_everywhere &= own[d].count == own[0].count && own[d].count <= MOST_VARIANTS;
        for (int i = 0; same_everywhere && i < own[d].count; i++)
            same_everywhere = text_equal(summaries[own[d].items[i]].label, summaries[own[0].items[i]].label);
    }
    for (int i = 0; i < (same_everywhere ? own[0].count : 1); i++) {
        Competitor competitor = {.label = same_everywhere ? summaries[own[0].items[i]].label
                                                          : algorithm_label(pool, plan, algorithm),
                                 .algorithm = algorithm,
                                 .configurations = NEW(pool, int, plan->dataset_count)};
        for (int d = 0; d < plan->dataset_count; d++)
            competitor.configurations[d] = !same_everywhere
                                               ? best_configuration(plan, summaries, d, algorithm)
                                           : summaries[own[d].items[i]].runs > 0 ? own[d].items[i]
                                                                                 : -1;
        *PUSH(pool, ranking->competitors, ranking->count) = competitor;
    }
}

/* Within (-1, 1) whatever the dataset's scale; beyond that if either timetable is incomplete. */
static double relative_difference(Standing a, Standing b) {
    const int order = standing_compare(a, b);
    if (order == 0 || a.unplaced > 0 || b.unplaced > 0)
        return 2 * order;
    return round((a.cost - b.cost) / (a.cost + b.cost) * 1e12) / 1e12; /* so that equal ratios tie */
}

static Standing median_of(const Summary *summaries, const Competitor *competitor, int dataset) {
    return summaries[competitor->configurations[dataset]].median;
}

static void test_pairs(Pool *pool, const Summary *summaries, IntList datasets, Ranking *ranking) {
    const Sample differences = {NEW(pool, double, datasets.count), datasets.count};
    Test *tests = NEW(pool, Test, ranking->count * ranking->count);
    for (int i = 0; i < ranking->count; i++)
        for (int j = i + 1; j < ranking->count; j++) {
            PairTest pair = {.first = i, .second = j};
            for (int d = 0; d < datasets.count; d++) {
                const double difference = differences.items[d] =
                    relative_difference(median_of(summaries, &ranking->competitors[i], datasets.items[d]),
                                        median_of(summaries, &ranking->competitors[j], datasets.items[d]));
                ++*(difference < 0 ? &pair.wins : difference > 0 ? &pair.losses : &pair.ties);
            }
            const Test test = tests[ranking->pair_count] = wilcoxon_signed_rank(differences);
            pair.direction =
                COMPARE(test.statistic, (pair.wins + pair.losses) * (pair.wins + pair.losses + 1.0) / 4);

            *PUSH(pool, ranking->pairs, ranking->pair_count) = pair;
        }
    holm_correct_tests(tests, ranking->pair_count);
    for (int i = 0; i < ranking->pair_count; i++)
        ranking->pairs[i].test = tests[i];
}

static int compare_mean_ranks(const void *a, const void *b) {
    const Competitor *first = a, *second = b;
    return first->mean_rank != second->mean_rank ? COMPARE(first->mean_rank, second->mean_rank)
                                                 : strcmp(first->label, second->label);
}

Ranking rank_competitors(Pool *pool, const Plan *plan, const Summary *summaries) {
    Ranking ranking = {0};
    const TextList algorithms = plan_algorithms(pool, plan);
    for (int i = 0; i < algorithms.count; i++)
        add_competitors(pool, plan, summaries, algorithms.items[i], &ranking);
    IntList datasets = {0};
    for (int d = 0; d < plan->dataset_count; d++) {
        bool all_ran = true;
        for (int i = 0; i < ranking.count; i++)
            all_ran &= ranking.competitors[i].configurations[d] >= 0;
        if (all_ran)
            int_list_add(pool, &datasets, d);
    }
    ranking.datasets = datasets.count;
    if (datasets.count == 0 || ranking.count < 2)
        return ranking;
    double *beaten_by = NEW(pool, double, datasets.count *ranking.count),
           *mean_ranks = NEW(pool, double, ranking.count);
    for (int d = 0; d < datasets.count; d++)
        for (int i = 0; i < ranking.count; i++) {
            double *value = &beaten_by[d * ranking.count + i];
            for (int j = 0; j < ranking.count; j++)
                *value +=
                    standing_compare(median_of(summaries, &ranking.competitors[j], datasets.items[d]),
                                     median_of(summaries, &ranking.competitors[i], datasets.items[d])) < 0;
            ranking.competitors[i].wins += *value == 0;
        }
    ranking.friedman = friedman(beaten_by, datasets.count, ranking.count, mean_ranks);
    holm_correct_tests(&ranking.friedman, 1);
    for (int i = 0; i < ranking.count; i++)
        ranking.competitors[i].mean_rank = mean_ranks[i];
    qsort(ranking.competitors, (size_t)ranking.count, sizeof *ranking.competitors, compare_mean_ranks);
    test_pairs(pool, summaries, datasets, &ranking);
    return ranking;
}
