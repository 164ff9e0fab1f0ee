/* Scores 16 starts of a day at once with AVX2, giving exactly what schedule_time_cost gives. */
#pragma once

#include "model/weekly/incremental/schedule.h"
#include "support/vectors.h"

typedef struct VectorWeights VectorWeights;

typedef struct {
    Cost cost;
    int day, period;
} Start;

/* False for the rules that only the portable path knows. */
bool vector_knows_rules(const Engine *engine);
/* These exist only with HAS_VECTORS. NULL on a processor without the instructions, or for such rules. */
VectorWeights *vector_weights_new(Pool *pool, const Engine *engine);
/* False if the facts's costs could overflow a lane. */
bool vector_can_score(const VectorWeights *vector, const EventFacts *facts);
/* The cheapest, then earliest, legal start in this room; day -1 if there is none. */
Start vector_best_start(const VectorWeights *vector, const Schedule *schedule, const EventFacts *facts,
                        int room);
/* Lists the legal starts, rooms aside, and returns their number. */
int vector_list_starts(const VectorWeights *vector, const Schedule *schedule, const EventFacts *facts,
                       Start *starts);
