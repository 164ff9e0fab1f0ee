/* The sentences at the top of a report: what was run, and who did best. */
#include "harness/report/items.h"

#include "harness/report/comparison/standings.h"
#include "support/hash.h"

#include <assert.h>

void add_overview(Report *report) {
    const Results *results = &report->results;
    const int stored = results->planned - results->missing, datasets = report->plan.dataset_count;
    int incomplete = 0;
    TextList algorithms = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        incomplete += report->summaries[c].incomplete;
        if (!report->plan.configurations[c].timed_key)
            text_list_add_once(report->pool, &algorithms, report->plan.configurations[c].algorithm);
    }
    const int complete = stored - incomplete - results->failed - results->overruns;
    assert(complete >= 0);
    const char *outcome = "all gave complete timetables";
    if (stored == 0 || complete < stored)
        outcome =
            text_format(report->pool, "%d gave complete timetables, %d left events unplaced, and %d failed",
                        complete, incomplete, results->failed);
    const char *overruns = text_format_if(report->pool, results->overruns > 0,
                                          "; %d went over the time limit", results->overruns);
    report_say(report, &report->findings, "%d run%s of %d algorithm%s on %d dataset%s: %s%s.", stored,
               plural(stored), algorithms.count, plural(algorithms.count), datasets, plural(datasets),
               outcome, overruns);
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
    report_say(report, &report->rank_findings, "On %s, the median cost is lowest, at %.2f, for %s.",
               report->plan.datasets[0].label, report->summaries[best].median.cost,
               listed(report->pool, tied));
}

/* For the control if there is one, and else for the leader. */
static const char *verdict_on(Pool *pool, const Ranking *ranking, const Competitor *subject) {
    TextList beaten = {0}, better = {0}, level = {0}, parts = {0};
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++) {
        if (pair->first != subject && pair->second != subject)
            continue;
        const char *other = pair->first->label;
        if (pair->first == subject)
            other = pair->second->label;
        if (!pair_differs(ranking, pair))
            text_list_add(pool, &level, other);
        else if ((pair->direction < 0) == (pair->first == subject))
            text_list_add(pool, &beaten, other);
        else
            text_list_add(pool, &better, other);
    }
    if (beaten.count > 0)
        text_list_add(pool, &parts, text_format(pool, "significantly better than %s", listed(pool, beaten)));
    if (better.count > 0)
        text_list_add(pool, &parts, text_format(pool, "significantly worse than %s", listed(pool, better)));
    if (level.count > 0)
        text_list_add(pool, &parts, text_format(pool, "not told apart from %s", listed(pool, level)));
    const char *who = "it";
    if (ranking->control)
        who = text_format(pool, "the control, %s,", subject->label);
    return text_format(
        pool,
        "Across the datasets %s is %s (Friedman's test, then Wilcoxon's with Holm's correction, at 5%%).",
        who, text_join(pool, parts, ", and "));
}

static const char *verdict_across(Pool *pool, const Ranking *ranking) {
    if (!ranking->is_tested)
        return "Nothing is tested across the datasets: with one repetition, the best of a grid is chosen on "
               "the runs that would test it.";
    if (ranking->has_too_few)
        return text_format(pool,
                           "%d datasets are too few to show that one of these algorithms beats another in "
                           "general; that takes at least %d.",
                           ranking->datasets, (int)floor(log2(2 * ranking->pair_count / SIGNIFICANCE)) + 1);
    if (!is_significant(ranking->friedman))
        return text_format(pool,
                           "Friedman's test finds no significant difference across the datasets (p %s), so "
                           "no pair is judged.",
                           p_value_text(pool, ranking->friedman.p));
    if (ranking->control)
        return verdict_on(pool, ranking, ranking->control);
    return verdict_on(pool, ranking, ranking->ranked[0]);
}

const char *left_out_sentence(Report *report) {
    const Ranking *ranking = report_ranking(report);
    TextList lacking = {0}, unequal = {0}, parts = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        bool all_ran = true;
        for (int i = 0; i < ranking->count; i++)
            all_ran &= ranking->competitors[i].summaries[d] != NULL;
        if (ranking->is_compared[d])
            continue;
        if (all_ran)
            text_list_add(report->pool, &unequal, report->plan.datasets[d].label);
        else
            text_list_add(report->pool, &lacking, report->plan.datasets[d].label);
    }
    if (lacking.count > 0)
        report_say(report, &parts, "%s, on which some algorithm has no runs", listed(report->pool, lacking));
    if (unequal.count > 0)
        report_say(report, &parts, "%s, on which the algorithms have no time limit in common",
                   listed(report->pool, unequal));
    if (parts.count == 0 || ranking->count < 2)
        return NULL;
    return text_format(report->pool, "Left out of the means, ranks, wins and tests: %s.",
                       text_join(report->pool, parts, "; and "));
}

static void say_longer_runs(Report *report) {
    TextList longer = {0};
    const Plan *stored = report->stored.plan;
    for (int c = 0, d = 0; c < report->plan.configuration_count; c++) {
        const Configuration *compared = &report->plan.configurations[c];
        while (d + 1 < stored->dataset_count &&
               stored->datasets[d].name != report->plan.datasets[compared->dataset].name)
            d++;
        if (compared->time_limit == 0)
            continue;
        for (int i = stored->datasets[d].first_configuration; i < configurations_end(&stored->datasets[d]);
             i++)
            if (stored->configurations[i].time_limit > compared->time_limit &&
                text_equal(stored->configurations[i].algorithm, compared->algorithm))
                text_list_add_once(report->pool, &longer, compared->label);
    }
    if (longer.count > 0)
        report_say(report, &report->warnings,
                   "The algorithms are compared at the longest time limit that all have, so the longer runs "
                   "of %s are left out; summary.csv has them.",
                   listed(report->pool, longer));
}

static void say_best_across(Report *report, const Ranking *ranking) {
    const Competitor *leader = ranking->ranked[0];
    TextList tied = {0};
    for (int i = 1; i < ranking->count && ranking->ranked[i]->mean_rank == leader->mean_rank; i++)
        text_list_add(report->pool, &tied, ranking->ranked[i]->label);
    report_say(report, &report->rank_findings,
               "%s has the best mean rank, %.2f%s, and the best median on %d of %d datasets.", leader->label,
               leader->mean_rank,
               text_format_if(report->pool, tied.count > 0, ", shared with %s", listed(report->pool, tied)),
               leader->wins, ranking->datasets);
    text_list_add(report->pool, &report->rank_findings, verdict_across(report->pool, ranking));
}

/* Only for competitors whose every run is complete, so that all means cover the same runs. */
static void say_gaps(Report *report, const Ranking *ranking) {
    Pool *pool = report->pool;
    const Standings standings = standings_of(report);
    const bool as_ratios = standings_use_ratios(report);
    TextList parts = {0};
    IntList datasets = {0};
    Sample known = {0};
    for (int d = 0; d < report->plan.dataset_count; d++)
        if (ranking->is_compared[d] && report->plan.datasets[d].best_known != NO_BEST_KNOWN) {
            int_list_add(pool, &datasets, d);
            sample_add(pool, &known, best_known_of(&report->plan.datasets[d]));
        }
    int decimals = 1;
    if (as_ratios)
        decimals = 3;
    for (int i = 0; i < ranking->count; i++) {
        const Tally *tally = &standings.tallies[ranking->ranked[i] - ranking->competitors];
        const double mean = tally_mean(report, tally, datasets, MEAN_COLUMN, as_ratios);
        if (!isnan(mean) && tally_is_complete(tally, datasets))
            report_say(report, &parts, "%s %.*f", tally->competitor->label, decimals, mean);
    }
    if (parts.count > 0 && as_ratios)
        report_say(
            report, &report->findings, "Geometric mean of cost over best known, on %d dataset%s%s: %s.",
            known.count, plural(known.count),
            text_if(sample_quantile(known, 0) == 0, " (with 1 added to both where the best known is 0)"),
            listed(pool, parts));
    else if (parts.count > 0)
        report_say(report, &report->findings,
                   "Mean cost on the %d dataset%s with a best known value, which averages %.1f: %s.",
                   known.count, plural(known.count), sample_mean(known), listed(pool, parts));
}

static uint64_t fingerprint_of(Report *report, const PlanDataset *dataset) {
    if (dataset->fingerprint)
        return dataset->fingerprint;
    Problem *problem = results_dataset(report->folders.results, dataset, report->diag);
    uint64_t fingerprint = 0;
    if (problem)
        fingerprint = problem->kind->fingerprint(problem);
    problem_free(problem);
    return fingerprint;
}

static void warn_of_copies(Report *report) {
    NameIndex problems = {0};
    TextList copies = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const PlanDataset *dataset = &report->plan.datasets[d];
        const char *problem = text_format(report->pool, HASH_FORMAT, fingerprint_of(report, dataset));
        const int first = names_find(&problems, problem);
        if (first < 0)
            names_add(report->pool, &problems, problem, d);
        else
            report_say(report, &copies, "%s and %s are the same problem under %s",
                       report->plan.datasets[first].name, dataset->name, dataset->formulation);
    }
    if (copies.count > 0)
        report_say(report, &report->warnings,
                   "%s, so it counts more than once in the means, estimates, ranks and tests.",
                   listed(report->pool, copies));
}

void add_comparison_findings(Report *report) {
    static const char *const CHOICES[] = {
        [BEST_OF_DETERMINISTIC] =
            "is the best of a grid's results on each dataset, and so has the time of the whole grid.",
        [CHOSEN_ON_OTHER_RUNS] = "chooses its configuration for each dataset on the odd repetitions, and is "
                                 "judged on the even ones.",
        [CHOSEN_ON_SAME_RUNS] = "picks the best configuration on each dataset after the fact, which favours "
                                "it. With two or more repetitions it is judged fairly."};
    const Ranking *ranking = report_ranking(report);
    if (report->plan.dataset_count == 1 && (ranking->datasets == 1 || report->results.missing > 0))
        say_best_on_one(report);
    else if (ranking->pair_count > 0 && ranking->datasets > 1)
        say_best_across(report, ranking);
    add_estimate_findings(report);
    say_gaps(report, ranking);
    warn_of_copies(report);
    say_longer_runs(report);
    const char *left_out = left_out_sentence(report);
    if (left_out)
        text_list_add(report->pool, &report->warnings, left_out);
    if (ranking->count < 2)
        return;
    for (int i = 0; i < ranking->count; i++)
        if (ranking->competitors[i].choice != GIVEN)
            report_say(report, &report->notes, "\"%s\" %s", ranking->competitors[i].label,
                       CHOICES[ranking->competitors[i].choice]);
}
