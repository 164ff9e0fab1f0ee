#include "harness/execute/trial.h"

#include "support/clock.h"
#include "support/interrupt.h"

#include <string.h>

/* Milestones lie at least 5% apart in time, so that this many cover any run. */
enum { MOST_MILESTONES = 768, MILESTONE_SPACING = 20, CPU_CLOCK_INTERVAL = 500 };

typedef struct {
    Referee referee; /* first, so that the algorithm's pointer is also ours */
    Trial *trial;
    int events;
    double limit_micros;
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
    if (interrupt_signal())
        return 1;
    return referee->has_time_limit ? (double)cpu_used(timed) / timed->limit_micros : 0;
}

static void add_milestone(Trial *trial, Milestone milestone) {
    const int count = trial->milestone_count;
    if (count > 0 && milestone.cpu_micros < trial->milestones[count - 1].cpu_micros)
        milestone.cpu_micros = trial->milestones[count - 1].cpu_micros;
    if (count >= 2) {
        /* The newest milestone gives way if it was close to the one before, unless it was the first complete.
         */
        const Milestone *newest = &trial->milestones[count - 1], *before = newest - 1;
        const bool close =
            milestone.cpu_micros - before->cpu_micros <= before->cpu_micros / MILESTONE_SPACING;
        if (count == MOST_MILESTONES ||
            (close && (newest->score.unplaced == 0) == (before->score.unplaced == 0)))
            trial->milestone_count--;
    }
    trial->milestones[trial->milestone_count++] = milestone;
}

static void offer(Referee *referee, const Place *places, Score score) {
    TimedReferee *timed = (TimedReferee *)referee;
    Trial *trial = timed->trial;
    const int order = score_compare(score, trial->claimed);
    if (order > 0)
        return;
    memcpy(trial->timetable.places, places, (size_t)timed->events * sizeof *places);
    trial->claimed = score;
    if (order < 0)
        add_milestone(trial, (Milestone){cpu_used(timed), referee->evaluations, score});
}

Trial trial_run(Pool *pool, const Instance *instance, const Algorithm *algorithm,
                const Parameters *parameters, int64_t seed, double time_limit) {
    Trial trial = {.timetable = timetable_new(pool, instance),
                   .claimed = NO_SCORE,
                   .milestones = NEW(pool, Milestone, MOST_MILESTONES)};
    TimedReferee timed = {
        .referee = {.spent = spent, .offer = offer, .has_time_limit = time_limit > 0, .evaluations = 0},
        .trial = &trial,
        .events = instance->event_count,
        .limit_micros = time_limit * 1e6,
        .cpu_start = 0,
        .cpu_read = 0,
        .wall_read = 0};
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
    trial.evaluations = timed.referee.evaluations;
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
