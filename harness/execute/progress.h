/* Progress on standard error: one line that rewrites itself on a terminal, plain lines elsewhere. */
#pragma once

#include "harness/execute/worker.h"
#include "harness/plan/plan.h"

typedef struct {
    int left, done;
    double seconds; /* that the done runs took */
} Tally;

typedef struct {
    const Plan *plan;
    Tally *tallies; /* for each configuration */
    Tally all;
    int workers;
    RunId latest;
    bool on_terminal, is_silent; /* silent but for failed runs */
    int64_t began, shown_at;
} Progress;

Progress progress_begin(Pool *pool, const Plan *plan, RunList runs, int workers);
void progress_note(Progress *progress, RunId run, Reply reply);
double progress_seconds_left(const Progress *progress);
/* Shows the state if that is due. */
void progress_tick(Progress *progress);
void progress_end(Progress *progress);
/* "0.4 s", "12 min", "3.5 h". */
const char *duration_text(Pool *pool, double seconds);
