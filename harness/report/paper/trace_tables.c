/* The paper's Tables 3 to 5: VNS's every rotation, and each structure's winner. */
#include "harness/report/items.h"

#include "harness/report/paper/timing.h"
#include "harness/report/paper/traces.h"

enum { WINNERS_PER_LINE = 10, STUB = 4 };

static const Column COLUMNS[] = {{"dataset", NULL},  {"algorithm", NULL},      {"parameters", NULL},
                                 {"k", NULL},        {"structure_size", NULL}, {"structure", NULL},
                                 {"rotation", NULL}, {"first_event", NULL},    {"unplaced", NULL},
                                 {"cost", NULL},     {"chosen", NULL},         TIMING_COLUMNS};

static const PlanDataset *dataset_of(const Report *report, int configuration) {
    return &report->plan.datasets[report->plan.configurations[configuration].dataset];
}

static void add_rows(Report *report, Table *table, int number, Trace trace, bool only_chosen) {
    const int k = max_int(report->plan.configurations[number].structures, 1),
              events = dataset_of(report, number)->events;
    for (int r = 0; r < trace.count; r++) {
        const TraceRow *row = &trace.rows[r];
        if (only_chosen && !row->chosen)
            continue;
        table_configuration(report, table, number);
        const int numbers[] = {k, events / k + (row->structure <= events % k), row->structure, row->rotation,
                               row->first_event};
        for (int i = 0; i < COUNT(numbers); i++)
            table_int(table, numbers[i]);
        table_score(table, &row->score, dataset_of(report, number)->decimals);
        table_int(table, row->chosen);
        table_timing(table, &report->summaries[number]);
    }
}

static const char *size_text(Report *report, int number) {
    const int k = max_int(report->plan.configurations[number].structures, 1),
              events = dataset_of(report, number)->events;
    if (events % k == 0)
        return text_format(report->pool, "%d", events / k);
    return text_format(report->pool, "%d-%d", events / k, events / k + 1);
}

/* The paper gives one time for each dataset, that of the first k. */
static const char *title_of(Report *report, int number) {
    const Configuration *configuration = &report->plan.configurations[number];
    return text_format(report->pool, "%s on %s; with k = %d it takes %s", configuration->label,
                       dataset_of(report, number)->label, configuration->structures,
                       timing_text(report->pool, &report->summaries[number]));
}

static bool opens_series(const Report *report, int number) {
    const Configuration *configuration = &report->plan.configurations[number];
    return number == dataset_of(report, number)->first_configuration ||
           !text_equal(configuration[-1].algorithm, configuration->algorithm);
}

static void print_rotations(Report *report, Table *table, int number, Trace trace, const char *title) {
    Pool *pool = report->pool;
    const Configuration *configuration = &report->plan.configurations[number];
    Grid grid = {.header_rows = 2, .block_columns = 2, .title = title};
    grid_span(pool, &grid, 0, 0, 2 * trace.rows[trace.count - 1].structure,
              text_format(pool, "k = %d, |NSk| = %s", configuration->structures, size_text(report, number)));
    for (const TraceRow *row = trace.rows; row < trace.rows + trace.count; row++) {
        const int column = 2 * (row->structure - 1);
        *grid_cell(pool, &grid, 1, column) = text_cell(text_format(pool, "NS%d", row->structure));
        *grid_cell(pool, &grid, 1, column + 1) = text_cell("Cost");
        *grid_cell(pool, &grid, 2 + row->rotation, column) =
            number_cell(text_format(pool, "%d", row->first_event), row->chosen);
        *grid_cell(pool, &grid, 2 + row->rotation, column + 1) =
            score_cell(pool, row->score, dataset_of(report, number)->decimals, row->chosen);
    }
    table_add_grid(table, grid);
}

static const char *trace_note(Report *report, const char *start) {
    return text_format(report->pool,
                       "%s " UNPLACED_NOTE
                       " Of several runs the best is shown, and under a time limit its first pass.%s",
                       start, timing_note(report));
}

void add_rotations_table(Report *report, const ItemSpec *spec) {
    Table *table = table_new(report->pool, spec->name, item_title(spec, "VNS: the cost of every rotation"),
                             COLUMNS, COUNT(COLUMNS));
    table->note = trace_note(
        report,
        "Each row gives the event that leads the structure, and the cost; the rotation kept is in bold.");
    for (int c = 0; c < report->plan.configuration_count; c++) {
        Pool pool = {0};
        Trace trace = (Trace){0};
        if (report->summaries[c].runs > 0)
            trace = best_trace(&pool, report, c);
        add_rows(report, table, c, trace, false);
        /* Unasked, it shows only one configuration of any size, as an example. */
        int cells = 2 * trace.count;
        if (spec->is_default)
            cells *= 4;
        if (cells > 0 && table_reserve_cells(table, cells)) {
            const char *title = NULL;
            if (opens_series(report, c))
                title = title_of(report, c);
            print_rotations(report, table, c, trace, title);
        }
        pool_free(&pool);
    }
    report_add_table(report, table);
}

static void print_winners(Report *report, Grid *grid, int number, Trace trace) {
    Pool *pool = report->pool;
    const Configuration *configuration = &report->plan.configurations[number];
    const int top = grid->count, last = trace.rows[trace.count - 1].structure;
    const bool best = number == best_configuration(&report->plan, report->summaries, configuration->dataset,
                                                   configuration->algorithm);
    *grid_cell(pool, grid, top, 0) = number_cell(text_format(pool, "%d", configuration->structures), best);
    *grid_cell(pool, grid, top, 1) = number_cell(size_text(report, number), best);
    grid->rows[top].starts_group = true;
    for (const TraceRow *row = trace.rows; row < trace.rows + trace.count; row++) {
        if (!row->chosen)
            continue;
        const int line = (row->structure - 1) / WINNERS_PER_LINE, at = top + 2 * line,
                  column = STUB + (row->structure - 1) % WINNERS_PER_LINE;
        *grid_cell(pool, grid, at, 2) =
            text_cell(text_format(pool, "%d..%d", line * WINNERS_PER_LINE + 1, row->structure));
        *grid_cell(pool, grid, at, 3) = text_cell("#");
        *grid_cell(pool, grid, at + 1, 3) = text_cell("C");
        *grid_cell(pool, grid, at, column) =
            number_cell(text_format(pool, "%d", row->first_event), row->structure == last);
        *grid_cell(pool, grid, at + 1, column) =
            score_cell(pool, row->score, dataset_of(report, number)->decimals, row->structure == last);
    }
}

static Grid winners_grid(Report *report, int number) {
    static const char *const headings[] = {"k", "|NSk|", "NSi"};
    Grid grid = {.header_rows = 1, .stub_columns = STUB, .title = title_of(report, number)};
    for (int i = 0; i < COUNT(headings); i++)
        *grid_cell(report->pool, &grid, 0, i) = text_cell(headings[i]);
    grid_span(report->pool, &grid, 0, STUB, WINNERS_PER_LINE,
              "#: the event that is first in the structure. C: the cost");
    return grid;
}

void add_structures_table(Report *report, const ItemSpec *spec) {
    Table *table = table_new(report->pool, spec->name, item_title(spec, "VNS: each structure's winner"),
                             COLUMNS, COUNT(COLUMNS));
    table->note = trace_note(report, "Each final result and the best k are in bold.");
    Grid grid = {0};
    const Configuration *last = NULL;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        Pool pool = {0};
        Trace trace = (Trace){0};
        if (report->summaries[c].runs > 0)
            trace = best_trace(&pool, report, c);
        add_rows(report, table, c, trace, true);
        if (trace.count > 0 &&
            table_reserve_cells(table, 2 * (STUB + WINNERS_PER_LINE) *
                                           (1 + configuration->structures / WINNERS_PER_LINE))) {
            if (!last || last->dataset != configuration->dataset ||
                !text_equal(last->algorithm, configuration->algorithm)) {
                table_add_grid(table, grid);
                grid = winners_grid(report, c);
            }
            last = configuration;
            print_winners(report, &grid, c, trace);
        }
        pool_free(&pool);
    }
    table_add_grid(table, grid);
    report_add_table(report, table);
}
