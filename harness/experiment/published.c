#include "harness/experiment/published.h"

#include "model/instance.h"
#include "support/csv_reader.h"

#include <math.h>

bool published_outcomes_load(Pool *pool, const char *path, Outcomes *outcomes, Diag *diag) {
    enum { DATASET, EVENTS, ALGORITHM, K, COST, SECONDS };
    static const CsvColumn columns[] = {{"dataset", true}, {"events", true},    {"algorithm", true},
                                        {"k", true},       {"best_cost", true}, {"seconds", true},
                                        {"source", false}};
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
    static const CsvColumn columns[] = {
        {"instance", true}, {"formulation", true}, {"best_known", true}, {"source", false}};
    const int errors_before = diag->errors;
    CsvTable table = CSV_TABLE(path, columns);
    csv_read_file(pool, &table, diag);
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        const Formulation *formulation = formulation_find(row->cells[1], (Origin){path, row->line}, diag);
        Cost cost = 0;
        if (read_hundredths(csv_field(&table, row, 2), LARGEST_BEST_KNOWN, &cost, diag) && formulation)
            *PUSH(pool, *values, *count) = (BestKnown){row->cells[0], formulation->name, cost};
    }
    return diag->errors == errors_before;
}
