/* What a reader must know of the runs themselves: records, missing and failed runs, and times that do not
 * compare. */
#include "harness/report/items.h"

/* Shorter runs are at the mercy of a single interruption. */
static const double DISTURBED_RATIO = 1.5;
enum { DISTURBED_MICROS = 20000, MOST_NAMED = 10 };

static void name_runs(Report *report, Status first, Status last, int count, const char *what) {
    if (count == 0)
        return;
    const RunList runs = plan_runs(report->pool, &report->plan);
    TextList names = {0};
    for (int i = 0; i < runs.count && names.count < MOST_NAMED; i++) {
        const Record *record = results_record(&report->results, runs.items[i]);
        if (record->status < first || record->status > last)
            continue;
        const char *run = run_description(report->pool, &report->plan, runs.items[i]);
        if (record->status == STATUS_MISSING)
            text_list_add(report->pool, &names, run);
        else
            report_say(report, &names, "%s (%s: %s)", run, STATUS_NAMES[record->status], record->detail);
    }
    report_say(report, &report->warnings, "%d of %d runs %s: %s%s.", count, report->results.planned, what,
               text_join(report->pool, names, "; "), text_if(count > names.count, "; ..."));
}

static TextList distinct(Report *report, size_t member) {
    return results_distinct(report->pool, &report->results, member);
}

/* How many pieces of code made the runs of one build, or all runs if `build` is NULL. */
static int count_codes(Report *report, const char *build) {
    NameIndex seen = {0};
    int count = 0;
    for (int c = 0; c < report->plan.configuration_count; c++)
        for (int r = 0; r < report->plan.configurations[c].repetitions; r++) {
            const Record *record = &report->results.records[c][r];
            if (record->status == STATUS_MISSING || (build && !text_equal(record->build, build)))
                continue;
            /* In format 1, only the build tells the code. */
            const char *code = *record->code ? record->code : record->build;
            if (names_number(report->pool, &seen, code) == count)
                count++;
        }
    return count;
}

/* Builds that differ only in code that no run goes through are as good as one. */
static bool one_build_has_all_code(Report *report, TextList builds) {
    const int all = count_codes(report, NULL);
    for (int i = 0; i < builds.count; i++)
        if (count_codes(report, builds.items[i]) == all)
            return true;
    return false;
}

static void warn_of_origins(Report *report) {
    Pool *pool = report->pool;
    const TextList models = distinct(report, offsetof(Record, cpu_model)),
                   builds = distinct(report, offsetof(Record, build)),
                   hosts = distinct(report, offsetof(Record, host));
    bool is_calibrated = true;
    for (int c = 0; c < report->plan.configuration_count; c++)
        is_calibrated &= report->plan.configurations[c].is_calibrated;
    if (models.count > 1 && is_calibrated)
        report_say(report, &report->notes, "The runs come from different CPU models: %s.",
                   text_join(pool, models, "; "));
    else if (models.count > 1)
        report_say(report, &report->warnings,
                   "The times come from different CPU models, and are not comparable: %s.",
                   text_join(pool, models, "; "));
    else if (*report->manifest.joined && hosts.count > 1 && !is_calibrated)
        report_say(report, &report->warnings,
                   "The joined runs come from different machines with one CPU model (%s), so their times may "
                   "not be comparable.",
                   listed(pool, hosts));
    if (*report->manifest.joined && builds.count > 1 && !one_build_has_all_code(report, builds))
        report_say(report, &report->warnings,
                   "The joined runs come from different builds (%s; version %s; compiled with %s). Their "
                   "times are not "
                   "comparable unless the compiler and its flags were the same.",
                   listed(pool, builds), report->manifest.version, report->manifest.compiler);
}

static void warn_of_records(Report *report) {
    int disturbed = 0, reused = 0, cut_short = 0;
    TextList cut_algorithms = {0};
    for (int c = 0; c < report->plan.configuration_count; c++)
        for (const Record *record = report->results.records[c];
             record < report->results.records[c] + report->plan.configurations[c].repetitions; record++) {
            disturbed +=
                status_scored(record->status) &&
                (double)record->wall_micros > DISTURBED_RATIO * (double)record->cpu_micros + DISTURBED_MICROS;
            reused += record->is_reused;
            cut_short += record->is_cut_short != 0;
            if (record->is_cut_short)
                text_list_add_once(report->pool, &cut_algorithms, report->plan.configurations[c].label);
        }
    if (cut_short > 0)
        report_say(report, &report->warnings,
                   "The time limit cut %d run%s of %s short before the budget of moves was spent. A schedule "
                   "such as cooling follows the moves, so it did not end, and the costs may be far too high. "
                   "Give only one of `moves` and `time_limit`.",
                   cut_short, plural(cut_short), listed(report->pool, cut_algorithms));
    if (reused > 0)
        report_say(report, &report->warnings,
                   "Builds are mixed: %d run%s came from other code than the plan's, and %s kept. runs.csv "
                   "names each run's build.",
                   reused, plural(reused), agreeing(reused, "was", "were"));
    if (disturbed > 0)
        report_say(
            report, &report->warnings,
            "In %d run%s wall time far exceeds CPU time: the CPU was shared, or the program was waiting.",
            disturbed, plural(disturbed));
    if (report->results.damaged > 0)
        report_say(report, &report->warnings, "%d stored record%s cannot be read.", report->results.damaged,
                   plural(report->results.damaged));
}

static double largest_limit(const Plan *plan, const PlanDataset *dataset, const char *algorithm) {
    double limit = 0;
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
        if (text_equal(plan->configurations[c].algorithm, algorithm))
            limit = fmax(limit, plan->configurations[c].time_limit);
    return limit;
}

static void warn_of_budgets(Report *report) {
    const Plan *plan = &report->plan;
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++) {
        const Configuration *first = &plan->configurations[dataset->first_configuration],
                            *end = first + dataset->configuration_count;
        const double limit = largest_limit(plan, dataset, first->algorithm);
        for (const Configuration *other = first + 1; other < end; other++)
            if (other->time_limit != limit && !text_equal(other->algorithm, other[-1].algorithm) &&
                largest_limit(plan, dataset, other->algorithm) != limit) {
                TextList *list = &report->notes;
                if (*report->manifest.joined)
                    list = &report->warnings;
                report_say(report, list,
                           "%s and %s have different time limits, so their costs and times are not "
                           "comparable at equal time.",
                           first->label, other->label);
                return;
            }
    }
}

static void say_records(Report *report) {
    TextList records = {0}, impossible = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const PlanDataset *dataset = &report->plan.datasets[report->plan.configurations[c].dataset];
        const Record *best = report->summaries[c].best;
        if (!best || best->status != STATUS_OK)
            continue;
        if (best->score.cost < dataset->lower_bound)
            text_list_add_once(report->pool, &impossible, dataset->label);
        if (best->score.cost < dataset->best_known)
            report_say(report, &records, "%s on %s (%s against %s)", report->summaries[c].label,
                       dataset->label, cost_text(best->score.cost, dataset->decimals).text,
                       cost_text(dataset->best_known, dataset->decimals).text);
    }
    if (impossible.count > 0)
        report_say(report, &report->warnings,
                   "Costs on %s are below the published lower bound, so the cost or the bound is wrong.",
                   listed(report->pool, impossible));
    if (records.count > 0)
        report_say(report, &report->warnings,
                   "Runs beat the best known cost: %s. A cost below the best known is a new record, or a "
                   "sign of another formulation: check the timetable with the official validator.",
                   listed(report->pool, records));
}

void add_cautions(Report *report) {
    const Results *results = &report->results;
    TextList deterministic = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        if (configuration->deterministic && configuration->repetitions > 1 && !configuration->timed_key)
            text_list_add_once(report->pool, &deterministic, configuration->label);
    }
    say_records(report);
    if (deterministic.count > 0)
        report_say(report, &report->notes,
                   "Repeats of a deterministic run (%s) are repeated timings, but one sample of cost, which "
                   "is too few for a test.",
                   listed(report->pool, deterministic));
    if (results->superseded > 0 && !*report->manifest.joined)
        report_say(report, &report->notes,
                   "%d stored records repeat others, or belong to other plans, data or builds; they are "
                   "kept, and not used.",
                   results->superseded);
    name_runs(report, STATUS_MISSING, STATUS_MISSING, results->missing, "are missing, as missing.csv lists");
    name_runs(report, STATUS_INVALID, STATUS_TIMEOUT, results->failed, "failed");
    name_runs(report, STATUS_OVERRUN, STATUS_OVERRUN, results->overruns,
              "went over the CPU time limit or their moves, and rank last");
    warn_of_origins(report);
    warn_of_records(report);
    warn_of_budgets(report);
}
