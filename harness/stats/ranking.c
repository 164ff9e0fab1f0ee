#include "harness/stats/ranking.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIANTS = 20 };

const char *best_over_suffix(Pool *pool, const Plan *plan, const char *algorithm) {
    for (const Configuration *configuration = plan->configurations;
         configuration < plan->configurations + plan->configuration_count; configuration++) {
        if (!*configuration->varied || !text_equal(configuration->algorithm, algorithm))
            continue;
        const TextList pairs = text_split(pool, configuration->varied, " ");
        for (int i = 0; i < pairs.count; i++)
            pairs.items[i] = text_copy(pool, pairs.items[i], strcspn(pairs.items[i], "="));
        return text_format(pool, " (best over %s)", text_join(pool, pairs, ", "));
    }
    return "";
}

static IntList configurations_of(Pool *pool, const Plan *plan, int dataset, const char *algorithm) {
    IntList found = {0};
    for (int c = plan->datasets[dataset].first_configuration;
         c < configurations_end(&plan->datasets[dataset]); c++)
        if (text_equal(plan->configurations[c].algorithm, algorithm))
            int_list_add(pool, &found, c);
    return found;
}

/* A tie goes by the name, so that the order of a grid decides nothing. */
static bool is_preferred(const Summary *one, Standing median, const Summary *best, Standing best_median) {
    const int order = standing_compare(median, best_median);
    return order < 0 || (order == 0 && strverscmp(one->name, best->name) < 0);
}

/* The best of a grid is partly the luckiest, so it is judged by runs that had no say in choosing it. */
static const Summary *choose(Pool *pool, const Results *results, const Summary *summaries, IntList grid,
                             Choice *choice) {
    bool is_deterministic = true, has_halves = true;
    const Summary *best = NULL;
    int candidates = 0;
    for (int i = 0; i < grid.count; i++) {
        const Summary *summary = &summaries[grid.items[i]];
        if (summary->runs == 0)
            continue;
        int even = 0;
        for (int r = 0; r < summary->sample_count; r++)
            even += summary->samples[r]->repetition % 2 == 0;
        candidates++;
        is_deterministic &= summary->configuration->deterministic;
        has_halves &= summary->configuration->deterministic || (even > 0 && even < summary->sample_count);
        if (!best || is_preferred(summary, summary->median, best, best->median))
            best = summary;
    }
    Choice own = CHOSEN_ON_SAME_RUNS;
    if (has_halves)
        own = CHOSEN_ON_OTHER_RUNS;
    if (candidates < 2)
        own = GIVEN;
    else if (is_deterministic)
        own = BEST_OF_DETERMINISTIC;
    if (own > *choice)
        *choice = own;
    if (own != CHOSEN_ON_OTHER_RUNS)
        return best;
    Standing least = {INFINITY, INFINITY, INFINITY};
    for (int i = 0; i < grid.count; i++) {
        const Standing median = summarise_configuration(pool, results, grid.items[i], ODD_RUNS).median;
        if (summaries[grid.items[i]].runs > 0 &&
            is_preferred(&summaries[grid.items[i]], median, best, least)) {
            least = median;
            best = &summaries[grid.items[i]];
        }
    }
    assert(best);
    Repetitions judged = EVEN_RUNS;
    if (best->configuration->deterministic)
        judged = ALL_RUNS;
    Summary *held_out = NEW(pool, Summary, 1);
    *held_out = summarise_configuration(pool, results, (int)(best - summaries), judged);
    return held_out;
}

/* Puts the configurations in the order of the model's names. False if they have other names. */
static bool order_like(const Summary *summaries, IntList own, IntList model) {
    for (int i = 0; i < own.count; i++) {
        int match = i;
        while (match < own.count &&
               !text_equal(summaries[own.items[match]].name, summaries[model.items[i]].name))
            match++;
        if (match == own.count)
            return false;
        const int found = own.items[match];
        own.items[match] = own.items[i];
        own.items[i] = found;
    }
    return true;
}

/* `grids` has the configurations among which it is chosen on each dataset. */
static void add_competitor(Pool *pool, const Results *results, const Summary *summaries, const IntList *grids,
                           Competitor competitor, Ranking *ranking) {
    const int datasets = results->plan->dataset_count;
    competitor.summaries = NEW(pool, const Summary *, datasets);
    for (int d = 0; d < datasets; d++)
        if (grids[d].count > 0)
            competitor.summaries[d] = choose(pool, results, summaries, grids[d], &competitor.choice);
    ranking->is_tested &= competitor.choice != CHOSEN_ON_SAME_RUNS;
    *PUSH(pool, ranking->competitors, ranking->count) = competitor;
}

/* One for each of its configurations if all datasets have the same few, and else one for its best. */
static void add_competitors(Pool *pool, const Results *results, const Summary *summaries,
                            const char *algorithm, Ranking *ranking) {
    const Plan *plan = results->plan;
    IntList *grids = NEW(pool, IntList, plan->dataset_count);
    IntList first = {0};
    bool is_same_everywhere = true;
    for (int d = 0; d < plan->dataset_count; d++) {
        grids[d] = configurations_of(pool, plan, d, algorithm);
        if (first.count == 0)
            first = grids[d];
        if (grids[d].count == 0 || !is_same_everywhere)
            continue;
        is_same_everywhere = grids[d].count == first.count && first.count <= MOST_VARIANTS &&
                             order_like(summaries, grids[d], first);
    }
    if (!is_same_everywhere) {
        assert(first.count > 0);
        const char *suffix = best_over_suffix(pool, plan, algorithm);
        const char *label = summaries[first.items[0]].configuration->label;
        const Competitor best = {.name = text_format(pool, "%s%s", algorithm, suffix),
                                 .label = text_format(pool, "%s%s", label, suffix),
                                 .algorithm = algorithm};
        add_competitor(pool, results, summaries, grids, best, ranking);
        return;
    }
    IntList *alone = NEW(pool, IntList, plan->dataset_count);
    for (int i = 0; i < first.count; i++) {
        for (int d = 0; d < plan->dataset_count; d++)
            if (grids[d].count > 0)
                alone[d] = (IntList){&grids[d].items[i], 1};
        const Summary *model = &summaries[first.items[i]];
        add_competitor(pool, results, summaries, alone,
                       (Competitor){.name = model->name, .label = model->label, .algorithm = algorithm},
                       ranking);
    }
}

/* Within (-1, 1) whatever the dataset's scale, and beyond that if either timetable is incomplete. The offset
   keeps 1 against 0 from counting as the largest difference of all. */
static double relative_difference(Standing a, Standing b, double offset) {
    const int order = standing_compare(a, b);
    if (order == 0 || a.unplaced > 0 || b.unplaced > 0)
        return 2 * order;
    return round((a.cost - b.cost) / (a.cost + b.cost + 2 * offset) * 1e12) /
           1e12; /* so that equal ratios tie */
}

/* The pair's median cost over the datasets, and at least 10. */
static double typical_cost(const PairTest *pair, IntList datasets) {
    Pool pool = {0};
    Sample costs = {0};
    for (int d = 0; d < datasets.count; d++) {
        const Standing a = pair->first->summaries[datasets.items[d]]->median;
        const Standing b = pair->second->summaries[datasets.items[d]]->median;
        if (a.unplaced == 0 && b.unplaced == 0)
            sample_add(&pool, &costs, (a.cost + b.cost) / 2);
    }
    const double typical = fmax(sample_quantile(costs, 0.5), 10);
    pool_free(&pool);
    return typical;
}

static PairTest test_pair(const Competitor *first, const Competitor *second, IntList datasets,
                          Sample differences) {
    assert(first && second);
    PairTest pair = {.first = first, .second = second};
    const double offset = typical_cost(&pair, datasets);
    for (int d = 0; d < datasets.count; d++) {
        const double difference = relative_difference(first->summaries[datasets.items[d]]->median,
                                                      second->summaries[datasets.items[d]]->median, offset);
        differences.items[d] = difference;
        pair.wins += difference < 0;
        pair.ties += difference == 0;
        pair.losses += difference > 0;
    }
    assert(pair.wins + pair.ties + pair.losses == datasets.count);
    pair.test = wilcoxon_signed_rank(differences);
    pair.direction = signed_rank_direction(pair.test, differences);
    return pair;
}

static void test_pairs(Pool *pool, IntList datasets, Ranking *ranking) {
    const Sample differences = {NEW(pool, double, datasets.count), datasets.count};
    for (int i = 0; i < ranking->count; i++)
        for (int j = i + 1; j < ranking->count; j++) {
            const bool has_control =
                ranking->control == ranking->ranked[i] || ranking->control == ranking->ranked[j];
            if (!ranking->control || has_control)
                *PUSH(pool, ranking->pairs, ranking->pair_count) =
                    test_pair(ranking->ranked[i], ranking->ranked[j], datasets, differences);
        }
    assert(ranking->pair_count > 0);
    holm_correct(&ranking->pairs->test, ranking->pair_count, sizeof(PairTest), 0);
    ranking->has_too_few = has_too_few(ranking->pairs->test);
}

static bool all_compare(const Ranking *ranking, int dataset) {
    double limit = 0;
    for (int i = 0; i < ranking->count; i++) {
        const Summary *summary = ranking->competitors[i].summaries[dataset];
        if (!summary || !limits_agree(limit, summary->configuration->time_limit))
            return false;
        limit = fmax(limit, summary->configuration->time_limit);
    }
    return true;
}

static int compare_mean_ranks(const void *a, const void *b) {
    const Competitor *first = *(const Competitor *const *)a, *second = *(const Competitor *const *)b;
    if (first->mean_rank != second->mean_rank)
        return COMPARE(first->mean_rank, second->mean_rank);
    return strcmp(first->name, second->name);
}

static void test_all(Pool *pool, IntList datasets, Ranking *ranking) {
    double *beaten_by = NEW(pool, double, (size_t)datasets.count *(size_t)ranking->count),
           *mean_ranks = NEW(pool, double, ranking->count);
    for (int d = 0; d < datasets.count; d++)
        for (int i = 0; i < ranking->count; i++) {
            double *value = &beaten_by[d * ranking->count + i];
            for (int j = 0; j < ranking->count; j++)
                *value += standing_compare(ranking->competitors[j].summaries[datasets.items[d]]->median,
                                           ranking->competitors[i].summaries[datasets.items[d]]->median) < 0;
            ranking->competitors[i].wins += *value == 0;
        }
    ranking->friedman = friedman(beaten_by, datasets.count, ranking->count, mean_ranks);
    holm_correct(&ranking->friedman, 1, sizeof(Test), 0);
    for (int i = 0; i < ranking->count; i++)
        ranking->competitors[i].mean_rank = mean_ranks[i];
}

Ranking rank_competitors(Pool *pool, const Results *results, const Summary *summaries, const char *control) {
    Ranking ranking = {.is_tested = true, .is_compared = NEW(pool, bool, results->plan->dataset_count)};
    const TextList algorithms = plan_algorithms(pool, results->plan);
    for (int i = 0; i < algorithms.count; i++)
        add_competitors(pool, results, summaries, algorithms.items[i], &ranking);
    ranking.ranked = NEW(pool, const Competitor *, ranking.count);
    for (int i = ranking.count; i-- > 0;) {
        const Competitor *competitor = &ranking.competitors[i];
        ranking.ranked[i] = competitor;
        if (control && (text_equal(control, competitor->name) || text_equal(control, competitor->algorithm)))
            ranking.control = competitor;
    }
    IntList datasets = {0};
    for (int d = 0; d < results->plan->dataset_count; d++) {
        ranking.is_compared[d] = all_compare(&ranking, d);
        if (ranking.is_compared[d])
            int_list_add(pool, &datasets, d);
    }
    ranking.datasets = datasets.count;
    if (datasets.count == 0 || ranking.count < 2)
        return ranking;
    test_all(pool, datasets, &ranking);
    qsort(ranking.ranked, (size_t)ranking.count, sizeof(const Competitor *), compare_mean_ranks);
    for (int i = 0; i < ranking.count; i++)
        ranking.competitors[ranking.ranked[i] - ranking.competitors].place = i;
    test_pairs(pool, datasets, &ranking);
    return ranking;
}

bool pair_differs(const Ranking *ranking, const PairTest *pair) {
    return ranking->is_tested && is_significant(ranking->friedman) && is_significant(pair->test);
}

int ranks_order(const Ranking *ranking, const Competitor *one, const Competitor *other) {
    for (int i = 0; i < ranking->pair_count; i++) {
        const PairTest *pair = &ranking->pairs[i];
        if (pair->first == one && pair->second == other && pair_differs(ranking, pair))
            return pair->direction;
        if (pair->first == other && pair->second == one && pair_differs(ranking, pair))
            return -pair->direction;
    }
    return 0;
}
