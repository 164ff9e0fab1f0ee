#include "harness/experiment/published.h"

#include "model/problem.h"
#include "support/csv_reader.h"
#include "support/embedded.h"
#include "support/plain.h"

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
        *outcome = (Outcome){.dataset = row->cells[DATASET],
                             .algorithm = row->cells[ALGORITHM],
                             .seconds = NAN,
                             .median_cost = NAN};
        read_int(csv_field(&table, row, EVENTS), 1, MOST_EVENTS, &outcome->events, diag);
        read_real(csv_field(&table, row, COST), 0, (double)LARGEST_BEST_KNOWN, &outcome->cost, diag);
        if (*row->cells[K])
            read_int(csv_field(&table, row, K), 2, MOST_EVENTS, &outcome->k, diag);
        if (*row->cells[SECONDS])
            read_seconds(csv_field(&table, row, SECONDS), &outcome->seconds, diag);
    }
    return diag->errors == errors_before;
}

bool csv_read_built_in(Pool *pool, CsvTable *table, Diag *diag) {
    const EmbeddedFile *file = STARTER_FILES;
    while (file->path && !text_equal(file->path, table->path))
        file++;
    return file->path && csv_read(pool, (const char *)file->bytes, table, diag);
}

bool is_no_value(const char *cell) {
    static const char *const WORDS[] = {"",     "-",    "--", "\u2013", "\u2014", "?",    "n/a",
                                        "#n/a", "n.a.", "na", "nan",    "none",   "null", "unknown"};
    for (int i = 0; i < COUNT(WORDS); i++)
        if (strcasecmp(cell, WORDS[i]) == 0)
            return true;
    return false;
}

static bool read_citations(Pool *pool, const char *path, bool is_built_in, Literature *literature,
                           Diag *diag) {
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
    if (is_built_in)
        csv_read_built_in(pool, &table, diag);
    else
        csv_read_file(pool, &table, diag);
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        const char *formulation = NULL;
        if (*row->cells[FORMULATION])
            formulation = problem_formulation(row->cells[FORMULATION], (Origin){path, row->line}, diag);
        Citation citation = {.instance = row->cells[INSTANCE],
                             .formulation = text_or(formulation, ""),
                             .method = row->cells[METHOD],
                             .label = row->cells[*row->cells[LABEL] ? LABEL : METHOD],
                             .statistic = filled_or(row->cells[STATISTIC], "mean"),
                             .source = row->cells[SOURCE],
                             .seconds = NAN};
        if (!is_no_value(row->cells[SECONDS]))
            read_seconds(csv_field(&table, row, SECONDS), &citation.seconds, diag);
        if (!is_no_value(row->cells[COST]) &&
            read_real(csv_field(&table, row, COST), 0, (double)LARGEST_BEST_KNOWN, &citation.cost, diag))
            *PUSH(pool, literature->items, literature->count) = citation;
    }
    return diag->errors == errors_before;
}

bool literature_load(Pool *pool, const char *path, Literature *literature, Diag *diag) {
    if (path)
        return read_citations(pool, path, false, literature, diag);
    return read_citations(pool, "datasets/literature-cbctt.csv", true, literature, diag) &&
           read_citations(pool, "datasets/literature-tim.csv", true, literature, diag);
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
