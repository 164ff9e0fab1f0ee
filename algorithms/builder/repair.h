/* Places unplaced events by ejecting others, which then look for places in turn. */
#pragma once

#include "algorithms/algorithm.h"
#include "algorithms/builder/fit.h"

typedef struct Repairer Repairer;

typedef struct {
    int64_t steps;
    double share_of_time; /* it also ends when this much of the time limit is spent */
    uint64_t seed;        /* of its tie-breaks */
} RepairEffort;

/* `base` holds only the fixed events, and must outlive the repairer. */
Repairer *repairer_new(Pool *pool, const Schedule *base, Referee *referee);
/* Leaves the state with the fewest unplaced events. The same schedule and effort always give the same result.
 */
void repair(Repairer *repairer, Fitter *fitter, Schedule *schedule, RepairEffort effort);
