#include "harness/stats/run_tests.h"

#include <math.h>

/* Numbers that order the runs of both as their standings do. */
static void list_places(Pool *pool, const Summary *const *summaries, Sample *places) {
    Standing last = {0};
    for (int taken = 0, place = 0; taken < summaries[0]->sample_count + summaries[1]->sample_count; taken++) {
        const int side = places[0].count == summaries[0]->sample_count ||
                         (places[1].count < summaries[1]->sample_count &&
                          standing_compare(summaries[1]->standings[places[1].count],
                                           summaries[0]->standings[places[0].count]) < 0);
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
        const Standing one = standing_of(a), other = standing_of(b);
        sample_add(pool, &differences,
                   one.distance == other.distance && one.unplaced == other.unplaced
                       ? round((one.cost - other.cost) * 100)
                       : copysign(INFINITY, standing_compare(one, other)));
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
