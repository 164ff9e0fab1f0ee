/* The table that every paper in the field prints: a row for each instance, and columns for each algorithm. */
#include "harness/report/items.h"

#include "harness/report/comparison/literature.h"
#include "harness/report/comparison/standings.h"

enum { MOST_PRINTED_COMPETITORS = 40 };
static const char *const STORED_MARKS[] = {
    [UNMARKED] = "", [BETTER] = "+", [LEVEL] = "=", [WORSE] = "-", [TOO_FEW_RUNS] = "?"};

typedef struct {
    Report *report;
    Pool *pool;
    Standings standings;
    PublishedColumns published;
    Table *table;
    Grid grid;
    bool has_known, has_repeats, has_incomplete;
    int decimals; /* of a mean */
} Sheet;

static int width_of_competitor(const Sheet *sheet) {
    return sheet->has_repeats ? 2 : 1;
}

static const char *caption_of(const Sheet *sheet, const ItemSpec *spec) {
    Pool *pool = sheet->pool;
    const Report *report = sheet->report;
    TextList formulations = {0}, limits = {0};
    int fewest = NO_LIMIT, most = 0;
    for (const Tally *tally = sheet->standings.tallies;
         tally < sheet->standings.tallies + sheet->standings.count; tally++)
        for (int d = 0; d < report->plan.dataset_count; d++) {
            const Summary *summary = tally->entries[d].summary;
            if (!summary)
                continue;
            text_list_add_once(pool, &formulations, report->plan.datasets[d].formulation);
            text_list_add_once(
                pool, &limits,
                summary->configuration->time_limit > 0
                    ? text_format(pool, "a CPU time limit of %g s", summary->configuration->time_limit)
                    : "no time limit");
            fewest = min_int(fewest, summary->runs);
            most = max_int(most, summary->runs);
        }
    return text_format(pool, "%s%s %s%d run%s each under formulation %s, with %s, on %s",
                       item_title(spec, sheet->has_repeats ? "Best and mean cost of" : "Cost of"),
                       spec->title ? ":" : "", fewest < most ? text_format(pool, "%d to ", fewest) : "", most,
                       plural(most), listed(pool, formulations), text_join(pool, limits, " or "),
                       listed(pool, results_distinct(pool, &report->results, offsetof(Record, cpu_model))));
}

static const char *note_of(const Sheet *sheet) {
    Report *report = sheet->report;
    const Standings *standings = &sheet->standings;
    TextList parts = {0};
    report_say(report, &parts, "The best of each row is in bold.");
    if (sheet->has_incomplete)
        report_say(report, &parts,
                   "(c/n): the mean of the c complete runs of n. [u]: no run is complete, and u events are "
                   "unplaced. *: some runs are incomplete.");
    if (standings->control)
        report_say(report, &parts,
                   "+, = and " MINUS_SIGN
                   ": better than, not told apart from, and worse than %s (Mann-Whitney, or Wilcoxon on "
                   "shared seeds, at 5%% with Holm's correction in each row)%s.",
                   standings->control->competitor->label,
                   standings->counts_marks ? "" : "; ?: too few runs to test");
    if (standings->count > 1)
        report_say(report, &parts, "Ranks are by the median run. W/T/L: wins, ties and losses %s.",
                   standings->counts_marks
                       ? "by these marks"
                       : text_format(sheet->pool, "by the mean, against %s",
                                     standings->control ? standings->control->competitor->label
                                                        : "the best of the others"));
    for (int i = 0; i < standings->count; i++)
        if (standings->tallies[i].competitor->choice == CHOSEN_ON_OTHER_RUNS)
            report_say(report, &parts, "%s is chosen on the odd runs and shown on the even ones.",
                       standings->tallies[i].competitor->label);
    if (sheet->published.count > 0)
        text_list_add(sheet->pool, &parts, published_note(sheet->pool, sheet->published));
    return text_join(sheet->pool, parts, " ");
}

static Table *open_table(const Sheet *sheet, const ItemSpec *spec) {
    static const char *const suffixes[] = {"best", "mean", "complete", "runs", "versus_control"};
    Column *columns = NULL;
    int count = 0;
    PUSH(sheet->pool, columns, count)->name = "dataset";
    PUSH(sheet->pool, columns, count)->name = "best_known";
    for (int i = 0; i < sheet->standings.count; i++)
        for (int j = 0; j < COUNT(suffixes) - !sheet->standings.control; j++)
            PUSH(sheet->pool, columns, count)->name =
                text_format(sheet->pool, "%s_%s", sheet->standings.tallies[i].competitor->name, suffixes[j]);
    for (int i = 0; i < sheet->published.count; i++)
        PUSH(sheet->pool, columns, count)->name = sheet->published.items[i].name;
    return table_new(sheet->pool, spec->name, caption_of(sheet, spec), columns, count);
}

static double mean_over(const Sheet *sheet, const double *values) {
    return sample_mean((Sample){(double *)values, sheet->report->plan.dataset_count});
}

static void store_dataset(const Sheet *sheet, int d) {
    const PlanDataset *dataset = &sheet->report->plan.datasets[d];
    Table *table = sheet->table;
    table_text(table, dataset->name);
    table_number(table, best_known_of(dataset), dataset->decimals);
    for (int i = 0; i < sheet->standings.count; i++) {
        const Entry *entry = &sheet->standings.tallies[i].entries[d];
        const Summary *summary = entry->summary ? entry->summary : &(Summary){.mean.value = NAN};
        table_number(table, sample_quantile(summary->costs, 0), dataset->decimals);
        table_number(table, summary->mean.value, 2);
        table_int(table, summary->complete);
        table_int(table, summary->runs);
        if (sheet->standings.control)
            table_numeral(table, STORED_MARKS[entry->mark]);
    }
    for (int i = 0; i < sheet->published.count; i++)
        table_number(table, sheet->published.items[i].costs[d], 2);
}

static bool has_outcomes(const Sheet *sheet, const Tally *tally) {
    return sheet->standings.count > 1 && tally != sheet->standings.control;
}

static double rank_of(const Tally *tally) {
    return tally->competitor->mean_rank > 0 ? tally->competitor->mean_rank : NAN;
}

/* A row each for wins, ties and losses, since a spreadsheet would read 12/3/6 as a date. */
static void store_totals(const Sheet *sheet, double mean_known) {
    static const char *const names[] = {"mean", "mean rank", "wins", "ties", "losses"};
    for (int row = 0; row < COUNT(names); row++) {
        table_text(sheet->table, names[row]);
        table_number(sheet->table, row == 0 ? mean_known : NAN, 2);
        for (const Tally *tally = sheet->standings.tallies;
             tally < sheet->standings.tallies + sheet->standings.count; tally++) {
            const double values[] = {tally->mean_mean, rank_of(tally), tally->wins, tally->ties,
                                     tally->losses};
            table_number(sheet->table, row == 0 ? tally->mean_best : NAN, 2);
            table_number(sheet->table, row < 2 || has_outcomes(sheet, tally) ? values[row] : NAN,
                         row < 2 ? 2 : 0);
            for (int i = 0; i < (sheet->standings.control ? 3 : 2); i++)
                table_numeral(sheet->table, "");
        }
        for (int i = 0; i < sheet->published.count; i++)
            table_number(sheet->table, row == 0 ? mean_over(sheet, sheet->published.items[i].costs) : NAN, 2);
    }
}

static void print_cell(Sheet *sheet, int row, Cell cell) {
    const int column = row < sheet->grid.count ? sheet->grid.rows[row].count : 0;
    *grid_cell(sheet->pool, &sheet->grid, row, column) = cell;
}

static void print_number(Sheet *sheet, int row, double value, int decimals, bool bold, const char *suffix) {
    Cell cell = number_cell(number_text(sheet->pool, value, decimals), bold);
    cell.suffix = suffix && *suffix ? suffix : NULL;
    print_cell(sheet, row, cell);
}

static void print_span(Sheet *sheet, int row, const char *text) {
    grid_span(sheet->pool, &sheet->grid, row, sheet->grid.rows[row].count, width_of_competitor(sheet), text);
}

static void print_header(Sheet *sheet) {
    print_cell(sheet, 0, text_cell(""));
    print_cell(sheet, 1, text_cell("Instance"));
    if (sheet->has_known) {
        print_cell(sheet, 0, text_cell("Best"));
        print_cell(sheet, 1, text_cell("known"));
    }
    for (int i = 0; i < min_int(sheet->standings.count, MOST_PRINTED_COMPETITORS); i++) {
        print_span(sheet, 0, sheet->standings.tallies[i].competitor->label);
        if (sheet->has_repeats)
            print_cell(sheet, 1, text_cell("best"));
        print_cell(sheet, 1, text_cell(sheet->has_repeats ? "mean" : "cost"));
    }
    for (int i = 0; i < sheet->published.count; i++) {
        print_cell(sheet, 0, text_cell(sheet->published.items[i].label));
        print_cell(sheet, 1, text_cell(sheet->published.items[i].statistic));
    }
}

static void print_entry(Sheet *sheet, int row, const Entry *entry, int decimals) {
    Pool *pool = sheet->pool;
    const Summary *summary = entry->summary ? entry->summary : &(Summary){.mean.value = NAN};
    const char *mark = entry->mark == WORSE ? MINUS_SIGN : STORED_MARKS[entry->mark];
    if (summary->complete == 0 && summary->runs > 0) {
        if (sheet->has_repeats)
            print_cell(
                sheet, row,
                number_cell(summary->best ? text_format(pool, "[%d]", summary->best->score.unplaced) : "",
                            entry->has_best_run));
        print_cell(sheet, row,
                   (Cell){.text = summary->best             ? text_format(pool, "[%.*f]", sheet->has_repeats,
                                                                          summary->mean_unplaced)
                                  : summary->over_limit > 0 ? "overrun"
                                                            : "failed",
                          .suffix = *mark ? mark : NULL,
                          .is_number = true,
                          .bold = entry->has_best_mean});
        return;
    }
    if (sheet->has_repeats)
        print_number(sheet, row, sample_quantile(summary->costs, 0), decimals, entry->has_best_run, NULL);
    print_number(sheet, row, summary->mean.value, sheet->has_repeats ? sheet->decimals : decimals,
                 entry->has_best_mean,
                 summary->complete < summary->runs
                     ? text_format(pool, "(%d/%d)%s", summary->complete, summary->runs, mark)
                     : mark);
}

static void print_dataset(Sheet *sheet, int d) {
    const PlanDataset *dataset = &sheet->report->plan.datasets[d];
    const int row = sheet->grid.count;
    print_cell(sheet, row, text_cell(dataset->label));
    if (sheet->has_known)
        print_number(sheet, row, best_known_of(dataset), dataset->decimals, false, NULL);
    for (int i = 0; i < min_int(sheet->standings.count, MOST_PRINTED_COMPETITORS); i++)
        print_entry(sheet, row, &sheet->standings.tallies[i].entries[d], dataset->decimals);
    for (int i = 0; i < sheet->published.count; i++)
        print_number(sheet, row, sheet->published.items[i].costs[d], sheet->decimals, false, NULL);
}

static void print_totals(Sheet *sheet, double mean_known) {
    static const char *const names[] = {"Mean", "Mean rank", "W/T/L"};
    const Tally *tallies = sheet->standings.tallies;
    const int top = sheet->grid.count, rows = sheet->standings.count > 1 ? COUNT(names) : 1;
    double least_best = INFINITY, least_mean = INFINITY;
    for (const Tally *tally = tallies; tally < tallies + sheet->standings.count; tally++) {
        least_best = fmin(least_best, tally->mean_best);
        least_mean = fmin(least_mean, tally->all_complete ? tally->mean_mean : NAN);
    }
    for (int row = 0; row < rows; row++) {
        print_cell(sheet, top + row, text_cell(names[row]));
        if (sheet->has_known)
            print_number(sheet, top + row, row == 0 ? mean_known : NAN, sheet->decimals, false, NULL);
    }
    sheet->grid.rows[top].follows_rule = true;
    for (const Tally *tally = tallies;
         tally < tallies + min_int(sheet->standings.count, MOST_PRINTED_COMPETITORS); tally++) {
        if (sheet->has_repeats)
            print_number(sheet, top, tally->mean_best, sheet->decimals, tally->mean_best == least_best, NULL);
        print_number(sheet, top, tally->mean_mean, sheet->decimals, tally->mean_mean == least_mean,
                     tally->all_complete || isnan(tally->mean_mean) ? NULL : "*");
        if (rows == 1)
            continue;
        print_span(sheet, top + 1, number_text(sheet->pool, rank_of(tally), 2));
        print_span(sheet, top + 2,
                   has_outcomes(sheet, tally)
                       ? text_format(sheet->pool, "%d/%d/%d", tally->wins, tally->ties, tally->losses)
                       : "control");
    }
    for (int i = 0; i < sheet->published.count; i++)
        print_number(sheet, top, mean_over(sheet, sheet->published.items[i].costs), sheet->decimals, false,
                     NULL);
}

void add_comparison_table(Report *report, const ItemSpec *spec) {
    Sheet sheet = {.report = report,
                   .pool = report->pool,
                   .standings = standings_of(report),
                   .published = published_columns(report),
                   .decimals = 1};
    double *known = NEW(report->pool, double, report->plan.dataset_count);
    bool has_runs = false;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const int d = report->plan.configurations[c].dataset;
        known[d] = best_known_of(&report->plan.datasets[d]);
        sheet.has_known |= !isnan(known[d]);
        sheet.decimals = max_int(sheet.decimals, report->plan.datasets[d].decimals);
        sheet.has_repeats |= report->summaries[c].runs > 1;
        sheet.has_incomplete |= report->summaries[c].complete < report->summaries[c].runs;
        has_runs |= report->summaries[c].runs > 0;
    }
    if (!has_runs)
        return;
    sheet.table = open_table(&sheet, spec);
    sheet.table->note = note_of(&sheet);
    sheet.grid = (Grid){.header_rows = 2, .stub_columns = 1 + sheet.has_known};
    print_header(&sheet);
    for (int d = 0; d < report->plan.dataset_count; d++) {
        store_dataset(&sheet, d);
        if (table_has_room(sheet.table, sheet.grid.rows->count))
            print_dataset(&sheet, d);
    }
    store_totals(&sheet, mean_over(&sheet, known));
    print_totals(&sheet, mean_over(&sheet, known));
    sheet.table->is_cut |= sheet.standings.count > MOST_PRINTED_COMPETITORS;
    table_add_grid(sheet.table, sheet.grid);
    report_add_table(report, sheet.table);
}
