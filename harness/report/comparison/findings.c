#include "harness/report/comparison/findings.h"

/* Shorter runs are at the mercy of a single interruption. */
static const double DISTURBED_RATIO = 1.5;
enum { DISTURBED_MICROS = 20000, MOST_NAMED = 10 };

static const char *plural(int count) {
    return count == 1 ? "" : "s";
}

static const char *first_named(Pool *pool, TextList names) {
    const char *shown = text_join(pool, (TextList){names.items, min_int(names.count, MOST_NAMED)}, ", ");
    return names.count > MOST_NAMED ? text_format(pool, "%s and %d more", shown, names.count - MOST_NAMED)
                                    : shown;
}

void add_overview(Report *report) {
    const Results *results = &report->results;
    const int stored = results->planned - results->missing;
    int incomplete = 0;
    for (int c = 0; c < report->plan.configuration_count; c++)
        incomplete += report->summaries[c].incomplete;
    report_say(report, &report->findings, "%d run%s of %d algorithm%s on %d dataset%s: %s.", stored,
               plural(stored), report->algorithms.count, plural(report->algorithms.count),
               report->plan.dataset_count, plural(report->plan.dataset_count),
               stored > 0 && incomplete + results->failed == 0
                   ? "all gave complete timetables"
                   : text_format(report->pool,
                                 "%d gave complete timetables, %d left events unplaced, and %d failed",
                                 stored - incomplete - results->failed, incomplete, results->failed));
}

static void say_best_on_one(Report *report) {
    const int best = best_configuration(&report->plan, report->summaries, 0, NULL);
    if (best < 0 || report->summaries[best].median.unplaced > 0)
        return;
    TextList tied = {0};
    for (int c = 0; c < report->plan.configuration_count; c++)
        if (report->summaries[c].runs > 0 &&
            standing_compare(report->summaries[c].median, report->summaries[best].median) == 0)
            text_list_add(report->pool, &tied, report->summaries[c].label);
    report_say(report, &report->findings, "On %s, the median cost is lowest, at %.2f, for %s.",
               report->plan.datasets[0].name, report->summaries[best].median.cost,
               first_named(report->pool, tied));
}

static void say_best_across(Report *report) {
    const Ranking *ranking = &report->ranking;
    const Competitor *leader = ranking->competitors;
    TextList beaten = {0};
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++)
        if (pair->first == 0 && pair->direction < 0 && pair->test.holm_p < SIGNIFICANCE)
            text_list_add(report->pool, &beaten, ranking->competitors[pair->second].label);
    TextList tied = {0};
    for (int i = 1; i < ranking->count && leader[i].mean_rank == leader->mean_rank; i++)
        text_list_add(report->pool, &tied, leader[i].label);
    report_say(report, &report->findings,
               "The best mean rank, %.2f,%s is that of %s, whose median is the best on %d of %d datasets.",
               leader->mean_rank,
               tied.count > 0 ? text_format(report->pool, " shared with %s,", first_named(report->pool, tied))
                              : "",
               leader->label, leader->wins, ranking->datasets);
    if (has_too_few(ranking->pairs[0].test))
        report_say(report, &report->findings,
                   "%d datasets are too few to show that one of these algorithms beats another in general; "
                   "that takes "
                   "at least %d.",
                   ranking->datasets, (int)floor(log2(2 * ranking->pair_count / SIGNIFICANCE)) + 1);
    else if (beaten.count == 0)
        report_say(report, &report->findings,
                   "Across the datasets it is not significantly better than any other (Wilcoxon with Holm's "
                   "correction, 5%%).");
    else
        report_say(
            report, &report->findings,
            "Across the datasets it is significantly better than %s (Wilcoxon with Holm's correction, 5%%).",
            text_join(report->pool, beaten, ", "));
}

/* Only for competitors whose every run is complete, so that all means cover the same runs. */
static void say_gaps(Report *report) {
    Pool *pool = report->pool;
    TextList parts = {0};
    Sample known = {0};
    for (const Competitor *competitor = report->ranking.competitors;
         competitor < report->ranking.competitors + report->ranking.count; competitor++) {
        Sample means = {0};
        known.count = 0;
        for (int d = 0; d < report->plan.dataset_count; d++) {
            const Summary *summary =
                competitor->configurations[d] < 0 ? NULL : &report->summaries[competitor->configurations[d]];
            if (report->plan.datasets[d].best_known == NO_BEST_KNOWN)
                continue;
            sample_add(pool, &known, units_of(report->plan.datasets[d].best_known));
            sample_add(pool, &means,
                       summary && summary->complete == summary->runs ? summary->mean.value : NAN);
        }
        if (!isnan(sample_mean(means)))
            report_say(report, &parts, "%s %.1f", competitor->label, sample_mean(means));
    }
    if (parts.count > 0)
        report_say(report, &report->findings,
                   "Mean cost on the %d dataset%s with a best known value, which averages %.1f: %s.",
                   known.count, plural(known.count), sample_mean(known), text_join(pool, parts, ", "));
}

void add_comparison_findings(Report *report) {
    if (report->plan.dataset_count == 1)
        say_best_on_one(report);
    else if (report->ranking.pair_count > 0 && report->ranking.datasets > 1)
        say_best_across(report);
    say_gaps(report);
    for (int i = 0; i < report->algorithms.count && report->algorithms.count > 1; i++) {
        const char *label = algorithm_label(report->pool, &report->plan, report->algorithms.items[i]);
        if (label != report->algorithms.items[i])
            report_say(report, &report->notes,
                       "\"%s\" picks the best configuration on each dataset after the fact. That favours it "
                       "against an algorithm with a single configuration.",
                       label);
    }
}

static void name_runs(Report *report, bool failed, int count, const char *what) {
    const RunList runs = count > 0 ? plan_runs(report->pool, &report->plan) : (RunList){0};
    TextList names = {0};
    for (int i = 0; i < runs.count && names.count < MOST_NAMED; i++) {
        const Record *record = results_record(&report->results, runs.items[i]);
        if (failed ? status_failed(record->status) : record->status == STATUS_MISSING)
            report_say(report, &names, failed ? "%s (%s: %s)" : "%s",
                       run_description(report->pool, &report->plan, runs.items[i]),
                       STATUS_NAMES[record->status], record->detail);
    }
    if (count > 0)
        report_say(report, &report->warnings, "%d of %d runs %s: %s%s.", count, report->results.planned, what,
                   text_join(report->pool, names, "; "), count > names.count ? "; ..." : "");
}

static void warn_of_timing(Report *report) {
    const TextList models = results_distinct(report->pool, &report->results, offsetof(Record, cpu_model));
    int disturbed = 0;
    for (int c = 0; c < report->plan.configuration_count; c++)
        for (const Record *record = report->results.records[c];
             record < report->results.records[c] + report->plan.configurations[c].repetitions; record++)
            disturbed +=
                status_scored(record->status) &&
                (double)record->wall_micros > DISTURBED_RATIO * (double)record->cpu_micros + DISTURBED_MICROS;
    if (models.count > 1)
        report_say(report, &report->warnings,
                   "The times come from different CPU models, and are not comparable: %s.",
                   text_join(report->pool, models, "; "));
    if (disturbed > 0)
        report_say(
            report, &report->warnings,
            "In %d run%s wall time far exceeds CPU time: the CPU was shared, or the program was waiting.",
            disturbed, plural(disturbed));
}

void add_cautions(Report *report) {
    const Results *results = &report->results;
    TextList deterministic = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
        const Record *best = report->summaries[c].best;
        if (configuration->deterministic && configuration->repetitions > 1 &&
            text_list_find(deterministic, configuration->algorithm) < 0)
            text_list_add(report->pool, &deterministic, configuration->algorithm);
        if (best && best->status == STATUS_OK && best->score.cost < dataset->best_known)
            report_say(
                report, &report->warnings,
                "On %s, %s is below the best known cost: a new record, or another formulation. Check it.",
                dataset->name, report->summaries[c].label);
    }
    if (deterministic.count > 0)
        report_say(report, &report->notes,
                   "Repeats of a deterministic run (%s) are repeated timings, but one sample of cost, which "
                   "is too few for a test.",
                   text_join(report->pool, deterministic, ", "));
    if (results->superseded > 0)
        report_say(report, &report->notes,
                   "%d stored records belong to other plans, data or builds; they are kept, and not used.",
                   results->superseded);
    name_runs(report, false, results->missing, "are missing, as missing.csv lists");
    name_runs(report, true, results->failed, "failed");
    warn_of_timing(report);
}
