#include "model/weekly/sheets/availability.h"

#include "model/weekly/sheets/week.h"

typedef struct {
    Kind kind;
    IntList resources;
    uint64_t days;
    Periods periods;
    bool is_free;
} Times;

static int kind_by_name(NameLists *lists, Field name) {
    const TextList parts = text_split(lists->scratch, name.text, ";|,");
    int found = -1;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        if (name_lists_find(lists, (Kind)kind, name.text) < 0 &&
            (parts.count == 0 || name_lists_find(lists, (Kind)kind, parts.items[0]) < 0))
            continue;
        if (found >= 0) {
            diag_error(lists->diag, name.origin,
                       "'%s' is both a %s and a %s; add a column `kind` that says which", name.text,
                       KIND_NAMES[found], KIND_NAMES[kind]);
            return -1;
        }
        found = kind;
    }
    const Resources *lecturers = &lists->instance->resources[LECTURER];
    if (found < 0)
        diag_error(lists->diag, name.origin, "no lecturer, group, room or course is called '%s'%s", name.text,
                   names_hint(lists->scratch, name.text,
                              NAMES_OF(lists->scratch, lecturers->items, lecturers->count)));
    return found;
}

static int read_kind(NameLists *lists, const CsvTable *table, const CsvRow *row, int name_column) {
    const char *word = row->cells[TIMES_KIND];
    if (name_column != TIMES_NAME)
        return name_column - TIMES_LECTURER;
    if (!*word && lists->rules == SHEETS_OF_TODAY)
        return kind_by_name(lists, csv_field(table, row, TIMES_NAME));
    const int kind = kind_named(lists->scratch, word);
    if (kind < 0)
        names_choose(NAMES_OF(lists->scratch, KIND_NAMES, KIND_COUNT), word, "kind",
                     (Origin){table->path, row->line}, lists->diag);
    return kind;
}

static bool read_is_free(NameLists *lists, Field field, bool *is_free) {
    const char *word = text_fold(lists->scratch, field.text);
    if (text_is_among(word, " available free "))
        *is_free = true;
    else if (text_is_among(word, " unavailable busy ") || text_equal(word, "not available"))
        *is_free = false;
    else if (*word)
        return read_flag(field, is_free, lists->diag);
    return true;
}

static bool read_times(NameLists *lists, const CsvTable *table, const CsvRow *row, Times *times) {
    int column = TIMES_NAME;
    while (column < TIMES_COURSE && !*row->cells[column])
        column++;
    const Field name = csv_field(table, row, column);
    if (!*name.text || (!*row->cells[TIMES_DAY] && !*row->cells[TIMES_PERIOD]))
        return diag_error(lists->diag, name.origin,
                          "the row needs a name, and a day or a period; the day * is the whole week");
    const int kind = read_kind(lists, table, row, column);
    if (kind < 0)
        return false;
    times->kind = (Kind)kind;
    const int one = name_lists_find(lists, times->kind, name.text);
    if (one >= 0)
        int_list_add(lists->scratch, &times->resources, one);
    else
        times->resources = name_lists_read(lists, name, times->kind, false);
    return read_days(lists->instance, csv_field(table, row, TIMES_DAY), &times->days, lists->diag) &&
           read_periods(lists->instance, csv_field(table, row, TIMES_PERIOD), &times->periods, lists->diag) &&
           read_is_free(lists, csv_field(table, row, TIMES_IS_FREE), &times->is_free);
}

static void close_times(Instance *instance, const Times *times) {
    for (int i = 0; i < times->resources.count; i++)
        for (uint64_t left = times->days; left; left &= left - 1)
            instance_close_periods(instance, times->kind, times->resources.items[i], periods_first(left),
                                   times->periods);
}

static void close_other_times(NameLists *lists, const Times *rows, int count, Kind kind) {
    Instance *instance = lists->instance;
    Periods **open = NEW(lists->scratch, Periods *, instance->resources[kind].count);
    for (const Times *times = rows; times < rows + count; times++)
        for (int i = 0; times->kind == kind && i < times->resources.count; i++) {
            Periods **week = &open[times->resources.items[i]];
            if (!*week)
                *week = NEW(lists->scratch, Periods, instance->days);
            for (uint64_t left = times->days; left; left &= left - 1)
                (*week)[periods_first(left)] |= times->periods;
        }
    for (int i = 0; i < instance->resources[kind].count; i++)
        for (int day = 0; open[i] && day < instance->days; day++)
            instance_close_periods(instance, kind, i, day,
                                   periods_from(0, instance->periods) & ~open[i][day]);
}

void availability_read(NameLists *lists, const CsvTable *table, DatasetFile file) {
    Times *rows = NEW(lists->scratch, Times, table->count);
    int count = 0, closed = 0;
    for (int i = 0; i < table->count && !diag_full(lists->diag); i++) {
        rows[count] = (Times){.is_free = file == AVAILABLE_CSV};
        if (!read_times(lists, table, &table->rows[i], &rows[count]))
            continue;
        if (!rows[count].is_free)
            close_times(lists->instance, &rows[count]);
        closed += !rows[count++].is_free;
    }
    if (file != AVAILABLE_CSV || count == 0 || closed > 0)
        return;
    diag_notice(lists->diag, IN_FILE(table->path),
                "those named here can be used only at the times listed; if these are the times when they "
                "cannot, call the sheet 'unavailable'");
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        close_other_times(lists, rows, count, kind);
}

void availability_read_days(NameLists *lists, const CsvTable *table, const CsvRow *row, int lecturer) {
    Instance *instance = lists->instance;
    for (int column = LECTURER_DAYS_OFF; column <= LECTURER_DAYS_ON; column++) {
        Times times = {LECTURER, {&lecturer, 1}, .periods = periods_from(0, instance->periods)};
        if (is_placeholder(row->cells[column]) || !*row->cells[column] ||
            !read_days(instance, csv_field(table, row, column), &times.days, lists->diag))
            continue;
        if (column == LECTURER_DAYS_ON)
            times.days ^= periods_from(0, instance->days);
        close_times(instance, &times);
    }
}
