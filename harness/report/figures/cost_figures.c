#include "harness/report/figures/cost_figures.h"

#include "harness/render/escape.h"
#include "harness/report/items.h"

enum { MOST_BOXES = 24 };

/* All configurations or, of too many, each algorithm's best. */
static IntList boxed(Report *report, int dataset) {
    const PlanDataset *data = &report->plan.datasets[dataset];
    IntList shown = {0};
    if (data->configuration_count > MOST_BOXES)
        text_list_add_once(report->pool, &report->omissions,
                           "Of a large grid, only the configuration with the best median is drawn.");
    for (int c = data->first_configuration; c < configurations_end(data); c++)
        if (report->summaries[c].runs > 0 &&
            (data->configuration_count <= MOST_BOXES ||
             c == best_configuration(&report->plan, report->summaries, dataset,
                                     report->plan.configurations[c].algorithm)))
            int_list_add(report->pool, &shown, c);
    return shown;
}

static const char *box_label(Report *report, int configuration) {
    const Summary *summary = &report->summaries[configuration];
    if (summary->complete == summary->runs)
        return summary->label;
    return text_format(report->pool, "%s (%d/%d)", summary->label, summary->complete, summary->runs);
}

void draw_box(Canvas *canvas, int row, Sample values, int style, Range *range) {
    if (values.count == 0)
        return;
    const double least = sample_quantile(values, 0), most = sample_quantile(values, 1);
    const char *data = canvas_data(canvas, "row least lower_quartile median upper_quartile most");
    CANVAS_ROW(canvas, row, least, sample_quantile(values, 0.25), sample_quantile(values, 0.5),
               sample_quantile(values, 0.75), most);
    range_include(range, least);
    range_include(range, most);
    canvas_curve(canvas, "%s using 2:1:($6 - $2):(0) with vectors nohead linecolor rgb \"%s\"", data,
                 colour_of(style));
    canvas_curve(canvas,
                 "%s using 4:1:3:5:($1 - 0.3):($1 + 0.3) with boxxyerror linecolor rgb \"%s\" fillstyle "
                 "solid 0.25 border",
                 data, colour_of(style));
    canvas_curve(canvas, "%s using 4:1 with points %s pointsize 0.4", data, style_of(canvas->pool, style));
}

void label_rows(Canvas *canvas, TextList labels) {
    TextList tics = {0};
    int longest = 0;
    for (int i = 0; i < labels.count; i++) {
        text_list_add(canvas->pool, &tics,
                      text_format(canvas->pool, "%s %d",
                                  gnuplot_string(canvas->pool, labels.items[i],
                                                 canvas_characters(canvas) * 3 / 5, true),
                                  i));
        longest = max_int(longest, text_width(labels.items[i]));
    }
    canvas->margin_characters = min_int(longest + 6, canvas_characters(canvas) / 2);
    canvas_command(canvas, "set yrange [%g:-0.6]; set ytics (%s)", labels.count - 0.4,
                   text_join(canvas->pool, tics, ", "));
}

static void draw_boxes(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    const IntList shown = boxed(report, dataset);
    TextList labels = {0};
    Range x = EMPTY_RANGE;
    canvas_begin_panel(canvas, report->plan.datasets[dataset].label);
    for (int i = 0; i < shown.count; i++) {
        const Summary *summary = &report->summaries[shown.items[i]];
        text_list_add(report->pool, &labels, box_label(report, shown.items[i]));
        draw_box(canvas, i, summary->costs, report_style(report, summary->configuration->algorithm), &x);
    }
    draw_best_known(canvas, 'x', best_known_of(&report->plan.datasets[dataset]), &x);
    label_rows(canvas, labels);
    canvas_axis(canvas, 'x', "Cost", x, COST_SCALE);
    canvas_end_panel(canvas);
}

static void draw_cost_by_time(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    const PlanDataset *data = &report->plan.datasets[dataset];
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    canvas_begin_panel(canvas, data->label);
    for (int i = 0; i < report->algorithms.count; i++) {
        const char *algorithm = report->algorithms.items[i], *block = NULL;
        for (int c = data->first_configuration; c < configurations_end(data); c++) {
            const Summary *summary = &report->summaries[c];
            if (summary->costs.count == 0 || !text_equal(report->plan.configurations[c].algorithm, algorithm))
                continue;
            if (!block)
                block = canvas_data(canvas, "milliseconds median lower_quartile upper_quartile");
            const double low = sample_quantile(summary->costs, 0.25),
                         high = sample_quantile(summary->costs, 0.75);
            CANVAS_ROW(canvas, 1000 * summary->median_seconds, sample_quantile(summary->costs, 0.5), low,
                       high);
            range_include(&x, 1000 * summary->median_seconds);
            range_include(&y, low);
            range_include(&y, high);
        }
        if (!block)
            continue;
        const int style = report_style(report, algorithm);
        const char *drawing = text_format(report->pool, "points %s", style_of(report->pool, style));
        canvas_curve(canvas, "%s using 1:3:(0):($4 - $3) with vectors nohead linecolor rgb \"%s\"", block,
                     colour_of(style));
        canvas_curve(canvas, "%s using 1:2 with %s", block, drawing);
        canvas_legend(canvas, algorithm_label(report, algorithm), drawing);
    }
    /* From zero, so that times which are all the time limit do not look different. */
    if (x.high < 2 * x.low)
        range_include(&x, 0);
    canvas_axis(canvas, 'x', "CPU time (ms)", x, LOG_IF_WIDE);
    draw_best_known(canvas, 'y', best_known_of(data), &y);
    canvas_axis(canvas, 'y', "Cost", y, COST_SCALE);
    canvas_end_panel(canvas);
}

void add_boxes_figure(Report *report, const ItemSpec *spec) {
    const IntList datasets = datasets_with_complete_runs(report);
    int rows = 0, longest = 0;
    for (int i = 0; i < datasets.count; i++) {
        const IntList shown = boxed(report, datasets.items[i]);
        rows = max_int(rows, shown.count);
        for (int j = 0; j < shown.count; j++)
            longest = max_int(longest, text_width(box_label(report, shown.items[j])));
    }
    const int columns = 1 + (longest <= 24) + (longest <= 12);
    int lines = 1 + longest / 29;
    if (report->layout.width > WIDE_FIGURE)
        lines = 1 + longest / 61;
    const double height = (1.1 * rows * lines + 5.5) * line_height(&report->format);
    report_add_panels(
        report,
        &(PanelSeries){.name = spec->name,
                       .caption = item_title(spec, "The cost of complete runs: least, quartiles, median (the "
                                                   "marker) and most. (c/n) marks c complete runs of n"),
                       .columns = columns,
                       .panel_height = height,
                       .draw = draw_boxes,
                       .context = NULL},
        datasets);
}

void add_cost_by_time_figure(Report *report, const ItemSpec *spec) {
    say_if_incomplete(report);
    report_add_panels(
        report,
        &(PanelSeries){
            .name = spec->name,
            .caption = item_title(
                spec,
                "Median cost, with its quartiles, against median CPU time: a point for each configuration"),
            .columns = 3,
            .panel_height = 5,
            .draw = draw_cost_by_time},
        datasets_with_complete_runs(report));
}
