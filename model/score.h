/* Costs, and how timetables rank. */
#pragma once

#include "support/number.h"

typedef int64_t Cost; /* in hundredths, so that ties are exact */

typedef struct {
    int unplaced;
    Cost cost;
    int64_t distance; /* to feasibility, where the instance ranks by it; else 0 */
} Score;

/* Ranks below every timetable's. */
#define NO_SCORE ((Score){.unplaced = INT32_MAX})

typedef struct {
    char text[24];
} CostText;

CostText cost_text(Cost cost, int decimals);

/* Stops at the largest cost, which only a timetable full of clashes can reach. */
static inline Cost cost_add(Cost a, Cost b) {
    Cost sum = 0;
    if (__builtin_add_overflow(a, b, &sum))
        return INT64_MAX;
    return sum;
}

static inline int score_compare(Score a, Score b) {
    if (a.distance != b.distance && a.unplaced != INT32_MAX && b.unplaced != INT32_MAX)
        return COMPARE(a.distance, b.distance);
    if (a.unplaced != b.unplaced && (a.distance == 0 || b.distance == 0))
        return COMPARE(a.unplaced, b.unplaced);
    return COMPARE(a.cost, b.cost);
}

/* One number in whole units that ranks as score_compare does, if no cost reaches the ceiling. */
static inline double score_as_number(Score score, double ceiling) {
    int64_t missing = score.unplaced;
    if (score.distance > 0)
        missing = score.distance;
    return ((double)missing * ceiling + (double)score.cost) / 100;
}
