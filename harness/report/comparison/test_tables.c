/* The summary, and the tests on each dataset and across them. */
#include "harness/report/items.h"

#include "harness/stats/run_tests.h"

#include <string.h>

enum { MOST_COMPARED_IN_PAIRS = 40 };

static void add_summary_row(Report *report, Table *table, int number, int best) {
    const Summary *summary = &report->summaries[number];
    const Configuration *configuration = summary->configuration;
    const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
    const int counts[] = {summary->runs, summary->costs.count, summary->complete, summary->incomplete,
                          summary->failed};
    table_name(table, dataset->name, dataset->label);
    table_start_group(table, number == dataset->first_configuration);
    table_name(table, summary->name, summary->label);
    table_text(table, configuration->algorithm);
    table_text(table, configuration->parameters);
    for (int i = 0; i < COUNT(counts); i++)
        table_int(table, counts[i]);
    table_number(table, 100.0 * summary->complete / summary->runs, 1);
    table_number(table, sample_quantile(summary->costs, 0), dataset->decimals);
    table_number(table, sample_quantile(summary->costs, 0.5), 2);
    table_embolden(table,
                   best >= 0 && standing_compare(summary->median, report->summaries[best].median) == 0);
    const double spread[] = {summary->mean.value, sample_deviation(summary->costs), summary->mean.low,
                             summary->mean.high};
    for (int i = 0; i < COUNT(spread); i++)
        table_number(table, spread[i], 2);
    table_seconds(table, summary->median_seconds);
    const double known = best_known_of(dataset), gap = summary->mean.value - known;
    table_number(table, known, dataset->decimals);
    table_number(table, gap, 2);
    table_number(table, gap == 0 ? 0 : 100 * gap / known, 1);
    table_int(table, summary->over_limit);
}

void add_summary_table(Report *report, const ItemSpec *spec) {
    static const Column all[] = {{"dataset", "Dataset"},
                                 {"configuration", "Algorithm"},
                                 {"algorithm", NULL},
                                 {"parameters", NULL},
                                 {"runs", "Runs"},
                                 {"samples", "n"},
                                 {"complete", NULL},
                                 {"incomplete", NULL},
                                 {"failed", NULL},
                                 {"complete_percent", NULL},
                                 {"best", "Best"},
                                 {"median", "Median"},
                                 {"mean", "Mean"},
                                 {"sd", "SD"},
                                 {"ci_low", "CI from"},
                                 {"ci_high", "to"},
                                 {"median_cpu_seconds", "Time (s)"},
                                 {"best_known", NULL},
                                 {"gap", "Gap"},
                                 {"gap_percent", NULL},
                                 {"over_limit", NULL}};
    const Plan *plan = &report->plan;
    bool any_known = false;
    for (int d = 0; d < plan->dataset_count; d++)
        any_known |= plan->datasets[d].best_known != NO_BEST_KNOWN;
    Column *columns = NEW(report->pool, Column, COUNT(all));
    for (int i = 0; i < COUNT(all); i++)
        columns[i] =
            (Column){all[i].name, any_known || !text_equal(all[i].name, "gap") ? all[i].heading : NULL};
    Table *table = table_new(report->pool, spec->name,
                             item_title(spec, "Cost and time of each configuration"), columns, COUNT(all));
    table->note = text_format(report->pool,
                              "Costs are of complete runs within the time limit, of which n count as "
                              "samples. CI is Student's 95%% interval of the mean, "
                              "and time the median CPU time. The best median is in bold.%s",
                              any_known ? " The gap is the mean less the best known cost." : "");
    for (int d = 0; d < plan->dataset_count; d++) {
        const int best = best_configuration(plan, report->summaries, d, NULL);
        for (int c = plan->datasets[d].first_configuration; c < configurations_end(&plan->datasets[d]); c++)
            add_summary_row(report, table, c, best);
    }
    report_add_table(report, table);
}

static const char *verdict(Test test) {
    if (has_too_few(test))
        return "too few samples";
    return is_significant(test) ? "significant" : "not significant";
}

static void table_summary_name(Table *table, const Summary *summary) {
    table_name(table, summary->name, summary->label);
}

static bool is_control(const Report *report, const Summary *summary) {
    const char *control = report->layout.control;
    const size_t length = strlen(control);
    return strncmp(summary->name, control, length) == 0 &&
           (!summary->name[length] || summary->name[length] == ' ');
}

/* One family of tests: the configurations of one dataset at one time limit. True if any test could decide. */
static bool add_pairs(Report *report, Table *table, const PlanDataset *dataset, IntList members) {
    bool has_control = false, decides = false;
    int best = members.items[0];
    for (int i = 0; i < members.count; i++) {
        has_control |= report->layout.control && is_control(report, &report->summaries[members.items[i]]);
        if (standing_compare(report->summaries[members.items[i]].median, report->summaries[best].median) < 0)
            best = members.items[i];
    }
    const bool only_with_best = !has_control && members.count > MOST_COMPARED_IN_PAIRS;
    Pool pool = {0};
    IntList firsts = {0}, seconds = {0};
    RunTest *tests = NULL;
    int count = 0;
    for (int one = 0; one < members.count; one++)
        for (int other = one + 1; other < members.count; other++) {
            const int i = members.items[one], j = members.items[other];
            if ((only_with_best && i != best && j != best) ||
                (has_control && !is_control(report, &report->summaries[i]) &&
                 !is_control(report, &report->summaries[j])))
                continue;
            *PUSH(&pool, tests, count) = compare_runs(&report->summaries[i], &report->summaries[j]);
            int_list_add(&pool, &firsts, i);
            int_list_add(&pool, &seconds, j);
        }
    holm_correct((Test *)tests, count, sizeof *tests, only_with_best ? count + 1 : 0);
    for (int i = 0; i < count; i++) {
        const Summary *first = &report->summaries[firsts.items[i]],
                      *second = &report->summaries[seconds.items[i]];
        const Test test = tests[i].test;
        const bool is_made = !isnan(test.holm_p);
        const char *method = test.exact ? "exact" : "normal";
        table_name(table, dataset->name, dataset->label);
        table_start_group(table, i == 0);
        table_summary_name(table, first);
        table_summary_name(table, second);
        table_int(table, first->sample_count);
        table_int(table, second->sample_count);
        table_number(table, tests[i].u, 1);
        table_text(table, is_made ? method : "");
        table_p_value(table, is_made ? test.p : NAN);
        table_p_value(table, test.holm_p);
        table_number(table, tests[i].chance, 3);
        if (tests[i].direction == 0)
            table_text(table, "neither");
        else
            table_summary_name(table, tests[i].direction < 0 ? first : second);
        table_embolden(table, is_significant(test));
        table_verdict(table, verdict(test));
        decides |= !has_too_few(test);
        if (is_made)
            table_name(table, tests[i].paired ? "wilcoxon" : "mann-whitney", tests[i].paired ? "W" : "MW");
        else
            table_text(table, "");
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
        IntList members = {0};
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            if (report->summaries[c].runs > 0 &&
                (configurations[c].time_limit == 0 ? isinf(above) : configurations[c].time_limit == limit))
                int_list_add(report->pool, &members, c);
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
    Table *table = table_new(report->pool, "pairwise", "Tests on each dataset", columns, COUNT(columns));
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
    return ranking->is_tested ? verdict(ranking->friedman) : "not tested";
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
        table_new(report->pool, "friedman", "Mean ranks across the datasets", columns, COUNT(columns));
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
        table_p_value(table, ranking->is_tested ? ranking->friedman.p : NAN);
        table_text(table, friedman_verdict(ranking));
    }
    report_add_table(report, table);
}

static const char *pair_verdict(const Ranking *ranking, const PairTest *pair) {
    return !ranking->is_tested || (!has_too_few(pair->test) && !is_significant(ranking->friedman))
               ? "not tested"
               : verdict(pair->test);
}

void add_ranking_tables(Report *report) {
    static const Column columns[] = {{"first", "First"},  {"second", "Second"}, {"wins", "Wins"},
                                     {"ties", "Ties"},    {"losses", "Losses"}, {"v", NULL},
                                     {"p", NULL},         {"holm_p", "Holm p"}, {"better", "Better"},
                                     {"verdict", "At 5%"}};
    const Ranking *ranking = report_ranking(report);
    if (ranking->datasets < 2 || ranking->count < 2)
        return;
    Table *table = table_new(report->pool, "wilcoxon", "Wilcoxon signed-rank tests across the datasets",
                             columns, COUNT(columns));
    table->note = text_format(report->pool,
                              "Two-sided, with Holm's correction, on the differences of the median costs "
                              "relative to their sum plus twice a typical cost. Wins are the first's. "
                              "Pairs are judged only if Friedman's test is significant. %s",
                              friedman_sentence(report->pool, ranking));
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++) {
        table_competitor(table, pair->first);
        table_competitor(table, pair->second);
        const int counts[] = {pair->wins, pair->ties, pair->losses};
        for (int i = 0; i < COUNT(counts); i++)
            table_int(table, counts[i]);
        table_number(table, pair->test.statistic, 1);
        table_p_value(table, ranking->is_tested ? pair->test.p : NAN);
        table_p_value(table, ranking->is_tested ? pair->test.holm_p : NAN);
        if (pair->direction == 0)
            table_text(table, "neither");
        else
            table_competitor(table, pair->direction < 0 ? pair->first : pair->second);
        table_embolden(table, pair_differs(ranking, pair));
        table_verdict(table, pair_verdict(ranking, pair));
    }
    if (ranking->has_too_few)
        report->placement = OFF_THE_PAGE;
    report_add_table(report, table);
    report->placement = OFF_THE_PAGE; /* the main table has the ranks */
    add_friedman_table(report, ranking);
}
