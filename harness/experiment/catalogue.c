#include "harness/experiment/catalogue.h"

#include "harness/experiment/published.h"
#include "support/plain.h"

#include <stdlib.h>

static Cost read_cost(const CsvTable *table, const CsvRow *row, int column, Diag *diag) {
    Cost cost = NO_BEST_KNOWN;
    if (!is_no_value(row->cells[column]))
        read_hundredths(csv_field(table, row, column), LARGEST_BEST_KNOWN, &cost, diag);
    return cost;
}

Catalogue catalogue_load(Pool *pool, const char *path, Diag *diag) {
    enum { INSTANCE, FORMULATION, BEST_KNOWN, SOURCE, SET, FINGERPRINT, LOWER_BOUND };
    static const CsvColumn columns[] = {{"instance", .required = true},
                                        {"formulation", .required = true},
                                        {"best_known", .required = true},
                                        {.name = "source"},
                                        {.name = "set"},
                                        {.name = "fingerprint"},
                                        {.name = "lower_bound"},
                                        {.name = "bound_source"},
                                        {.name = "file"},
                                        {.name = "address"},
                                        {.name = "sha256"}};
    CsvTable table = CSV_TABLE(text_or(path, "datasets/catalogue.csv"), columns);
    if (path)
        csv_read_file(pool, &table, diag);
    else
        csv_read_built_in(pool, &table, diag);
    Catalogue catalogue = {0};
    for (const CsvRow *row = table.rows; row && row < table.rows + table.count; row++) {
        const char **cells = row->cells,
                   *formulation =
                       problem_formulation(cells[FORMULATION], (Origin){table.path, row->line}, diag);
        if (formulation)
            *PUSH(pool, catalogue.items, catalogue.count) =
                (CatalogueEntry){cells[INSTANCE],
                                 cells[SET],
                                 formulation,
                                 cells[SOURCE],
                                 strtoull(cells[FINGERPRINT], NULL, 16),
                                 read_cost(&table, row, BEST_KNOWN, diag),
                                 read_cost(&table, row, LOWER_BOUND, diag)};
    }
    return catalogue;
}

CatalogueMatch catalogue_find(Catalogue catalogue, const char *name, const char *formulation,
                              uint64_t fingerprint) {
    CatalogueMatch match = {0};
    for (const CatalogueEntry *entry = catalogue.items; entry && entry < catalogue.items + catalogue.count;
         entry++) {
        if (!text_equal(entry->formulation, formulation))
            continue;
        const bool has_name = names_instance(entry->instance, name);
        bool is_it = has_name;
        if (entry->fingerprint)
            is_it = entry->fingerprint == fingerprint;
        if (is_it && has_name)
            return (CatalogueMatch){entry, NULL};
        if (is_it && !match.entry)
            match.entry = entry;
        if (!is_it && has_name)
            match.namesake = entry;
    }
    return match;
}
