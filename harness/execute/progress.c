#include "harness/execute/progress.h"

#include "support/clock.h"
#include "support/plain.h"

#include <unistd.h>

enum { TERMINAL_INTERVAL = 200000, PLAIN_INTERVAL = 5000000 };
#define CLEAR_LINE "\r\033[K"

const char *duration_text(Pool *pool, double seconds) {
    if (seconds < 1)
        return text_format(pool, "%.3g ms", seconds * 1000);
    if (seconds < 100)
        return text_format(pool, "%.1f s", seconds);
    if (seconds < 6000)
        return text_format(pool, "%.0f min", seconds / 60);
    return text_format(pool, "%.1f h", seconds / 3600);
}

Progress progress_begin(Pool *pool, const Plan *plan, RunList runs, int workers) {
    const Progress progress = {.plan = plan,
                               .tallies = NEW(pool, Tally, plan->configuration_count),
                               .all.left = runs.count,
                               .workers = workers,
                               .latest = runs.items[0],
                               .on_terminal = isatty(STDERR_FILENO),
                               .began = wall_micros(),
                               .shown_at = wall_micros()};
    for (int i = 0; i < runs.count; i++)
        progress.tallies[runs.items[i].configuration].left++;
    return progress;
}

void progress_note(Progress *progress, RunId run, Reply reply) {
    Tally *tallies[] = {&progress->tallies[run.configuration], &progress->all};
    for (int i = 0; i < COUNT(tallies); i++)
        *tallies[i] = (Tally){tallies[i]->left - 1, tallies[i]->done + 1,
                              tallies[i]->seconds + seconds_of(reply.wall_micros)};
    progress->latest = run;
    if (!status_failed(reply.status))
        return;
    Pool pool = {0};
    fprintf(stderr, "%s%s: %s\n", progress->on_terminal ? CLEAR_LINE : "",
            run_description(&pool, progress->plan, run), STATUS_NAMES[reply.status]);
    pool_free(&pool);
}

/* The seconds that have passed for each second of a time limit. Calibration makes it differ from 1. */
static double pace_of_limits(const Progress *progress) {
    double passed = 0, allowed = 0;
    for (int c = 0; c < progress->plan->configuration_count; c++) {
        const Configuration *configuration = &progress->plan->configurations[c];
        if (configuration->is_calibrated && configuration->time_limit > 0) {
            passed += progress->tallies[c].seconds;
            allowed += progress->tallies[c].done * configuration->time_limit;
        }
    }
    if (allowed > 0)
        return passed / allowed;
    return 1;
}

/* A configuration that has not run yet takes its time limit, or the pace so far for its number of events. */
double progress_seconds_left(const Progress *progress) {
    const Plan *plan = progress->plan;
    const double pace = pace_of_limits(progress);
    double known = 0, events_done = 0, events_unknown = 0;
    for (int c = 0; c < plan->configuration_count; c++) {
        const Tally *tally = &progress->tallies[c];
        const double events = plan->datasets[plan->configurations[c].dataset].events;
        events_done += events * tally->done;
        if (tally->done > 0)
            known += tally->left * tally->seconds / tally->done;
        else if (plan->configurations[c].time_limit > 0)
            known += tally->left * plan->configurations[c].time_limit * pace;
        else
            events_unknown += events * tally->left;
    }
    double guessed = 0;
    if (events_done > 0)
        guessed = events_unknown * progress->all.seconds / events_done;
    return (known + guessed) / progress->workers;
}

void progress_tick(Progress *progress) {
    if (progress->is_silent ||
        wall_micros() - progress->shown_at < (progress->on_terminal ? TERMINAL_INTERVAL : PLAIN_INTERVAL))
        return;
    progress->shown_at = wall_micros();
    Pool pool = {0};
    const double left = progress_seconds_left(progress);
    const Configuration *latest = &progress->plan->configurations[progress->latest.configuration];
    fprintf(stderr, "%s%d of %d runs%s (%s)%s", progress->on_terminal ? CLEAR_LINE : "", progress->all.done,
            progress->all.done + progress->all.left,
            left > 0 ? text_format(&pool, ", about %s left", duration_text(&pool, left)) : "",
            progress->plan->datasets[latest->dataset].name, text_if(!progress->on_terminal, "\n"));
    pool_free(&pool);
}

void progress_end(Progress *progress) {
    if (progress->is_silent)
        return;
    Pool pool = {0};
    fprintf(stderr, "%s%d of %d runs done in %s.\n", progress->on_terminal ? CLEAR_LINE : "",
            progress->all.done, progress->all.done + progress->all.left,
            duration_text(&pool, seconds_of(wall_micros() - progress->began)));
    pool_free(&pool);
}
