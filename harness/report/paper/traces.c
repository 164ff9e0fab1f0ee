#include "harness/report/paper/traces.h"

#include "harness/experiment/published.h"
#include "support/csv_reader.h"

Trace best_trace(Pool *pool, const Report *report, int configuration) {
    static const CsvColumn columns[] = {
        {.name = "structure", .required = true},   {.name = "rotation", .required = true},
        {.name = "first_event", .required = true}, {.name = "unplaced", .required = true},
        {.name = "cost", .required = true},        {.name = "chosen", .required = true}};
    const Record *best = report->summaries[configuration].best;
    if (!best || best->trace_size == 0)
        return (Trace){0};
    Pool scratch = {0};
    Attachments attachments;
    CsvTable table = CSV_TABLE(report->results.journals[best->journal].path, columns);
    if (results_attachments(&scratch, &report->results, best, &attachments, report->diag))
        csv_read(&scratch, attachments.trace, &table, report->diag);
    const Trace trace = {NEW(pool, TraceRow, table.count), table.count};
    for (int i = 0; i < table.count; i++) {
        TraceRow *row = &trace.rows[i];
        int *numbers[] = {&row->structure, &row->rotation, &row->first_event, &row->score.unplaced};
        for (int j = 0; j < COUNT(numbers); j++)
            read_int(csv_field(&table, &table.rows[i], j), j == 0, MOST_EVENTS, numbers[j], report->diag);
        read_hundredths(csv_field(&table, &table.rows[i], 4), INT64_MAX / 200, &row->score.cost,
                        report->diag);
        read_flag(csv_field(&table, &table.rows[i], 5), &row->chosen, report->diag);
    }
    pool_free(&scratch);
    return trace;
}
