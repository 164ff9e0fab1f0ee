/* Scores 16 starts of a day at once with AVX2, giving exactly what schedule_time_cost gives. */
#ifndef ALGORITHMS_ORDER_BUILDER_VECTOR_FIT_H
#define ALGORITHMS_ORDER_BUILDER_VECTOR_FIT_H

#include "model/incremental/schedule.h"

/* Elsewhere these functions do not exist, and the portable path does their work. */
#if defined(__x86_64__)
#define HAS_LANES 1
#else
#define HAS_LANES 0
#endif

typedef struct Lanes Lanes;

typedef struct {
    Cost cost;
    int day, period;
} Start;

/* NULL on a processor without the instructions. */
Lanes *lanes_new(Pool *pool, const Engine *engine);
/* False if the task's costs could overflow a lane. */
bool lanes_can_score(const Lanes *lanes, const Task *task);
/* The cheapest, then earliest, legal start in this room; day -1 if there is none. */
Start lanes_best_start(const Lanes *lanes, const Schedule *schedule, const Task *task, int room);
/* Lists the legal starts, rooms aside, and returns their number. */
int lanes_list_starts(const Lanes *lanes, const Schedule *schedule, const Task *task, Start *starts);

#endif
