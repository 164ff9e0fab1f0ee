#include "harness/report/selection.h"

#include <assert.h>
#include <string.h>

bool is_faculty(const Report *report, const PlanDataset *dataset) {
    return text_list_find(report->layout.faculties, dataset->family) >= 0;
}

static IntList selected_datasets(Report *report, TextList names, Scope scope) {
    const Plan *plan = report->stored.plan;
    bool *taken = NEW(report->pool, bool, plan->dataset_count);
    bool any_faculty = false;
    for (int d = 0; d < plan->dataset_count; d++)
        any_faculty |= is_faculty(report, &plan->datasets[d]);
    IntList datasets = {0};
    for (int i = 0; i < max_int(names.count, 1); i++)
        for (int d = 0; d < plan->dataset_count; d++) {
            const PlanDataset *dataset = &plan->datasets[d];
            bool wanted;
            if (names.count > 0)
                wanted =
                    text_equal(names.items[i], dataset->name) || text_equal(names.items[i], dataset->family);
            else
                wanted =
                    scope == EVERY_RUN || !any_faculty || is_faculty(report, dataset) == (scope == FACULTIES);
            if (wanted && !taken[d])
                int_list_add(report->pool, &datasets, d);
            taken[d] |= wanted;
        }
    return datasets;
}

static bool has_listed_limit(Pool *pool, const Configuration *configuration) {
    return *configuration->varied && parameter_in(pool, configuration->varied, TIME_LIMIT_KEY);
}

static bool has_limit(const Plan *plan, const PlanDataset *dataset, const char *algorithm, double limit) {
    for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
        if (limits_agree(plan->configurations[c].time_limit, limit) &&
            text_equal(plan->configurations[c].algorithm, algorithm))
            return true;
    return false;
}

static bool is_among(double limit, Sample limits) {
    for (int i = 0; i < limits.count; i++)
        if (limits.items[i] == limit)
            return true;
    return false;
}

static const char *limit_key(Pool *pool, const Configuration *configuration) {
    return text_format(pool, "%s %.17g", configuration->algorithm, configuration->time_limit);
}

Sample unstarted_limits(const Report *report) {
    Sample limits = {0};
    if (report->stored.missing == 0)
        return limits;
    const Plan *plan = report->stored.plan;
    Pool pool = {0};
    NameIndex started = {0};
    for (int c = 0; c < plan->configuration_count; c++)
        if (report->stored_summaries[c].runs > 0)
            names_number(&pool, &started, limit_key(&pool, &plan->configurations[c]));
    for (int c = 0; c < plan->configuration_count; c++) {
        const Configuration *row = &plan->configurations[c];
        if (names_find(&started, limit_key(&pool, row)) < 0 && !is_among(row->time_limit, limits))
            sample_add(report->pool, &limits, row->time_limit);
    }
    pool_free(&pool);
    return limits;
}

/* The largest limit that all these algorithms have on the dataset; 0 if there is none. */
static double common_limit(const Plan *plan, const PlanDataset *dataset, TextList algorithms,
                           Sample excluded) {
    double largest = 0, tried = 0;
    for (int c = configurations_end(dataset); c-- > dataset->first_configuration;) {
        const double limit = plan->configurations[c].time_limit;
        if (limit <= largest || limit == tried || is_among(limit, excluded))
            continue;
        bool is_common = true;
        for (int i = 0; is_common && i < algorithms.count; i++)
            is_common = has_limit(plan, dataset, algorithms.items[i], limit) ||
                        !has_limit(plan, dataset, algorithms.items[i], 0);
        tried = limit;
        if (is_common)
            largest = limit;
    }
    return largest;
}

/* Where the algorithms have no limit in common, each has its own largest. */
static bool has_compared_limit(const Plan *plan, const Configuration *configuration, double common) {
    const PlanDataset *dataset = &plan->datasets[configuration->dataset];
    if (common > 0)
        return configuration->time_limit == common;
    for (int c = configurations_end(dataset); c-- > dataset->first_configuration;)
        if (plan->configurations[c].time_limit > configuration->time_limit &&
            text_equal(plan->configurations[c].algorithm, configuration->algorithm))
            return false;
    return true;
}

static bool is_selected(const Plan *plan, const Configuration *configuration, const char *where, Scope scope,
                        double common) {
    if (scope == EVERY_RUN || configuration->timed_key)
        return scope == EVERY_RUN;
    if (scope == ONE_BUDGET && configuration->time_limit == 0)
        return true;
    Pool pool = {0};
    const char *key = "";
    if (where)
        key = text_copy(&pool, where, strcspn(where, "="));
    const bool is_limit = text_equal(key, TIME_LIMIT_KEY);
    const char *value = NULL;
    if (where)
        value = parameter_in(&pool, configuration->parameters, key);
    if (is_limit)
        value = text_format(&pool, "%.15g", configuration->time_limit);
    const bool has_value = !value || text_equal(value, where + strlen(key) + 1);
    const bool takes_any_limit = scope == EVERY_BUDGET || is_limit || !has_listed_limit(&pool, configuration);
    const bool selected = has_value && (takes_any_limit || has_compared_limit(plan, configuration, common));
    pool_free(&pool);
    return selected;
}

static bool has_several_limits(const Plan *plan) {
    for (int c = 1; c < plan->configuration_count; c++)
        if (plan->configurations[c].time_limit != plan->configurations[0].time_limit)
            return true;
    return false;
}

static void take(Report *report, int number, bool limits_differ, Summary *summaries, int *numbers) {
    Pool *pool = report->pool;
    Plan *plan = &report->plan;
    assert(plan->configuration_count < report->stored.plan->configuration_count);
    Configuration *configuration = &plan->configurations[plan->configuration_count];
    Summary *summary = &summaries[plan->configuration_count];
    *configuration = report->stored.plan->configurations[number];
    configuration->dataset = plan->dataset_count;
    *summary = report->stored_summaries[number];
    summary->configuration = configuration;
    /* Only one limit is left, so it no longer tells configurations apart. It comes last in `varied`. */
    if (!limits_differ && has_listed_limit(pool, configuration)) {
        const char *space = strrchr(configuration->varied, ' ');
        if (space)
            configuration->varied =
                text_copy(pool, configuration->varied, (size_t)(space - configuration->varied));
        else
            configuration->varied = "";
        summary->name = configuration_name(pool, configuration);
        summary->label = configuration_label(pool, configuration);
    }
    numbers[plan->configuration_count] = number;
    report->results.records[plan->configuration_count++] = report->stored.records[number];
}

void report_select(Report *report, Selection selection, Scope scope) {
    Pool *pool = report->pool;
    const char *selected =
        text_format(pool, "%d\n%s\n%s\n%s", scope, text_join(pool, selection.algorithms, "\t"),
                    text_join(pool, selection.datasets, "\t"), text_or(selection.where, ""));
    if (report->selected && text_equal(selected, report->selected))
        return;
    const Plan *stored = report->stored.plan;
    const IntList datasets = selected_datasets(report, selection.datasets, scope);
    const bool limits_differ = (scope == EVERY_RUN || scope == EVERY_BUDGET) && has_several_limits(stored);
    Plan *plan = &report->plan;
    Summary *summaries = NEW(pool, Summary, stored->configuration_count);
    int *numbers = NEW(pool, int, stored->configuration_count);
    *plan = (Plan){.datasets = NEW(pool, PlanDataset, datasets.count),
                   .configurations = NEW(pool, Configuration, stored->configuration_count)};
    report->results = report->stored;
    report->results.plan = plan;
    report->results.records = NEW(pool, Record *, stored->configuration_count);
    for (int d = 0; d < datasets.count; d++) {
        PlanDataset dataset = stored->datasets[datasets.items[d]];
        const int first = plan->configuration_count;
        const TextList names = selection.algorithms;
        TextList compared = report->stored_algorithms;
        if (names.count > 0)
            compared = names;
        double common = common_limit(stored, &dataset, compared, report->unstarted_limits);
        if (common == 0 && report->unstarted_limits.count > 0)
            common = common_limit(stored, &dataset, compared, (Sample){0});
        for (int i = 0; i < max_int(names.count, 1); i++)
            for (int c = dataset.first_configuration; c < configurations_end(&dataset); c++)
                if ((names.count == 0 || text_list_find(names, stored->configurations[c].algorithm) == i) &&
                    is_selected(stored, &stored->configurations[c], selection.where, scope, common))
                    take(report, c, limits_differ, summaries, numbers);
        dataset.first_configuration = first;
        dataset.configuration_count = plan->configuration_count - first;
        if (dataset.configuration_count > 0)
            plan->datasets[plan->dataset_count++] = dataset;
    }
    report->summaries = summaries;
    report->stored_numbers = numbers;
    report->algorithms = plan_algorithms(pool, plan);
    report->ranking = NULL;
    report->log_costs = NULL;
    report->selected = selected;
}
