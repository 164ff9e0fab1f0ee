#include "harness/stats/run_tests.h"

#include <string.h>

#include <math.h>

/* The side, 0 or 1, whose best run that has no place yet comes first. */
static int side_of_next(const Summary *const *summaries, const Sample *places) {
    if (places[0].count == summaries[0]->sample_count)
        return 1;
    if (places[1].count == summaries[1]->sample_count)
        return 0;
    return standing_compare(summaries[1]->standings[places[1].count],
                            summaries[0]->standings[places[0].count]) < 0;
}

/* Numbers that order the runs of both as their standings do. */
static void list_places(Pool *pool, const Summary *const *summaries, Sample *places) {
    Standing last = {0};
    for (int taken = 0, place = 0; taken < summaries[0]->sample_count + summaries[1]->sample_count; taken++) {
        const int side = side_of_next(summaries, places);
        const Standing next = summaries[side]->standings[places[side].count];
        place += standing_compare(next, last) != 0;
        last = next;
        sample_add(pool, &places[side], place);
    }
}

/* Empty unless the repetitions that both have share their seeds. A timetable that is further from complete
 * loses by more than any cost. */
static Sample paired_differences(Pool *pool, const Summary *first, const Summary *second) {
    Sample differences = {0};
    for (int i = 0, j = 0; i < first->sample_count && j < second->sample_count;) {
        const Record *a = first->samples[i], *b = second->samples[j];
        i += a->repetition <= b->repetition;
        j += b->repetition <= a->repetition;
        if (a->repetition != b->repetition)
            continue;
        if (a->seed != b->seed)
            return (Sample){0};
        const Standing one = standing_of(a);
        const Standing other = standing_of(b);
        if (one.distance == other.distance && one.unplaced == other.unplaced)
            sample_add(pool, &differences, round((one.cost - other.cost) * 100));
        else
            sample_add(pool, &differences, copysign(INFINITY, standing_compare(one, other)));
    }
    return differences;
}

RunTest compare_runs(const Summary *first, const Summary *second) {
    Pool pool = {0};
    Sample places[2] = {{0}, {0}};
    list_places(&pool, (const Summary *const[]){first, second}, places);
    RunTest result = {.test = mann_whitney(places[0], places[1])};
    result.u = result.test.statistic;
    result.chance = chance_of_lower(result.test, places[0], places[1]);
    result.direction = COMPARE(0.5, result.chance);
    const Sample differences = paired_differences(&pool, first, second);
    result.paired = differences.count > 1;
    if (result.paired) {
        result.test = wilcoxon_signed_rank(differences);
        result.direction = signed_rank_direction(result.test, differences);
    }
    pool_free(&pool);
    return result;
}

static bool is_control(const Summary *summary, const char *control) {
    return control &&
           (text_equal(summary->name, control) || text_equal(summary->configuration->algorithm, control));
}

static const Summary *best_of(SummaryList members) {
    const Summary *best = members.items[0];
    for (int i = 1; i < members.count; i++) {
        const int order = standing_compare(members.items[i]->median, best->median);
        if (order < 0 || (order == 0 && strverscmp(members.items[i]->name, best->name) < 0))
            best = members.items[i];
    }
    return best;
}

TestFamily test_family(Pool *pool, SummaryList members, const char *control) {
    bool has_control = false;
    for (int i = 0; i < members.count; i++)
        has_control |= is_control(members.items[i], control);
    const Summary *best = NULL;
    int candidates = 0;
    if (!has_control && members.count > MOST_COMPARED_IN_PAIRS) {
        best = best_of(members);
        candidates = members.count;
    }
    TestFamily family = {0};
    for (int i = 0; i < members.count; i++)
        for (int j = i + 1; j < members.count; j++) {
            const Summary *first = members.items[i], *second = members.items[j];
            if (best && first != best && second != best)
                continue;
            if (has_control && !is_control(first, control) && !is_control(second, control))
                continue;
            *PUSH(pool, family.pairs, family.count) =
                (PairOfRuns){compare_runs(first, second), first, second};
        }
    holm_correct((Test *)family.pairs, family.count, sizeof(PairOfRuns), candidates);
    return family;
}

bool family_shows_better(TestFamily family, const Summary *one, const Summary *other) {
    for (int i = 0; i < family.count; i++) {
        const PairOfRuns *pair = &family.pairs[i];
        if (pair->first == one && pair->second == other)
            return is_significant(pair->result.test) && pair->result.direction < 0;
        if (pair->first == other && pair->second == one)
            return is_significant(pair->result.test) && pair->result.direction > 0;
    }
    return false;
}
