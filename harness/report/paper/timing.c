#include "harness/report/paper/timing.h"

double paper_seconds(const Summary *summary) {
    if (summary->has_literal_runs)
        return summary->literal_seconds;
    return summary->median_seconds;
}

void table_timing(Table *table, const Summary *summary) {
    const char *own = parameter_in(table->pool, summary->configuration->parameters, "evaluator");
    table_seconds(table, paper_seconds(summary));
    if (summary->has_literal_runs)
        table_text(table, "literal");
    else
        table_text(table, text_or(own, ""));
    const bool is_optimised = !own || !text_equal(own, "literal");
    table_seconds(table, number_if(is_optimised, summary->median_seconds));
}

const char *timing_text(Pool *pool, const Summary *summary) {
    const char *own = seconds_text(pool, summary->median_seconds);
    if (isnan(summary->literal_seconds))
        return text_format(pool, "%s s", own);
    return text_format(pool, "%s s (optimised: %s s)", seconds_text(pool, summary->literal_seconds), own);
}

const char *timing_note(const Report *report) {
    int runs = 0;
    for (const Configuration *row = report->stored.plan->configurations;
         row < report->stored.plan->configurations + report->stored.plan->configuration_count; row++)
        if (row->timed_key)
            for (int c = 0; c < report->plan.configuration_count; c++)
                if (report->plan.configurations[c].key == row->timed_key)
                    runs = max_int(runs, row->repetitions);
    if (runs == 0)
        return " Times are median CPU times.";
    return text_format(
        report->pool,
        " Times are CPU times of the paper's method, which scores the whole timetable for each candidate "
        "place: %s, scaled from the solutions built to those that the paper counts. "
        "The optimised times are medians with our evaluator, which gives the same timetables.",
        agreeing(runs, "of one run", "medians"));
}
