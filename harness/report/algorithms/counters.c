/* What the algorithms did: their counters, their kinds of move, and how their time was shared. */
#include "harness/report/items.h"

#include <stdlib.h>
#include <string.h>

/* The counters of one kind of move end in these. */
enum { TRIED, MADE, IMPROVING, TALLY_COUNT };
static const char *const ENDINGS[TALLY_COUNT] = {".tried", ".made", ".improving"};

typedef struct {
    const char *kind;
    double sums[TALLY_COUNT];
} MoveTotals;

/* The scored runs of the configurations of one name, on all datasets. */
typedef struct {
    const char *name, *label;
    int runs;
    MoveTotals *kinds;
    int kind_count;
    double first_timetable, search, finish; /* sums of each run's shares */
    int timed_runs;
} Totals;

typedef struct {
    Totals *items;
    int count;
    NameIndex names;
} TotalsList;

static void add_to_kind(Pool *pool, Totals *totals, const char *counter, double value) {
    for (int tally = 0; tally < TALLY_COUNT; tally++) {
        if (!text_has_suffix(counter, ENDINGS[tally]))
            continue;
        const size_t length = strlen(counter) - strlen(ENDINGS[tally]);
        int i = 0;
        while (i < totals->kind_count && (strlen(totals->kinds[i].kind) != length ||
                                          strncmp(totals->kinds[i].kind, counter, length) != 0))
            i++;
        if (i == totals->kind_count)
            PUSH(pool, totals->kinds, totals->kind_count)->kind = text_copy(pool, counter, length);
        totals->kinds[i].sums[tally] += value;
    }
}

static void add_shares(Totals *totals, const Record *record) {
    const double whole = (double)record->first_timetable_micros + (double)record->search_micros +
                         (double)record->finish_micros;
    if (whole <= 0)
        return;
    totals->first_timetable += (double)record->first_timetable_micros / whole;
    totals->search += (double)record->search_micros / whole;
    totals->finish += (double)record->finish_micros / whole;
    totals->timed_runs++;
}

static void add_counters(Report *report, Table *table, RunId run, Totals *totals) {
    const Record *record = results_record(&report->results, run);
    Pool pool = {0};
    Attachments attachments = NO_ATTACHMENTS;
    if (record->has_counters)
        results_attachments(&pool, &report->results, record, &attachments, report->diag);
    const TextList words = text_split(&pool, attachments.counters, " =");
    for (int i = 0; i + 1 < words.count; i += 2) {
        const int64_t value = strtoll(words.items[i + 1], NULL, 10);
        table_configuration(report, table, run.configuration);
        table_int(table, run.repetition);
        table_text(table, words.items[i]);
        table_int(table, value);
        if (status_scored(record->status))
            add_to_kind(report->pool, totals, words.items[i], (double)value);
    }
    if (status_scored(record->status)) {
        totals->runs++;
        add_shares(totals, record);
    }
    pool_free(&pool);
}

/* Writes counters.csv, and adds its rows up. */
static TotalsList export_counters(Report *report) {
    static const Column columns[] = {{"dataset", NULL},    {"algorithm", NULL}, {"parameters", NULL},
                                     {"repetition", NULL}, {"counter", NULL},   {"value", NULL}};
    Table *table = table_new(report->pool, "counters", NULL, columns, COUNT(columns));
    TotalsList list = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Summary *summary = &report->summaries[c];
        const int number = names_number(report->pool, &list.names, summary->name);
        if (number == list.count)
            *PUSH(report->pool, list.items, list.count) =
                (Totals){.name = summary->name, .label = summary->label};
        for (int repetition = 1; repetition <= report->plan.configurations[c].repetitions; repetition++)
            add_counters(report, table, (RunId){c, repetition}, &list.items[number]);
    }
    report_save(report, "counters.csv", &table->csv);
    return list;
}

static void add_moves_table(Report *report, TotalsList list) {
    static const Column columns[] = {{"algorithm", "Algorithm"}, {"kind", "Kind of move"},
                                     {"tried", "Tried"},         {"made", "Made"},
                                     {"improving", "Improving"}, {"made_percent", "Made (%)"}};
    Table *table = table_new(report->pool, "move_kinds", "Moves of each kind", columns, COUNT(columns));
    table->note =
        "Means of the runs that gave a timetable, on all datasets. \"own\" moves are those that the "
        "algorithm priced and made itself, and \"finish\" marks those of the last stage. counters.csv "
        "has each run.";
    for (int t = 0; t < list.count; t++)
        for (int i = 0; i < list.items[t].kind_count; i++) {
            const Totals *totals = &list.items[t];
            const MoveTotals *moves = &totals->kinds[i];
            table_name(table, totals->name, totals->label);
            table_start_group(table, i == 0);
            table_name(table, moves->kind,
                       text_join(report->pool, text_split(report->pool, moves->kind, "._"), " "));
            for (int tally = 0; tally < TALLY_COUNT; tally++)
                table_number(table, moves->sums[tally] / totals->runs, 0);
            table_number(table,
                         number_if(moves->sums[TRIED] > 0, 100 * moves->sums[MADE] / moves->sums[TRIED]), 1);
        }
    report_add_table(report, table);
}

static void add_shares_table(Report *report, TotalsList list) {
    static const Column columns[] = {{"algorithm", "Algorithm"},
                                     {"first_timetable_percent", "First timetable (%)"},
                                     {"search_percent", "Search (%)"},
                                     {"finish_percent", "Finish (%)"}};
    Table *table = table_new(report->pool, "time_shares", "Shares of the CPU time", columns, COUNT(columns));
    table->note =
        "Means of the runs that gave a timetable, on all datasets. Only the search is the algorithm's "
        "own: ttbench builds the first timetable, and its finish chooses the rooms.";
    for (int t = 0; t < list.count; t++) {
        const Totals *totals = &list.items[t];
        if (totals->timed_runs == 0)
            continue;
        table_name(table, totals->name, totals->label);
        table_number(table, 100 * totals->first_timetable / totals->timed_runs, 1);
        table_number(table, 100 * totals->search / totals->timed_runs, 1);
        table_number(table, 100 * totals->finish / totals->timed_runs, 1);
    }
    report_add_table(report, table);
}

void add_counter_tables(Report *report) {
    const TotalsList list = export_counters(report);
    add_shares_table(report, list);
    add_moves_table(report, list);
}
