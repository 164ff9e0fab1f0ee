/* One timed run of a built-in algorithm. The harness keeps the budget and the best timetable. */
#ifndef HARNESS_EXECUTE_TRIAL_H
#define HARNESS_EXECUTE_TRIAL_H

#include "algorithms/algorithm.h"
#include "harness/store/record.h"

typedef struct {
    Timetable timetable;
    Score claimed; /* the algorithm's own score, still to be checked */
    int64_t cpu_micros, wall_micros, evaluations;
    const TraceRow *trace;
    int trace_count;
    Milestone *milestones;
    int milestone_count;
} Trial;

/* Either may be 0 for none. */
typedef struct {
    double seconds;  /* of CPU time */
    int evaluations; /* offers after so many do not count */
} Limits;

/* An interrupt ends the run early, with the best so far. */
Trial trial_run(Pool *pool, const Instance *instance, const Algorithm *algorithm,
                const Parameters *parameters, int64_t seed, Limits limits);
/* The trace as CSV. */
char *trial_trace_text(Pool *pool, const Trial *trial, int decimals);

#endif
