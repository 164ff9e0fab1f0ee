/* Tables that need the datasets themselves: their features, and what each constraint costs. */
#include "harness/report/export/runs.h"
#include "harness/report/items.h"

#include <assert.h>
#include <math.h>

typedef struct {
    Column *items;
    int count;
} Columns;

/* Datasets of different problems bring different columns. Returns the column's number. */
static int column_for(Pool *pool, Columns *columns, Column column) {
    for (int i = 0; i < columns->count; i++)
        if (text_equal(columns->items[i].name, column.name))
            return i;
    *PUSH(pool, columns->items, columns->count) = column;
    return columns->count - 1;
}

void add_features_table(Report *report, const ItemSpec *spec) {
    Pool *pool = report->pool;
    Features *features = NEW(pool, Features, report->plan.dataset_count);
    Columns columns = {0};
    TextList notes = {0};
    column_for(pool, &columns, (Column){"dataset", "Instance"});
    for (int d = 0; d < report->plan.dataset_count; d++) {
        Problem *problem = report_problem(report, d);
        if (!problem)
            continue;
        features[d] = problem->kind->features(pool, problem);
        problem_free(problem);
        for (int i = 0; i < features[d].count; i++)
            column_for(pool, &columns, (Column){features[d].items[i].name, features[d].items[i].heading});
        text_list_add_once(pool, &notes, features[d].note);
    }
    column_for(pool, &columns, (Column){"formulation", NULL});
    Table *table = table_new(pool, spec->name, item_title(spec, "Features of the instances"), columns.items,
                             columns.count);
    table->note = text_join(pool, notes, " ");
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const TextList names = NAMES_OF(pool, features[d].items, features[d].count);
        if (names.count == 0)
            continue;
        table_name(table, report->plan.datasets[d].name, report->plan.datasets[d].label);
        for (int column = 1; column < columns.count - 1; column++) {
            const int own = text_list_find(names, columns.items[column].name);
            if (own < 0)
                table_numeral(table, "");
            else
                table_number(table, features[d].items[own].value, features[d].items[own].decimals);
        }
        table_text(table, report->plan.datasets[d].formulation);
    }
    report_add_table(report, table);
}

enum { LEADING_COLUMNS = 4, MOST_COLUMNS = 64 };

/* The costs of one competitor's best timetable of one dataset, by column; NAN for a term that it lacks. */
typedef struct {
    const Record *best;
    double costs[MOST_COLUMNS];
} TermRow;

static void judge_best(Report *report, const Problem *problem, const Summary *summary, Columns *columns,
                       TermRow *row) {
    Pool pool = {0};
    Source text;
    Verdict verdict;
    for (int i = 0; i < MOST_COLUMNS; i++)
        row->costs[i] = NAN;
    if (summary && summary->best && judge_stored(&pool, report, problem, summary->best, &text, &verdict)) {
        row->best = summary->best;
        for (const CostTerm *term = verdict.terms.items; term < verdict.terms.items + verdict.terms.count;
             term++) {
            const int column = column_for(report->pool, columns, (Column){term->name, NULL});
            assert(column < MOST_COLUMNS);
            row->costs[column] = number_if(term->is_weighted, units_of(term->cost));
        }
    }
    pool_free(&pool);
}

/* The means over these datasets. `rows` has each dataset's competitors. */
static Grid terms_grid(Report *report, Columns columns, const TermRow *rows, IntList datasets,
                       IntList competitors, int decimals) {
    Pool *pool = report->pool;
    const Ranking *ranking = report_ranking(report);
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    *grid_cell(pool, &grid, 0, 0) = text_cell("Constraint");
    for (int i = 0; i < competitors.count; i++) {
        const int competitor = competitors.items[i];
        int row = 0;
        double total = 0;
        *grid_cell(pool, &grid, row++, 1 + i) = text_cell(ranking->competitors[competitor].label);
        for (int column = LEADING_COLUMNS; column < columns.count; column++) {
            double sum = 0;
            int count = 0;
            for (int d = 0; d < datasets.count; d++) {
                const double cost = rows[datasets.items[d] * ranking->count + competitor].costs[column];
                if (isnan(cost))
                    continue;
                sum += cost;
                count++;
            }
            if (count == 0)
                continue;
            const char *term = text_join(pool, text_split(pool, columns.items[column].name, "_"), " ");
            total += sum;
            if (count < datasets.count)
                term = text_format(pool, "%s (on %d of %d)", term, count, datasets.count);
            *grid_cell(pool, &grid, row, 0) = text_cell(term);
            *grid_cell(pool, &grid, row++, 1 + i) =
                number_cell(number_text(pool, sum / count, decimals), false);
        }
        *grid_cell(pool, &grid, row, 0) = text_cell("Total");
        *grid_cell(pool, &grid, row, 1 + i) =
            number_cell(number_text(pool, total / datasets.count, decimals), false);
        grid.rows[row].follows_rule = true;
    }
    return grid;
}

/* A packed folder keeps no timetables, so its algorithms have none. */
static IntList competitors_with_timetables(Report *report, const TermRow *rows) {
    const int count = report_ranking(report)->count;
    IntList found = {0};
    for (int i = 0; i < count; i++) {
        bool has_any = false;
        for (int d = 0; d < report->plan.dataset_count; d++)
            has_any |= rows[d * count + i].best != NULL;
        if (has_any)
            int_list_add(report->pool, &found, i);
    }
    return found;
}

static IntList datasets_complete_for(Report *report, const TermRow *rows, IntList competitors) {
    const int count = report_ranking(report)->count;
    IntList found = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        bool all_are_complete = true;
        for (int i = 0; i < competitors.count; i++) {
            const Record *best = rows[d * count + competitors.items[i]].best;
            all_are_complete &= best && best->status == STATUS_OK;
        }
        if (all_are_complete)
            int_list_add(report->pool, &found, d);
    }
    return found;
}

void add_constraints_table(Report *report, const ItemSpec *spec) {
    static const char *const leading[LEADING_COLUMNS] = {"dataset", "algorithm", "unplaced", "cost"};
    Pool *pool = report->pool;
    const Ranking *ranking = report_ranking(report);
    TermRow *rows = NEW(pool, TermRow, report->plan.dataset_count * ranking->count);
    Columns columns = {0};
    int decimals = 1;
    for (int i = 0; i < LEADING_COLUMNS; i++)
        column_for(pool, &columns, (Column){leading[i], NULL});
    for (int d = 0; d < report->plan.dataset_count; d++) {
        Problem *problem = report_problem(report, d);
        if (problem)
            for (int i = 0; i < ranking->count; i++)
                judge_best(report, problem, ranking->competitors[i].summaries[d], &columns,
                           &rows[d * ranking->count + i]);
        problem_free(problem);
        decimals = max_int(decimals, report->plan.datasets[d].decimals);
    }
    Table *table =
        table_new(pool, spec->name, item_title(spec, "Cost by constraint"), columns.items, columns.count);
    for (int i = 0; i < report->plan.dataset_count * ranking->count; i++) {
        const PlanDataset *dataset = &report->plan.datasets[i / ranking->count];
        if (!rows[i].best)
            continue;
        table_text(table, dataset->name);
        table_text(table, ranking->competitors[i % ranking->count].name);
        table_score(table, &rows[i].best->score, dataset->decimals);
        for (int column = LEADING_COLUMNS; column < columns.count; column++)
            table_number(table, rows[i].costs[column], dataset->decimals);
    }
    const IntList competitors = competitors_with_timetables(report, rows);
    const IntList all_complete = datasets_complete_for(report, rows, competitors);
    if (all_complete.count == 0) {
        report->placement = UNLISTED;
        report_add_table(report, table);
        return;
    }
    table->note = text_format(pool,
                              "Weighted costs of each algorithm's best timetable: the mean over the %d "
                              "dataset%s on which all have a complete one. A term that only some of them "
                              "have is averaged over those. The CSV has each dataset.%s",
                              all_complete.count, plural(all_complete.count),
                              text_if(competitors.count < ranking->count,
                                      " Algorithms whose timetables are not stored here are left out."));
    table_add_grid(table, terms_grid(report, columns, rows, all_complete, competitors, decimals));
    report_add_table(report, table);
}
