#include "harness/report/comparison/standings.h"

#include "harness/stats/run_tests.h"

#include <assert.h>

/* Costs count only between those who always finish. */
static int compare_means(const Summary *a, const Summary *b) {
    assert(a->runs > 0 && b->runs > 0);
    const double a_short = 1 - (double)a->complete / a->runs;
    const double b_short = 1 - (double)b->complete / b->runs;
    if (a_short != b_short)
        return COMPARE(a_short, b_short);
    if (a->complete == 0 && a->best && b->best)
        return COMPARE(a->mean_unplaced, b->mean_unplaced);
    if (a->complete == 0)
        return COMPARE(!a->best, !b->best);
    return COMPARE(round(a->mean.value * 1e6), round(b->mean.value * 1e6));
}

static const Summary *summary_at(const Standings *standings, int competitor, int dataset) {
    return standings->tallies[competitor].entries[dataset].summary;
}

static void find_best(const Standings *standings, int dataset) {
    const Summary *best_run = NULL, *best_mean = NULL;
    for (int i = 0; i < standings->count; i++) {
        const Summary *own = summary_at(standings, i, dataset);
        if (!own || !own->best)
            continue;
        if (!best_run || score_compare(own->best->score, best_run->best->score) < 0)
            best_run = own;
        if (!best_mean || compare_means(own, best_mean) < 0)
            best_mean = own;
    }
    if (!best_run)
        return;
    for (int i = 0; i < standings->count; i++) {
        Entry *entry = &standings->tallies[i].entries[dataset];
        entry->has_best_run = entry->summary && entry->summary->best &&
                              score_compare(entry->summary->best->score, best_run->best->score) == 0;
        entry->has_best_mean = entry->summary && compare_means(entry->summary, best_mean) == 0;
    }
}

static Mark mark_of(RunTest result) {
    if (has_too_few(result.test))
        return TOO_FEW_RUNS;
    if (!is_significant(result.test))
        return LEVEL;
    if (result.direction < 0)
        return BETTER;
    return WORSE;
}

static void test_against_control(Standings *standings, int dataset) {
    const Summary *control = standings->control->entries[dataset].summary;
    if (!control)
        return;
    Pool pool = {0};
    RunTest *tests = NEW(&pool, RunTest, standings->count);
    Entry **entries = NEW(&pool, Entry *, standings->count);
    int count = 0;
    for (const Tally *tally = standings->tallies; tally < standings->tallies + standings->count; tally++)
        if (tally != standings->control && tally->entries[dataset].summary) {
            entries[count] = &tally->entries[dataset];
            tests[count] = compare_runs(entries[count]->summary, control);
            count++;
        }
    holm_correct((Test *)tests, count, sizeof *tests, 0);
    for (int i = 0; i < count; i++) {
        entries[i]->mark = mark_of(tests[i]);
        standings->counts_marks &= entries[i]->mark != TOO_FEW_RUNS;
    }
    pool_free(&pool);
}

/* Against the control, or else against the best of the others. */
static Mark outcome(const Standings *standings, const Tally *tally, int dataset) {
    const Entry *entry = &tally->entries[dataset];
    if (standings->counts_marks || !entry->summary || tally == standings->control)
        return entry->mark;
    if (standings->control) {
        const Summary *control = standings->control->entries[dataset].summary;
        if (!control)
            return UNMARKED;
        return (Mark)(LEVEL + compare_means(entry->summary, control));
    }
    if (!entry->has_best_mean)
        return WORSE;
    int sharing = 0;
    for (int i = 0; i < standings->count; i++)
        sharing += standings->tallies[i].entries[dataset].has_best_mean;

    if (sharing == 1)
        return BETTER;
    return LEVEL;
}

static void add_up(const Standings *standings, Tally *tally, int dataset) {
    const Mark mark = outcome(standings, tally, dataset);
    tally->wins += mark == BETTER;
    tally->ties += mark == LEVEL;
    tally->losses += mark == WORSE;
}

double entry_value(const Entry *entry, ComparisonColumn column) {
    if (!entry->summary)
        return NAN;
    switch (column) {
    case BEST_COLUMN:
        return sample_quantile(entry->summary->costs, 0);
    case MEAN_COLUMN:
        return entry->summary->mean.value;
    case SD_COLUMN:
        return sample_deviation(entry->summary->costs);
    case MEDIAN_COLUMN:
        return number_if(entry->summary->median.unplaced == 0, entry->summary->median.cost);
    default:
        return entry->summary->median_seconds;
    }
}

bool standings_use_ratios(const Report *report) {
    for (int d = 0; d < report->plan.dataset_count; d++)
        if (report->plan.datasets[d].costs_vary_widely && report->plan.datasets[d].best_known > 0)
            return true;
    return false;
}

double log_over_best_known(double cost, double known) {
    return log((cost + (known == 0)) / ratio_base(known));
}

double mean_over(const Report *report, const double *values, IntList datasets, bool as_ratios) {
    double sum = 0;
    for (int i = 0; i < datasets.count; i++) {
        const int d = datasets.items[i];
        const double known = best_known_of(&report->plan.datasets[d]);
        if (as_ratios)
            sum += log_over_best_known(values[d], known);
        else
            sum += values[d];
    }
    if (datasets.count == 0)
        return NAN;
    if (as_ratios)
        return exp(sum / datasets.count);
    return sum / datasets.count;
}

double tally_mean(const Report *report, const Tally *tally, IntList datasets, ComparisonColumn column,
                  bool as_ratios) {
    double *values = NEW(report->pool, double, report->plan.dataset_count);
    for (int i = 0; i < datasets.count; i++)
        values[datasets.items[i]] = entry_value(&tally->entries[datasets.items[i]], column);
    return mean_over(report, values, datasets, as_ratios && column != TIME_COLUMN);
}

bool tally_is_complete(const Tally *tally, IntList datasets) {
    for (int i = 0; i < datasets.count; i++) {
        const Summary *summary = tally->entries[datasets.items[i]].summary;
        if (!summary || summary->complete < summary->runs)
            return false;
    }
    return true;
}

Standings standings_of(Report *report) {
    const Ranking *ranking = report_ranking(report);
    const int datasets = report->plan.dataset_count;
    Standings standings = {.tallies = NEW(report->pool, Tally, ranking->count), .count = ranking->count};
    for (int i = 0; i < ranking->count; i++) {
        const Competitor *competitor = &ranking->competitors[i];
        Tally *tally = &standings.tallies[i];
        *tally = (Tally){.competitor = competitor, .entries = NEW(report->pool, Entry, datasets)};
        for (int d = 0; d < datasets; d++)
            tally->entries[d].summary = competitor->summaries[d];
        if (competitor == ranking->control)
            standings.control = tally;
    }
    standings.counts_marks = standings.control != NULL;
    for (int d = 0; d < datasets; d++) {
        if (!ranking->is_compared[d])
            continue;
        find_best(&standings, d);
        if (standings.control)
            test_against_control(&standings, d);
    }
    for (int d = 0; d < datasets; d++)
        if (ranking->is_compared[d])
            for (int i = 0; i < standings.count; i++)
                add_up(&standings, &standings.tallies[i], d);
    return standings;
}
