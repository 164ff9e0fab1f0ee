#include "harness/execute/judge.h"

#include "support/clock.h"
#include "support/plain.h"

#include <inttypes.h>
#include <string.h>

/* Starting up and writing the result take a moment. */
static const double TOLERATED_SECONDS = 0.1, TOLERATED_SHARE = 0.02;

/* The first message, without its place. */
static const char *first_cause(const char *messages, const char *level) {
    const char *cause = strstr(messages, level);
    if (cause)
        return cause + strlen(level);
    return "it has no line";
}

void judge_timetable(Pool *pool, const Problem *problem, const Source *text, const Score *claimed,
                     Record *record, Attachments *attachments) {
    Buffer buffer;
    Verdict verdict;
    const bool read =
        problem->kind->judge(pool, problem, text, false, &verdict, &(Diag){.stream = buffer_open(&buffer)});
    const char *messages = buffer_close(&buffer, pool);
    record->status = STATUS_INVALID;
    if (!read) {
        record->detail = text_format(pool, "unreadable timetable: %s", first_cause(messages, "error: "));
        return;
    }
    if (verdict.is_empty && !claimed) {
        record->detail =
            text_format(pool, "its timetable has no usable line: %s", first_cause(messages, "warning: "));
        return;
    }
    record->score = verdict.score;
    record->distance_to_feasibility = verdict.distance_to_feasibility;
    attachments->timetable = verdict.text;
    if (verdict.first_fault)
        record->detail = verdict.first_fault;
    else if (claimed && score_compare(*claimed, verdict.score) != 0)
        record->detail = "the algorithm's own score differs from the plain evaluator's";
    else
        record->status = verdict.score.unplaced > 0 ? STATUS_INCOMPLETE : STATUS_OK;
}

void judge_time(Pool *pool, double time_limit, Record *record) {
    const double used = seconds_of(record->cpu_micros);
    if (!status_scored(record->status) || time_limit == 0 ||
        used <= time_limit * (1 + TOLERATED_SHARE) + TOLERATED_SECONDS)
        return;
    record->status = STATUS_OVERRUN;
    record->detail = text_format(pool, "%.2f CPU s is over the limit of %g%s%s", used, time_limit,
                                 text_if(*record->detail, "; "), record->detail);
}

const char *overspent_moves(Pool *pool, const TimedRun *run) {
    /* A loop ends its round before it asks whether it goes on. Nothing that it finds meanwhile is kept. */
    enum { TOLERATED_MOVES = 2000, TOLERATED_ONE_IN = 50 };
    if (run->move_budget == 0 ||
        run->evaluations - run->move_budget <= TOLERATED_MOVES + run->move_budget / TOLERATED_ONE_IN)
        return NULL;
    return text_format(pool, "%" PRId64 " moves are over the budget of %" PRId64, run->evaluations,
                       run->move_budget);
}

const char *cut_short(Pool *pool, const TimedRun *run) {
    if (!run->is_out_of_time || run->evaluations >= run->move_budget)
        return NULL;
    return text_format(pool, "the time limit cut the run short after %" PRId64 " of its %" PRId64 " moves",
                       run->evaluations, run->move_budget);
}

void judge_moves(Pool *pool, const TimedRun *run, Record *record) {
    const char *overspent = overspent_moves(pool, run), *cut = cut_short(pool, run);
    if (!status_scored(record->status))
        return;
    if (overspent) {
        record->status = STATUS_OVERRUN;
        record->detail = overspent;
    } else if (cut) {
        record->is_cut_short = true;
        record->detail = cut;
    }
}
