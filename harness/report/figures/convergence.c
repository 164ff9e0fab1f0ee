/* The best cost so far against CPU time, and the share of runs that have reached a target. */
#include "harness/report/items.h"

#include "harness/stats/anytime.h"

#include <string.h>

enum { MOMENTS = 48, MOMENTS_PER_MARKER = 12 };

/* One competitor's runs on one dataset. */
typedef struct {
    const Competitor *competitor;
    Attachments *runs; /* one that is not complete has no milestones */
    int count;
    double end; /* of the longest run, in milliseconds */
    bool is_self_reported;
} Progress;

typedef struct {
    Progress *items;
    int count;
    Range times;
} ProgressList;

static double milliseconds(int64_t micros) {
    return fmax((double)micros, 1) / 1000;
}

/* Without the timetable and the trace, which for many runs would take much memory. */
static Attachments load_milestones(Pool *pool, const Report *report, const Record *record) {
    Pool scratch = {0};
    Attachments all, kept = NO_ATTACHMENTS;
    if (results_attachments(&scratch, &report->results, record, &all, report->diag) &&
        all.milestone_count > 0) {
        kept.milestone_count = all.milestone_count;
        kept.milestones = memcpy(NEW(pool, Milestone, all.milestone_count), all.milestones,
                                 (size_t)all.milestone_count * sizeof(Milestone));
    }
    pool_free(&scratch);
    return kept;
}

static Progress load_progress(Pool *pool, const Report *report, const Competitor *competitor, int dataset,
                              Range *times) {
    const Summary *summary = competitor->summaries[dataset];
    Progress progress = {.competitor = competitor, .count = summary->sample_count};
    progress.runs = NEW(pool, Attachments, progress.count);
    for (int r = 0; r < progress.count; r++) {
        const Record *record = summary->samples[r];
        Attachments *run = &progress.runs[r];
        if (record->status == STATUS_OK)
            *run = load_milestones(pool, report, record);
        if (status_scored(record->status))
            progress.end = fmax(progress.end, milliseconds(record->cpu_micros));
        progress.is_self_reported |= record->self_reported != 0;
        for (int i = 0; i < run->milestone_count; i++)
            if (run->milestones[i].score.unplaced == 0)
                range_include(times, milliseconds(run->milestones[i].cpu_micros));
    }
    if (progress.end > 0)
        range_include(times, progress.end);
    return progress;
}

static ProgressList load_dataset(Pool *pool, Report *report, int dataset) {
    const Ranking *ranking = report_ranking(report);
    ProgressList list = {.times = EMPTY_RANGE};
    for (int i = 0; i < curves_drawn(report, ranking->count); i++)
        if (ranking->competitors[i].summaries[dataset])
            *PUSH(pool, list.items, list.count) =
                load_progress(pool, report, &ranking->competitors[i], dataset, &list.times);
    return list;
}

/* Infinite until the run has a complete timetable. */
static double best_at(const Attachments *run, double time) {
    double best = INFINITY;
    for (int i = 0; i < run->milestone_count && milliseconds(run->milestones[i].cpu_micros) <= time; i++)
        if (run->milestones[i].score.unplaced == 0)
            best = fmin(best, units_of(run->milestones[i].score.cost));
    return best;
}

static double moment(Range times, int step) {
    if (step == MOMENTS)
        return times.high;
    return times.low * pow(times.high / times.low, (double)step / MOMENTS);
}

static void add_line(Report *report, Canvas *canvas, const char *data, const Competitor *competitor,
                     bool is_self_reported) {
    const int number = competitor_style(report, competitor);
    const char *style = style_of(report->pool, number);
    canvas_curve(canvas, "%s using 1:2 with lines %s", data, line_style_of(report->pool, number));
    /* Markers are staggered, and the last point always has one. */
    canvas_curve(canvas, "%s using 1:((int($0) + %d) %% %d == 0 || $0 == |%s| - 2 ? $2 : NaN) with points %s",
                 data, 5 * number + 1, MOMENTS_PER_MARKER, data, style);
    canvas_legend(
        canvas,
        text_format(report->pool, "%s%s", competitor->label, text_if(is_self_reported, " (self-reported)")),
        text_format(report->pool, "linespoints %s", style));
}

/* A quartile has no value, and the band no width, while too few runs have a timetable. */
static void draw_quartiles(Report *report, Canvas *canvas, const Progress *progress, Range times, Range *y) {
    const char *data = NULL;
    const Sample costs = {NEW(report->pool, double, progress->count), progress->count};
    int rows = 0, rows_without_band = 0;
    for (int step = 0; step <= MOMENTS; step++) {
        const bool has_ended = step > 0 && moment(times, step - 1) >= progress->end;
        if (has_ended)
            break;
        const double time = fmin(moment(times, step), progress->end);
        for (int i = 0; i < progress->count; i++)
            costs.items[i] = best_at(&progress->runs[i], time);
        const double low = sample_quantile(costs, 0.25), median = sample_quantile(costs, 0.5),
                     high = sample_quantile(costs, 0.75);
        if (!isfinite(median))
            continue;
        if (!data)
            data = canvas_data(canvas, "milliseconds median lower_quartile upper_quartile");
        CANVAS_ROW(canvas, time, median, low, high);
        rows++;
        rows_without_band += !isfinite(high);
        range_include(y, low);
        range_include(y, median);
        if (isfinite(high))
            range_include(y, high);
    }
    if (!data)
        return;
    if (rows > rows_without_band)
        draw_band(canvas, text_format(report->pool, "%s every ::%d", data, rows_without_band),
                  competitor_style(report, progress->competitor));
    add_line(report, canvas, data, progress->competitor, progress->is_self_reported);
}

static void draw_convergence(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    Pool pool = {0};
    const ProgressList list = load_dataset(&pool, report, dataset);
    Range y = EMPTY_RANGE;
    canvas_begin_panel(canvas, report->plan.datasets[dataset].label);
    for (int i = 0; i < list.count; i++)
        draw_quartiles(report, canvas, &list.items[i], list.times, &y);
    draw_best_known(canvas, 'y', best_known_of(&report->plan.datasets[dataset]), &y);
    canvas_axis(canvas, 'x', "CPU time (ms)", list.times, LOG_IF_WIDE);
    canvas_axis(canvas, 'y', "Cost", y, COST_SCALE);
    canvas_end_panel(canvas);
    pool_free(&pool);
}

void add_convergence_figure(Report *report, const ItemSpec *spec) {
    report_add_panels(
        report,
        &(PanelSeries){.name = spec->name,
                       .caption = item_title(
                           spec,
                           "The best complete timetable so far against CPU "
                           "time: median and quartiles. A curve begins once half the runs are complete"),
                       .columns = 3,
                       .panel_height = 5,
                       .draw = draw_convergence},
        datasets_with_complete_runs(report));
}

static double target_of(Report *report, int number) {
    const Ranking *ranking = report_ranking(report);
    Pool *pool = report->pool;
    Sample medians = {0};
    double best = INFINITY;
    for (int i = 0; i < ranking->count; i++) {
        if (!ranking->competitors[i].summaries[number])
            continue;
        const Sample costs = ranking->competitors[i].summaries[number]->costs;
        best = fmin(best, sample_quantile(costs, 0));
        if (costs.count > 0)
            sample_add(pool, &medians, sample_quantile(costs, 0.5));
    }
    if (report->layout.target_gap < 0)
        return floor(sample_quantile(medians, 0.5) * 100 + 1e-6) / 100;
    const double known = best_known_of(&report->plan.datasets[number]);
    if (!isnan(known))
        best = known;
    return best * (1 + report->layout.target_gap / 100.0);
}

static void draw_ecdf(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    Pool pool = {0};
    const ProgressList list = load_dataset(&pool, report, dataset);
    const double target = target_of(report, dataset);
    canvas_begin_panel(canvas,
                       text_format(&pool, "%s, target %.6g", report->plan.datasets[dataset].label, target));
    for (int i = 0; i < list.count; i++) {
        if (!isfinite(list.times.low))
            break;
        const Progress *progress = &list.items[i];
        const char *data = canvas_data(canvas, "milliseconds percent");
        for (int step = 0; step <= MOMENTS; step++) {
            int reached = 0;
            for (int r = 0; r < progress->count; r++)
                reached += best_at(&progress->runs[r], moment(list.times, step)) <= target;
            CANVAS_ROW(canvas, moment(list.times, step), 100.0 * reached / progress->count);
        }
        add_line(report, canvas, data, progress->competitor, progress->is_self_reported);
    }
    canvas_axis(canvas, 'x', "CPU time (ms)", list.times, LOG_IF_WIDE);
    canvas_axis(canvas, 'y', "Runs at the target (%)", (Range){0, 100}, LINEAR);
    canvas_end_panel(canvas);
    pool_free(&pool);
}

static const char *target_text(Report *report) {
    if (report->layout.target_gap < 0)
        return "the median of the algorithms' median costs";
    return text_format(report->pool, "%d%% above the best known cost, or else the best found",
                       report->layout.target_gap);
}

void add_ecdf_figure(Report *report, const ItemSpec *spec) {
    const char *target = target_text(report);
    report_add_panels(
        report,
        &(PanelSeries){
            .name = spec->name,
            .caption = item_title(
                spec, text_format(report->pool,
                                  "The share of runs that have reached a target cost, which is %s", target)),
            .columns = 3,
            .panel_height = 5,
            .draw = draw_ecdf},
        datasets_with_complete_runs(report));
}

/* Adds, for each moment, the share of this dataset's runs and targets that are reached. */
static void add_reached(const Progress *progress, Sample targets, Range times, double *shares) {
    for (int r = 0; r < progress->count; r++)
        for (int step = 0; step <= MOMENTS; step++)
            shares[step] +=
                share_of_targets(targets, best_at(&progress->runs[r], moment(times, step))) / progress->count;
}

/* `targets` has those of each dataset. */
static void add_targets_figure(Report *report, const ItemSpec *spec, const Sample *targets, const char *label,
                               const char *caption) {
    const Ranking *ranking = report_ranking(report);
    Range times = {0, 0};
    for (int c = 0; c < report->plan.configuration_count; c++)
        for (int r = 0; r < report->summaries[c].sample_count; r++)
            if (report->summaries[c].samples[r]->status == STATUS_OK)
                times.high = fmax(times.high, milliseconds(report->summaries[c].samples[r]->cpu_micros));
    times.low = times.high * SHORTEST_TIME_SHARE;
    if (times.high == 0 || ranking->datasets == 0)
        return;
    Canvas canvas;
    canvas_open(&canvas, report->pool, &report->format, 1, 6.5);
    canvas_begin_panel(&canvas, NULL);
    for (const Competitor *competitor = ranking->competitors;
         competitor < ranking->competitors + curves_drawn(report, ranking->count); competitor++) {
        double shares[MOMENTS + 1] = {0};
        bool is_self_reported = false;
        for (int d = 0; d < report->plan.dataset_count; d++) {
            if (!ranking->is_compared[d])
                continue;
            Pool pool = {0};
            const Progress progress = load_progress(&pool, report, competitor, d, &EMPTY_RANGE);
            add_reached(&progress, targets[d], times, shares);
            is_self_reported |= progress.is_self_reported;
            pool_free(&pool);
        }
        const char *data = canvas_data(&canvas, "milliseconds percent");
        for (int step = 0; step <= MOMENTS; step++)
            CANVAS_ROW(&canvas, moment(times, step), 100 * shares[step] / ranking->datasets);
        add_line(report, &canvas, data, competitor, is_self_reported);
    }
    canvas_axis(&canvas, 'x', "CPU time (ms)", times, LOGARITHMIC);
    canvas_axis(&canvas, 'y', label, (Range){0, 100}, LINEAR);
    canvas_end_panel(&canvas);
    report_add_figure(report, canvas_close(&canvas, spec->name, item_title(spec, caption)));
}

void add_overall_ecdf_figure(Report *report, const ItemSpec *spec) {
    Sample *targets = NEW(report->pool, Sample, report->plan.dataset_count + 1);
    for (int d = 0; d < report->plan.dataset_count; d++)
        targets[d] = dataset_targets(report->pool, &report->plan.datasets[d]);
    add_targets_figure(
        report, spec, targets, "Targets reached (%)",
        text_format(report->pool,
                    "The share of targets reached, over all runs on %d datasets. Each has %d: its best known "
                    "cost (or else 0), and costs above that in geometric steps up to 100 for each event",
                    report_ranking(report)->datasets, TARGET_COUNT));
}

/* After Aiex, Resende and Ribeiro (2007). */
void add_time_to_target_figure(Report *report, const ItemSpec *spec) {
    Sample *targets = NEW(report->pool, Sample, report->plan.dataset_count + 1);
    for (int d = 0; d < report->plan.dataset_count; d++)
        sample_add(report->pool, &targets[d], target_of(report, d));
    add_targets_figure(report, spec, targets, "Runs at the target (%)",
                       text_format(report->pool,
                                   "Time to a target: the share of all runs on %d dataset%s that have "
                                   "reached their dataset's target, which is %s",
                                   report_ranking(report)->datasets, plural(report_ranking(report)->datasets),
                                   target_text(report)));
}
