#include "harness/execute/trial.h"

#include "support/clock.h"
#include "support/interrupt.h"

#include <string.h>

enum { CPU_CLOCK_INTERVAL = 500 };

typedef struct {
    Referee referee; /* first, so that the algorithm's pointer is also ours */
    Trial *trial;
    int events;
    double limit_micros;
    int64_t most_evaluations, offered_at;
    int64_t cpu_start, cpu_read, wall_read;
} TimedReferee;

/* The CPU clock costs a system call, so between readings the wall clock stands in for it. */
static int64_t cpu_used(TimedReferee *timed) {
    const int64_t wall = wall_micros();
    if (wall - timed->wall_read > CPU_CLOCK_INTERVAL) {
        timed->cpu_read = cpu_micros();
        timed->wall_read = wall;
    }
    return timed->cpu_read - timed->cpu_start + wall - timed->wall_read;
}

static double spent(Referee *referee) {
    TimedReferee *timed = (TimedReferee *)referee;
    if (interrupt_signal() || (timed->most_evaluations > 0 && timed->offered_at >= timed->most_evaluations))
        return 1;
    return referee->has_time_limit ? (double)cpu_used(timed) / timed->limit_micros : 0;
}

static void offer(Referee *referee, const Place *places, Score score) {
    TimedReferee *timed = (TimedReferee *)referee;
    Trial *trial = timed->trial;
    timed->offered_at = referee->evaluations;
    if (timed->most_evaluations > 0 && referee->evaluations > timed->most_evaluations)
        return;
    const int order = score_compare(score, trial->claimed);
    if (order > 0)
        return;
    memcpy(trial->timetable.places, places, (size_t)timed->events * sizeof *places);
    trial->claimed = score;
    if (order < 0)
        milestones_add(trial->milestones, &trial->milestone_count,
                       (Milestone){cpu_used(timed), referee->evaluations, score});
}

Trial trial_run(Pool *pool, const Instance *instance, const Algorithm *algorithm,
                const Parameters *parameters, int64_t seed, Limits limits) {
    Trial trial = {.timetable = timetable_new(pool, instance),
                   .claimed = NO_SCORE,
                   .milestones = NEW(pool, Milestone, MOST_MILESTONES)};
    TimedReferee timed = {.referee = {.spent = spent, .offer = offer, .has_time_limit = limits.seconds > 0},
                          .trial = &trial,
                          .events = instance->event_count,
                          .limit_micros = limits.seconds * 1e6,
                          .most_evaluations = limits.evaluations};
    Search search = {.pool = pool,
                     .instance = instance,
                     .values = parameters->values,
                     .random = random_open(seed),
                     .referee = &timed.referee};
    const int64_t wall_start = timed.wall_read = wall_micros();
    timed.cpu_start = timed.cpu_read = cpu_micros();
    algorithm->run(&search);
    trial.cpu_micros = cpu_micros() - timed.cpu_start;
    trial.wall_micros = wall_micros() - wall_start;
    gsl_rng_free(search.random);
    for (int i = 0; i < trial.milestone_count; i++)
        if (trial.milestones[i].cpu_micros > trial.cpu_micros)
            trial.milestones[i].cpu_micros = trial.cpu_micros;
    trial.evaluations = limits.evaluations > 0 && timed.referee.evaluations > limits.evaluations
                            ? limits.evaluations
                            : timed.referee.evaluations;
    trial.trace = search.trace;
    trial.trace_count = search.trace_count;
    return trial;
}

char *trial_trace_text(Pool *pool, const Trial *trial, int decimals) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("structure,rotation,first_event,unplaced,cost,chosen\n", out);
    for (const TraceRow *row = trial->trace; row && row < trial->trace + trial->trace_count; row++)
        fprintf(out, "%d,%d,%d,%d,%s,%d\n", row->structure, row->rotation, row->first_event,
                row->score.unplaced, cost_text(row->score.cost, decimals).text, row->chosen);
    return buffer_close(&buffer, pool);
}
