/* Each algorithm's ratio to the reference, with both intervals, in a panel for each family of datasets. */
#include "harness/report/comparison/contest.h"
#include "harness/report/figures/cost_figures.h"
#include "harness/report/items.h"

typedef struct {
    const char *title;
    IntList datasets;
} Panel;

typedef struct {
    Contest contest; /* on all datasets; it gives the reference and the order of the rows */
    Panel *panels;
    int rows;
} Content;

static void draw_interval(Canvas *canvas, int row, Interval interval, const char *colour, double width) {
    if (isnan(interval.low))
        return;
    const char *data = canvas_data(canvas, "row low high");
    CANVAS_ROW(canvas, row, interval.low, interval.high);
    canvas_curve(canvas, "%s using 2:1:($3 - $2):(0) with vectors nohead linewidth %g linecolor rgb \"%s\"",
                 data, width, colour);
}

static void draw_panel(Report *report, Canvas *canvas, int item, const void *context) {
    static const double THICK = 3.5, THIN = 0.8;
    const Content *content = context;
    const Panel *panel = &content->panels[item];
    const double margin = report->layout.margin;
    TextList labels = {0};
    Range x = {1 - margin, 1 + margin};
    canvas_begin_panel(canvas, panel->title);
    const char *band = canvas_data(canvas, "least most");
    CANVAS_ROW(canvas, 1 - margin, 1 + margin);
    canvas_curve(canvas,
                 "%s using (1):(0):1:2:(-0.6):(%g) with boxxyerror linecolor rgb \"#e4e4e4\" fillstyle solid "
                 "1 noborder",
                 band, content->rows - 0.4);
    canvas_curve(canvas,
                 "%s using (1):(-0.6):(0):(%g) with vectors nohead linewidth 0.75 linecolor rgb \"#707070\"",
                 band, content->rows + 0.2);
    for (int row = 0; row < content->rows; row++) {
        const Competitor *competitor = content->contest.rivals[row].competitor;
        const RatioEstimate estimate =
            estimate_between(report, competitor, content->contest.reference, panel->datasets);
        report_say(report, &labels, "%s%s", competitor->label, text_if(estimate.shortfall_order != 0, "*"));
        if (estimate.shortfall_order != 0)
            text_list_add_once(
                report->pool, &report->omissions,
                "*: the two have unlike shares of incomplete or failed runs, which the ratio leaves out.");
        if (estimate.datasets == 0)
            continue;
        const Interval here = ratio_interval(&estimate), wide = ratio_wide_interval(&estimate);
        const double drawn[] = {estimate.ratio, here.low, here.high, wide.low, wide.high};
        for (int i = 0; i < COUNT(drawn); i++)
            range_include(&x, drawn[i]);
        const int style = competitor_style(report, competitor);
        draw_interval(canvas, row, wide, colour_of(style), THIN);
        draw_interval(canvas, row, here, colour_of(style), THICK);
        const char *data = canvas_data(canvas, "row ratio");
        CANVAS_ROW(canvas, row, estimate.ratio);
        canvas_curve(canvas, "%s using 2:1 with points %s pointsize 0.65", data,
                     style_of(report->pool, style));
    }
    canvas_legend(canvas, "on these instances",
                  text_format(report->pool, "lines linewidth %g linecolor rgb \"#555555\"", THICK));
    canvas_legend(canvas, "on others like them",
                  text_format(report->pool, "lines linewidth %g linecolor rgb \"#555555\"", THIN));
    label_rows(canvas, labels);
    canvas_axis(canvas, 'x', text_format(report->pool, "Ratio to %s", content->contest.reference->label), x,
                LOGARITHMIC);
    canvas_end_panel(canvas);
}

/* All datasets together, and then each family if there are several and some has more than one dataset. */
static int list_panels(Report *report, Panel *panels) {
    Pool *pool = report->pool;
    const Plan *plan = &report->plan;
    NameIndex families = {0};
    for (int d = 0; d < plan->dataset_count; d++) {
        const char *family = filled_or(plan->datasets[d].family, plan->datasets[d].label);
        Panel *panel = &panels[1 + names_number(pool, &families, family)];
        int_list_add(pool, &panel->datasets, d);
        panel->title = text_format(pool, "%s (%d)", family, panel->datasets.count);
    }
    panels[0].datasets = datasets_in_hand(report);
    if (families.count == 1)
        return 1;
    panels[0].title = text_format(pool, "All (%d)", plan->dataset_count);
    return 1 + (int)families.count;
}

void add_estimates_figure(Report *report, const ItemSpec *spec) {
    enum { MOST_PANELS = 24 };
    Pool *pool = report->pool;
    Content content = {contest_on(report, datasets_in_hand(report), AGAINST_CONTROL_OR_BEST),
                       NEW(pool, Panel, 1 + report->plan.dataset_count), 0};
    if (content.contest.count == 0 || content.contest.rivals[0].estimate.datasets == 0)
        return;
    content.rows = curves_drawn(report, content.contest.count);
    const int count = list_panels(report, content.panels);
    if (count > MOST_PANELS)
        report_say(report, &report->omissions, "Only the first %d panels are drawn.", MOST_PANELS);
    IntList panels = {0};
    for (int i = 0; i < min_int(count, MOST_PANELS); i++)
        int_list_add(pool, &panels, i);
    const char *caption =
        text_format(pool,
                    "Each algorithm's shifted geometric mean cost over that of %s, with %s and 95%% "
                    "intervals; to the left is "
                    "better. The grey band is the margin of %g%%",
                    content.contest.reference->label, shift_text(report), 100 * report->layout.margin);
    report_add_panels(report,
                      &(PanelSeries){.name = spec->name,
                                     .caption = item_title(spec, caption),
                                     .columns = min_int(count, 2),
                                     .panel_height = (1.3 * content.rows + 4 + 2 * (count > 1)) *
                                                     line_height(&report->format),
                                     .draw = draw_panel,
                                     .context = &content},
                      panels);
}
