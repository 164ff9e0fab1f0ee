#include "harness/report/comparison/test_tables.h"

enum { MOST_COMPARED_IN_PAIRS = 40 };

void add_summary_table(Report *report) {
    static const Column with_gaps[] = {{"dataset", "Dataset"},
                                       {"configuration", "Algorithm"},
                                       {"algorithm", NULL},
                                       {"parameters", NULL},
                                       {"runs", "Runs"},
                                       {"samples", "n"},
                                       {"complete", NULL},
                                       {"incomplete", NULL},
                                       {"failed", NULL},
                                       {"complete_percent", "Complete (%)"},
                                       {"best", "Best"},
                                       {"median", "Median"},
                                       {"mean", "Mean"},
                                       {"sd", "SD"},
                                       {"ci_low", "CI from"},
                                       {"ci_high", "to"},
                                       {"median_cpu_seconds", "Time (s)"},
                                       {"best_known", "Known"},
                                       {"gap", "Gap"},
                                       {"gap_percent", "Gap (%)"}};
    enum { GAP_COLUMNS = 3 };
    const Plan *plan = &report->plan;
    bool any_known = false;
    for (int d = 0; d < plan->dataset_count; d++)
        any_known |= plan->datasets[d].best_known != NO_BEST_KNOWN;
    Column *columns = NEW(report->pool, Column, COUNT(with_gaps));
    for (int i = 0; i < COUNT(with_gaps); i++)
        columns[i] = (Column){with_gaps[i].name,
                              any_known || i < COUNT(with_gaps) - GAP_COLUMNS ? with_gaps[i].heading : NULL};
    Table *table =
        table_new(report->pool, "summary", "Cost and time of each configuration", columns, COUNT(with_gaps));
    table->note = text_format(report->pool,
                              "Costs are of complete runs only, of which n count as samples. CI is the "
                              "bootstrap 95%% interval of the mean, "
                              "and time the median CPU time. The best median is in bold.%s",
                              any_known ? " The gap is the mean less the best known cost." : "");
    for (int c = 0, best = -1; c < plan->configuration_count; c++) {
        const Configuration *configuration = &plan->configurations[c];
        const PlanDataset *dataset = &plan->datasets[configuration->dataset];
        const Summary *summary = &report->summaries[c];
        if (c == dataset->first_configuration)
            best = best_configuration(plan, report->summaries, configuration->dataset, NULL);
        const char *texts[] = {dataset->name, summary->label, configuration->algorithm,
                               configuration->parameters};
        const int counts[] = {summary->runs, summary->costs.count, summary->complete, summary->incomplete,
                              summary->failed};
        for (int i = 0; i < COUNT(texts); i++)
            table_text(table, texts[i]);
        table_start_group(table, c == dataset->first_configuration);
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
        const double known = dataset->best_known == NO_BEST_KNOWN ? NAN : units_of(dataset->best_known),
                     gap = summary->mean.value - known;
        table_number(table, known, dataset->decimals);
        table_number(table, gap, 2);
        table_number(table, gap == 0 ? 0 : 100 * gap / known, 1);
    }
    report_add_table(report, table);
}

static const char *verdict(Test test) {
    return has_too_few(test)            ? "too few samples"
           : test.holm_p < SIGNIFICANCE ? "significant"
                                        : "not significant";
}

static void add_dataset_pairs(Report *report, Table *table, int number) {
    const PlanDataset *dataset = &report->plan.datasets[number];
    const int best = best_configuration(&report->plan, report->summaries, number, NULL);
    Pool pool = {0};
    IntList firsts = {0}, seconds = {0};
    Test *tests = NULL;
    int count = 0;
    for (int i = dataset->first_configuration; i < configurations_end(dataset); i++)
        for (int j = i + 1; j < configurations_end(dataset); j++) {
            const Sample a = report->summaries[i].places, b = report->summaries[j].places;
            if (a.count == 0 || b.count == 0 ||
                (dataset->configuration_count > MOST_COMPARED_IN_PAIRS && i != best && j != best))
                continue;
            *PUSH(&pool, tests, count) = mann_whitney(a, b);
            int_list_add(&pool, &firsts, i);
            int_list_add(&pool, &seconds, j);
        }
    holm_correct_tests(tests, count);
    for (int i = 0; i < count; i++) {
        const Summary *first = &report->summaries[firsts.items[i]],
                      *second = &report->summaries[seconds.items[i]];
        const double chance = chance_of_lower(tests[i], first->places, second->places);
        table_text(table, dataset->name);
        table_start_group(table, i == 0);
        table_text(table, first->label);
        table_text(table, second->label);
        table_int(table, first->places.count);
        table_int(table, second->places.count);
        table_number(table, tests[i].statistic, 1);
        table_text(table, isnan(tests[i].holm_p) ? "" : tests[i].exact ? "exact" : "normal");
        table_p_value(table, isnan(tests[i].holm_p) ? NAN : tests[i].p);
        table_p_value(table, tests[i].holm_p);
        table_number(table, chance, 3);
        table_text(table, chance > 0.5 ? first->label : chance < 0.5 ? second->label : "neither");
        table_embolden(table, !has_too_few(tests[i]) && tests[i].holm_p < SIGNIFICANCE);
        table_text(table, verdict(tests[i]));
    }
    pool_free(&pool);
}

void add_pairwise_table(Report *report) {
    static const Column columns[] = {
        {"dataset", "Dataset"},   {"first", "First"}, {"second", "Second"}, {"first_samples", "n1"},
        {"second_samples", "n2"}, {"u", "U"},         {"method", NULL},     {"p", "p"},
        {"holm_p", "Holm p"},     {"a12", "A12"},     {"better", "Better"}, {"verdict", "At 5%"}};
    Table *table =
        table_new(report->pool, "pairwise", "Mann-Whitney tests on each dataset", columns, COUNT(columns));
    table->note = text_format(report->pool,
                              "Two-sided, with Holm's correction within each dataset. A12 is the chance that "
                              "a run of the first is better than one of the "
                              "second. Incomplete and failed runs rank last. A single sample is not tested. "
                              "Of over %d configurations, each is compared only with the best.",
                              MOST_COMPARED_IN_PAIRS);
    for (int d = 0; d < report->plan.dataset_count; d++)
        add_dataset_pairs(report, table, d);
    report_add_table(report, table);
}

static void add_friedman_table(Report *report) {
    static const Column columns[] = {{"algorithm", "Algorithm"},
                                     {"mean_rank", "Mean rank"},
                                     {"best_on", "Best on"},
                                     {"datasets", "Datasets"},
                                     {"chi_squared", NULL},
                                     {"degrees_of_freedom", NULL},
                                     {"p", NULL},
                                     {"verdict", NULL}};
    const Ranking *ranking = &report->ranking;
    Table *table =
        table_new(report->pool, "friedman", "Mean ranks across the datasets", columns, COUNT(columns));
    table->note = text_format(report->pool,
                              "Ranked by the median run on each dataset. Friedman's test: chi-squared %.2f "
                              "on %d degrees of freedom, p %s; %s.",
                              ranking->friedman.statistic, ranking->count - 1,
                              p_value_text(report->pool, ranking->friedman.p), verdict(ranking->friedman));
    for (const Competitor *competitor = ranking->competitors;
         competitor < ranking->competitors + ranking->count; competitor++) {
        table_text(table, competitor->label);
        table_number(table, competitor->mean_rank, 3);
        table_embolden(table, competitor->mean_rank == ranking->competitors[0].mean_rank);
        table_int(table, competitor->wins);
        table_int(table, ranking->datasets);
        table_number(table, ranking->friedman.statistic, 4);
        table_int(table, ranking->count - 1);
        table_p_value(table, ranking->friedman.p);
        table_text(table, verdict(ranking->friedman));
    }
    report_add_table(report, table);
}

void add_ranking_tables(Report *report) {
    static const Column columns[] = {{"first", "First"},  {"second", "Second"}, {"wins", "Wins"},
                                     {"ties", "Ties"},    {"losses", "Losses"}, {"v", "V"},
                                     {"p", "p"},          {"holm_p", "Holm p"}, {"better", "Better"},
                                     {"verdict", "At 5%"}};
    const Ranking *ranking = &report->ranking;
    if (ranking->datasets < 2 || ranking->count < 2)
        return;
    add_friedman_table(report);
    Table *table = table_new(report->pool, "wilcoxon", "Wilcoxon signed-rank tests across the datasets",
                             columns, COUNT(columns));
    table->note = "Two-sided, on the relative differences of the median costs, with Holm's correction. Wins "
                  "are the first's.";
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++) {
        table_text(table, ranking->competitors[pair->first].label);
        table_text(table, ranking->competitors[pair->second].label);
        const int counts[] = {pair->wins, pair->ties, pair->losses};
        for (int i = 0; i < COUNT(counts); i++)
            table_int(table, counts[i]);
        table_number(table, pair->test.statistic, 1);
        table_p_value(table, pair->test.p);
        table_p_value(table, pair->test.holm_p);
        table_text(table, pair->direction == 0
                              ? "neither"
                              : ranking->competitors[pair->direction < 0 ? pair->first : pair->second].label);
        table_embolden(table, pair->test.holm_p < SIGNIFICANCE);
        table_text(table, verdict(pair->test));
    }
    report_add_table(report, table);
}
