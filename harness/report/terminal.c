/* The short summary that follows a run or a report. */
#include "harness/report/items.h"

#include "harness/render/table_print.h"

static void add_best_row(Report *report, Table *table, int dataset, const char *algorithm) {
    const PlanDataset *data = &report->plan.datasets[dataset];
    int best = -1;
    for (int c = data->first_configuration; c < configurations_end(data); c++) {
        const Record *record = report->summaries[c].best;
        if (record && text_equal(report->plan.configurations[c].algorithm, algorithm) &&
            (best < 0 || score_compare(record->score, report->summaries[best].best->score) < 0))
            best = c;
    }
    table_text(table, data->label);
    if (best < 0) {
        table_text(table, algorithm_label(report, algorithm));
        table_score(table, NULL, data->decimals);
        table_seconds(table, NAN);
        return;
    }
    const Summary *summary = &report->summaries[best];
    table_text(table, summary->label);
    table_score(table, &summary->best->score, data->decimals);
    table_seconds(table, summary->median_seconds);
}

static void print_best(Report *report) {
    static const Column columns[] = {
        {"", "dataset"}, {"", "algorithm"}, {"", "unplaced"}, {"", "best cost"}, {"", "median CPU s"}};
    Table *table = table_new(report->pool, "", "", columns, COUNT(columns));
    for (int d = 0; d < report->plan.dataset_count; d++)
        for (int i = 0; i < report->algorithms.count; i++)
            add_best_row(report, table, d, report->algorithms.items[i]);
    buffer_close(&table->csv, report->pool);
    putchar('\n');
    table_put_plain(stdout, table);
}

/* A table that would push the answer off the screen stays in its file. */
enum { MOST_ROWS_SHOWN = 12 };

static void print_claims(Report *report) {
    const Table *claims = report_find_table(report, "claims");
    if (claims && report->layout.published) {
        printf("\nThe paper's claims (claims.md defines each ratio):\n");
        table_put_plain(stdout, claims);
    }
}

static void print_estimates(const Report *report) {
    if (!report->estimates || report->layout.published)
        return;
    const int rivals = report->estimates->grids.items[0].count - 1;
    if (rivals > 1 && rivals <= MOST_ROWS_SHOWN) {
        putchar('\n');
        table_put_plain(stdout, report->estimates);
    }
}

void print_summary(Report *report) {
    printf("\n%s\n", text_join(report->pool, report->findings, "\n"));
    print_estimates(report);
    if (report->rank_findings.count > 0)
        printf("\n%s\n", text_join(report->pool, report->rank_findings, "\n"));
    const int64_t best_rows = (int64_t)report->plan.dataset_count * report->algorithms.count;
    if (!report->layout.sweep && best_rows <= MOST_ROWS_SHOWN)
        print_best(report);
    print_claims(report);
    if (report->advice)
        printf("\nFor an experiment file:\n%s", report->advice);
    printf("\nReport:  %s\nTables:  %s\nFigures: %s\n",
           path_join(report->pool, report->folders.results, "report.html"), report->folders.results,
           report->folders.plots);
    fflush(stdout);
    for (int i = 0; i < report->warnings.count; i++)
        diag_notice(report->diag, NOWHERE, "%s", report->warnings.items[i]);
}
