/* Turns an order of events into a timetable. */
#pragma once

#include "algorithms/builder/repair.h"
#include "algorithms/builder/replay.h"

/* Rows for the option table of each algorithm that builds; the choices follow FitMethod. */
#define REPAIR_OPTION                                                                                        \
    FLAG_OPTION("repair", "no", "place the events that are left over by moving others", .tuned = true)
#define EVALUATOR_OPTION                                                                                     \
    CHOICE_OPTION("evaluator", "fast", "fast portable literal",                                              \
                  "how best fit scores a place; literal is Fig. 2 word for word", .same_results = true)

typedef struct {
    Engine *engine;
    Referee *referee;
    Schedule base; /* only the fixed events */
    Fitter fitter;
    Repairer *repairer; /* NULL without repair */
    int events_per_poll;
} Builder;

/* It lives in the search's pool. */
Builder *builder_new(const Search *search, FitMethod method, bool with_repair);
/* Places these events in turn, skipping the fixed ones. False if the search must stop. */
bool builder_extend(Builder *builder, Schedule *schedule, const int *events, int count);
/* Extends, repairs if asked to, and counts one evaluation. The replay may be NULL. */
bool builder_finish(Builder *builder, Schedule *schedule, const int *events, int count, Replay *replay);
/* 0, 1, 2, ... */
int *order_of_file(Pool *pool, int count);
/* Most constrained first: fewest legal starts for each period that the event's lecturers and groups are
 * taught. */
int *order_of_hardest(Pool *pool, const Builder *builder);
