/* Final costs over a whole set of datasets: gaps as boxes, and a performance profile. */
#include "harness/report/items.h"

#include "harness/report/figures/cost_figures.h"

static double lowest_found(const Report *report, int dataset) {
    const PlanDataset *data = &report->plan.datasets[dataset];
    double lowest = NAN;
    for (int c = data->first_configuration; c < configurations_end(data); c++)
        lowest = fmin(lowest, sample_quantile(report->summaries[c].costs, 0));
    return lowest;
}

static double gap_of(double cost, double reference, bool in_percent) {
    if (in_percent)
        return (cost - reference) / (ratio_base(reference) / 100);
    return cost - reference;
}

void add_gaps_figure(Report *report, const ItemSpec *spec) {
    const Ranking *ranking = report_ranking(report);
    const int datasets = report->plan.dataset_count, rows = curves_drawn(report, ranking->count);
    if (datasets_with_complete_runs(report).count == 0)
        return;
    bool in_percent = false;
    double *references = NEW(report->pool, double, datasets);
    int known = 0;
    for (int d = 0; d < datasets; d++) {
        references[d] = best_known_of(&report->plan.datasets[d]);
        known += !isnan(references[d]);
        if (isnan(references[d]))
            references[d] = lowest_found(report, d);
        in_percent |= report->plan.datasets[d].costs_vary_widely;
    }
    for (int d = 0; d < datasets; d++)
        if (in_percent && references[d] == 0)
            text_list_add_once(report->pool, &report->omissions, "A gap to a cost of 0 is in percent of 1.");
    say_if_incomplete(report);
    const char *reference = "the best found here";
    if (known > 0)
        reference = "the best known, or else the best found here";
    if (known == datasets)
        reference = "the best known";
    Canvas canvas;
    TextList labels = {0};
    bool is_any_partial = false;
    Range x = {0, 0};
    canvas_open(&canvas, report->pool, &report->format, 1, (1.5 * rows + 4) * line_height(&report->format));
    canvas_begin_panel(&canvas, NULL);
    for (int i = 0; i < rows; i++) {
        const Competitor *competitor = ranking->ranked[i];
        Sample gaps = {0};
        for (int d = 0; d < datasets; d++)
            if (ranking->is_compared[d] && competitor->summaries[d]->complete > 0)
                sample_add(report->pool, &gaps,
                           gap_of(competitor->summaries[d]->mean.value, references[d], in_percent));
        const bool is_partial = gaps.count < ranking->datasets;
        report_say(report, &labels, "%s%s", competitor->label,
                   text_format_if(report->pool, is_partial, " (%d/%d)", gaps.count, ranking->datasets));
        is_any_partial |= is_partial;
        draw_box(&canvas, i, gaps, competitor_style(report, competitor), &x);
    }
    if (known == datasets)
        draw_best_known(&canvas, 'x', 0, &x);
    label_rows(&canvas, labels);
    const char *axis = "Gap to the best found";
    if (known > 0)
        axis = "Gap to the best known";
    canvas_axis(&canvas, 'x', text_format(report->pool, "%s%s", axis, text_if(in_percent, " (%)")), x,
                COST_SCALE);
    canvas_end_panel(&canvas);
    report_add_figure(
        report,
        canvas_close(
            &canvas, spec->name,
            item_title(
                spec,
                text_format(report->pool,
                            "Mean cost less %s%s, over %d dataset%s: least, quartiles, median (the "
                            "marker) and most%s",
                            reference, text_if(in_percent, ", in percent of that"), ranking->datasets,
                            plural(ranking->datasets),
                            text_if(is_any_partial, ". (c/n) marks complete runs on only c datasets")))));
}

static double median_cost(const Summary *summary) {
    if (summary && summary->median.unplaced == 0)
        return summary->median.cost;
    return INFINITY;
}

/* One is added to both costs, since the best may be 0. */
static Sample ratios_to_best(Report *report, const Ranking *ranking, const Competitor *competitor) {
    Sample ratios = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        double best = INFINITY;
        for (int i = 0; i < ranking->count; i++)
            best = fmin(best, median_cost(ranking->competitors[i].summaries[d]));
        const double ratio = (median_cost(competitor->summaries[d]) + 1) / (best + 1);
        if (isfinite(ratio) && ranking->is_compared[d])
            sample_add(report->pool, &ratios, ratio);
    }
    return ratios;
}

/* After Dolan and Moré (2002). */
void add_profile_figure(Report *report, const ItemSpec *spec) {
    const Ranking *ranking = report_ranking(report);
    const int curves = curves_drawn(report, ranking->count);
    if (ranking->count < 2 || datasets_with_complete_runs(report).count == 0)
        return;
    Sample ratios[MOST_CURVES];
    Range x = {1, 1.1};
    for (int i = 0; i < curves; i++) {
        ratios[i] = ratios_to_best(report, ranking, &ranking->competitors[i]);
        range_include(&x, sample_quantile(ratios[i], 1)); /* which sorts them */
    }
    Canvas canvas;
    canvas_open(&canvas, report->pool, &report->format, 1, 6.5);
    canvas_begin_panel(&canvas, NULL);
    for (int i = 0; i < curves; i++) {
        const int style = competitor_style(report, &ranking->competitors[i]);
        const char *data = canvas_data(&canvas, "ratio percent");
        int within = 0;
        for (double ratio = 1;;) {
            while (within < ratios[i].count && ratios[i].items[within] <= ratio)
                within++;
            CANVAS_ROW(&canvas, ratio, 100.0 * within / max_int(ranking->datasets, 1));
            if (ratio == x.high)
                break;
            if (within < ratios[i].count)
                ratio = ratios[i].items[within];
            else
                ratio = x.high;
        }
        canvas_curve(&canvas, "%s using 1:2 with steps %s", data, line_style_of(report->pool, style));
        canvas_curve(&canvas, "%s every %d using 1:2 with points %s", data, 1 + ratios[i].count / 6,
                     style_of(report->pool, style));
        canvas_legend(&canvas, ranking->competitors[i].label,
                      text_format(report->pool, "linespoints %s", style_of(report->pool, style)));
    }
    canvas_axis(&canvas, 'x', "Ratio to the best algorithm", x, LOGARITHMIC);
    canvas_axis(&canvas, 'y', "Datasets (%)", (Range){0, 100}, LINEAR);
    canvas_end_panel(&canvas);
    report_add_figure(
        report,
        canvas_close(&canvas, spec->name,
                     item_title(spec, "Performance profile: the share of datasets on which an algorithm's "
                                      "median cost, plus 1, is within a ratio of the best algorithm's")));
}

/* The two that the file names, or the control and the best other, or the two best. */
static void choose_pair(const Ranking *ranking, const ItemSpec *spec, const Competitor **pair) {
    if (spec->selection.algorithms.count == 2) {
        pair[0] = &ranking->competitors[0];
        pair[1] = &ranking->competitors[ranking->count - 1];
        return;
    }
    pair[0] = ranking->ranked[0];
    pair[1] = ranking->ranked[1];
    if (ranking->control && ranking->control != pair[0])
        pair[1] = ranking->control;
}

void add_versus_figure(Report *report, const ItemSpec *spec) {
    const Ranking *ranking = report_ranking(report);
    Pool *pool = report->pool;
    if (ranking->count < 2 || ranking->datasets < 2)
        return;
    const Competitor *pair[2];
    choose_pair(ranking, spec, pair);
    Canvas canvas;
    Range range = EMPTY_RANGE;
    int below = 0, drawn = 0;
    canvas_open(&canvas, pool, &report->format, 1, 7);
    canvas_begin_panel(&canvas, NULL);
    const char *data = canvas_data(&canvas, "second first");
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const double first = median_cost(pair[0]->summaries[d]), second = median_cost(pair[1]->summaries[d]);
        if (!ranking->is_compared[d] || !isfinite(first + second))
            continue;
        CANVAS_ROW(&canvas, second, first);
        range_include(&range, first);
        range_include(&range, second);
        below += first < second;
        drawn++;
    }
    canvas_command(&canvas, "set size square; set arrow from graph 0, 0 to graph 1, 1 nohead linecolor rgb "
                            "\"#707070\" dashtype (4,4)");
    canvas.margin_characters =
        max_int(canvas.margin_characters, canvas_characters(&canvas) - characters_across(&report->format, 6));
    if (drawn > 0)
        canvas_curve(&canvas, "%s using 1:2 with points %s", data,
                     style_of(pool, competitor_style(report, pair[0])));
    canvas_axis(&canvas, 'x', pair[1]->label, range, COST_SCALE);
    canvas_axis(&canvas, 'y', pair[0]->label, range, COST_SCALE);
    canvas_end_panel(&canvas);
    const char *caption =
        text_format(pool,
                    "The median cost of %1$s against that of %2$s, a point for each of the %3$d datasets on "
                    "which both are complete. %1$s is lower, below the diagonal, on %4$d",
                    pair[0]->label, pair[1]->label, drawn, below);
    const Figure figure = canvas_close(&canvas, spec->name, item_title(spec, caption));
    if (drawn > 0)
        report_add_figure(report, figure);
}
