/* Nothing is taken on trust: the plain evaluator scores every timetable, and the clock every run. */
#ifndef HARNESS_EXECUTE_JUDGE_H
#define HARNESS_EXECUTE_JUDGE_H

#include "harness/store/record.h"

/* `claimed` is the algorithm's own score, or NULL. */
void judge_timetable(Pool *pool, const Instance *instance, const Timetable *timetable, const Score *claimed,
                     Record *record, Attachments *attachments);
/* Turns a scored run that took too long into an overrun. */
void judge_time(Pool *pool, double time_limit, Record *record);

#endif
