/* Relative cost against the structure ratio: a curve with its band for each group, and a heat map of all. */
#include "harness/report/items.h"

#include "harness/render/escape.h"

#include <stdlib.h>

enum { MOST_HEAT_ROWS = 45 };

static double percent_above(double relative) {
    return 100 * (relative - 1);
}

static void draw_curve(Report *report, Canvas *canvas, int item, const void *context) {
    const SweepGroup *group = &((const SweepGroups *)context)->items[item];
    const int style = report_style(report, report->layout.sweep);
    const char *drawing =
        text_format(report->pool, "linespoints %s pointsize 0.4", style_of(report->pool, style));
    Range x = EMPTY_RANGE, y = {0, 1};
    canvas_begin_panel(canvas, group->label);
    const char *data = canvas_data(canvas, "ratio_percent percent_above_best low high k");
    for (const PooledPoint *point = group->points; point < group->points + group->count; point++) {
        CANVAS_ROW(canvas, 100.0 / point->k, percent_above(point->relative.value),
                   percent_above(point->relative.low), percent_above(point->relative.high), point->k);
        range_include(&x, 100.0 / point->k);
        range_include(&y, percent_above(point->relative.low));
        range_include(&y, percent_above(fmax(point->relative.high, point->relative.value)));
    }
    draw_band(canvas, data, style);
    canvas_curve(canvas, "%s using 1:2 with %s", data, drawing);
    canvas_axis(canvas, 'x', "Structure size (%)", x, LOGARITHMIC);
    canvas_axis(canvas, 'y', "Cost above the best (%)", y, LINEAR);
    canvas_end_panel(canvas);
}

static int compare_sizes(const void *a, const void *b) {
    return COMPARE(((const SweepGroup *)a)->events, ((const SweepGroup *)b)->events);
}

/* A cell reaches halfway, on the logarithmic scale, to each neighbour. */
static void put_heat_row(Canvas *canvas, const SweepGroup *group, int row, Range *x, Range *heat) {
    for (int i = 0; i < group->count; i++) {
        const double k = group->points[i].k, value = percent_above(group->points[i].relative.value);
        double next_k = k * M_SQRT2;
        if (i + 1 < group->count)
            next_k = group->points[i + 1].k;
        double last_k = k / M_SQRT2;
        if (i > 0)
            last_k = group->points[i - 1].k;
        const double left = 100 / sqrt(k * next_k);
        const double right = 100 / sqrt(k * last_k);
        if (isnan(value))
            continue;
        CANVAS_ROW(canvas, 100 / k, row, left, right, value, i == group->best);
        range_include(x, left);
        range_include(x, right);
        range_include(heat, value);
    }
}

static void add_heat_map(Report *report, SweepGroups groups) {
    Pool *pool = report->pool;
    SweepGroups rows = {0};
    /* Where there are pooled groups, single datasets would only add noise. */
    bool any_pooled = false;
    for (int i = 0; i < groups.count; i++)
        any_pooled |= groups.items[i].sweep_count > 2;
    for (int i = 0; i < groups.count && rows.count < MOST_HEAT_ROWS; i++)
        if (!any_pooled || groups.items[i].sweep_count > 2)
            *PUSH(pool, rows.items, rows.count) = groups.items[i];
    if (rows.count < 2)
        return;
    qsort(rows.items, (size_t)rows.count, sizeof *rows.items, compare_sizes);
    Canvas canvas;
    canvas_open(&canvas, pool, &report->format, 1,
                (max_int(10, rows.count) * 1.05 + 4) * line_height(&report->format));
    canvas_begin_panel(&canvas, NULL);
    const char *data = canvas_data(&canvas, "ratio_percent row left right percent_above_best is_best"),
               *best = "points pointtype 7 pointsize 0.5 linecolor rgb \"black\"";
    Range x = EMPTY_RANGE, heat = {0, 1};
    TextList tics = {0};
    for (int row = 0; row < rows.count; row++) {
        put_heat_row(&canvas, &rows.items[row], row, &x, &heat);
        report_say(report, &tics, "%s %d",
                   gnuplot_string(pool, rows.items[row].label, canvas_characters(&canvas) / 2, true), row);
    }

    canvas.margin_characters = canvas_characters(&canvas) / 2;
    canvas_axis(&canvas, 'x', "Structure size (% of events)", x, LOGARITHMIC);
    canvas_command(&canvas,
                   "set yrange [-0.5:%g]; set ytics (%s); unset grid; set rmargin at screen 1 - 2.6 / width",
                   rows.count - 0.5, text_join(pool, tics, ", "));
    canvas_command(&canvas, "set palette defined (0 \"#fde725\", 0.1 \"#5ec962\", 0.25 \"#21918c\", 0.5 "
                            "\"#3b528b\", 1 \"#440154\")");
    canvas_command(&canvas, "set cbrange [0:%.0f]; set cblabel \"Cost above the best (%%)\" offset 1.5, 0",
                   ceil(heat.high));
    canvas_curve(
        &canvas,
        "%s using 1:2:3:4:($2 - 0.5):($2 + 0.5):5 with boxxyerror fillstyle solid noborder linecolor palette",
        data);
    canvas_curve(&canvas, "%s using 1:($6 > 0 ? $2 : NaN) with %s", data, best);
    canvas_legend(&canvas, "the lowest mean cost", best);
    canvas_end_panel(&canvas);
    report_add_figure(
        report,
        canvas_close(&canvas, "heat_map",
                     "Mean cost above that of the best k, by the number of events N and the structure size"));
}

void add_sweep_figures(Report *report, SweepGroups groups) {
    IntList items = {0};
    for (int i = 0; i < groups.count; i++)
        int_list_add(report->pool, &items, i);
    report_add_panels(
        report,
        &(PanelSeries){.name = "sweep",
                       .caption =
                           "Mean cost above that of the best k against the structure size, with its 95% band",
                       .columns = 3,
                       .panel_height = 5.2,
                       .draw = draw_curve,
                       .context = &groups},
        items);
    add_heat_map(report, groups);
}
