/* Makes the main table, whose CSV has every column. */
#include "harness/report/comparison/main_table_print.h"
#include "harness/report/items.h"

#include <math.h>

/* The released columns come first. */
static const ComparisonColumn LATER_COLUMNS[] = {SD_COLUMN, MEDIAN_COLUMN, TIME_COLUMN};

static const char *caption_of(const MainTable *content, const ItemSpec *spec) {
    Pool *pool = content->pool;
    Report *report = content->report;
    TextList formulations = {0};
    for (int d = 0; d < report->plan.dataset_count; d++)
        text_list_add_once(pool, &formulations, report->plan.datasets[d].formulation);
    return text_format(pool, "%s%s %s under formulation %s, with %s, on %s", item_title(spec, "Costs of"),
                       text_if(spec->title, ":"), runs_text(report), listed(pool, formulations),
                       limits_text(report),
                       listed(pool, results_distinct(pool, &report->results, offsetof(Record, cpu_model))));
}

static Table *open_table(const MainTable *content, const ItemSpec *spec) {
    static const char *const suffixes[] = {"best", "mean", "complete", "runs", "versus_control"};
    Column *columns = NULL;
    int count = 0;
    PUSH(content->pool, columns, count)->name = "dataset";
    PUSH(content->pool, columns, count)->name = "best_known";
    for (int i = 0; i < content->standings.count; i++)
        for (int j = 0; j < COUNT(suffixes) - !content->standings.control; j++)
            PUSH(content->pool, columns, count)->name = text_format(
                content->pool, "%s_%s", content->standings.tallies[i].competitor->name, suffixes[j]);
    for (int i = 0; i < content->published.count; i++)
        PUSH(content->pool, columns, count)->name = content->published.items[i].name;
    for (int i = 0; i < content->standings.count; i++)
        for (int j = 0; j < COUNT(LATER_COLUMNS); j++)
            PUSH(content->pool, columns, count)->name =
                text_format(content->pool, "%s_%s", content->standings.tallies[i].competitor->name,
                            COMPARISON_COLUMN_NAMES[LATER_COLUMNS[j]]);
    return table_new(content->pool, spec->name, caption_of(content, spec), columns, count);
}

static void store_dataset(const MainTable *content, int d) {
    static const char *const MARKS[] = {
        [UNMARKED] = "", [BETTER] = "+", [LEVEL] = "=", [WORSE] = "-", [TOO_FEW_RUNS] = "?"};
    const PlanDataset *dataset = &content->report->plan.datasets[d];
    Table *table = content->table;
    table_text(table, dataset->name);
    table_number(table, content->known[d], dataset->decimals);
    for (int i = 0; i < content->standings.count; i++) {
        const Entry *entry = &content->standings.tallies[i].entries[d];
        table_number(table, entry_value(entry, BEST_COLUMN), dataset->decimals);
        table_number(table, entry_value(entry, MEAN_COLUMN), 2);
        Summary counts = {0};
        if (entry->summary)
            counts = *entry->summary;
        table_int(table, counts.complete);
        table_int(table, counts.runs);
        if (content->standings.control)
            table_numeral(table, MARKS[entry->mark]);
    }
    for (int i = 0; i < content->published.count; i++)
        table_number(table, content->published.items[i].costs[d], 2);
    for (int i = 0; i < content->standings.count; i++)
        for (int j = 0; j < COUNT(LATER_COLUMNS); j++) {
            const double value = entry_value(&content->standings.tallies[i].entries[d], LATER_COLUMNS[j]);
            if (LATER_COLUMNS[j] == TIME_COLUMN)
                table_number(table, value, 6);
            else
                table_number(table, value, 2);
        }
}

static void store_blanks(const MainTable *content, int count) {
    for (int i = 0; i < count; i++)
        table_numeral(content->table, "");
}

/* For the columns `complete`, `runs` and `versus_control`. */
static void store_no_counts(const MainTable *content) {
    store_blanks(content, 2);
    if (content->standings.control)
        store_blanks(content, 1);
}

static void store_means(const MainTable *content, const MeanRow *row) {
    int decimals = 2;
    if (content->as_ratios)
        decimals = 4;
    table_text(content->table, row->name);
    table_number(content->table,
                 mean_over(content->report, content->known, row->datasets, content->as_ratios), decimals);
    for (int i = 0; i < content->standings.count; i++) {
        for (ComparisonColumn column = BEST_COLUMN; column <= MEAN_COLUMN; column++)
            table_number(content->table,
                         tally_mean(content->report, &content->standings.tallies[i], row->datasets, column,
                                    content->as_ratios),
                         decimals);
        store_no_counts(content);
    }
    for (int i = 0; i < content->published.count; i++)
        table_number(
            content->table,
            mean_over(content->report, content->published.items[i].costs, row->datasets, content->as_ratios),
            decimals);
    for (int i = 0; i < content->standings.count; i++) {
        store_blanks(content, 1);
        table_number(content->table,
                     tally_mean(content->report, &content->standings.tallies[i], row->datasets, MEDIAN_COLUMN,
                                content->as_ratios),
                     decimals);
        table_seconds(content->table, tally_mean(content->report, &content->standings.tallies[i],
                                                 row->datasets, TIME_COLUMN, false));
    }
}

/* A row each for wins, ties and losses, since a spreadsheet would read 12/3/6 as a date. */
static void store_outcomes(const MainTable *content) {
    static const char *const names[] = {"mean rank", "wins", "ties", "losses"};
    for (int row = 0; row < COUNT(names); row++) {
        table_text(content->table, names[row]);
        store_blanks(content, 1);
        for (const Tally *tally = content->standings.tallies;
             tally < content->standings.tallies + content->standings.count; tally++) {
            const double values[] = {rank_of(tally), tally->wins, tally->ties, tally->losses};
            store_blanks(content, 1);
            if (row == 0)
                table_number(content->table, values[row], 2);
            else
                table_number(content->table, number_if(has_outcomes(content, tally), values[row]), 0);
            store_no_counts(content);
        }
        store_blanks(content, content->published.count + content->standings.count * COUNT(LATER_COLUMNS));
    }
}

/* A family gets a row if it has several datasets, and is not all of them. */
static void list_means(MainTable *content) {
    Pool *pool = content->pool;
    const Plan *plan = &content->report->plan;
    const char *name = "mean";
    const char *label = "Mean";
    if (content->as_ratios) {
        name = "geometric mean of cost / best known";
        label = "Geom. mean";
    }
    IntList all = {0}, *by_family = NEW(pool, IntList, plan->dataset_count);
    NameIndex families = {0};
    for (int d = 0; d < plan->dataset_count; d++) {
        if (!report_ranking(content->report)->is_compared[d] ||
            (content->as_ratios && isnan(content->known[d])))
            continue;
        int_list_add(pool, &all, d);
        if (*plan->datasets[d].family)
            int_list_add(pool, &by_family[names_number(pool, &families, plan->datasets[d].family)], d);
    }
    for (const IntList *own = by_family; own < by_family + families.count; own++) {
        const char *family = plan->datasets[own->items[0]].family;
        if (own->count > 1 && own->count < all.count)
            *PUSH(pool, content->means, content->mean_count) =
                (MeanRow){text_format(pool, "%s of %s", name, family),
                          text_format(pool, "%s, %s", label, family), *own};
    }
    *PUSH(pool, content->means, content->mean_count) = (MeanRow){name, label, all};
}

void add_comparison_table(Report *report, const ItemSpec *spec) {
    bool has_runs = false;
    for (int c = 0; c < report->plan.configuration_count; c++)
        has_runs |= report->summaries[c].runs > 0;
    if (!has_runs)
        return;
    MainTable content = {report,
                         report->pool,
                         standings_of(report),
                         published_columns(report, spec->methods),
                         NEW(report->pool, double, report->plan.dataset_count),
                         .as_ratios = standings_use_ratios(report)};
    for (int d = 0; d < report->plan.dataset_count; d++)
        content.known[d] = best_known_of(&report->plan.datasets[d]);
    list_means(&content);
    content.table = open_table(&content, spec);
    for (int d = 0; d < report->plan.dataset_count; d++)
        store_dataset(&content, d);
    for (int i = 0; i < content.mean_count; i++)
        store_means(&content, &content.means[i]);
    store_outcomes(&content);
    print_main_table(&content, spec->columns);
    report_add_table(report, content.table);
}
