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

static void add_contenders(Pool *pool, const Plan *plan, const Summary *summaries, const char *algorithm,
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
        Contender contender = {.label = same_everywhere ? summaries[own[0].items[i]].label
                                                        : algorithm_label(pool, plan, algorithm),
                               .algorithm = algorithm,
                               .configurations = NEW(pool, int, plan->dataset_count)};
        for (int d = 0; d < plan->dataset_count; d++)
            contender.configurations[d] = !same_everywhere ? best_configuration(plan, summaries, d, algorithm)
                                          : summaries[own[d].items[i]].runs > 0 ? own[d].items[i]
                                                                                : -1;
        *PUSH(pool, ranking->contenders, ranking->count) = contender;
    }
}

/* Within (-1, 1) whatever the dataset's scale; beyond that if either timetable is incomplete. */
static double relative_difference(Standing a, Standing b) {
    const int order = standing_compare(a, b);
    if (order == 0 || a.unplaced > 0 || b.unplaced > 0)
        return 2 * order;
    return round((a.cost - b.cost) / (a.cost + b.cost) * 1e12) / 1e12; /* so that equal ratios tie */
}

static Standing median_of(const Summary *summaries, const Contender *contender, int dataset) {
    return summaries[contender->configurations[dataset]].median;
}

static void hold_duels(Pool *pool, const Summary *summaries, IntList datasets, Ranking *ranking) {
    const Sample differences = {NEW(pool, double, datasets.count), datasets.count};
    Test *tests = NEW(pool, Test, ranking->count * ranking->count);
    for (int i = 0; i < ranking->count; i++)
        for (int j = i + 1; j < ranking->count; j++) {
            Duel duel = {.first = i, .second = j};
            for (int d = 0; d < datasets.count; d++) {
                const double difference = differences.items[d] =
                    relative_difference(median_of(summaries, &ranking->contenders[i], datasets.items[d]),
                                        median_of(summaries, &ranking->contenders[j], datasets.items[d]));
                ++*(difference < 0 ? &duel.wins : difference > 0 ? &duel.losses : &duel.ties);
            }
            const Test test = tests[ranking->duel_count] = wilcoxon_signed_rank(differences);
            duel.direction =
                COMPARE(test.statistic, (duel.wins + duel.losses) * (duel.wins + duel.losses + 1.0) / 4);

            *PUSH(pool, ranking->duels, ranking->duel_count) = duel;
        }
    holm_correct_tests(tests, ranking->duel_count);
    for (int i = 0; i < ranking->duel_count; i++)
        ranking->duels[i].test = tests[i];
}

static int compare_mean_ranks(const void *a, const void *b) {
    const Contender *first = a, *second = b;
    return first->mean_rank != second->mean_rank ? COMPARE(first->mean_rank, second->mean_rank)
                                                 : strcmp(first->label, second->label);
}

Ranking rank_contenders(Pool *pool, const Plan *plan, const Summary *summaries) {
    Ranking ranking = {0};
    const TextList algorithms = plan_algorithms(pool, plan);
    for (int i = 0; i < algorithms.count; i++)
        add_contenders(pool, plan, summaries, algorithms.items[i], &ranking);
    IntList datasets = {0};
    for (int d = 0; d < plan->dataset_count; d++) {
        bool all_ran = true;
        for (int i = 0; i < ranking.count; i++)
            all_ran &= ranking.contenders[i].configurations[d] >= 0;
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
                    standing_compare(median_of(summaries, &ranking.contenders[j], datasets.items[d]),
                                     median_of(summaries, &ranking.contenders[i], datasets.items[d])) < 0;
            ranking.contenders[i].wins += *value == 0;
        }
    ranking.friedman = friedman(beaten_by, datasets.count, ranking.count, mean_ranks);
    holm_correct_tests(&ranking.friedman, 1);
    for (int i = 0; i < ranking.count; i++)
        ranking.contenders[i].mean_rank = mean_ranks[i];
    qsort(ranking.contenders, (size_t)ranking.count, sizeof *ranking.contenders, compare_mean_ranks);
    hold_duels(pool, summaries, datasets, &ranking);
    return ranking;
}
