/* The paper's Fig. 3, cost against the number of structures: on single datasets, and as a mean over many. */
#include "harness/report/items.h"

#include "harness/report/paper/series.h"

/* Of several configurations with one k, the best. */
static Series costs_by_k(Report *report, int dataset, const char *algorithm) {
    Series series = {.algorithm = algorithm,
                     .label = algorithm_label(report, algorithm),
                     .style = report_style(report, algorithm)};
    for (int c = report->plan.datasets[dataset].first_configuration;
         c < configurations_end(&report->plan.datasets[dataset]); c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const Record *best = report->summaries[c].best;
        if (best && configuration->structures > 0 && text_equal(configuration->algorithm, algorithm))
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

static TextList with_structures(Report *report) {
    TextList algorithms = {0};
    for (int c = 0; c < report->plan.configuration_count; c++)
        if (report->plan.configurations[c].structures > 0)
            text_list_add_once(report->pool, &algorithms, report->plan.configurations[c].algorithm);
    return algorithms;
}

static void set_k_axis(Canvas *canvas, Range x) {
    if (!canvas_axis(canvas, 'x', "Number of structures, k", x, LOG_IF_WIDE) && x.high - x.low < 6)
        canvas_command(canvas, "set xtics 1");
}

static void draw_cost_by_k(Report *report, Canvas *canvas, int dataset, const void *context) {
    const TextList *algorithms = context;
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    canvas_begin_panel(canvas, report->plan.datasets[dataset].label);
    for (int i = 0; i < algorithms->count; i++) {
        const Series series = costs_by_k(report, dataset, algorithms->items[i]);
        draw_series(canvas, &series, "k cost incomplete", &x, &y);
    }
    set_k_axis(canvas, x);
    draw_best_known(canvas, 'y', best_known_of(&report->plan.datasets[dataset]), &y);
    canvas_axis(canvas, 'y', "Best cost", y, LOG_IF_WIDE);
    canvas_end_panel(canvas);
}

void add_cost_by_k_figure(Report *report, const ItemSpec *spec) {
    const TextList algorithms = with_structures(report);
    IntList datasets = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        int most = 0;
        for (int i = 0; i < algorithms.count; i++)
            most = max_int(most, costs_by_k(report, d, algorithms.items[i]).count);
        if (is_worth_drawing(spec, most))
            int_list_add(report->pool, &datasets, d);
    }
    report_add_panels(
        report,
        &(PanelSeries){.name = spec->name,
                       .caption = item_title(spec, "The best cost against the number of structures"),
                       .columns = 3,
                       .panel_height = 5.5,
                       .draw = draw_cost_by_k,
                       .context = &algorithms},
        datasets);
}

/* For each k, the cost on each dataset of this size, as a share of that dataset's mean over k. */
typedef struct {
    Series model; /* the first dataset's, whose values of k the others must share */
    Sample *shares;
} Valley;

/* NAN unless the series has the model's values of k, and a complete timetable at each. */
static double mean_like(const Series *series, const Series *model) {
    if (series->count != model->count)
        return NAN;
    double mean = 0;
    for (int i = 0; i < series->count; i++) {
        if (series->points[i].incomplete || series->points[i].x != model->points[i].x)
            return NAN;
        mean += series->points[i].y / series->count;
    }
    return mean;
}

static Valley valley_of(Report *report, int events, const char *algorithm) {
    Valley valley = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        if (report->plan.datasets[d].events != events)
            continue;
        const Series series = costs_by_k(report, d, algorithm);
        if (valley.model.count == 0)
            valley = (Valley){series, NEW(report->pool, Sample, series.count)};
        const double mean = mean_like(&series, &valley.model);
        if (isnan(mean))
            continue;
        for (int i = 0; i < series.count; i++) {
            double share = 1;
            if (mean > 0)
                share = series.points[i].y / mean;
            sample_add(report->pool, &valley.shares[i], share);
        }
    }
    return valley;
}

static bool has_band(const Valley *valley) {
    return valley->model.count > 1 && valley->shares->count > 1;
}

static void draw_valley(Report *report, Canvas *canvas, int events, const void *context) {
    const TextList *algorithms = context;
    Range x = EMPTY_RANGE, y = {1, 1};
    bool has_title = false;
    for (int a = 0; a < algorithms->count; a++) {
        Valley valley = valley_of(report, events, algorithms->items[a]);
        if (!has_band(&valley))
            continue;
        if (!has_title)
            canvas_begin_panel(
                canvas, text_format(report->pool, "%d datasets of %d events", valley.shares->count, events));
        has_title = true;
        const char *band = canvas_data(canvas, "k mean low high");
        for (int i = 0; i < valley.model.count; i++) {
            const Estimate share = estimate_mean(valley.shares[i]);
            CANVAS_ROW(canvas, valley.model.points[i].x, share.value, share.low, share.high);
            valley.model.points[i] = (Point){.x = valley.model.points[i].x, .y = share.value};
            range_include(&y, share.low);
            range_include(&y, share.high);
        }
        draw_band(canvas, band, valley.model.style);
        draw_series(canvas, &valley.model, "k relative_cost unused", &x, &y);
    }
    set_k_axis(canvas, x);
    canvas_axis(canvas, 'y', "Cost / mean over k", y, LINEAR);
    canvas_end_panel(canvas);
}

void add_mean_cost_by_k_figure(Report *report, const ItemSpec *spec) {
    const TextList algorithms = with_structures(report);
    IntList sizes = {0};
    bool *seen = NEW(report->pool, bool, MOST_EVENTS + 1);
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const int events = report->plan.datasets[d].events;
        for (int a = 0; a < algorithms.count && !seen[events]; a++) {
            const Valley valley = valley_of(report, events, algorithms.items[a]);
            seen[events] = has_band(&valley);
            if (seen[events])
                int_list_add(report->pool, &sizes, events);
        }
        seen[events] = true;
    }
    report_add_panels(
        report,
        &(PanelSeries){.name = spec->name,
                       .caption = item_title(spec, "The cost at each k relative to the dataset's mean "
                                                   "over k: the mean over datasets, with its 95% band"),
                       .columns = 3,
                       .panel_height = 5.5,
                       .draw = draw_valley,
                       .context = &algorithms},
        sizes);
}
