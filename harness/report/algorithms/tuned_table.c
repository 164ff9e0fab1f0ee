/* What was tuned, on what, with what budget, and to which values. */
#include "algorithms/defaults.h"
#include "harness/report/items.h"
#include "harness/store/tuned_file.h"

#include <stdlib.h>
#include <string.h>

static const char *label_of(const Report *report, const char *name) {
    if (text_list_find(report->stored_algorithms, name) < 0)
        return name;
    return algorithm_label(report, name);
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
        const char *dots = NULL;
        if (!strchr(range, '|'))
            dots = strstr(range, "..");
        if (dots)
            range = text_format(pool, "%.*s to %s", (int)(dots - range), range, dots + 2);
        else
            range = text_join(pool, text_split(pool, range, "|"), ", ");
        if (chosen && text_list_find(at_edge, parameter) >= 0) {
            report_say(report, &report->warnings,
                       "Tuning left %s of %s at %s, the edge of its range (%s); widen it with tune.%s.",
                       parameter, label, chosen, range, parameter);
            chosen = text_format(pool, "%s*", chosen);
        }
        const char *const cells[] = {
            text_if(i == 0, label),   text_if(i == 0, fields[TUNED_RUNS]), parameter, range, start,
            text_or(chosen, "unused")};
        for (int column = 0; column < COUNT(cells); column++)
            *grid_cell(pool, grid, row, column) = text_cell(cells[column]);
        *grid_cell(pool, grid, row, COUNT(cells)) =
            number_cell(text_if(i == 0, fields[TUNED_DEFAULTS_MEAN]),
                        i == 0 && text_equal(fields[TUNED_KEPT], "defaults"));
        *grid_cell(pool, grid, row, COUNT(cells) + 1) = number_cell(
            text_if(i == 0, fields[TUNED_WINNER_MEAN]), i == 0 && text_equal(fields[TUNED_KEPT], "winner"));
        grid->rows[row].starts_group = i == 0;
    }
}

static const char *method_of(Pool *pool, const char *const *fields) {
    const TextList training = text_split(pool, fields[TUNED_TRAINING], ";");
    const char *length = "";
    if (!text_equal(fields[TUNED_TIME_LIMIT], "0"))
        length = text_format(pool, " of %s CPU s", fields[TUNED_TIME_LIMIT]);
    return text_format(pool, "a budget of %s runs%s for each algorithm, on %d training instance%s (%s)",
                       fields[TUNED_BUDGET], length, training.count, plural(training.count),
                       listed(pool, training));
}

/* R writes 0.00001 where C writes 1e-05. */
static bool are_one_number(const char *one, const char *other) {
    char *one_end = NULL, *other_end = NULL;
    return strtod(one, &one_end) == strtod(other, &other_end) && !*one_end && !*other_end;
}

/* The datasets of the report that are among these, under their own name or their public one. */
static TextList compared_among(Report *report, TextList training) {
    const Plan *plan = report->stored.plan;
    TextList found = {0};
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++)
        if (text_list_find(training, dataset->name) >= 0 ||
            text_list_find(training, dataset->public_name) >= 0)
            text_list_add(report->pool, &found, dataset->label);
    return found;
}

/* Where the compared runs are not those that the race was about. */
static void warn_of_misfits(Report *report, const Tuned *tuned) {
    Pool *pool = report->pool;
    const Plan *plan = report->stored.plan;
    const char *label = label_of(report, tuned->fields[TUNED_ALGORITHM]);
    const TextList chosen =
        text_split(pool, text_if(!tuned_keeps_defaults(tuned), tuned->fields[TUNED_CHOSEN]), " =");
    const TextList trained = text_split(pool, tuned->fields[TUNED_FORMULATIONS], " ");
    TextList replaced = {0}, others = {0};
    for (const Configuration *row = plan->configurations;
         row < plan->configurations + plan->configuration_count; row++) {
        if (!text_equal(row->algorithm, tuned->fields[TUNED_ALGORITHM]))
            continue;
        const PlanDataset *dataset = &plan->datasets[row->dataset];
        for (int i = 0; i + 1 < chosen.count; i += 2) {
            const char *used = parameter_in(pool, row->parameters, chosen.items[i]);
            if (!used ||
                (!text_equal(used, chosen.items[i + 1]) && !are_one_number(used, chosen.items[i + 1])))
                text_list_add_once(pool, &replaced,
                                   text_format(pool, "%s on %s", chosen.items[i], dataset->label));
        }
        if (trained.count > 0 && text_list_find(trained, dataset->formulation) < 0)
            text_list_add_once(pool, &others, dataset->formulation);
    }
    if (replaced.count > 0)
        report_say(report, &report->warnings, "Another value replaces the tuned one of %s: %s.", label,
                   listed(pool, replaced));
    if (others.count > 0)
        report_say(report, &report->warnings,
                   "%s was tuned under the formulation %s, and is compared under %s.", label,
                   listed(pool, trained), listed(pool, others));
    const TextList trained_on = compared_among(report, text_split(pool, tuned->fields[TUNED_TRAINING], ";"));
    if (trained_on.count > 0 && *report->manifest.joined)
        report_say(report, &report->warnings, "%s was tuned on %s, so for it that is no held-out data.",
                   label, listed(pool, trained_on));
    if (tuned_failures(tuned) > 0)
        report_say(report, &report->warnings,
                   "In the tuning of %s, %d of %s runs failed and ranked last. After mending the cause, add "
                   "--retry-failed.",
                   label, tuned_failures(tuned), tuned->fields[TUNED_RUNS]);
}

/* `raced` are the algorithms that were tuned for this report. The others have tuned defaults, or nothing. */
static void say_other_tuning(Report *report, TextList raced) {
    Pool *pool = report->pool;
    const Plan *plan = report->stored.plan;
    TextList untuned = {0}, with_defaults = {0}, training = {0};
    NameIndex seen = {0};
    for (const Configuration *row = plan->configurations;
         row < plan->configurations + plan->configuration_count; row++) {
        const int known = (int)seen.count;
        const bool is_new = !row->timed_key && names_number(pool, &seen, row->algorithm) == known;
        if (!is_new || text_list_find(raced, row->algorithm) >= 0 || text_equal(row->type, BASELINE_TYPE))
            continue;
        const TextList own = defaults_training(pool, row->type);
        if (own.count > 0)
            text_list_add_once(pool, &with_defaults, row->label);
        else
            text_list_add_once(pool, &untuned, row->label);
        for (int i = 0; i < own.count; i++)
            text_list_add_once(pool, &training, own.items[i]);
    }
    const TextList trained_on = compared_among(report, training);
    if (with_defaults.count > 0)
        report_say(report, &report->notes, "The defaults of %s were tuned by irace beforehand%s%s.",
                   listed(pool, with_defaults), text_if(trained_on.count > 0, ", on instances that include "),
                   listed(pool, trained_on));
    const bool is_join = *report->manifest.joined;
    if (untuned.count > 0 && (raced.count > 0 || (is_join && with_defaults.count > 0)))
        report_say(report, &report->warnings, "%s %s not tuned here, so the algorithms were not tuned alike.",
                   listed(pool, untuned), agreeing(untuned.count, "was", "were"));
    if (with_defaults.count > 0 && raced.count > 0)
        report_say(report, &report->warnings,
                   "%s %s not tuned here, but beforehand, so the algorithms were not tuned alike.",
                   listed(pool, with_defaults), agreeing(with_defaults.count, "was", "were"));
}

static Table *new_tuned_table(Pool *pool, TunedList list) {
    Column *columns = NULL;
    int count = 0;
    for (TunedField field = 0; field < TUNED_FIELD_COUNT; field++)
        if (field != TUNED_CODE)
            PUSH(pool, columns, count)->name = TUNED_FIELD_NAMES[field];
    Table *table = table_new(pool, "tuned", "Parameters as irace tuned them", columns, count);
    for (int i = 0; i < list.count; i++)
        for (TunedField field = 0; field < TUNED_FIELD_COUNT; field++)
            if (field != TUNED_CODE)
                table_text(table, list.items[i].fields[field]);
    return table;
}

void add_tuned_table(Report *report) {
    static const char *const headings[] = {"Algorithm", "Runs",  "Parameter",      "Range",
                                           "Default",   "Tuned", "Defaults' mean", "Winner's mean"};
    static const char CONFIRMATION[] = " Each race's winner then met the defaults again on fresh seeds, "
                                       "within that budget. The means are of "
                                       "those runs, and the defaults stay unless the winner's is lower. An "
                                       "incomplete run counts as far more "
                                       "than any cost.";
    Pool *pool = report->pool;
    TunedList list = {0};
    if (!tuned_load(pool, path_join(pool, report->folders.results, TUNED_FILE), &list, report->diag))
        return;
    if (list.count == 0) {
        say_other_tuning(report, (TextList){0});
        return;
    }
    Table *table = new_tuned_table(pool, list);
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    TextList methods = {0}, names = {0}, labels = {0}, unchanged = {0};
    bool has_edge = false, is_confirmed = false;
    for (int i = 0; i < COUNT(headings); i++)
        *grid_cell(pool, &grid, 0, i) = text_cell(headings[i]);
    for (const Tuned *tuned = list.items; tuned < list.items + list.count; tuned++) {
        const char *label = label_of(report, tuned->fields[TUNED_ALGORITHM]);
        print_race(report, &grid, tuned->fields);
        warn_of_misfits(report, tuned);
        text_list_add_once(pool, &methods, method_of(pool, tuned->fields));
        text_list_add(pool, &names, tuned->fields[TUNED_ALGORITHM]);
        text_list_add_once(pool, &labels, label);
        if (tuned_keeps_defaults(tuned))
            text_list_add_once(pool, &unchanged, label);
        has_edge |= *tuned->fields[TUNED_AT_EDGE] != '\0';
        is_confirmed |= *tuned->fields[TUNED_WINNER_MEAN] != '\0';
    }
    const char *method = text_join(pool, methods, ", or ");
    table->note = text_format(pool, "With %s.%s%s", method, text_if(is_confirmed, CONFIRMATION),
                              text_if(has_edge, " *: at the edge of its range."));
    report_say(report, &report->findings, "irace tuned %s with %s.", listed(pool, labels), method);
    if (unchanged.count > 0)
        report_say(report, &report->findings, "Tuning found nothing better than the defaults of %s.",
                   listed(pool, unchanged));
    if (methods.count > 1)
        report_say(report, &report->warnings, "The algorithms were not tuned alike.");
    say_other_tuning(report, names);
    table_add_grid(table, grid);
    report_add_table(report, table);
}
