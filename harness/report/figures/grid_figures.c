/* Cost against each parameter of a grid, and against the time limit. */
#include "harness/report/items.h"

#include "harness/render/escape.h"
#include "harness/report/comparison/standings.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

/* A value of the parameter, and the mean costs of the configurations that have it. */
typedef struct {
    const char *value;
    double position;
    Sample costs;
    Sample known;      /* the best known costs of their datasets */
    uint64_t datasets; /* a hash of its configurations' datasets */
} Level;

typedef struct {
    const char *algorithm, *key;
    int dataset; /* -1 for all */
    Level *levels;
    int count;
    bool is_numeric;
    bool as_ratios; /* since a mean of its costs would be that of the largest instance */
} Curve;

static int compare_levels(const void *a, const void *b) {
    return COMPARE(((const Level *)a)->position, ((const Level *)b)->position);
}

static void collect(Report *report, Curve *curve) {
    Pool *pool = report->pool;
    NameIndex values = {0};
    curve->is_numeric = true;
    curve->as_ratios = curve->dataset < 0 && report->plan.dataset_count > 1 && standings_use_ratios(report);
    curve->levels = NEW(pool, Level, 0);
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        if (!text_equal(configuration->algorithm, curve->algorithm) || report->summaries[c].runs == 0 ||
            (curve->dataset >= 0 && configuration->dataset != curve->dataset))
            continue;
        const char *value = parameter_in(pool, configuration->varied, curve->key);
        if (!value || text_list_find(text_split(pool, configuration->inactive, " "), curve->key) >= 0)
            continue;
        const double known = best_known_of(&report->plan.datasets[configuration->dataset]);
        if (curve->as_ratios && isnan(known)) {
            text_list_add_once(pool, &report->omissions, "Datasets without a best known cost are left out.");
            continue;
        }
        const int number = names_number(pool, &values, value);
        char *end = NULL;
        if (number == curve->count) {
            *PUSH(pool, curve->levels, curve->count) =
                (Level){.value = value, .position = strtod(value, &end)};
            curve->is_numeric &= !*end;
        }
        Level *level = &curve->levels[number];
        level->datasets += hash_bytes(0, &configuration->dataset, sizeof(int));
        double cost = report->summaries[c].mean.value;
        if (curve->as_ratios)
            cost = log_over_best_known(cost, known);
        sample_add(pool, &level->costs, cost);
        sample_add(pool, &level->known, known);
    }
    if (!curve->is_numeric)
        for (int i = 0; i < curve->count; i++)
            curve->levels[i].position = i;
    if (curve->count > 0)
        qsort(curve->levels, (size_t)curve->count, sizeof(Level), compare_levels);
}

/* A mean over the datasets is fair only if every value was tried on the same ones. */
static bool is_balanced(const Curve *curve) {
    for (int i = 1; i < curve->count; i++)
        if (curve->levels[i].datasets != curve->levels[0].datasets)
            return false;
    return true;
}

static double height_of(const Curve *curve, const Level *level) {
    const double mean = sample_mean(level->costs);
    if (curve->as_ratios)
        return exp(mean);
    return mean;
}

/* With the line of the best known costs. */
static void draw_cost_axis(Canvas *canvas, const Curve *curve, Range y) {
    double known = sample_mean(curve->levels->known);
    const char *label = "Mean cost";
    if (curve->as_ratios) {
        known = 1;
        label = "Cost over best known";
    }
    draw_best_known(canvas, 'y', known, &y);
    canvas_axis(canvas, 'y', label, y, COST_SCALE);
}

static void say_if_ratios(Report *report, const Curve *curve) {
    if (curve->as_ratios)
        text_list_add_once(report->pool, &report->omissions,
                           "Over several datasets, the mean is the geometric one of cost over best known.");
}

/* A value at which some dataset has no complete run has no point. */
static void draw_curve(Report *report, Canvas *canvas, const Curve *curve, Range *x, Range *y) {
    const char *data = NULL;
    const char *drawing = text_format(report->pool, "%spoints %s", text_if(curve->is_numeric, "lines"),
                                      style_of(report->pool, report_style(report, curve->algorithm)));
    for (const Level *level = curve->levels; level < curve->levels + curve->count; level++) {
        range_include(x, level->position);
        if (isnan(sample_mean(level->costs)))
            continue;
        if (!data)
            data = canvas_data(canvas, "value mean_cost");
        CANVAS_ROW(canvas, level->position, height_of(curve, level));
        range_include(y, height_of(curve, level));
    }
    if (!data)
        return;
    say_if_ratios(report, curve);
    canvas_curve(canvas, "%s using 1:2 with %s", data, drawing);
    canvas_legend(canvas, algorithm_label(report, curve->algorithm), drawing);
}

/* The values are words, which stand at 0, 1, 2 and so on. */
static void draw_axis_of_choices(Canvas *canvas, const Curve *curve) {
    canvas_axis(canvas, 'x', curve->key, (Range){-0.4, curve->count - 0.6}, LINEAR);
    const int width = max_int(3, (canvas_characters(canvas) - 10) / min_int(curve->count, 6));
    TextList tics = {0};
    for (int i = 0; i < curve->count; i += 1 + curve->count / 7) {
        const char *label = gnuplot_string(canvas->pool, curve->levels[i].value, width, true);
        text_list_add(canvas->pool, &tics, text_format(canvas->pool, "%s %d", label, i));
    }
    canvas_command(canvas, "set xtics (%s)", text_join(canvas->pool, tics, ", "));
}

static void draw_parameter(Report *report, Canvas *canvas, int item, const void *curves) {
    const Curve *curve = &((const Curve *)curves)[item];
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    const char *label = algorithm_label(report, curve->algorithm);
    if (curve->dataset >= 0)
        label = text_format(report->pool, "%s, %s", label, report->plan.datasets[curve->dataset].label);
    canvas_begin_panel(canvas, label);
    draw_curve(report, canvas, curve, &x, &y);
    if (curve->is_numeric)
        canvas_axis(canvas, 'x', curve->key, x, LOG_IF_WIDE);
    else
        draw_axis_of_choices(canvas, curve);
    draw_cost_axis(canvas, curve, y);
    canvas_end_panel(canvas);
}

static TextList varied_keys(Report *report, const char *algorithm) {
    TextList keys = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        TextList pairs = (TextList){0};
        if (text_equal(configuration->algorithm, algorithm))
            pairs = text_split(report->pool, configuration->varied, " ");
        for (int i = 0; i < pairs.count; i++)
            text_list_add_once(report->pool, &keys,
                               text_copy(report->pool, pairs.items[i], strcspn(pairs.items[i], "=")));
    }
    return keys;
}

void add_cost_by_parameter_figure(Report *report, const ItemSpec *spec) {
    enum { MOST_PANELS = 24 };
    Curve *curves = NULL;
    IntList panels = {0};
    int count = 0;
    for (int a = 0; a < report->algorithms.count; a++) {
        const TextList keys = varied_keys(report, report->algorithms.items[a]);
        for (int k = 0; k < keys.count; k++)
            for (int d = -1; d < report->plan.dataset_count && count <= MOST_PANELS; d++) {
                Curve curve = {.algorithm = report->algorithms.items[a], .key = keys.items[k], .dataset = d};
                collect(report, &curve);
                if (curve.count < 2 || !is_balanced(&curve))
                    continue;
                int_list_add(report->pool, &panels, count);
                *PUSH(report->pool, curves, count) = curve;
                if (d < 0)
                    break;
            }
    }
    if (count > MOST_PANELS)
        report_say(report, &report->omissions, "Only the first %d panels are drawn.", MOST_PANELS);
    panels.count = min_int(count, MOST_PANELS);
    say_if_incomplete(report);
    report_add_panels(
        report,
        &(PanelSeries){.name = spec->name,
                       .caption = item_title(spec, "Mean cost against each parameter of a grid, over its "
                                                   "other parameters and the datasets that share it"),
                       .columns = 3,
                       .panel_height = 5,
                       .draw = draw_parameter,
                       .context = curves},
        panels);
}

void add_cost_by_budget_figure(Report *report, const ItemSpec *spec) {
    Curve curves[MOST_CURVES];
    int count = 0;
    TextList left_out = {0};
    for (int a = 0; a < curves_drawn(report, report->algorithms.count); a++) {
        Curve curve = {.algorithm = report->algorithms.items[a], .key = TIME_LIMIT_KEY, .dataset = -1};
        collect(report, &curve);
        if (curve.count > 1 && is_balanced(&curve))
            curves[count++] = curve;
        else
            text_list_add(report->pool, &left_out, algorithm_label(report, curve.algorithm));
    }
    if (left_out.count > 0)
        report_say(report, &report->omissions,
                   "Left out, for lack of several limits on the same datasets: %s.",
                   listed(report->pool, left_out));
    for (int i = 1; i < count; i++)
        if (curves[i].levels->datasets * (uint64_t)curves[0].levels->costs.count !=
            curves[0].levels->datasets * (uint64_t)curves[i].levels->costs.count)
            text_list_add_once(report->pool, &report->omissions,
                               "The curves are means over different datasets, and do not compare.");
    say_if_incomplete(report);
    if (count == 0)
        return;
    Canvas canvas;
    Range x = EMPTY_RANGE, y = EMPTY_RANGE;
    canvas_open(&canvas, report->pool, &report->format, 1, 6.5);
    canvas_begin_panel(&canvas, NULL);
    for (int i = 0; i < count; i++)
        draw_curve(report, &canvas, &curves[i], &x, &y);
    canvas_axis(&canvas, 'x', "CPU time limit (s)", x, LOGARITHMIC);
    draw_cost_axis(&canvas, curves, y);
    canvas_end_panel(&canvas);
    report_add_figure(report,
                      canvas_close(&canvas, spec->name,
                                   item_title(spec, "Mean cost against the time limit, over the datasets and "
                                                    "any grid. A point needs a complete run on each")));
}
