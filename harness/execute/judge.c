#include "harness/execute/judge.h"

#include "model/evaluator.h"
#include "model/formats/solution.h"
#include "model/violations.h"
#include "support/clock.h"

/* Starting up and writing the result take a moment. */
static const double TOLERATED_SECONDS = 0.1, TOLERATED_SHARE = 0.02;

typedef struct {
    Pool *pool;
    const char *first;
} Complaint;

static void note_violation(void *context, const Violation *violation) {
    Complaint *complaint = context;
    if (!violation->is_unplaced && !complaint->first)
        complaint->first = text_format(complaint->pool, "%s", violation->text);
}

void judge_timetable(Pool *pool, const Instance *instance, const Timetable *timetable, const Score *claimed,
                     Record *record, Attachments *attachments) {
    Complaint complaint = {pool, NULL};
    violations_find(instance, timetable, note_violation, &complaint);
    record->score = evaluate(instance, timetable).score;
    if (!complaint.first && claimed && score_compare(*claimed, record->score) != 0)
        complaint.first = "the algorithm's own score differs from the plain evaluator's";
    record->status = complaint.first              ? STATUS_INVALID
                     : record->score.unplaced > 0 ? STATUS_INCOMPLETE
                                                  : STATUS_OK;
    if (complaint.first)
        record->detail = complaint.first;
    attachments->timetable = solution_text(pool, instance, timetable, false);
}

void judge_time(Pool *pool, double time_limit, Record *record) {
    const double used = seconds_of(record->cpu_micros);
    if (!status_scored(record->status) || time_limit == 0 ||
        used <= time_limit * (1 + TOLERATED_SHARE) + TOLERATED_SECONDS)
        return;
    record->status = STATUS_OVERRUN;
    record->detail = text_format(pool, "%.2f CPU s is over the limit of %g%s%s", used, time_limit,
                                 *record->detail ? "; " : "", record->detail);
}
