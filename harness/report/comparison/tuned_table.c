/* What was tuned, on what, with what budget, and to which values. */
#include "harness/report/items.h"
#include "harness/store/tuned_file.h"

#include <string.h>

static const char *label_of(const Report *report, const char *name) {
    return text_list_find(report->stored_algorithms, name) < 0 ? name : algorithm_label(report, name);
}

static void print_race(Report *report, Grid *grid, const char *const *fields) {
    Pool *pool = report->pool;
    const char *label = label_of(report, fields[TUNED_ALGORITHM]);
    const TextList ranges = text_split(pool, fields[TUNED_RANGES], " "),
                   at_edge = text_split(pool, fields[TUNED_AT_EDGE], " ");
    for (int i = 0; i < ranges.count; i++) {
        const int row = grid->count;
        const char *parameter = text_copy(pool, ranges.items[i], strcspn(ranges.items[i], "=")),
                   *range = parameter_in(pool, fields[TUNED_RANGES], parameter);
        const char *start = parameter_in(pool, fields[TUNED_STARTS], parameter),
                   *chosen = parameter_in(pool, fields[TUNED_CHOSEN], parameter);
        if (!range || !start)
            continue;
        const char *dots = strchr(range, '|') ? NULL : strstr(range, "..");
        range = dots ? text_format(pool, "%.*s to %s", (int)(dots - range), range, dots + 2)
                     : text_join(pool, text_split(pool, range, "|"), ", ");
        if (chosen && text_list_find(at_edge, parameter) >= 0) {
            report_say(report, &report->warnings,
                       "Tuning left %s of %s at %s, the edge of its range (%s); widen it with tune.%s.",
                       parameter, label, chosen, range, parameter);
            chosen = text_format(pool, "%s*", chosen);
        }
        const char *const cells[] = {
            i == 0 ? label : "",       i == 0 ? fields[TUNED_RUNS] : "", parameter, range, start,
            chosen ? chosen : "unused"};
        for (int column = 0; column < COUNT(cells); column++)
            *grid_cell(pool, grid, row, column) = text_cell(cells[column]);
        grid->rows[row].starts_group = i == 0;
    }
}

static const char *method_of(Pool *pool, const char *const *fields) {
    const TextList training = text_split(pool, fields[TUNED_TRAINING], ";");
    const char *length = text_equal(fields[TUNED_TIME_LIMIT], "0")
                             ? ""
                             : text_format(pool, " of %s CPU s", fields[TUNED_TIME_LIMIT]);
    return text_format(pool, "a budget of %s runs%s for each algorithm, on %d training instance%s (%s)",
                       fields[TUNED_BUDGET], length, training.count, plural(training.count),
                       listed(pool, training));
}

void add_tuned_table(Report *report) {
    static const char *const headings[] = {"Algorithm", "Runs", "Parameter", "Range", "Default", "Tuned"};
    Pool *pool = report->pool;
    TunedList list = {0};
    if (!tuned_load(pool, path_join(pool, report->folders.results, TUNED_FILE), &list, report->diag) ||
        list.count == 0)
        return;
    Column *columns = NEW(pool, Column, TUNED_CODE);
    for (int i = 0; i < TUNED_CODE; i++)
        columns[i].name = TUNED_FIELD_NAMES[i];
    Table *table = table_new(pool, "tuned", "Parameters as irace tuned them", columns, TUNED_CODE);
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    TextList methods = {0}, names = {0};
    bool has_edge = false;
    for (int i = 0; i < COUNT(headings); i++)
        *grid_cell(pool, &grid, 0, i) = text_cell(headings[i]);
    for (const Tuned *tuned = list.items; tuned < list.items + list.count; tuned++) {
        for (int i = 0; i < TUNED_CODE; i++)
            table_text(table, tuned->fields[i]);
        print_race(report, &grid, tuned->fields);
        text_list_add_once(pool, &methods, method_of(pool, tuned->fields));
        text_list_add(pool, &names, label_of(report, tuned->fields[TUNED_ALGORITHM]));
        has_edge |= *tuned->fields[TUNED_AT_EDGE] != '\0';
    }
    const char *method = text_join(pool, methods, ", or ");
    table->note = text_format(pool, "With %s. The defaults took part in each race.%s", method,
                              has_edge ? " *: at the edge of its range." : "");
    report_say(report, &report->findings, "irace tuned %s with %s.", listed(pool, names), method);
    if (methods.count > 1)
        report_say(report, &report->warnings, "The algorithms were not tuned alike.");
    table_add_grid(table, grid);
    report_add_table(report, table);
}
