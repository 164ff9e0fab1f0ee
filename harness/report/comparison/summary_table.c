/* A row for each configuration. */
#include "harness/report/items.h"

#include "harness/stats/anytime.h"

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
    const double known = best_known_of(dataset);
    const double gap = summary->mean.value - known;
    table_number(table, known, dataset->decimals);
    table_number(table, gap, 2);
    double percent = 0; /* even where the best known cost is 0 */
    if (gap != 0)
        percent = 100 * gap / known;
    table_number(table, percent, 1);
    table_int(table, summary->over_limit);
    table_number(table, summary_area(&report->area_summaries[report->stored_numbers[number]]), 4);
    table_number(table, report->anytime.primal_integrals[report->stored_numbers[number]], 4);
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
                                 {"over_limit", NULL},
                                 {"ecdf_area", NULL},
                                 {"primal_integral", "Integral"}};
    const Plan *plan = &report->plan;
    bool any_known = false, any_limit = false;
    for (int c = 0; c < plan->configuration_count; c++)
        any_limit |= plan->configurations[c].time_limit > 0;
    for (int d = 0; d < plan->dataset_count; d++)
        any_known |= plan->datasets[d].best_known != NO_BEST_KNOWN;
    Column *columns = NEW(report->pool, Column, COUNT(all));
    for (int i = 0; i < COUNT(all); i++) {
        columns[i] = all[i];
        if ((!any_known && text_equal(all[i].name, "gap")) ||
            (!any_limit && text_equal(all[i].name, "primal_integral")))
            columns[i].heading = NULL;
    }
    Table *table = table_new(report->pool, spec->name,
                             item_title(spec, "Cost and time of each configuration"), columns, COUNT(all));
    table->note =
        text_format(report->pool,
                    "Costs are of complete runs within the time limit, of which n count as "
                    "samples. CI is Student's 95%% interval of the mean, "
                    "and time the median CPU time. The best median is in bold.%s%s",
                    text_if(any_known, " The gap is the mean less the best known cost."),
                    text_if(any_limit, " The primal integral is the mean gap to the best known cost, or "
                                       "else to 0, over the time limit, from 0 to 1; less is better."));
    for (int d = 0; d < plan->dataset_count; d++) {
        const int best = best_configuration(plan, report->summaries, d, NULL);
        for (int c = plan->datasets[d].first_configuration; c < configurations_end(&plan->datasets[d]); c++)
            add_summary_row(report, table, c, best);
    }
    report_add_table(report, table);
}
