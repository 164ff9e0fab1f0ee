/* The tests on each dataset, and across them. */
#include "harness/report/items.h"

#include "harness/report/selection.h"
#include "harness/stats/run_tests.h"

static Table *new_test_table(Report *report, const char *name, const char *caption, const Column *columns,
                             int count) {
    if (report->ranks_by_area) {
        name = text_format(report->pool, "area_%s", name);
        caption = text_format(report->pool, "%s, by the area under the ECDF", caption);
    }
    return table_new(report->pool, name, caption, columns, count);
}

static const char *verdict(Test test) {
    if (has_too_few(test))
        return "too few samples";
    if (is_significant(test))
        return "significant";
    return "not significant";
}

static void table_summary_name(Table *table, const Summary *summary) {
    table_name(table, summary->name, summary->label);
}

static void add_pair_row(Table *table, const PlanDataset *dataset, const PairOfRuns *pair,
                         bool starts_group) {
    const Test test = pair->result.test;
    const bool is_made = !isnan(test.holm_p);
    const char *method = "normal";
    if (test.exact)
        method = "exact";
    table_name(table, dataset->name, dataset->label);
    table_start_group(table, starts_group);
    table_summary_name(table, pair->first);
    table_summary_name(table, pair->second);
    table_int(table, pair->first->sample_count);
    table_int(table, pair->second->sample_count);
    table_number(table, pair->result.u, 1);
    table_text(table, text_if(is_made, method));
    table_p_value(table, number_if(is_made, test.p));
    table_p_value(table, test.holm_p);
    table_number(table, pair->result.chance, 3);
    if (pair->result.direction == 0)
        table_text(table, "neither");
    else if (pair->result.direction < 0)
        table_summary_name(table, pair->first);
    else
        table_summary_name(table, pair->second);
    table_embolden(table, is_significant(test));
    table_verdict(table, verdict(test));
    if (!is_made)
        table_text(table, "");
    else if (pair->result.paired)
        table_name(table, "wilcoxon", "W");
    else
        table_name(table, "mann-whitney", "MW");
}

/* One family of tests: the configurations of one dataset at one time limit. True if any test could decide. */
static bool add_pairs(const Report *report, Table *table, const PlanDataset *dataset, SummaryList members) {
    Pool pool = {0};
    const TestFamily family = test_family(&pool, members, report->layout.control);
    bool decides = false;
    for (int i = 0; i < family.count; i++) {
        add_pair_row(table, dataset, &family.pairs[i], i == 0);
        decides |= !has_too_few(family.pairs[i].result.test);
    }
    pool_free(&pool);
    return decides;
}

/* Configurations without a limit join those with the longest. */
static bool add_dataset_pairs(Report *report, Table *table, const PlanDataset *dataset) {
    const Configuration *configurations = report->plan.configurations;
    bool decides = false;
    for (double above = INFINITY; above > 0;) {
        double limit = 0;
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            if (configurations[c].time_limit < above)
                limit = fmax(limit, configurations[c].time_limit);
        SummaryList members = {0};
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++) {
            bool belongs = configurations[c].time_limit == limit;
            if (configurations[c].time_limit == 0)
                belongs = isinf(above);
            if (belongs && report->summaries[c].runs > 0)
                *PUSH(report->pool, members.items, members.count) = &report->summaries[c];
        }
        if (members.count > 1)
            decides |= add_pairs(report, table, dataset, members);
        above = limit;
    }
    return decides;
}

void add_pairwise_table(Report *report) {
    static const Column columns[] = {
        {"dataset", "Dataset"},   {"first", "First"}, {"second", "Second"}, {"first_samples", "n1"},
        {"second_samples", "n2"}, {"u", NULL},        {"method", NULL},     {"p", "p"},
        {"holm_p", "Holm p"},     {"a12", "A12"},     {"better", "Better"}, {"verdict", "At 5%"},
        {"test", "Test"}};
    Table *table = new_test_table(report, "pairwise", "Tests on each dataset", columns, COUNT(columns));
    table->note = text_format(
        report->pool,
        "W: Wilcoxon's signed-rank test, for runs that share their seeds. MW: Mann and Whitney's. Both are "
        "two-sided, with Holm's correction within each dataset and time limit. Only equal limits are "
        "compared, and with a control only its pairs. "
        "A12 is the chance that a run of the first is better than one of the second. Incomplete and failed "
        "runs rank last. A single sample is not tested. "
        "Of over %d configurations, each is compared only with the best, and p is corrected for all pairs.",
        MOST_COMPARED_IN_PAIRS);
    bool decides = false;
    for (int d = 0; d < report->plan.dataset_count; d++)
        decides |= add_dataset_pairs(report, table, &report->plan.datasets[d]);
    if (!decides)
        report->placement = UNLISTED;
    report_add_table(report, table);
}

static const char *friedman_verdict(const Ranking *ranking) {
    if (!ranking->is_tested)
        return "not tested";
    return verdict(ranking->friedman);
}

static const char *friedman_sentence(Pool *pool, const Ranking *ranking) {
    if (!ranking->is_tested)
        return "Nothing is tested, since the best of a grid was chosen on these same runs.";
    return text_format(pool, "Friedman's test: chi-squared %.2f on %d degrees of freedom, p %s; %s.",
                       ranking->friedman.statistic, ranking->count - 1,
                       p_value_text(pool, ranking->friedman.p), verdict(ranking->friedman));
}

static void table_competitor(Table *table, const Competitor *competitor) {
    table_name(table, competitor->name, competitor->label);
}

static void add_friedman_table(Report *report, const Ranking *ranking) {
    static const Column columns[] = {{"algorithm", "Algorithm"},
                                     {"mean_rank", "Mean rank"},
                                     {"best_on", "Best on"},
                                     {"datasets", "Datasets"},
                                     {"chi_squared", NULL},
                                     {"degrees_of_freedom", NULL},
                                     {"p", NULL},
                                     {"verdict", NULL}};
    Table *table =
        new_test_table(report, "friedman", "Mean ranks across the datasets", columns, COUNT(columns));
    table->note = text_format(report->pool, "Ranked by the median run on each dataset. %s",
                              friedman_sentence(report->pool, ranking));
    for (int i = 0; i < ranking->count; i++) {
        const Competitor *competitor = ranking->ranked[i];
        table_competitor(table, competitor);
        table_number(table, competitor->mean_rank, 3);
        table_embolden(table, competitor->mean_rank == ranking->ranked[0]->mean_rank);
        table_int(table, competitor->wins);
        table_int(table, ranking->datasets);
        table_number(table, ranking->friedman.statistic, 4);
        table_int(table, ranking->count - 1);
        table_p_value(table, number_if(ranking->is_tested, ranking->friedman.p));
        table_text(table, friedman_verdict(ranking));
    }
    report_add_table(report, table);
}

static const char *pair_verdict(const Ranking *ranking, const PairTest *pair) {
    if (!ranking->is_tested || (!has_too_few(pair->test) && !is_significant(ranking->friedman)))
        return "not tested";
    return verdict(pair->test);
}

void add_ranking_tables(Report *report) {
    static const Column columns[] = {{"first", "First"},  {"second", "Second"}, {"wins", "Wins"},
                                     {"ties", "Ties"},    {"losses", "Losses"}, {"v", NULL},
                                     {"p", NULL},         {"holm_p", "Holm p"}, {"better", "Better"},
                                     {"verdict", "At 5%"}};
    const Ranking *ranking = report_ranking(report);
    if (ranking->datasets < 2 || ranking->count < 2)
        return;
    Table *table = new_test_table(report, "wilcoxon", "Wilcoxon signed-rank tests across the datasets",
                                  columns, COUNT(columns));
    const char *measure = "median costs";
    if (report->ranks_by_area)
        measure = "median areas above the ECDF";
    table->note = text_format(report->pool,
                              "Two-sided, with Holm's correction, on the differences of the %s "
                              "relative to their sum plus twice a typical value. Wins are the first's. "
                              "Pairs are judged only if Friedman's test is significant. %s",
                              measure, friedman_sentence(report->pool, ranking));
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++) {
        table_competitor(table, pair->first);
        table_competitor(table, pair->second);
        const int counts[] = {pair->wins, pair->ties, pair->losses};
        for (int i = 0; i < COUNT(counts); i++)
            table_int(table, counts[i]);
        table_number(table, pair->test.statistic, 1);
        table_p_value(table, number_if(ranking->is_tested, pair->test.p));
        table_p_value(table, number_if(ranking->is_tested, pair->test.holm_p));
        if (pair->direction == 0)
            table_text(table, "neither");
        else if (pair->direction < 0)
            table_competitor(table, pair->first);
        else
            table_competitor(table, pair->second);
        table_embolden(table, pair_differs(ranking, pair));
        table_verdict(table, pair_verdict(ranking, pair));
    }
    if (ranking->has_too_few)
        report->placement = OFF_THE_PAGE;
    report_add_table(report, table);
    report->placement = OFF_THE_PAGE; /* the main table has the ranks */
    add_friedman_table(report, ranking);
}

void add_area_tests(Report *report) {
    const Results by_cost = report->stored;
    const Summary *cost_summaries = report->stored_summaries;
    report->stored = report->anytime.by_area;
    report->stored_summaries = report->area_summaries;
    report->ranks_by_area = true;
    report->selected = NULL;
    report_select(report, (Selection){0}, LARGEST_BUDGET);
    report->placement = OFF_THE_PAGE;
    add_ranking_tables(report);
    report_select(report, (Selection){0}, EVERY_BUDGET);
    add_pairwise_table(report);
    report->stored = by_cost;
    report->stored_summaries = cost_summaries;
    report->ranks_by_area = false;
    report->selected = NULL;
}
