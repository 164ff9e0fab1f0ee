#include "harness/report/paper/start_tables.h"

#include <stdlib.h>
#include <string.h>

enum { POPULATION, PARENTS, PAIRS, CHILDREN, MUTANTS, ITERATIONS, PER_ITERATION, COUNTED, BUILT, FACT_COUNT };

static const char *const FACT_TITLES[FACT_COUNT] = {"Individuals in the population",
                                                    "Individuals crossing",
                                                    "Parental pairs",
                                                    "Descendants",
                                                    "Mutants",
                                                    "Reproductions (iterations)",
                                                    "Solutions in 1 iteration",
                                                    "Solutions counted for 1 start",
                                                    "Solutions built for 1 start"};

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
    facts[PAIRS] = facts[CHILDREN] = facts[PARENTS] / 2;
    facts[BUILT] = llround(sample_quantile(built, 0.5));
    facts[ITERATIONS] = llround(fmax(0, floor((double)(facts[BUILT] - facts[POPULATION]) /
                                              fmax(1, (double)(facts[CHILDREN] + facts[MUTANTS])))));
    facts[PER_ITERATION] = facts[POPULATION] + facts[CHILDREN] + facts[MUTANTS];
    facts[COUNTED] = facts[PER_ITERATION] * facts[ITERATIONS];
    return true;
}

/* If so, they share a column, as GA and MA do in the paper. */
static bool algorithms_agree(Report *report, const Exhibit *exhibit) {
    int64_t facts[FACT_COUNT], previous[FACT_COUNT] = {0};
    for (int c = 0, dataset = -1; c < report->plan.configuration_count; c++) {
        if (!exhibit_takes(report, exhibit, c) || !find_facts(report, c, facts))
            continue;
        if (report->plan.configurations[c].dataset == dataset && memcmp(facts, previous, sizeof facts) != 0)
            return false;
        dataset = report->plan.configurations[c].dataset;
        memcpy(previous, facts, sizeof facts);
    }
    return true;
}

static void print_facts(Report *report, Table *table, Grid *grid, NameIndex *columns, NameIndex *rows,
                        int number, const int64_t *facts, bool shared) {
    Pool *pool = report->pool;
    const char *dataset = report->plan.datasets[report->plan.configurations[number].dataset].name,
               *label = report->summaries[number].label;
    if (!table_has_room(table, FACT_COUNT + (int)rows->count + 2))
        return;
    const char *heading = shared ? dataset : text_format(pool, "%s, %s", label, dataset);
    const char *time_title =
        shared ? text_format(pool, "Execution time of %s (s)", label) : "Execution time (s)";
    const int column = 1 + names_number(pool, columns, heading),
              time_row = 1 + FACT_COUNT + names_number(pool, rows, time_title);
    *grid_cell(pool, grid, 0, 0) = text_cell("Parameter");
    *grid_cell(pool, grid, 0, column) = text_cell(heading);
    for (int i = 0; i < FACT_COUNT; i++) {
        *grid_cell(pool, grid, 1 + i, 0) = text_cell(FACT_TITLES[i]);
        *grid_cell(pool, grid, 1 + i, column) = number_cell(text_format(pool, "%ld", (long)facts[i]), false);
    }
    *grid_cell(pool, grid, time_row, 0) = text_cell(time_title);
    *grid_cell(pool, grid, time_row, column) =
        number_cell(seconds_text(pool, report->summaries[number].median_seconds), false);
    grid->rows[1 + FACT_COUNT].starts_group = true;
}

void add_parameters_table(Report *report, const Exhibit *exhibit) {
    static const Column columns[] = {{"dataset", NULL},           {"algorithm", NULL},
                                     {"parameters", NULL},        {"population", NULL},
                                     {"parents", NULL},           {"pairs", NULL},
                                     {"children", NULL},          {"mutants", NULL},
                                     {"iterations", NULL},        {"solutions_per_iteration", NULL},
                                     {"solutions_counted", NULL}, {"solutions_built", NULL},
                                     {"median_cpu_seconds", NULL}};
    Table *table =
        table_new(report->pool, exhibit->name,
                  exhibit->title ? exhibit->title : "Parameters and times of the evolutionary algorithms",
                  columns, COUNT(columns));
    table->note = "Solutions are counted as in the paper, with the survivors again in each iteration; fewer "
                  "need building. Times are median CPU times.";
    Grid grid = {.header_rows = 1, .stub_columns = 1, .block_columns = 1};
    NameIndex grid_columns = {0}, time_rows = {0};
    const bool shared = algorithms_agree(report, exhibit);
    for (int c = 0; c < report->plan.configuration_count; c++) {
        int64_t facts[FACT_COUNT];
        if (!exhibit_takes(report, exhibit, c) || !find_facts(report, c, facts))
            continue;
        table_configuration(report, table, c);
        for (int i = 0; i < FACT_COUNT; i++)
            table_int(table, facts[i]);
        table_seconds(table, report->summaries[c].median_seconds);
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
                 text_format(pool, "%s, %s", report->summaries[number].label, dataset->name), "#", "Cost");
    for (int r = 0; r < configuration->repetitions; r++) {
        const Record *record = &report->results.records[number][r];
        const bool best = record == report->summaries[number].best;
        *grid_cell(pool, grid, 2 + r, column) = number_cell(text_format(pool, "%d", r + 1), best);
        *grid_cell(pool, grid, 2 + r, column + 1) =
            number_cell(status_scored(record->status) ? score_text(pool, record->score, dataset->decimals)
                                                      : STATUS_NAMES[record->status],
                        best);
    }
}

void add_starts_table(Report *report, const Exhibit *exhibit) {
    static const Column columns[] = {{"dataset", NULL}, {"algorithm", NULL}, {"parameters", NULL},
                                     {"start", NULL},   {"status", NULL},    {"unplaced", NULL},
                                     {"cost", NULL},    {"best", NULL}};
    Table *table =
        table_new(report->pool, exhibit->name, exhibit->title ? exhibit->title : "The cost of each start",
                  columns, COUNT(columns));
    table->note = "The best start is in bold. " UNPLACED_NOTE;
    Grid grid = {.header_rows = 2, .block_columns = 2};
    for (int c = 0, column = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        if (configuration->deterministic || !exhibit_takes(report, exhibit, c))
            continue;
        for (const Record *record = report->results.records[c];
             record < report->results.records[c] + configuration->repetitions; record++) {
            if (record->status == STATUS_MISSING)
                continue;
            table_configuration(report, table, c);
            table_int(table, record->repetition);
            table_text(table, STATUS_NAMES[record->status]);
            table_score(table, status_scored(record->status) ? &record->score : NULL,
                        report->plan.datasets[configuration->dataset].decimals);
            table_int(table, record == report->summaries[c].best);
        }
        if (!table_has_room(table, 2 * configuration->repetitions + 4))
            continue;
        print_starts(report, &grid, column, c);
        column += 2;
    }
    table_add_grid(table, grid);
    report_add_table(report, table);
}
