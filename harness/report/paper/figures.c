#include "harness/report/paper/figures.h"

#include "harness/render/escape.h"

#include <stdlib.h>

typedef struct {
    double x, y;
    bool incomplete;
} Point;

typedef struct {
    const char *algorithm, *label;
    Point *points;
    int count;
} Series;

static int compare_points(const void *a, const void *b) {
    const Point *first = a, *second = b;
    if (first->x != second->x)
        return COMPARE(first->x, second->x);
    return first->incomplete != second->incomplete ? COMPARE(first->incomplete, second->incomplete)
                                                   : COMPARE(first->y, second->y);
}

static void sort_points(Series *series) {
    if (series->count > 0)
        qsort(series->points, (size_t)series->count, sizeof(Point), compare_points);
}

/* Of several configurations with one k, the best. */
static Series costs_by_k(Report *report, const Exhibit *exhibit, int dataset, const char *algorithm) {
    Series series = {.algorithm = algorithm};
    for (int c = report->plan.datasets[dataset].first_configuration;
         c < configurations_end(&report->plan.datasets[dataset]); c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const Record *best = report->summaries[c].best;
        if (best && configuration->structures > 0 && text_equal(configuration->algorithm, algorithm) &&
            exhibit_takes(report, exhibit, c))
            *PUSH(report->pool, series.points, series.count) =
                (Point){configuration->structures, units_of(best->score.cost), best->score.unplaced > 0};
    }
    sort_points(&series);
    const int all = series.count;
    series.count = 0;
    for (int i = 0; i < all; i++)
        if (series.count == 0 || series.points[i].x != series.points[series.count - 1].x)
            series.points[series.count++] = series.points[i];
    return series;
}

static void draw_series(Report *report, Canvas *canvas, const Series *series, const char *columns,
                        double scale, Range *x, Range *y) {
    const char *data = canvas_data(canvas, columns),
               *drawing = text_format(report->pool, "linespoints %s",
                                      style_of(report->pool, report_style(report, series->algorithm)));
    bool any_incomplete = false;
    for (const Point *point = series->points; point < series->points + series->count; point++) {
        CANVAS_ROW(canvas, point->x, point->y * scale, point->incomplete);
        range_include(x, point->x);
        range_include(y, point->y * scale);
        any_incomplete |= point->incomplete;
    }
    canvas_curve(canvas, "%s using 1:2 with %s", data, drawing);
    canvas_legend(canvas, series->label, drawing);
    if (any_incomplete)
        mark_incomplete(canvas, data, 3);
}

static void draw_cost_by_k(Report *report, Canvas *canvas, int dataset, const void *exhibit) {
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    canvas_begin_panel(canvas, report->plan.datasets[dataset].name);
    for (int i = 0; i < report->algorithms.count; i++) {
        Series series = costs_by_k(report, exhibit, dataset, report->algorithms.items[i]);
        series.label = series.algorithm;
        if (series.count > 0)
            draw_series(report, canvas, &series, "k cost incomplete", 1, &x, &y);
    }
    if (!canvas_axis(canvas, 'x', "Number of structures, k", x) && x.high - x.low < 6)
        canvas_command(canvas, "set xtics 1");
    canvas_axis(canvas, 'y', "Best cost", y);
    canvas_end_panel(canvas);
}

void add_cost_by_k_figure(Report *report, const Exhibit *exhibit) {
    IntList datasets = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        int most = 0;
        for (int i = 0; i < report->algorithms.count; i++)
            most = max_int(most, costs_by_k(report, exhibit, d, report->algorithms.items[i]).count);
        if (most >= (exhibit->is_default ? 2 : 1))
            int_list_add(report->pool, &datasets, d);
    }
    report_add_panels(report,
                      &(PanelSeries){.name = exhibit->name,
                                     .caption = exhibit->title
                                                    ? exhibit->title
                                                    : "The best cost against the number of structures",
                                     .columns = 3,
                                     .panel_height = 5.5,
                                     .draw = draw_cost_by_k,
                                     .context = exhibit},
                      datasets);
}

/* On each dataset the algorithm's first configuration that the exhibit takes; for one size, the median. */
static Series times_by_events(Report *report, const Exhibit *exhibit, const char *algorithm) {
    Series all = {0}, series = {.algorithm = algorithm};
    for (int c = 0, last_dataset = -1; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const Summary *summary = &report->summaries[c];
        if (configuration->dataset == last_dataset || !summary->best ||
            !text_equal(configuration->algorithm, algorithm) || !exhibit_takes(report, exhibit, c) ||
            (configuration->time_limit > 0 && exhibit->is_default))
            continue;
        last_dataset = configuration->dataset;
        series.label = !series.label || text_equal(series.label, summary->label) ? summary->label : algorithm;
        *PUSH(report->pool, all.points, all.count) =
            (Point){report->plan.datasets[last_dataset].events, summary->median_seconds, false};
    }
    sort_points(&all);
    for (int first = 0, end = 0; first < all.count; first = end) {
        Sample seconds = {0};
        for (; end < all.count && all.points[end].x == all.points[first].x; end++)
            sample_add(report->pool, &seconds, all.points[end].y);
        *PUSH(report->pool, series.points, series.count) =
            (Point){all.points[first].x, sample_quantile(seconds, 0.5), false};
    }
    return series;
}

/* The size from which `one` stays slower than `other`, having been faster; NAN if there is none. */
static double crossover(const Series *one, const Series *other) {
    for (int i = one->count - 1;
         i > 0 && one->count == other->count && one->points[i].x == other->points[i].x; i--) {
        const double after = log(one->points[i].y / other->points[i].y),
                     before = log(one->points[i - 1].y / other->points[i - 1].y);
        if (!(after > 0))
            break;
        if (before <= 0)
            return one->points[i - 1].x *
                   pow(one->points[i].x / one->points[i - 1].x, before / (before - after));
    }
    return NAN;
}

static void describe_growth(Report *report, Table *table, const Series *all, int count, Series *series) {
    Sample x = {0}, y = {0};
    for (int i = 0; i < series->count; i++) {
        sample_add(report->pool, &x, series->points[i].x);
        sample_add(report->pool, &y, series->points[i].y);
    }
    PowerLaw law;
    if (!fit_power_law(x, y, &law))
        return;
    TextList overtaken = {0};
    for (int i = 0; i < count; i++) {
        const double size = crossover(series, &all[i]);
        if (isfinite(size))
            report_say(report, &overtaken, "%s from about %.0f events", all[i].algorithm, size);
    }
    table_text(table, series->label);
    table_int(table, law.points);
    table_estimate(table, law.exponent, 2);
    table_text(table, text_join(report->pool, overtaken, "; "));
    if (overtaken.count > 0)
        report_say(report, &report->findings, "%s becomes slower than %s.", series->label,
                   text_join(report->pool, overtaken, ", and than "));
    series->label = text_format(report->pool, "%s (slope %.2f)", series->label, law.exponent.value);
}

void add_time_by_events_figure(Report *report, const Exhibit *exhibit) {
    static const Column columns[] = {
        {"algorithm", "Algorithm"}, {"sizes", "Sizes"}, {"exponent", "Exponent"},
        {"ci_low", "CI from"},      {"ci_high", "to"},  {"becomes_slower_than", "Becomes slower than"}};
    Pool *pool = report->pool;
    const int count = report->algorithms.count;
    Series *all = NEW(pool, Series, count);
    int most = 0;
    for (int i = 0; i < count; i++)
        most = max_int(most, (all[i] = times_by_events(report, exhibit, report->algorithms.items[i])).count);
    if (most < (exhibit->is_default ? 2 : 1))
        return;
    Table *table = table_new(pool, text_format(pool, "%s-growth", exhibit->name),
                             "How the time grows with the number of events", columns, COUNT(columns));
    table->note =
        "The exponent b of time = a N^b, by least squares on the logarithms, with its 95% interval.";
    Canvas canvas;
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    canvas_open(&canvas, pool, &report->format, 1, 6.5);
    canvas_begin_panel(&canvas, NULL);
    for (int i = 0; i < count; i++) {
        describe_growth(report, table, all, count, &all[i]);
        if (all[i].count > 0)
            draw_series(report, &canvas, &all[i], "events milliseconds unused", 1000, &x, &y);
    }
    /* A slope is the exponent only if both axes are logarithmic. */
    canvas.log_from = 3;
    canvas_axis(&canvas, 'x', "Number of events", x);
    canvas_axis(&canvas, 'y', "Median CPU time (ms)", y);
    canvas_end_panel(&canvas);
    report_add_table(report, table);
    report_add_figure(
        report, canvas_close(&canvas, exhibit->name,
                             exhibit->title ? exhibit->title : "Run time against the number of events"));
}
