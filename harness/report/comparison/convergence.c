#include "harness/report/comparison/convergence.h"

#include <gsl/gsl_sort.h>

enum { MOST_RUNS_DRAWN = 100, MOMENTS = 48, MOMENTS_PER_MARKER = 12 };

typedef struct {
    const char *algorithm;
    Attachments *runs; /* a failed run has no milestones */
    int count;
    double end; /* of the longest run, in milliseconds */
} Course;

typedef struct {
    Course *courses;
    int count;
    Range times;
    Sample medians; /* of the courses' final costs */
} Race;

static double milliseconds(int64_t micros) {
    return fmax((double)micros, 1) / 1000;
}

static Course load_course(Pool *pool, const Report *report, int number, Range *times) {
    const Configuration *configuration = &report->plan.configurations[number];
    Course course = {.algorithm = configuration->algorithm};
    for (const Record *record = report->results.records[number];
         record < report->results.records[number] + configuration->repetitions &&
         course.count < MOST_RUNS_DRAWN;
         record++) {
        if (record->status == STATUS_MISSING)
            continue;
        Attachments *run = PUSH(pool, course.runs, course.count);
        if (record->status == STATUS_OK)
            results_attachments(pool, &report->results, record, run, report->diag);
        if (status_scored(record->status))
            course.end = fmax(course.end, milliseconds(record->cpu_micros));
        for (int i = 0; i < run->milestone_count; i++)
            if (run->milestones[i].score.unplaced == 0)
                range_include(times, milliseconds(run->milestones[i].cpu_micros));
    }
    if (course.end > 0)
        range_include(times, course.end);
    return course;
}

static Race load_race(Pool *pool, const Report *report, int dataset) {
    Race race = {.times = EMPTY_RANGE};
    for (int i = 0; i < report->algorithms.count; i++) {
        const int number =
            best_configuration(&report->plan, report->summaries, dataset, report->algorithms.items[i]);
        if (number < 0)
            continue;
        *PUSH(pool, race.courses, race.count) = load_course(pool, report, number, &race.times);
        if (report->summaries[number].costs.count > 0)
            sample_add(pool, &race.medians, sample_quantile(report->summaries[number].costs, 0.5));
    }
    return race;
}

/* Infinite until the run has a complete timetable. */
static double best_at(const Attachments *run, double time) {
    double best = INFINITY;
    for (int i = 0; i < run->milestone_count && milliseconds(run->milestones[i].cpu_micros) <= time; i++)
        if (run->milestones[i].score.unplaced == 0)
            best = units_of(run->milestones[i].score.cost);
    return best;
}

static double moment(Range times, int step) {
    return step == MOMENTS ? times.high : times.low * pow(times.high / times.low, (double)step / MOMENTS);
}

static void add_line(Report *report, Canvas *canvas, const char *data, const Course *course, int position) {
    const char *style = style_of(report->pool, report_style(report, course->algorithm));
    canvas_curve(canvas, "%s using 1:2 with lines %s", data,
                 line_style_of(report->pool, report_style(report, course->algorithm)));
    /* Markers are staggered, and the last point always has one. */
    canvas_curve(canvas, "%s using 1:((int($0) + %d) %% %d == 0 || $0 == |%s| - 2 ? $2 : NaN) with points %s",
                 data, 5 * position + 1, MOMENTS_PER_MARKER, data, style);
    canvas_legend(canvas, algorithm_label(report->pool, &report->plan, course->algorithm),
                  text_format(report->pool, "linespoints %s", style));
}

/* Interpolated, but infinite if either neighbour is. */
static double quantile_of(const double *sorted, int count, double share) {
    const double position = share * (count - 1), below = sorted[(int)floor(position)],
                 above = sorted[(int)ceil(position)];
    return isfinite(above) ? below + (position - floor(position)) * (above - below) : INFINITY;
}

static void draw_convergence(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    Pool pool = {0};
    const Race race = load_race(&pool, report, dataset);
    Range y = EMPTY_RANGE;
    canvas_begin_panel(canvas, report->plan.datasets[dataset].name);
    for (const Course *course = race.courses; course < race.courses + race.count; course++) {
        const char *data = NULL;
        for (int step = 0; step <= MOMENTS && (step == 0 || moment(race.times, step - 1) < course->end);
             step++) {
            const double time = fmin(moment(race.times, step), course->end);
            double costs[MOST_RUNS_DRAWN];
            for (int i = 0; i < course->count; i++)
                costs[i] = best_at(&course->runs[i], time);
            gsl_sort(costs, 1, (size_t)course->count);
            const double low = quantile_of(costs, course->count, 0.25),
                         median = quantile_of(costs, course->count, 0.5),
                         high = quantile_of(costs, course->count, 0.75);
            if (!isfinite(median))
                continue;
            if (!data)
                data = canvas_data(canvas, "milliseconds median lower_quartile upper_quartile");
            CANVAS_ROW(canvas, time, median, low, isfinite(high) ? high : median);
            range_include(&y, low);
            range_include(&y, isfinite(high) ? high : median);
        }
        if (!data)
            continue;
        draw_band(canvas, data, report_style(report, course->algorithm));
        add_line(report, canvas, data, course, (int)(course - race.courses));
    }
    canvas_axis(canvas, 'x', "CPU time (ms)", race.times);
    canvas_axis(canvas, 'y', "Best cost so far", y);
    canvas_end_panel(canvas);
    pool_free(&pool);
}

static double target_of(const Report *report, int number, const Race *race) {
    if (report->layout.target_gap < 0 && race->medians.count > 0)
        return floor(sample_quantile(race->medians, 0.5) * 100 + 1e-6) / 100;
    const PlanDataset *dataset = &report->plan.datasets[number];
    double best = INFINITY;
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
        best = fmin(best, sample_quantile(report->summaries[c].costs, 0));
    return (dataset->best_known == NO_BEST_KNOWN ? best : units_of(dataset->best_known)) *
           (1 + max_int(report->layout.target_gap, 0) / 100.0);
}

static void draw_ecdf(Report *report, Canvas *canvas, int dataset, const void *context) {
    (void)context;
    Pool pool = {0};
    const Race race = load_race(&pool, report, dataset);
    const double target = target_of(report, dataset, &race);
    canvas_begin_panel(canvas,
                       text_format(&pool, "%s, target %.6g", report->plan.datasets[dataset].name, target));
    for (const Course *course = race.courses; course < race.courses + race.count && isfinite(race.times.low);
         course++) {
        const char *data = canvas_data(canvas, "milliseconds percent");
        for (int step = 0; step <= MOMENTS; step++) {
            int reached = 0;
            for (int i = 0; i < course->count; i++)
                reached += best_at(&course->runs[i], moment(race.times, step)) <= target;
            CANVAS_ROW(canvas, moment(race.times, step), 100.0 * reached / course->count);
        }
        add_line(report, canvas, data, course, (int)(course - race.courses));
    }
    canvas_axis(canvas, 'x', "CPU time (ms)", race.times);
    canvas_axis(canvas, 'y', "Runs at the target (%)", (Range){0, 100});
    canvas_end_panel(canvas);
    pool_free(&pool);
}

void add_progress_figures(Report *report) {
    const IntList datasets = datasets_with_complete_runs(report);
    const char *target =
        report->layout.target_gap < 0
            ? "the median of the algorithms' median costs"
            : text_format(report->pool, "%d%% above the best known cost, or else the best found",
                          report->layout.target_gap);
    report_add_panels(report,
                      &(PanelSeries){.name = "convergence",
                                     .caption = "The best complete timetable so far against CPU time: median "
                                                "and quartiles, of up to 100 runs",
                                     .columns = 3,
                                     .panel_height = 5,
                                     .draw = draw_convergence,
                                     .context = NULL},
                      datasets);
    report_add_panels(
        report,
        &(PanelSeries){
            .name = "ecdf",
            .caption = text_format(report->pool,
                                   "The share of runs that have reached a target cost, which is %s", target),
            .columns = 3,
            .panel_height = 5,
            .draw = draw_ecdf,
            .context = NULL},
        datasets);
}
