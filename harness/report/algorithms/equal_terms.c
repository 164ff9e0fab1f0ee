/* Whether the algorithms met on equal terms: their landscape, their finish, and the speed of their machines.
 */
#include "harness/report/items.h"

/* NULL unless it is a direct algorithm. Before there was a choice, the finish was annealing. */
static const char *finish_of(Pool *pool, const Configuration *configuration) {
    if (text_equal(configuration->type, EXTERNAL_TYPE))
        return NULL;
    const char *finish = parameter_in(pool, configuration->parameters, "finish");
    if (finish && text_is_among(finish, " descent rooms annealing "))
        return finish;
    if (!finish && parameter_in(pool, configuration->parameters, "moves"))
        return "annealing";
    return NULL;
}

/* "" if its records do not say. */
static const char *landscape_of(const Report *report, int configuration) {
    for (int r = 0; r < report->plan.configurations[configuration].repetitions; r++) {
        const char *landscape = report->results.records[configuration][r].landscape;
        if (landscape && *landscape)
            return landscape;
    }
    return "";
}

static const char *label_by_landscape(Pool *pool, const Configuration *configuration) {
    const char *varied = parameter_in(pool, configuration->varied, "landscape");
    if (!varied)
        return configuration->label;
    return text_format(pool, "%s landscape=%s", configuration->label, varied);
}

static void say_finishes(Report *report) {
    static const char *const FINISHES[] = {"descent", "rooms", "annealing"};
    Pool *pool = report->pool;
    TextList parts = {0}, all = {0}, users[COUNT(FINISHES)] = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const char *finish = finish_of(pool, configuration);
        if (!finish)
            continue;
        for (int i = 0; i < COUNT(FINISHES); i++)
            if (text_equal(finish, FINISHES[i]))
                text_list_add_once(pool, &users[i], configuration->label);
        text_list_add_once(pool, &all, configuration->algorithm);
    }
    for (int i = 0; i < COUNT(FINISHES); i++)
        if (users[i].count > 0)
            report_say(report, &parts, "%s for %s", FINISHES[i], listed(pool, users[i]));
    const TextList annealed = users[COUNT(FINISHES) - 1];
    if (parts.count > 1 && all.count > 1)
        report_say(report, &report->warnings,
                   "The algorithms had unlike finishes, so they are not compared on equal terms: %s.",
                   text_join(pool, parts, "; "));
    if (annealed.count > 0)
        report_say(
            report, &report->notes,
            "The finish of %s was annealing, so part of the result is that of ttbench's own annealing.",
            listed(pool, annealed));
}

static void say_speeds(Report *report) {
    static const double ALIKE = 1.1;
    Range speeds = EMPTY_RANGE;
    bool has_calibrated = false, has_plain = false;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        has_calibrated |= configuration->is_calibrated;
        has_plain |= !configuration->is_calibrated;
        if (configuration->time_limit == 0)
            continue;
        for (int r = 0; r < configuration->repetitions; r++)
            if (report->results.records[c][r].speed > 0)
                range_include(&speeds, (double)report->results.records[c][r].speed / SPEED_ONE);
    }
    const char *measured = text_format(report->pool, "%.2f", speeds.low);
    if (speeds.low < speeds.high)
        measured = text_format(report->pool, "%s to %.2f", measured, speeds.high);
    if (has_calibrated && has_plain)
        report_say(
            report, &report->warnings,
            "Only some of the runs were calibrated, so their seconds and time limits are not comparable "
            "with those of the others.");
    else if (has_calibrated)
        report_say(
            report, &report->notes,
            "The runs were calibrated, and all times are seconds at speed 1%s. runs.csv has the seconds "
            "that passed.",
            text_format_if(report->pool, isfinite(speeds.low), "; the machines' speed was %s", measured));
    else if (speeds.high > ALIKE * speeds.low)
        report_say(report, &report->warnings,
                   "The time-limited runs were made at speeds from %s, which differ by more than a tenth, so "
                   "they did not have equal budgets; `calibrate = yes` evens that out.",
                   measured);
}

static void say_inactive_parameters(Report *report) {
    TextList names = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const TextList inactive = text_split(report->pool, configuration->inactive, " ");
        for (int i = 0; i < inactive.count; i++)
            text_list_add_once(
                report->pool, &names,
                text_format(report->pool, "%s of %s", inactive.items[i], configuration->label));
    }
    if (names.count > 0)
        report_say(
            report, &report->warnings,
            "A grid varies %s where that has no effect, so the differences between those configurations "
            "are chance. plan.csv names them in its column `inactive`.",
            listed(report->pool, names));
}

static void say_landscapes(Report *report) {
    Pool *pool = report->pool;
    const TextList names = results_distinct(pool, &report->results, offsetof(Record, landscape));
    TextList parts = {0};
    for (int i = 0; i < names.count; i++) {
        if (!*names.items[i])
            continue;
        TextList searchers = {0};
        for (int c = 0; c < report->plan.configuration_count; c++)
            if (text_equal(landscape_of(report, c), names.items[i]))
                text_list_add_once(pool, &searchers,
                                   label_by_landscape(pool, &report->plan.configurations[c]));
        if (searchers.count > 0)
            report_say(report, &parts, "%s by %s", names.items[i], listed(pool, searchers));
    }
    if (parts.count > 0)
        report_say(report, &report->notes, "The landscape%s searched: %s.%s", plural(parts.count),
                   text_join(pool, parts, "; "),
                   text_if(text_list_find(names, "slots") >= 0 && parts.count > 1,
                           " Only a search among slots is followed by a finish."));
}

static void say_starts_and_weights(Report *report) {
    TextList started = {0}, weighed = {0};
    for (const PlanDataset *dataset = report->plan.datasets;
         dataset < report->plan.datasets + report->plan.dataset_count; dataset++) {
        if (dataset->start_hash)
            text_list_add(report->pool, &started, dataset->label);
        if (*dataset->weights)
            report_say(report, &weighed, "%s (%s)", dataset->label, dataset->weights);
    }
    if (started.count > 0)
        report_say(report, &report->notes, "On %s the direct algorithms started from a given timetable.",
                   listed(report->pool, started));
    if (weighed.count > 0)
        report_say(report, &report->notes,
                   "The costs on %s have other weights than the formulation's, so they do not compare with "
                   "published ones.",
                   listed(report->pool, weighed));
}

void add_terms_cautions(Report *report) {
    say_landscapes(report);
    say_starts_and_weights(report);
    say_finishes(report);
    say_speeds(report);
    say_inactive_parameters(report);
}
