#include "harness/report/comparison/literature.h"

#include "harness/experiment/published.h"

#include <string.h>

static PublishedColumn new_column(Report *report, const char *name, const Citation *citation) {
    char *statistic = text_format(report->pool, "%s", citation->statistic);
    for (char *at = statistic; (at = strchr(at, '_'));)
        *at = ' ';
    const PublishedColumn column = {.name = name,
                                    .label = citation->label,
                                    .statistic = statistic,
                                    .costs = NEW(report->pool, double, report->plan.dataset_count)};
    for (int d = 0; d < report->plan.dataset_count; d++)
        column.costs[d] = NAN;
    return column;
}

PublishedColumns published_columns(Report *report) {
    Pool *pool = report->pool;
    Literature literature = {0};
    PublishedColumns columns = {.items = NEW(pool, PublishedColumn, 0)};
    NameIndex names = {0};
    if (report->layout.literature)
        literature_load(pool, report->layout.literature, &literature, report->diag);
    for (const Citation *citation = literature.items;
         citation && citation < literature.items + literature.count; citation++)
        for (int d = 0; d < report->plan.dataset_count; d++) {
            const PlanDataset *dataset = &report->plan.datasets[d];
            if (!names_instance(citation->instance, dataset->name) ||
                (*citation->formulation && !text_equal(citation->formulation, dataset->formulation)))
                continue;
            const char *name = text_format(pool, "%s_published_%s", citation->method, citation->statistic);
            const int number = names_number(pool, &names, name);
            if (number == columns.count)
                *PUSH(pool, columns.items, columns.count) = new_column(report, name, citation);
            columns.items[number].costs[d] = citation->cost;
            text_list_add_once(pool, &columns.items[number].limits,
                               isnan(citation->seconds) ? "" : text_format(pool, "%g s", citation->seconds));
            text_list_add_once(pool, &columns.items[number].sources, citation->source);
        }
    return columns;
}

static const char *provenance(Pool *pool, const PublishedColumn *column) {
    return text_format(
        pool, "%s%s", column->limits.count > 0 ? text_format(pool, "%s; ", listed(pool, column->limits)) : "",
        column->sources.count > 0 ? text_join(pool, column->sources, "; ") : "no source given");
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
