#include "harness/experiment/published.h"

#include "model/problem.h"
#include "support/csv_reader.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool published_outcomes_load(Pool *pool, const char *path, Outcomes *outcomes, Diag *diag) {
    enum { DATASET, EVENTS, ALGORITHM, K, COST, SECONDS };
    static const CsvColumn columns[] = {{.name = "dataset", .required = true},
                                        {.name = "events", .required = true},
                                        {.name = "algorithm", .required = true},
                                        {.name = "k", .required = true},
                                        {.name = "best_cost", .required = true},
                                        {.name = "seconds", .required = true},
                                        {.name = "source"}};
    const int errors_before = diag->errors;
    CsvTable table = CSV_TABLE(path, columns);
    csv_read_file(pool, &table, diag);
    *outcomes = (Outcomes){NEW(pool, Outcome, table.count), table.count};
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        Outcome *outcome = &outcomes->items[i];
        *outcome =
            (Outcome){.dataset = row->cells[DATASET], .algorithm = row->cells[ALGORITHM], .seconds = NAN};
        read_int(csv_field(&table, row, EVENTS), 1, MOST_EVENTS, &outcome->events, diag);
        read_real(csv_field(&table, row, COST), 0, (double)LARGEST_BEST_KNOWN, &outcome->cost, diag);
        if (*row->cells[K])
            read_int(csv_field(&table, row, K), 2, MOST_EVENTS, &outcome->k, diag);
        if (*row->cells[SECONDS])
            read_seconds(csv_field(&table, row, SECONDS), &outcome->seconds, diag);
    }
    return diag->errors == errors_before;
}

bool best_known_load(Pool *pool, const char *path, BestKnown **values, int *count, Diag *diag) {
    static const CsvColumn columns[] = {{.name = "instance", .required = true},
                                        {.name = "formulation", .required = true},
                                        {.name = "best_known", .required = true},
                                        {.name = "source"}};
    const int errors_before = diag->errors;
    CsvTable table = CSV_TABLE(path, columns);
    csv_read_file(pool, &table, diag);
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        const char *formulation = problem_formulation(row->cells[1], (Origin){path, row->line}, diag);
        Cost cost = 0;
        if (read_hundredths(csv_field(&table, row, 2), LARGEST_BEST_KNOWN, &cost, diag) && formulation)
            *PUSH(pool, *values, *count) = (BestKnown){row->cells[0], formulation, cost};
    }
    return diag->errors == errors_before;
}

bool literature_load(Pool *pool, const char *path, Literature *literature, Diag *diag) {
    enum { INSTANCE, METHOD, COST, STATISTIC, SECONDS, SOURCE, FORMULATION, LABEL };
    static const CsvColumn columns[] = {{.name = "instance", .required = true, .synonyms = "dataset"},
                                        {.name = "method", .required = true, .synonyms = "algorithm"},
                                        {.name = "cost", .required = true},
                                        {.name = "statistic"},
                                        {.name = "seconds", .synonyms = "time_limit"},
                                        {.name = "source"},
                                        {.name = "formulation"},
                                        {.name = "label"},
                                        {.name = "set"}};
    const int errors_before = diag->errors;
    CsvTable table = CSV_TABLE(path, columns);
    csv_read_file(pool, &table, diag);
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        const char *formulation =
            *row->cells[FORMULATION]
                ? problem_formulation(row->cells[FORMULATION], (Origin){path, row->line}, diag)
                : NULL;
        Citation citation = {.instance = row->cells[INSTANCE],
                             .formulation = formulation ? formulation : "",
                             .method = row->cells[METHOD],
                             .label = row->cells[*row->cells[LABEL] ? LABEL : METHOD],
                             .statistic = *row->cells[STATISTIC] ? row->cells[STATISTIC] : "mean",
                             .source = row->cells[SOURCE],
                             .seconds = NAN};
        if (*row->cells[SECONDS])
            read_seconds(csv_field(&table, row, SECONDS), &citation.seconds, diag);
        if (*row->cells[COST] &&
            read_real(csv_field(&table, row, COST), 0, (double)LARGEST_BEST_KNOWN, &citation.cost, diag))
            *PUSH(pool, literature->items, literature->count) = citation;
    }
    return diag->errors == errors_before;
}

static size_t stem_length(const char *name) {
    static const char *const endings[] = {".ctt", ".ectt", ".xml", ".tim"};
    for (int i = 0; i < COUNT(endings); i++)
        if (text_has_suffix(name, endings[i]))
            return strlen(name) - strlen(endings[i]);
    return strlen(name);
}

bool names_instance(const char *instance, const char *dataset) {
    if (!strchr(dataset, '/') && strchr(instance, '/'))
        instance = strrchr(instance, '/') + 1;
    const size_t length = stem_length(instance);
    return length == stem_length(dataset) && strncasecmp(instance, dataset, length) == 0;
}
