/* The curves of single runs: the current and the best cost, the terms, and the algorithm's notes. */
#include "harness/report/export/curves.h"
#include "harness/report/items.h"

/* Unless the experiment file asks for the figure, it shows only the first dataset. */
enum { MOST_RUNS_DRAWN = 12, MOST_NOTES_DRAWN = 4 };

static double milliseconds(CurvePoint point) {
    return (double)point.cpu_micros / 1000;
}

static void draw_curve(Canvas *canvas, const Curve *curve, const char *drawing, Range *values) {
    const char *data = canvas_data(canvas, "milliseconds value");
    for (int i = 0; i < curve->count; i++) {
        CANVAS_ROW(canvas, milliseconds(curve->points[i]), curve->points[i].value);
        range_include(values, curve->points[i].value);
    }
    if (curve->count < 2)
        drawing = "points pointtype 7 linecolor rgb \"#000000\"";
    canvas_curve(canvas, "%s using 1:2 with %s", data, drawing);
}

static void end_panel(Canvas *canvas, const Record *record, const char *label, Range values, Scale scale) {
    canvas_axis(canvas, 'x', "CPU time (ms)", (Range){0, fmax((double)record->cpu_micros, 1) / 1000}, LINEAR);
    canvas_axis(canvas, 'y', label, values, scale);
    canvas_end_panel(canvas);
}

static bool is_term(const Curve *curve) {
    return !curve->is_note && !text_equal(curve->name, BEST_CURVE) && !text_equal(curve->name, CURRENT_CURVE);
}

static void draw_costs(Canvas *canvas, const Record *record, Curves curves) {
    Range values = EMPTY_RANGE;
    for (int i = curves.count; i-- > 0;) {
        const Curve *curve = &curves.items[i];
        if (curve->is_note || is_term(curve) || curve->count == 0)
            continue;
        const char *style = "linecolor rgb \"#909090\" linewidth 1";
        if (text_equal(curve->name, BEST_CURVE))
            style = "linecolor rgb \"#000000\" linewidth 1.5";
        if (values.low > values.high)
            canvas_begin_panel(canvas, "Cost");
        const char *shape = "lines";
        if (i == 0)
            shape = "steps";
        draw_curve(canvas, curve, text_format(canvas->pool, "%s %s", shape, style), &values);
        canvas_legend(canvas, curve->name, text_format(canvas->pool, "lines %s", style));
    }
    if (values.low <= values.high)
        end_panel(canvas, record, "Cost", values, COST_SCALE);
}

static void draw_terms(Canvas *canvas, const Record *record, Curves curves) {
    Range values = EMPTY_RANGE;
    int drawn = 0;
    for (const Curve *curve = curves.items; curve < curves.items + curves.count; curve++) {
        if (!is_term(curve) || curve->count == 0)
            continue;
        if (drawn == 0)
            canvas_begin_panel(canvas, "Terms");
        const char *drawing = text_format(canvas->pool, "lines %s", line_style_of(canvas->pool, drawn++));
        draw_curve(canvas, curve, drawing, &values);
        canvas_legend(canvas, curve->name, drawing);
    }
    if (drawn > 0)
        end_panel(canvas, record, "Cost", values, COST_SCALE);
}

static void draw_notes(Report *report, Canvas *canvas, const Record *record, Curves curves) {
    int notes = 0;
    for (const Curve *curve = curves.items; curve < curves.items + curves.count; curve++) {
        if (!curve->is_note || curve->count == 0)
            continue;
        notes++;
        if (notes > MOST_NOTES_DRAWN)
            continue;
        Range values = EMPTY_RANGE;
        canvas_begin_panel(canvas, curve->name);
        draw_curve(canvas, curve, "lines linecolor rgb \"#000000\" linewidth 1", &values);
        Scale scale = LINEAR;
        if (values.low > 0)
            scale = LOG_IF_WIDE;
        end_panel(canvas, record, "Value", values, scale);
    }
    if (notes > MOST_NOTES_DRAWN)
        report_say(report, &report->omissions, "Only the first %d of %d notes are drawn.", MOST_NOTES_DRAWN,
                   notes);
}

static void add_run(Report *report, const ItemSpec *spec, RunId run, int number) {
    const Configuration *configuration = &report->plan.configurations[run.configuration];
    const Record *record = results_record(&report->results, run);
    Pool pool = {0};
    const Curves curves = report_curves(&pool, report, record);
    Canvas canvas;
    canvas_open(&canvas, report->pool, &report->format, 3, 5);
    draw_costs(&canvas, record, curves);
    draw_terms(&canvas, record, curves);
    draw_notes(report, &canvas, record, curves);
    const char *name = spec->name;
    if (number != 1)
        name = text_format(report->pool, "%s-%d", spec->name, number);
    const char *caption =
        text_format(report->pool, "%s: %s on %s, repetition %d", item_title(spec, "Inside a run"),
                    configuration_label(report->pool, configuration),
                    report->plan.datasets[configuration->dataset].label, run.repetition);
    if (text_equal(record->landscape, "slots"))
        report_say(report, &report->omissions,
                   "Before any finish, the current cost leaves out the terms that tie rooms together; the "
                   "best cost has them.");
    report_add_figure(report, canvas_close(&canvas, name, caption));
    report->omissions = (TextList){0};
    pool_free(&pool);
}

/* 0 if none has curves. */
static int first_run_with_curves(const Report *report, int configuration) {
    for (int r = 0; r < report->plan.configurations[configuration].repetitions; r++) {
        const Record *record = &report->results.records[configuration][r];
        if (record->has_curves && status_scored(record->status))
            return r + 1;
    }
    return 0;
}

void add_inside_a_run_figure(Report *report, const ItemSpec *spec) {
    int drawn = 0, dataset = 0;
    for (int c = 0; c < report->plan.configuration_count && drawn < MOST_RUNS_DRAWN; c++) {
        const RunId run = {c, first_run_with_curves(report, c)};
        if (spec->is_default && drawn > 0 && report->plan.configurations[c].dataset != dataset)
            return;
        dataset = report->plan.configurations[c].dataset;
        if (run.repetition > 0)
            add_run(report, spec, run, ++drawn);
    }
    if (drawn == 0 && !spec->is_default)
        diag_notice(report->diag, spec->origin,
                    "%s is not drawn, since none of its runs has curves; set `curves = yes` in [experiment]",
                    spec->name);
}
