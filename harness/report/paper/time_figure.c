/* The paper's Fig. 4, time against the number of events, and a table of how it grows. */
#include "harness/report/items.h"

#include "harness/report/paper/series.h"
#include "harness/report/paper/timing.h"

/* On each dataset the algorithm's first configuration; for one size, the median. With `optimised`, only what
 * was also timed as the paper did. */
static Series times_by_events(Report *report, const ItemSpec *spec, const char *algorithm, bool optimised) {
    Series all = {0};
    Series series = {.algorithm = algorithm, .style = report_style(report, algorithm)};
    if (optimised)
        series.style += 2 * COLOUR_COUNT;
    for (int c = 0, last_dataset = -1; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const Summary *summary = &report->summaries[c];
        if (configuration->dataset == last_dataset || !summary->best ||
            !text_equal(configuration->algorithm, algorithm) ||
            (configuration->time_limit > 0 && spec->is_default))
            continue;
        last_dataset = configuration->dataset;
        if (!series.label || text_equal(series.label, summary->label))
            series.label = summary->label;
        else
            series.label = configuration->label;
        if (optimised && isnan(summary->literal_seconds))
            continue;
        Point point = {.x = report->plan.datasets[last_dataset].events, .y = paper_seconds(summary)};
        if (optimised)
            point.y = summary->median_seconds;
        *PUSH(report->pool, all.points, all.count) = point;
    }
    if (optimised && all.count > 0)
        series.label = text_format(report->pool, "%s, optimised", series.label);
    sort_points(&all);
    for (int first = 0, end = 0; first < all.count; first = end) {
        Sample seconds = {0};
        for (; end < all.count && all.points[end].x == all.points[first].x; end++)
            sample_add(report->pool, &seconds, all.points[end].y);
        *PUSH(report->pool, series.points, series.count) =
            (Point){.x = all.points[first].x, .y = sample_quantile(seconds, 0.5)};
    }
    return series;
}

/* The size from which `one` stays slower than `other`, having been faster; NAN if there is none. */
static double crossover(const Series *one, const Series *other) {
    if (one->count != other->count)
        return NAN;
    for (int i = one->count - 1; i > 0; i--) {
        if (one->points[i].x != other->points[i].x)
            break;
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

static void describe_growth(Report *report, Table *table, const Series *all, int count,
                            const Series *series) {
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
            report_say(report, &overtaken, "%s from about %.0f events", all[i].label, size);
    }
    table_text(table, series->label);
    table_int(table, law.points);
    table_estimate(table, law.exponent, 2);
    table_text(table, text_join(report->pool, overtaken, "; "));
    if (overtaken.count > 0 && report->placement < OFF_THE_PAGE)
        report_say(report, &report->findings, "%s becomes slower than %s.", series->label,
                   text_join(report->pool, overtaken, ", and than "));
}

static void draw_panel(Canvas *canvas, const char *title, const Series *all, int count, Scale scale) {
    Range x = EMPTY_RANGE;
    Range y = EMPTY_RANGE;
    if (scale == LINEAR)
        range_include(&y, 0);
    canvas_begin_panel(canvas, title);
    for (int i = 0; i < count; i++)
        draw_series(canvas, &all[i], "events seconds unused", &x, &y);
    canvas_axis(canvas, 'x', "Number of events", x, scale);
    canvas_axis(canvas, 'y', "CPU time (s)", y, scale);
    canvas_end_panel(canvas);
}

void add_time_by_events_figure(Report *report, const ItemSpec *spec) {
    static const Column columns[] = {
        {"algorithm", "Algorithm"}, {"sizes", "Sizes"}, {"exponent", "Exponent"},
        {"ci_low", "CI from"},      {"ci_high", "to"},  {"becomes_slower_than", "Becomes slower than"}};
    Pool *pool = report->pool;
    const int count = report->algorithms.count;
    Series *all = NEW(pool, Series, 2 * count);
    int most = 0;
    bool has_optimised = false;
    for (int i = 0; i < count; i++) {
        all[i] = times_by_events(report, spec, report->algorithms.items[i], false);
        all[count + i] = times_by_events(report, spec, report->algorithms.items[i], true);
        most = max_int(most, all[i].count);
        has_optimised |= all[count + i].count > 0;
    }
    if (!is_worth_drawing(spec, most))
        return;
    Canvas canvas;
    canvas_open(&canvas, pool, &report->format, 2, 6.5);
    const char *left = NULL;
    const char *right = NULL;
    if (has_optimised) {
        left = "The paper's method";
        right = "With the optimised evaluator too";
    }
    draw_panel(&canvas, left, all, count, LINEAR);
    draw_panel(&canvas, right, all, 2 * count, LOGARITHMIC);
    report_add_figure(
        report, canvas_close(&canvas, spec->name, item_title(spec, "CPU time against the number of events")));
    Table *table = table_new(pool, text_format(pool, "%s-growth", spec->name),
                             "How the time grows with the number of events", columns, COUNT(columns));
    table->note = "The exponent b of time = a N^b, by least squares on the logarithms, with its 95% "
                  "interval. It means little if the sizes are few, or their parameters differ.";
    if (most <= 3)
        report->placement = UNLISTED;
    for (int i = 0; i < count; i++)
        describe_growth(report, table, all, count, &all[i]);
    report_add_table(report, table);
}
