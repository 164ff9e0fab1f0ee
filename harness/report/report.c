#include "harness/report/report.h"

#include <stdarg.h>
#include <string.h>

static const double TALLEST_FIGURE = 21;

void report_save(Report *report, const char *name, Buffer *buffer) {
    const char *path = path_join(report->pool, report->folders.results, name);
    text_list_add(report->pool, &report->written, text_format(report->pool, "results/%s", name));
    file_write_buffer(path, buffer, report->diag);
}

void report_add_table(Report *report, Table *table) {
    if (table->row_count == 0) {
        buffer_close(&table->csv, report->pool);
        return;
    }
    report_save(report, text_format(report->pool, "%s.csv", table->name), &table->csv);
    *PUSH(report->pool, report->tables, report->table_count) = table;
}

const Table *report_find_table(const Report *report, const char *name) {
    for (int i = 0; i < report->table_count; i++)
        if (text_equal(report->tables[i]->name, name))
            return report->tables[i];
    return NULL;
}

void report_add_figure(Report *report, Figure figure) {
    *PUSH(report->pool, report->figures, report->figure_count) = figure;
}

void report_say(Report *report, TextList *list, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_list_add(report->pool, list, text_format_list(report->pool, format, arguments));
    va_end(arguments);
}

/* The built-in algorithms look the same in every experiment. */
int report_style(const Report *report, const char *algorithm) {
    int style = 0;
    for (; style < algorithm_count(); style++)
        if (text_equal(algorithm_at(style)->name, algorithm))
            return style;
    for (int i = 0; !text_equal(report->algorithms.items[i], algorithm); i++)
        style += !algorithm_find(report->algorithms.items[i]);
    return style;
}

const char *score_text(Pool *pool, Score score, int decimals) {
    return text_format(pool, score.unplaced > 0 ? "%s [%d]" : "%s", cost_text(score.cost, decimals).text,
                       score.unplaced);
}

void table_configuration(const Report *report, Table *table, int configuration) {
    const Configuration *row = &report->plan.configurations[configuration];
    table_text(table, report->plan.datasets[row->dataset].name);
    table_text(table, row->algorithm);
    table_text(table, row->parameters);
}

void table_score(Table *table, const Score *score, int decimals) {
    table_numeral(table, score ? cost_text((Cost)score->unplaced * 100, 0).text : "");
    table_numeral(table, score ? cost_text(score->cost, decimals).text : "");
}

void table_estimate(Table *table, Estimate estimate, int decimals) {
    table_number(table, estimate.value, decimals);
    table_number(table, estimate.low, decimals);
    table_number(table, estimate.high, decimals);
}

IntList datasets_with_complete_runs(Report *report) {
    IntList datasets = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const int dataset = report->plan.configurations[c].dataset;
        if (report->summaries[c].complete > 0 &&
            (datasets.count == 0 || datasets.items[datasets.count - 1] != dataset))
            int_list_add(report->pool, &datasets, dataset);
    }
    return datasets;
}

bool exhibit_takes(Report *report, const Exhibit *exhibit, int configuration) {
    const Configuration *candidate = &report->plan.configurations[configuration];
    if (exhibit->datasets.count > 0 &&
        text_list_find(exhibit->datasets, report->plan.datasets[candidate->dataset].name) < 0)
        return false;
    const char *sign = exhibit->where ? strchr(exhibit->where, '=') : NULL;
    const char *value =
        sign ? parameter_in(report->pool, candidate->parameters,
                            text_copy(report->pool, exhibit->where, (size_t)(sign - exhibit->where)))
             : NULL;
    return report->summaries[configuration].runs > 0 && (!value || text_equal(value, sign + 1));
}

void report_add_panels(Report *report, const PanelSeries *series, IntList items) {
    for (int first = 0, page = 1; first < items.count; page++) {
        Canvas canvas;
        const int columns =
            items.count == 4 ? min_int(series->columns, 2) : min_int(series->columns, items.count);
        canvas_open(&canvas, report->pool, &report->format, columns,
                    series->panel_height * (columns == 1 && series->columns > 1 ? 1.25 : 1));
        const int end = min_int(
            items.count, first + canvas.columns * max_int(1, (int)(TALLEST_FIGURE / canvas.panel_height)));
        for (; first < end; first++)
            series->draw(report, &canvas, items.items[first], series->context);
        report_add_figure(
            report, page == 1 ? canvas_close(&canvas, series->name, series->caption)
                              : canvas_close(&canvas, text_format(report->pool, "%s-%d", series->name, page),
                                             text_format(report->pool, "%s (continued)", series->caption)));
    }
}
