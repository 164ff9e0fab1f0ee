#include "harness/report/comparison/literature.h"

#include "harness/experiment/published.h"

#include <string.h>

static PublishedColumn new_column(Report *report, const char *name, const Citation *citation) {
    char *statistic = text_format(report->pool, "%s", citation->statistic);
    for (char *at = statistic; *at; at++)
        if (*at == '_')
            *at = ' ';
    const PublishedColumn column = {.name = name,
                                    .method = citation->method,
                                    .label = citation->label,
                                    .statistic =
                                        text_if(!text_equal(citation->method, "lower_bound"), statistic),
                                    .costs = NEW(report->pool, double, report->plan.dataset_count)};
    for (int d = 0; d < report->plan.dataset_count; d++)
        column.costs[d] = NAN;
    return column;
}

typedef struct {
    Report *report;
    TextList methods;
    PublishedColumns columns;
    NameIndex names;
} Collector;

static void add_citation(Collector *collector, const Citation *citation, int dataset) {
    Pool *pool = collector->report->pool;
    PublishedColumns *columns = &collector->columns;
    if (collector->methods.count > 0 && text_list_find(collector->methods, citation->method) < 0 &&
        text_list_find(collector->methods, citation->label) < 0)
        return;
    const char *name = text_format(pool, "%s_published_%s", citation->method, citation->statistic);
    const int number = names_number(pool, &collector->names, name);
    if (number == columns->count)
        *PUSH(pool, columns->items, columns->count) = new_column(collector->report, name, citation);
    PublishedColumn *column = &columns->items[number];
    column->costs[dataset] = citation->cost;
    text_list_add_once(pool, &column->limits,
                       text_format_if(pool, !isnan(citation->seconds), "%g s", citation->seconds));
    text_list_add_once(pool, &column->sources, citation->source);
}

static bool is_among(Literature literature, const Citation *citation) {
    for (int i = 0; i < literature.count; i++)
        if (literature.items[i].cost == citation->cost &&
            text_equal(literature.items[i].method, citation->method) &&
            names_instance(literature.items[i].instance, citation->instance))
            return true;
    return false;
}

/* A user's row goes by the dataset's name too, unless it repeats a figure of the public instance of that
 * name. */
static bool is_about(Report *report, const Citation *citation, const PlanDataset *dataset,
                     Literature built_in, bool is_users) {
    if (*dataset->weights)
        return false;
    if (*citation->formulation && !text_equal(citation->formulation, dataset->formulation))
        return false;
    if (*dataset->public_name && names_instance(citation->instance, dataset->public_name))
        return true;
    return is_users && names_instance(citation->instance, dataset->name) &&
           (report->manifest.format < 3 || !is_among(built_in, citation));
}

static int collect(Collector *collector, Literature literature, Literature built_in, bool is_users) {
    Report *report = collector->report;
    int matches = 0;
    for (int i = 0; i < literature.count; i++)
        for (int d = 0; d < report->plan.dataset_count; d++)
            if (is_about(report, &literature.items[i], &report->plan.datasets[d], built_in, is_users)) {
                add_citation(collector, &literature.items[i], d);
                matches++;
            }
    return matches;
}

PublishedColumns published_columns(Report *report, TextList methods) {
    Pool *pool = report->pool;
    Literature built_in = {0}, users = {0};
    Collector collector = {report, methods, .columns.items = NEW(pool, PublishedColumn, 0)};
    literature_load(pool, NULL, &built_in, report->diag);
    collect(&collector, built_in, built_in, false);
    if (report->layout.literature && literature_load(pool, report->layout.literature, &users, report->diag) &&
        collect(&collector, users, built_in, true) == 0)
        text_list_add_once(pool, &report->warnings,
                           "No row of the file of published results (`literature`) is about a dataset here, "
                           "by its name and formulation.");
    for (int i = 0; i < methods.count; i++) {
        bool is_found = text_equal(methods.items[i], "none");
        for (int j = 0; j < collector.columns.count; j++)
            is_found |= text_equal(methods.items[i], collector.columns.items[j].method) ||
                        text_equal(methods.items[i], collector.columns.items[j].label);
        if (!is_found)
            report_say(report, &report->warnings,
                       "No published result of the method '%s' is about a dataset here.", methods.items[i]);
    }
    return collector.columns;
}

static const char *provenance(Pool *pool, const PublishedColumn *column) {
    const char *sources = filled_or(text_join(pool, column->sources, "; "), "no source given");
    if (column->limits.count == 0)
        return sources;
    return text_format(pool, "%s; %s", listed(pool, column->limits), sources);
}

const char *published_note(Pool *pool, PublishedColumns columns) {
    TextList parts = {0}, labels = {0};
    for (int i = 0; i < columns.count; i++) {
        const char *own = provenance(pool, &columns.items[i]);
        text_list_add(pool, &labels, columns.items[i].label);
        if (i + 1 < columns.count && text_equal(own, provenance(pool, &columns.items[i + 1])))
            continue;
        text_list_add(pool, &parts, text_format(pool, "%s: %s.", listed(pool, labels), own));
        labels.count = 0;
    }
    return text_format(pool,
                       "Published figures come from other machines and time limits, and take no part in the "
                       "bold type, ranks or tests. %s",
                       text_join(pool, parts, " "));
}
