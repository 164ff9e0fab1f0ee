#include "harness/report/report.h"

#include <assert.h>
#include <stdarg.h>

static const double TALLEST_FIGURE = 21;
enum { MOST_NAMED = 10 };

void report_save(Report *report, const char *name, Buffer *buffer) {
    const char *path = path_join(report->pool, report->folders.results, name);
    text_list_add(report->pool, &report->written, text_format(report->pool, "results/%s", name));
    file_write_buffer(path, buffer, report->diag);
}

static bool is_users_name(const Layout *layout, const char *name, bool is_table) {
    for (int i = 0; i < layout->item_count; i++)
        if (!layout->items[i].is_default && text_equal(layout->items[i].name, name) &&
            (layout->items[i].traits & IS_TABLE) == is_table)
            return true;
    return false;
}

const char *report_free_name(Report *report, const char *name, bool is_table) {
    const char *free_name = name;
    for (int number = 2; is_users_name(&report->layout, free_name, is_table); number++)
        free_name = text_format(report->pool, "%s_%d", name, number);
    if (free_name != name)
        diag_notice(report->diag, NOWHERE, "the experiment has its own '%s', so ttbench's is called '%s'",
                    name, free_name);
    return free_name;
}

void report_add_table(Report *report, Table *table) {
    if (table->row_count == 0) {
        buffer_close(&table->csv, report->pool);
        return;
    }
    report_save(report, text_format(report->pool, "%s.csv", table->name), &table->csv);
    *PUSH(report->pool, report->items, report->item_count) =
        (ReportItem){.table = table, .placement = report->placement};
}

const Table *report_find_table(const Report *report, const char *name) {
    for (int i = 0; i < report->item_count; i++)
        if (report->items[i].table && text_equal(report->items[i].table->name, name))
            return report->items[i].table;
    return NULL;
}

Problem *report_problem(const Report *report, int dataset) {
    const PlanDataset *data = &report->plan.datasets[dataset];
    if (results_has_dataset(report->folders.results, data))
        return results_dataset(report->folders.results, data, report->diag);
    return NULL;
}

const Ranking *report_ranking(Report *report) {
    if (!report->ranking) {
        Ranking *ranking = NEW(report->pool, Ranking, 1);
        *ranking =
            rank_competitors(report->pool, &report->results, report->summaries, report->layout.control);
        report->ranking = ranking;
    }
    return report->ranking;
}

const char *runs_text(Report *report) {
    int fewest = NO_LIMIT, most = 0;
    for (int c = 0; c < report->plan.configuration_count; c++)
        if (report->summaries[c].runs > 0) {
            fewest = min_int(fewest, report->summaries[c].runs);
            most = max_int(most, report->summaries[c].runs);
        }
    return text_format(report->pool, "%s%d run%s each",
                       text_format_if(report->pool, fewest < most, "%d to ", fewest), most, plural(most));
}

const char *limits_text(Report *report) {
    TextList limits = {0};
    bool has_none = false, is_calibrated = true;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const double limit = report->plan.configurations[c].time_limit;
        has_none |= limit == 0;
        is_calibrated &= report->plan.configurations[c].is_calibrated;
        if (limit > 0)
            text_list_add_once(report->pool, &limits, text_format(report->pool, "%g", limit));
    }
    if (limits.count == 0)
        return "no time limit";
    return text_format(report->pool, "%s of %s s%s%s",
                       agreeing(limits.count, "a CPU time limit", "CPU time limits"),
                       listed(report->pool, limits), text_if(is_calibrated, " at speed 1"),
                       text_if(has_none, " or no time limit"));
}

void report_add_figure(Report *report, Figure figure) {
    figure.caption = text_format(report->pool, "%s%s From %s, with %s.", figure.caption,
                                 text_if(!text_has_suffix(figure.caption, "."), "."), runs_text(report),
                                 limits_text(report));
    for (int i = 0; i < report->omissions.count; i++)
        figure.caption = text_format(report->pool, "%s %s", figure.caption, report->omissions.items[i]);
    *PUSH(report->pool, report->items, report->item_count) =
        (ReportItem){.figure = report->figure_count, .placement = report->placement};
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
    const int own = text_list_find(report->stored_algorithms, algorithm);
    assert(own >= 0);
    for (int i = 0; i < own; i++)
        style += !algorithm_find(report->stored_algorithms.items[i]);
    return style;
}

int competitor_style(Report *report, const Competitor *competitor) {
    const Ranking *ranking = report_ranking(report);
    const int count = min_int(ranking->count, MOST_CURVES);
    const int own = (int)(competitor - ranking->competitors);
    bool is_taken[COLOUR_COUNT] = {0}, has_usual[MOST_CURVES] = {0};
    for (int i = 0; i < count; i++) {
        const int colour = report_style(report, ranking->competitors[i].algorithm) % COLOUR_COUNT;
        has_usual[i] = !is_taken[colour];
        is_taken[colour] = true;
    }
    if (own >= count || has_usual[own])
        return report_style(report, competitor->algorithm);
    int earlier = 0; /* that also need another colour */
    for (int i = 0; i < own; i++)
        earlier += !has_usual[i];
    for (int colour = 0; colour < COLOUR_COUNT; colour++) {
        if (is_taken[colour])
            continue;
        if (earlier == 0)
            return colour;
        earlier--;
    }
    return FIRST_EXTRA_STYLE + earlier;
}

int curves_drawn(Report *report, int wanted) {
    if (wanted > MOST_CURVES)
        text_list_add_once(
            report->pool, &report->omissions,
            text_format(report->pool, "Only the first %d of %d algorithms are drawn.", MOST_CURVES, wanted));
    return min_int(wanted, MOST_CURVES);
}

const char *algorithm_label(const Report *report, const char *algorithm) {
    const Configuration *configuration = report->stored.plan->configurations;
    while (!text_equal(configuration->algorithm, algorithm))
        configuration++;
    return configuration->label;
}

Cell score_cell(Pool *pool, Score score, int decimals, bool bold) {
    Cell cell = number_cell(text_format(pool, "%s", cost_text(score.cost, decimals).text), bold);
    if (score.unplaced > 0)
        cell.suffix = text_format(pool, "[%d]", score.unplaced);
    return cell;
}

const char *listed(Pool *pool, TextList names) {
    if (names.count < 2)
        return text_join(pool, names, "");
    const char *last = names.items[names.count - 1];
    if (names.count > MOST_NAMED)
        last = text_format(pool, "%d more", names.count - MOST_NAMED);
    names.count = min_int(names.count - 1, MOST_NAMED);
    return text_format(pool, "%s and %s", text_join(pool, names, ", "), last);
}

void table_configuration(const Report *report, Table *table, int configuration) {
    const Configuration *row = &report->plan.configurations[configuration];
    table_text(table, report->plan.datasets[row->dataset].name);
    table_text(table, row->algorithm);
    table_text(table, row->parameters);
}

void table_score(Table *table, const Score *score, int decimals) {
    if (!score) {
        table_numeral(table, "");
        table_numeral(table, "");
        return;
    }
    table_numeral(table, cost_text((Cost)score->unplaced * 100, 0).text);
    table_numeral(table, cost_text(score->cost, decimals).text);
}

void table_estimate(Table *table, Estimate estimate, int decimals) {
    table_number(table, estimate.value, decimals);
    table_number(table, estimate.low, decimals);
    table_number(table, estimate.high, decimals);
}

IntList datasets_with_complete_runs(Report *report) {
    IntList datasets = {0};
    TextList others = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const PlanDataset *dataset = &report->plan.datasets[d];
        int complete = 0;
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            complete += report->summaries[c].complete;
        if (complete > 0)
            int_list_add(report->pool, &datasets, d);
        else
            text_list_add(report->pool, &others, dataset->label);
    }
    if (others.count > 0)
        text_list_add_once(
            report->pool, &report->omissions,
            text_format(report->pool, "No run is complete on %s.", listed(report->pool, others)));
    return datasets;
}

void say_if_incomplete(Report *report) {
    int runs = 0, complete = 0;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        runs += report->summaries[c].runs;
        complete += report->summaries[c].complete;
    }
    if (complete < runs)
        report_say(report, &report->omissions,
                   "The %d of %d runs that gave no complete timetable are left out.", runs - complete, runs);
}

void report_add_panels(Report *report, const PanelSeries *series, IntList items) {
    int columns = min_int(series->columns, items.count);
    if (items.count == 4)
        columns = min_int(columns, 2);
    double height = series->panel_height;
    if (columns == 1 && series->columns > 1)
        height *= 1.25;
    for (int first = 0, page = 1; first < items.count; page++) {
        Canvas canvas;
        canvas_open(&canvas, report->pool, &report->format, columns, height);
        const int end = min_int(
            items.count, first + canvas.columns * max_int(1, (int)(TALLEST_FIGURE / canvas.panel_height)));
        for (; first < end; first++)
            series->draw(report, &canvas, items.items[first], series->context);
        const char *name = series->name, *caption = series->caption;
        if (page > 1) {
            name = text_format(report->pool, "%s-%d", name, page);
            caption = text_format(report->pool, "%s (continued)", caption);
        }
        report_add_figure(report, canvas_close(&canvas, name, caption));
    }
}

void draw_best_known(Canvas *canvas, char axis, double cost, Range *range) {
    static const char DRAWING[] = "linecolor rgb \"#707070\" linewidth 1 dashtype (1,4)";
    if (isnan(cost))
        return;
    range_include(range, cost);
    assert(axis == 'x' || axis == 'y');
    if (axis == 'y')
        canvas_command(canvas, "set arrow from graph 0, first %1$.10g to graph 1, first %1$.10g nohead %2$s",
                       cost, DRAWING);
    else
        canvas_command(canvas, "set arrow from first %1$.10g, graph 0 to first %1$.10g, graph 1 nohead %2$s",
                       cost, DRAWING);
    canvas_legend(canvas, "best known", text_format(canvas->pool, "lines %s", DRAWING));
}
