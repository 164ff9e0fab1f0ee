#include "harness/report/comparison/instance_tables.h"

#include "harness/report/export/runs.h"
#include "model/evaluator.h"
#include "model/features.h"

static void add_features(Table *table, const PlanDataset *dataset, const Instance *instance) {
    const Features features = instance_features(instance);
    const int counts[] = {instance->event_count,
                          instance->resources[COURSE].count,
                          instance->resources[GROUP].count,
                          instance->resources[LECTURER].count,
                          instance->resources[ROOM].count,
                          instance->days,
                          instance->periods};
    const double shares[] = {features.occupancy, features.conflicts, features.availability,
                             features.suitability};
    table_name(table, dataset->name, dataset->label);
    for (int i = 0; i < COUNT(counts); i++)
        table_int(table, counts[i]);
    for (int i = 0; i < COUNT(shares); i++)
        table_number(table, 100 * shares[i], 1);
    table_text(table, dataset->formulation);
}

void add_features_table(Report *report, const Exhibit *exhibit) {
    static const Column columns[] = {{"dataset", "Instance"},
                                     {"events", "Events"},
                                     {"courses", "Courses"},
                                     {"groups", "Groups"},
                                     {"lecturers", "Lect."},
                                     {"rooms", "Rooms"},
                                     {"days", "Days"},
                                     {"periods", "Per."},
                                     {"occupancy_percent", "Occ."},
                                     {"conflicts_percent", "Conf."},
                                     {"availability_percent", "Avail."},
                                     {"suitability_percent", "Suit."},
                                     {"formulation", NULL}};
    Table *table = table_new(report->pool, exhibit->name, exhibit_title(exhibit, "Features of the instances"),
                             columns, COUNT(columns));
    table->note = "Groups are curricula, or students. Lect.: lecturers. Per.: periods a day. In percent, "
                  "Occ.: the rooms' periods that are needed; "
                  "Conf.: the pairs of events that clash; Avail. and Suit.: the periods open to an event, "
                  "and the rooms that suit and seat it.";
    for (int d = 0; d < report->plan.dataset_count; d++) {
        Instance *instance =
            results_dataset(report->folders.results, &report->plan.datasets[d], report->diag);
        if (instance)
            add_features(table, &report->plan.datasets[d], instance);
        instance_free(instance);
    }
    report_add_table(report, table);
}

/* Of each competitor's best timetables, over the datasets on which all are complete. */
typedef struct {
    double (*terms)[TERM_COUNT];
    bool is_weighted[TERM_COUNT];
    int datasets;
} TermSums;

static void add_terms(Report *report, Table *table, int d, const Instance *instance, TermSums *sums) {
    const Ranking *ranking = report_ranking(report);
    const PlanDataset *dataset = &report->plan.datasets[d];
    bool all_complete = true;
    for (int i = 0; i < ranking->count; i++)
        all_complete &=
            ranking->competitors[i].summaries[d] && ranking->competitors[i].summaries[d]->complete > 0;
    sums->datasets += all_complete;
    for (int i = 0; i < ranking->count; i++) {
        const Summary *summary = ranking->competitors[i].summaries[d];
        Pool pool = {0};
        Timetable timetable;
        if (summary && summary->best &&
            stored_timetable(&pool, report, instance, summary->best, &timetable)) {
            const Evaluation evaluation = evaluate(instance, &timetable);
            table_text(table, dataset->name);
            table_text(table, ranking->competitors[i].name);
            table_score(table, &summary->best->score, dataset->decimals);
            for (Term term = 0; term < TERM_COUNT; term++) {
                const bool is_weighted = instance->formulation.weights[term] > 0;
                table_number(table, is_weighted ? units_of(evaluation.terms[term]) : NAN, dataset->decimals);
                sums->is_weighted[term] |= is_weighted;
                sums->terms[i][term] += all_complete ? units_of(evaluation.terms[term]) : 0;
            }
        }
        pool_free(&pool);
    }
}

static Grid terms_grid(Report *report, const TermSums *sums, int decimals) {
    Pool *pool = report->pool;
    const Ranking *ranking = report_ranking(report);
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    *grid_cell(pool, &grid, 0, 0) = text_cell("Constraint");
    for (int i = 0; i < ranking->count; i++) {
        int row = 0;
        double total = 0;
        *grid_cell(pool, &grid, row++, 1 + i) = text_cell(ranking->competitors[i].label);
        for (Term term = 0; term < TERM_COUNT; term++) {
            if (!sums->is_weighted[term])
                continue;
            total += sums->terms[i][term];
            *grid_cell(pool, &grid, row, 0) =
                text_cell(text_join(pool, text_split(pool, TERM_NAMES[term], "_"), " "));
            *grid_cell(pool, &grid, row++, 1 + i) =
                number_cell(number_text(pool, sums->terms[i][term] / sums->datasets, decimals), false);
        }
        *grid_cell(pool, &grid, row, 0) = text_cell("Total");
        *grid_cell(pool, &grid, row, 1 + i) =
            number_cell(number_text(pool, total / sums->datasets, decimals), false);
        grid.rows[row].follows_rule = true;
    }
    return grid;
}

void add_constraints_table(Report *report, const Exhibit *exhibit) {
    enum { LEADING = 4 };
    Column *columns = NEW(report->pool, Column, LEADING + TERM_COUNT);
    for (int i = 0; i < LEADING + TERM_COUNT; i++)
        columns[i].name = i < LEADING ? (const char *[]){"dataset", "algorithm", "unplaced", "cost"}[i]
                                      : TERM_NAMES[i - LEADING];
    Table *table = table_new(report->pool, exhibit->name, exhibit_title(exhibit, "Cost by constraint"),
                             columns, LEADING + TERM_COUNT);
    TermSums sums = {.terms =
                         pool_alloc(report->pool, (size_t)report_ranking(report)->count, sizeof *sums.terms)};
    int decimals = 1;
    for (int d = 0; d < report->plan.dataset_count; d++) {
        Instance *instance =
            results_dataset(report->folders.results, &report->plan.datasets[d], report->diag);
        if (instance)
            add_terms(report, table, d, instance, &sums);
        instance_free(instance);
        decimals = max_int(decimals, report->plan.datasets[d].decimals);
    }
    table->note = text_format(report->pool,
                              "Weighted costs of each algorithm's best timetable: the mean over the %d "
                              "dataset%s on which all have a complete one. The CSV has each dataset.",
                              sums.datasets, plural(sums.datasets));
    table_add_grid(table, terms_grid(report, &sums, decimals));
    report_add_table(report, table);
}
