/* The paper's Tables 1 and 2: the evolutionary algorithms' parameters and times, and the cost of each start.
 */
#include "harness/report/items.h"

#include "harness/report/paper/timing.h"

#include <stdlib.h>
#include <string.h>

enum { POPULATION, PARENTS, PAIRS, CHILDREN, MUTANTS, ITERATIONS, PER_ITERATION, COUNTED, BUILT, FACT_COUNT };

static const char *const FACT_TITLES[FACT_COUNT] = {"Number of individuals in the population",
                                                    "Number of individuals crossing",
                                                    "Number of parental pairs",
                                                    "Number of received descendants",
                                                    "Number of mutants",
                                                    "Number of reproductions (iterations)",
                                                    "Number of solutions to 1 iteration",
                                                    "Number of solutions for 1 start",
                                                    "Of these, solutions built"};

/* False for an algorithm that is not evolutionary. Under a time limit the counts are medians. */
static bool find_facts(Report *report, int number, int64_t *facts) {
    const Configuration *configuration = &report->plan.configurations[number];
    const struct {
        const char *name;
        int fact;
    } given[] = {{"population", POPULATION}, {"parents", PARENTS}, {"mutants", MUTANTS}};
    for (int i = 0; i < COUNT(given); i++) {
        const char *value = parameter_in(report->pool, configuration->parameters, given[i].name);
        if (!value || !algorithm_find(configuration->type) || !report->summaries[number].best)
            return false;
        facts[given[i].fact] = strtol(value, NULL, 10);
    }
    Sample built = {0};
    for (const Record *record = report->results.records[number];
         record < report->results.records[number] + configuration->repetitions; record++)
        if (status_scored(record->status))
            sample_add(report->pool, &built, (double)record->evaluations);
    facts[PAIRS] = facts[PARENTS] / 2;
    facts[CHILDREN] = facts[PAIRS];
    facts[BUILT] = llround(sample_quantile(built, 0.5));
    facts[ITERATIONS] = llround(fmax(0, floor((double)(facts[BUILT] - facts[POPULATION]) /
                                              fmax(1, (double)(facts[CHILDREN] + facts[MUTANTS])))));
    facts[PER_ITERATION] = facts[POPULATION] + facts[CHILDREN] + facts[MUTANTS];
    facts[COUNTED] = facts[PER_ITERATION] * facts[ITERATIONS];
    return true;
}

/* If so, they share a column, as GA and MA do in the paper. */
static bool algorithms_agree(Report *report) {
    int64_t facts[FACT_COUNT], previous[FACT_COUNT] = {0};
    for (int c = 0, dataset = -1; c < report->plan.configuration_count; c++) {
        if (report->summaries[c].runs == 0 || !find_facts(report, c, facts))
            continue;
        if (report->plan.configurations[c].dataset == dataset && memcmp(facts, previous, sizeof facts) != 0)
            return false;
        dataset = report->plan.configurations[c].dataset;
        memcpy(previous, facts, sizeof facts);
    }
    return true;
}

static void print_time(Pool *pool, Grid *grid, NameIndex *rows, int column, const char *title,
                       double seconds) {
    const int row = 1 + FACT_COUNT + names_number(pool, rows, title);
    *grid_cell(pool, grid, row, 0) = text_cell(title);
    *grid_cell(pool, grid, row, column) = number_cell(seconds_text(pool, seconds), false);
}

static void print_facts(Report *report, Table *table, Grid *grid, NameIndex *columns, NameIndex *rows,
                        int number, const int64_t *facts, bool shared) {
    Pool *pool = report->pool;
    const Summary *summary = &report->summaries[number];
    const char *dataset = report->plan.datasets[summary->configuration->dataset].label;
    const char *whose = text_format_if(pool, shared, " of %s", summary->label);
    if (!table_reserve_cells(table, FACT_COUNT + (int)rows->count + 2))
        return;
    const char *heading = dataset;
    if (!shared)
        heading = text_format(pool, "%s-%s", summary->label, dataset);
    const int column = 1 + names_number(pool, columns, heading);
    *grid_cell(pool, grid, 0, 0) = text_cell("Parameter");
    *grid_cell(pool, grid, 0, column) = text_cell(heading);
    for (int i = 0; i < FACT_COUNT; i++) {
        *grid_cell(pool, grid, 1 + i, 0) = text_cell(FACT_TITLES[i]);
        *grid_cell(pool, grid, 1 + i, column) = number_cell(text_format(pool, "%ld", (long)facts[i]), false);
    }
    print_time(pool, grid, rows, column, text_format(pool, "Execution time%s (s)", whose),
               paper_seconds(summary));
    if (!isnan(summary->literal_seconds))
        print_time(pool, grid, rows, column, text_format(pool, "Optimised time%s (s)", whose),
                   summary->median_seconds);
    grid->rows[1 + FACT_COUNT].starts_group = true;
}

void add_parameters_table(Report *report, const ItemSpec *spec) {
    static const Column columns[] = {{"dataset", NULL},
                                     {"algorithm", NULL},
                                     {"parameters", NULL},
                                     {"population", NULL},
                                     {"parents", NULL},
                                     {"pairs", NULL},
                                     {"children", NULL},
                                     {"mutants", NULL},
                                     {"iterations", NULL},
                                     {"solutions_per_iteration", NULL},
                                     {"solutions_counted", NULL},
                                     {"solutions_built", NULL},
                                     TIMING_COLUMNS};
    Table *table = table_new(report->pool, spec->name,
                             item_title(spec, "Parameters and times of the evolutionary algorithms"), columns,
                             COUNT(columns));
    table->note = text_format(report->pool,
                              "Solutions are counted as in the paper, with the survivors again in each "
                              "iteration; fewer need building.%s",
                              timing_note(report));
    Grid grid = {.header_rows = 1, .stub_columns = 1, .block_columns = 1, .mixes_units = true};
    NameIndex grid_columns = {0}, time_rows = {0};
    const bool shared = algorithms_agree(report);
    for (int c = 0; c < report->plan.configuration_count; c++) {
        int64_t facts[FACT_COUNT];
        if (report->summaries[c].runs == 0 || !find_facts(report, c, facts))
            continue;
        table_configuration(report, table, c);
        for (int i = 0; i < FACT_COUNT; i++)
            table_int(table, facts[i]);
        table_timing(table, &report->summaries[c]);
        print_facts(report, table, &grid, &grid_columns, &time_rows, c, facts, shared);
    }
    table_add_grid(table, grid);
    report_add_table(report, table);
}

static void print_starts(Report *report, Grid *grid, int column, int number) {
    Pool *pool = report->pool;
    const Configuration *configuration = &report->plan.configurations[number];
    const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
    grid_heading(pool, grid, column,
                 text_format(pool, "%s-%s", report->summaries[number].label, dataset->label), "#", "Cost");
    for (int r = 0; r < configuration->repetitions; r++) {
        const Record *record = &report->results.records[number][r];
        const bool best = record == report->summaries[number].best;
        *grid_cell(pool, grid, 2 + r, column) = number_cell(text_format(pool, "%d", r + 1), best);
        Cell cost = number_cell(STATUS_NAMES[record->status], false);
        if (status_scored(record->status))
            cost = score_cell(pool, record->score, dataset->decimals, best);
        *grid_cell(pool, grid, 2 + r, column + 1) = cost;
    }
}

void add_starts_table(Report *report, const ItemSpec *spec) {
    static const Column columns[] = {{"dataset", NULL}, {"algorithm", NULL}, {"parameters", NULL},
                                     {"start", NULL},   {"status", NULL},    {"unplaced", NULL},
                                     {"cost", NULL},    {"best", NULL}};
    Table *table = table_new(report->pool, spec->name, item_title(spec, "The cost of each start"), columns,
                             COUNT(columns));
    table->note = "The best start is in bold. " UNPLACED_NOTE;
    Grid grid = {.header_rows = 2, .block_columns = 2};
    for (int c = 0, column = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        if (configuration->deterministic || report->summaries[c].runs == 0)
            continue;
        for (const Record *record = report->results.records[c];
             record < report->results.records[c] + configuration->repetitions; record++) {
            if (record->status == STATUS_MISSING)
                continue;
            table_configuration(report, table, c);
            table_int(table, record->repetition);
            table_text(table, STATUS_NAMES[record->status]);
            if (status_scored(record->status))
                table_score(table, &record->score, report->plan.datasets[configuration->dataset].decimals);
            else
                table_score(table, NULL, 0);
            table_int(table, record == report->summaries[c].best);
        }
        if (!table_reserve_cells(table, 2 * configuration->repetitions + 4))
            continue;
        print_starts(report, &grid, column, c);
        column += 2;
    }
    table_add_grid(table, grid);
    report_add_table(report, table);
}
