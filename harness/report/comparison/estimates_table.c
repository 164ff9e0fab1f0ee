/* estimates.csv has every pair at every time limit. In print, the table has each algorithm against the
 * reference. */
#include "harness/report/comparison/contest.h"
#include "harness/report/items.h"
#include "harness/report/selection.h"

/* With more competitors, the file has only the pairs with the reference. */
enum { MOST_IN_ALL_PAIRS = 100 };

static const Summary *first_summary(const Report *report, const Competitor *competitor) {
    for (int d = 0; d < report->plan.dataset_count; d++)
        if (competitor->summaries[d])
            return competitor->summaries[d];
    return NULL;
}

/* All of them if they are the same on every dataset, and else those that tell it from the algorithm's others.
 */
static const char *parameters_of(const Report *report, const Competitor *competitor) {
    const Summary *first = first_summary(report, competitor);
    if (!first)
        return "";
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const Summary *summary = competitor->summaries[d];
        if (!summary || text_equal(summary->configuration->parameters, first->configuration->parameters))
            continue;
        if (competitor->choice == GIVEN)
            return first->configuration->varied;
        return "best of its grid";
    }
    return first->configuration->parameters;
}

static bool has_time_limit(const Report *report, const Competitor *competitor) {
    for (int d = 0; d < report->plan.dataset_count; d++)
        if (competitor->summaries[d] && competitor->summaries[d]->configuration->time_limit > 0)
            return true;
    return false;
}

static void store_pair(Report *report, Table *table, double limit, const Competitor *one,
                       const Competitor *other, IntList datasets) {
    const RatioEstimate estimate = estimate_between(report, one, other, datasets);
    const Interval here = ratio_interval(&estimate), wide = ratio_wide_interval(&estimate);
    table_numeral(table, text_format_if(report->pool, limit > 0, "%.15g", limit));
    table_text(table, one->algorithm);
    table_text(table, parameters_of(report, one));
    table_text(table, other->algorithm);
    table_text(table, parameters_of(report, other));
    table_int(table, estimate.datasets);
    const double numbers[] = {estimate.ratio, here.low, here.high, wide.low, wide.high};
    for (int i = 0; i < COUNT(numbers); i++)
        table_number(table, numbers[i], 6);
    table_text(table, RATIO_VERDICT_NAMES[verdict_between(report, one, other, &estimate, 1)]);
}

/* An algorithm without a time limit meets the others at each of theirs, and its own kind once. */
static void store_limit(Report *report, Table *table, double limit) {
    report_select(report, (Selection){.where = text_format(report->pool, TIME_LIMIT_KEY "=%.15g", limit)},
                  ONE_BUDGET);
    const Ranking *ranking = report_ranking(report);
    const IntList datasets = datasets_in_hand(report);
    const Competitor *reference = NULL;
    if (ranking->count > MOST_IN_ALL_PAIRS)
        reference = contest_on(report, datasets, AGAINST_CONTROL_OR_BEST).reference;
    for (int i = 0; i < ranking->count; i++)
        for (int j = 0; j < ranking->count; j++) {
            const Competitor *one = &ranking->competitors[i], *other = &ranking->competitors[j];
            const bool is_wanted =
                ranking->count <= MOST_IN_ALL_PAIRS || one == reference || other == reference;
            if (i == j || !is_wanted)
                continue;
            if (limit == 0 || has_time_limit(report, one) || has_time_limit(report, other))
                store_pair(report, table, limit, one, other, datasets);
        }
}

static Sample limits_in_hand(Report *report) {
    Sample limits = {0};
    NameIndex seen = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const double limit = report->plan.configurations[c].time_limit;
        if (names_number(report->pool, &seen, text_format(report->pool, "%.15g", limit)) == limits.count)
            sample_add(report->pool, &limits, limit);
    }
    sample_quantile(limits, 0); /* which sorts them */
    return limits;
}

static Cell interval_cell(Pool *pool, Interval interval) {
    if (isnan(interval.low))
        return text_cell("");
    return text_cell(text_format(pool, "%.3f to %.3f", interval.low, interval.high));
}

static Grid grid_of(Pool *pool, const Contest *contest) {
    const char *const headings[] = {"Algorithm",
                                    "Datasets",
                                    text_format(pool, "Ratio to %s", contest->reference->label),
                                    "On these",
                                    "On others like them",
                                    "Verdict"};
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    for (int column = 0; column < COUNT(headings); column++)
        *grid_cell(pool, &grid, 0, column) = text_cell(headings[column]);
    for (int i = 0; i < min_int(contest->count, MOST_IN_ALL_PAIRS); i++) {
        const Rival *rival = &contest->rivals[i];
        const Cell cells[] = {text_cell(rival->competitor->label),
                              number_cell(text_format(pool, "%d", rival->estimate.datasets), false),
                              number_cell(number_text(pool, rival->estimate.ratio, 3), false),
                              interval_cell(pool, ratio_interval(&rival->estimate)),
                              interval_cell(pool, ratio_wide_interval(&rival->estimate)),
                              text_cell(RATIO_VERDICT_NAMES[rival->verdict])};
        for (int column = 0; column < COUNT(cells); column++)
            *grid_cell(pool, &grid, 1 + i, column) = cells[column];
    }
    return grid;
}

static const char *note_of(Report *report, const Contest *contest) {
    const char *allowance = "";
    if (contest->comparisons > 1 && contest->has_control)
        allowance = " Better and worse allow for the number of comparisons, so they ask more than these "
                    "intervals do.";
    else if (contest->comparisons > 1)
        allowance = " Worse allows for the choice of the best after the fact, so it asks more than these "
                    "intervals do.";
    return text_format(report->pool,
                       "Ratios of shifted geometric mean costs of the complete runs, with %s; below 1 is "
                       "better. Both intervals are at "
                       "95%%: the first from the spread of the runs, the second from that of the datasets. "
                       "Equivalent means within %g%%.%s",
                       shift_text(report), 100 * report->layout.margin, allowance);
}

void add_estimates_table(Report *report) {
    static const Column columns[] = {{"time_limit", NULL},
                                     {"algorithm", NULL},
                                     {"parameters", NULL},
                                     {"reference", NULL},
                                     {"reference_parameters", NULL},
                                     {"datasets", NULL},
                                     {"ratio", NULL},
                                     {"low", NULL},
                                     {"high", NULL},
                                     {"wide_low", NULL},
                                     {"wide_high", NULL},
                                     {"verdict", NULL}};
    Pool *pool = report->pool;
    Table *table =
        table_new(pool, report_free_name(report, "estimates", IS_TABLE), "", columns, COUNT(columns));
    report_select(report, (Selection){0}, EVERY_BUDGET);
    const Sample limits = limits_in_hand(report);
    for (int i = 0; i < limits.count; i++)
        store_limit(report, table, limits.items[i]);
    report_select(report, (Selection){0}, LARGEST_BUDGET);
    const Contest contest = contest_on(report, datasets_in_hand(report), AGAINST_CONTROL_OR_BEST);
    table->caption = text_format(pool, "By how much the algorithms differ, from %s, with %s",
                                 runs_text(report), limits_text(report));
    if (contest.count > 0) {
        table->note = note_of(report, &contest);
        table->is_cut = contest.count > MOST_IN_ALL_PAIRS;
        table_add_grid(table, grid_of(pool, &contest));
        report->estimates = table;
    } else {
        report->placement = UNLISTED;
    }
    report_add_table(report, table);
}
