#include "harness/report/comparison/main_table_print.h"

#include "harness/report/comparison/contest.h"
#include "harness/report/comparison/main_table_note.h"
#include "harness/report/items.h"

#include <math.h>

enum { MOST_PRINTED_COMPETITORS = 40 };

static const char *const MARKS[] = {
    [UNMARKED] = "", [BETTER] = "+", [LEVEL] = "=", [WORSE] = MINUS_SIGN, [TOO_FEW_RUNS] = "?"};

typedef struct {
    const MainTable *content;
    Pool *pool;
    Grid grid;
    IntList columns;
    ComparisonColumn marked; /* the column that carries a cell's marks */
    const Tally *tallies, *end;
    bool has_known, has_limits, has_repeats, has_incomplete, has_undecided;
    bool has_unlike_runs; /* on some dataset, so that the best runs do not compare */
    int decimals;         /* of a mean */
} Printer;

/* How a competitor stands against the best of its row. */
typedef enum { BEHIND, BEST_OR_EQUIVALENT, NOT_DECIDED } RowPlace;

static RowPlace place_in(Printer *printer, const Contest *contest, const Tally *tally) {
    if (tally->competitor == contest->reference)
        return BEST_OR_EQUIVALENT;
    const Rival *rival = contest_rival(contest, tally->competitor);
    if (!rival || rival->estimate.shortfall_order > 0 || rival->estimate.datasets == 0)
        return BEHIND;
    if (rival->verdict == RATIO_EQUIVALENT || rival->estimate.ratio == 1)
        return BEST_OR_EQUIVALENT;
    const bool has_interval =
        !isnan(rival->estimate.of_runs.error) || !isnan(rival->estimate.of_datasets.error);
    if (rival->verdict != RATIO_UNDECIDED || !has_interval)
        return BEHIND;
    printer->has_undecided = true;
    return NOT_DECIDED;
}

static void print_cell(Printer *printer, int row, Cell cell) {
    int column = 0;
    if (row < printer->grid.count)
        column = printer->grid.rows[row].count;
    *grid_cell(printer->pool, &printer->grid, row, column) = cell;
}

static void print_number(Printer *printer, int row, double value, int decimals, bool bold,
                         const char *suffix) {
    Cell cell = number_cell(number_text(printer->pool, value, decimals), bold);
    cell.suffix = filled_or(suffix, NULL);
    print_cell(printer, row, cell);
}

static void print_span(Printer *printer, int row, const char *text) {
    grid_span(printer->pool, &printer->grid, row, printer->grid.rows[row].count, printer->columns.count,
              text);
}

static void print_heading(Printer *printer, const char *upper, const char *lower) {
    print_cell(printer, 0, text_cell(upper));
    print_cell(printer, 1, text_cell(lower));
}

/* "5", or "2-5". */
static const char *runs_of(const Printer *printer, const Tally *tally) {
    Range runs = EMPTY_RANGE;
    for (int d = 0; d < printer->content->report->plan.dataset_count; d++)
        if (tally->entries[d].summary)
            range_include(&runs, tally->entries[d].summary->runs);
    if (runs.low > runs.high)
        return "0";
    if (runs.low == runs.high)
        return text_format(printer->pool, "%.0f", runs.low);
    return text_format(printer->pool, "%.0f-%.0f", runs.low, runs.high);
}

static void print_header(Printer *printer) {
    static const char *const HEADINGS[] = {"best", "mean", "\u00b1 SD", "median", "time (s)"};
    print_heading(printer, "", "Instance");
    if (printer->has_limits)
        print_heading(printer, "Limit", "(s)");
    if (printer->has_known)
        print_heading(printer, "Best", "known");
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++) {
        print_span(printer, 0, tally->competitor->label);
        for (int i = 0; i < printer->columns.count; i++) {
            const int column = printer->columns.items[i];
            const char *heading = HEADINGS[column];
            if (column == MEAN_COLUMN && !printer->has_repeats)
                heading = "cost";
            if (column == BEST_COLUMN && printer->has_unlike_runs)
                heading = text_format(printer->pool, "best of %s", runs_of(printer, tally));
            print_cell(printer, 1, text_cell(heading));
        }
    }
    for (int i = 0; i < printer->content->published.count; i++)
        print_heading(printer, printer->content->published.items[i].label,
                      printer->content->published.items[i].statistic);
}

/* For an entry without a complete run. */
static const char *shortfall_text(const Printer *printer, const Summary *summary, ComparisonColumn column) {
    if (column == BEST_COLUMN && summary->best)
        return text_format(printer->pool, "[%d]", summary->best->score.unplaced);
    if (column != printer->marked)
        return "";
    if (summary->best)
        return text_format(printer->pool, "[%.*f]", printer->has_repeats, summary->mean_unplaced);
    if (summary->over_limit > 0)
        return "overrun";
    return "failed";
}

static void print_entry(Printer *printer, int row, const Entry *entry, ComparisonColumn column, int decimals,
                        bool is_least_median, RowPlace place) {
    const Summary *summary = entry->summary;
    const char *suffix = "";
    if (column == printer->marked)
        suffix = MARKS[entry->mark];
    bool bold = column == MEDIAN_COLUMN && is_least_median;
    if (column == BEST_COLUMN)
        bold = entry->has_best_run && !printer->has_unlike_runs;
    const bool has_no_complete_run = summary && summary->complete == 0;
    if (column == MEAN_COLUMN && has_no_complete_run)
        bold = entry->has_best_mean;
    else if (column == MEAN_COLUMN)
        bold = place == BEST_OR_EQUIVALENT;
    if (column == MEAN_COLUMN && place == NOT_DECIDED)
        suffix = text_format(printer->pool, UNDECIDED_MARK "%s", suffix);
    if (column == TIME_COLUMN) {
        print_cell(printer, row, number_cell(seconds_text(printer->pool, entry_value(entry, column)), false));
        return;
    }
    if (has_no_complete_run) {
        print_cell(printer, row,
                   (Cell){shortfall_text(printer, summary, column), filled_or(suffix, NULL),
                          .is_number = true, .bold = bold});
        return;
    }
    if (summary && summary->complete < summary->runs && column == printer->marked)
        suffix = text_format(printer->pool, "(%d/%d)%s", summary->complete, summary->runs, suffix);
    if (column != BEST_COLUMN && printer->has_repeats)
        decimals = printer->decimals;
    print_number(printer, row, entry_value(entry, column), decimals, bold, suffix);
}

static const char *limits_on(const Printer *printer, int d) {
    TextList limits = {0};
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++)
        if (tally->entries[d].summary && tally->entries[d].summary->configuration->time_limit > 0)
            text_list_add_once(
                printer->pool, &limits,
                text_format(printer->pool, "%g", tally->entries[d].summary->configuration->time_limit));
    return text_join(printer->pool, limits, ", ");
}

static void print_dataset(Printer *printer, int d) {
    const MainTable *content = printer->content;
    const PlanDataset *dataset = &content->report->plan.datasets[d];
    const int row = printer->grid.count;
    Contest contest = {0};
    double least_median = NAN;
    if (report_ranking(content->report)->is_compared[d]) {
        contest = contest_on(content->report, (IntList){&d, 1}, AGAINST_THE_BEST);
        for (const Tally *tally = printer->tallies; tally < printer->end; tally++)
            least_median = fmin(least_median, entry_value(&tally->entries[d], MEDIAN_COLUMN));
    }
    print_cell(printer, row, text_cell(dataset->label));
    if (printer->has_limits)
        print_cell(printer, row, number_cell(limits_on(printer, d), false));
    if (printer->has_known)
        print_number(printer, row, content->known[d], dataset->decimals, false, NULL);
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++)
        for (int i = 0; i < printer->columns.count; i++)
            print_entry(printer, row, &tally->entries[d], (ComparisonColumn)printer->columns.items[i],
                        dataset->decimals, entry_value(&tally->entries[d], MEDIAN_COLUMN) == least_median,
                        place_in(printer, &contest, tally));
    for (int i = 0; i < content->published.count; i++)
        print_number(printer, row, content->published.items[i].costs[d], printer->decimals, false, NULL);
}

static int begin_total(Printer *printer, const char *label, double known) {
    const int row = printer->grid.count;
    print_cell(printer, row, text_cell(label));
    if (printer->has_limits)
        print_number(printer, row, NAN, 0, false, NULL);
    if (printer->has_known)
        print_number(printer, row, known, printer->decimals, false, NULL);
    return row;
}

static void print_means(Printer *printer, const MeanRow *means) {
    const MainTable *content = printer->content;
    int decimals = printer->decimals;
    if (content->as_ratios)
        decimals = 3;
    const double known = mean_over(content->report, content->known, means->datasets, false);
    const int row = begin_total(printer, means->label, number_if(!content->as_ratios, known));
    const Contest contest = contest_on(content->report, means->datasets, AGAINST_THE_BEST);
    double least[COMPARISON_COLUMN_COUNT] = {NAN, NAN, NAN, NAN, NAN};
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++)
        for (ComparisonColumn column = 0; column < TIME_COLUMN; column++)
            if (column == BEST_COLUMN || tally_is_complete(tally, means->datasets))
                least[column] = fmin(least[column], tally_mean(content->report, tally, means->datasets,
                                                               column, content->as_ratios));
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++)
        for (int i = 0; i < printer->columns.count; i++) {
            const ComparisonColumn column = (ComparisonColumn)printer->columns.items[i];
            double mean = NAN;
            if (column != SD_COLUMN)
                mean = tally_mean(content->report, tally, means->datasets, column, content->as_ratios);
            const RowPlace place = place_in(printer, &contest, tally);
            const bool lacks_runs =
                column == printer->marked && !isnan(mean) && !tally_is_complete(tally, means->datasets);
            const bool is_undecided = column == MEAN_COLUMN && !isnan(mean) && place == NOT_DECIDED;
            bool bold = mean == least[column] && !(column == BEST_COLUMN && printer->has_unlike_runs);
            if (column == MEAN_COLUMN)
                bold = place == BEST_OR_EQUIVALENT;
            if (column == TIME_COLUMN)
                print_cell(printer, row, number_cell(seconds_text(printer->pool, mean), false));
            else
                print_number(printer, row, mean, decimals, bold,
                             text_format(printer->pool, "%s%s", text_if(is_undecided, UNDECIDED_MARK),
                                         text_if(lacks_runs, "*")));
        }
    for (int i = 0; i < content->published.count; i++)
        print_number(printer, row,
                     mean_over(content->report, content->published.items[i].costs, means->datasets,
                               content->as_ratios),
                     decimals, false, NULL);
    printer->grid.rows[row].follows_rule = means == content->means;
}

static void print_outcomes(Printer *printer) {
    const int ranks = begin_total(printer, "Mean rank", NAN);
    const int outcomes = begin_total(printer, "W/T/L", NAN);
    for (const Tally *tally = printer->tallies; tally < printer->end; tally++) {
        print_span(printer, ranks, number_text(printer->pool, rank_of(tally), 2));
        if (has_outcomes(printer->content, tally))
            print_span(printer, outcomes,
                       text_format(printer->pool, "%d/%d/%d", tally->wins, tally->ties, tally->losses));
        else
            print_span(printer, outcomes, "control");
    }
}

/* More runs of a deterministic algorithm would give no better one. */
static bool have_unlike_runs(const Printer *printer) {
    for (int d = 0; d < printer->content->report->plan.dataset_count; d++) {
        Range runs = EMPTY_RANGE;
        for (const Tally *tally = printer->tallies; tally < printer->end; tally++) {
            const Summary *summary = tally->entries[d].summary;
            if (summary && !summary->configuration->deterministic)
                range_include(&runs, summary->runs);
        }
        if (runs.low < runs.high)
            return true;
    }
    return false;
}

static void survey(Printer *printer) {
    const Report *report = printer->content->report;
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        printer->has_known |= !isnan(printer->content->known[configuration->dataset]);
        printer->decimals =
            max_int(printer->decimals, report->plan.datasets[configuration->dataset].decimals);
        printer->has_repeats |= report->summaries[c].runs > 1;
        printer->has_incomplete |= report->summaries[c].complete < report->summaries[c].runs;
    }
    printer->has_unlike_runs = have_unlike_runs(printer);
    for (int d = 1; d < report->plan.dataset_count; d++)
        printer->has_limits |= !text_equal(limits_on(printer, d), limits_on(printer, 0));
    if (printer->columns.count == 0) {
        if (printer->has_repeats)
            int_list_add(printer->pool, &printer->columns, BEST_COLUMN);
        int_list_add(printer->pool, &printer->columns, MEAN_COLUMN);
    }
    printer->marked = (ComparisonColumn)printer->columns.items[0];
    for (int i = 0; i < printer->columns.count; i++)
        if (printer->columns.items[i] == MEAN_COLUMN ||
            (printer->columns.items[i] == MEDIAN_COLUMN && printer->marked != MEAN_COLUMN))
            printer->marked = (ComparisonColumn)printer->columns.items[i];
}

void print_main_table(const MainTable *content, IntList columns) {
    const Standings *standings = &content->standings;
    Printer printer = {content,
                       content->pool,
                       .columns = columns,
                       .tallies = standings->tallies,
                       .end = standings->tallies + min_int(standings->count, MOST_PRINTED_COMPETITORS),
                       .decimals = 1};
    survey(&printer);
    printer.grid = (Grid){.header_rows = 2,
                          .stub_columns = 1 + printer.has_limits + printer.has_known,
                          .appendix_columns = content->published.count};
    print_header(&printer);
    for (int d = 0; d < content->report->plan.dataset_count &&
                    table_reserve_cells(content->table, printer.grid.rows->count);
         d++)
        print_dataset(&printer, d);
    for (int i = 0; i < content->mean_count; i++)
        print_means(&printer, &content->means[i]);
    if (standings->count > 1)
        print_outcomes(&printer);
    content->table->is_cut |= standings->count > MOST_PRINTED_COMPETITORS;
    content->table->note = main_table_note(
        content, (MarksUsed){printer.has_incomplete, printer.has_undecided, printer.has_unlike_runs});
    table_add_grid(content->table, printer.grid);
}
