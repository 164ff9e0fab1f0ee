/* Nothing is taken on trust: the plain evaluator scores every timetable, and the clock every run. */
#pragma once

#include "harness/store/record.h"
#include "model/problem.h"

/* `claimed` is the algorithm's own score, or NULL. */
void judge_timetable(Pool *pool, const Problem *problem, const Source *text, const Score *claimed,
                     Record *record, Attachments *attachments);
/* Turns a scored run that took too long into an overrun. */
void judge_time(Pool *pool, double time_limit, Record *record);

/* A run that takes this long is taken to hang. */
static inline double hang_seconds(double time_limit) {
    return 5 * time_limit + 30;
}
