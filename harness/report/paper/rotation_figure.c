/* VNS's cost at each build, with the structures marked. */
#include "harness/report/items.h"

#include "harness/report/paper/traces.h"

enum { MOST_POINTS = 600, MOST_BOUNDARIES = 30 };

static int best_traced(const Report *report, int dataset) {
    int best = -1;
    for (int c = report->plan.datasets[dataset].first_configuration;
         c < configurations_end(&report->plan.datasets[dataset]); c++) {
        const Record *record = report->summaries[c].best;
        if (record && record->trace_size > 0 &&
            (best < 0 || score_compare(record->score, report->summaries[best].best->score) < 0))
            best = c;
    }
    return best;
}

static void draw(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    Pool pool = {0};
    const int number = best_traced(report, dataset);
    const Configuration *configuration = &report->plan.configurations[number];
    const Trace trace = best_trace(&pool, report, number);
    const char *colour = colour_of(report_style(report, configuration->algorithm));
    canvas_begin_panel(canvas, text_format(&pool, "%s, k = %d", report->plan.datasets[dataset].label,
                                           configuration->structures));
    const char *data = canvas_data(canvas, "build cost chosen incomplete");
    Range y = EMPTY_RANGE;
    bool any_incomplete = false;
    for (int i = 0; i < trace.count; i++) {
        const TraceRow *row = &trace.rows[i];
        if (i > 0 && row->rotation == 0 && configuration->structures <= MOST_BOUNDARIES)
            canvas_command(canvas,
                           "set arrow from %1$g, graph 0 to %1$g, graph 1 nohead back linewidth 0.5 "
                           "linecolor rgb \"#b0b0b0\"",
                           i + 0.5);
        if (!row->chosen && i % (1 + trace.count / MOST_POINTS) != 0)
            continue;
        CANVAS_ROW(canvas, i + 1, units_of(row->score.cost), row->chosen, row->score.unplaced > 0);
        range_include(&y, units_of(row->score.cost));
        any_incomplete |= row->score.unplaced > 0;
    }
    const char *tried =
                   text_format(report->pool, "points pointtype 7 pointsize 0.3 linecolor rgb \"%s\"", colour),
               *kept = "points pointtype 6 pointsize 0.8 linecolor rgb \"black\"";
    canvas_curve(canvas, "%s using 1:($4 > 0 ? NaN : $2) with %s", data, tried);
    canvas_curve(canvas, "%s using 1:($3 > 0 ? $2 : NaN) with %s", data, kept);
    canvas_legend(canvas, text_format(&pool, "a rotation of %s", configuration->label), tried);
    canvas_legend(canvas, "the rotation kept", kept);
    if (any_incomplete)
        mark_incomplete(canvas, data, 4);
    canvas_axis(canvas, 'x', "Build (structure by structure)", (Range){0, trace.count}, LINEAR);
    canvas_axis(canvas, 'y', "Cost", y, LOG_IF_WIDE);
    canvas_command(canvas, "unset grid");
    canvas_end_panel(canvas);
    pool_free(&pool);
}

void add_rotation_figure(Report *report, const ItemSpec *spec) {
    IntList datasets = {0};
    for (int d = 0; d < report->plan.dataset_count; d++)
        if (best_traced(report, d) >= 0)
            int_list_add(report->pool, &datasets, d);
    report_add_panels(
        report,
        &(PanelSeries){
            .name = spec->name,
            .caption = item_title(
                spec, "The cost of each rotation in the best run of VNS; vertical lines part the structures"),
            .columns = 3,
            .panel_height = 5,
            .draw = draw,
            .context = NULL},
        datasets);
}
