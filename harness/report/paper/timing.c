#include "harness/report/paper/timing.h"

double paper_seconds(const Summary *summary) {
    return summary->has_literal_runs ? summary->literal_seconds : summary->median_seconds;
}

void table_timing(Table *table, const Summary *summary) {
    const char *own = parameter_in(table->pool, summary->configuration->parameters, "evaluator");
    table_seconds(table, paper_seconds(summary));
    table_text(table, summary->has_literal_runs ? "literal" : own ? own : "");
    table_seconds(table, own && text_equal(own, "literal") ? NAN : summary->median_seconds);
}

const char *timing_text(Pool *pool, const Summary *summary) {
    const char *own = seconds_text(pool, summary->median_seconds);
    return isnan(summary->literal_seconds)
               ? text_format(pool, "%s s", own)
               : text_format(pool, "%s s (tuned: %s s)", seconds_text(pool, summary->literal_seconds), own);
}

const char *timing_note(const Report *report) {
    for (int c = 0; c < report->plan.configuration_count; c++)
        if (!isnan(report->summaries[c].literal_seconds))
            return " Times are median CPU times of the paper's method, which scores the whole timetable for "
                   "each candidate place; "
                   "the tuned times are of our evaluator, which gives the same timetables.";
    return " Times are median CPU times.";
}
