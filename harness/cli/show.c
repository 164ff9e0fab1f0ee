#include "harness/cli/command.h"
#include "harness/report/timetable/week.h"
#include "harness/report/timetable/week_page.h"
#include "model/formats/solution.h"
#include "model/solvable.h"

#include <inttypes.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* The first three follow Kind. */
enum { HTML = ROOM + 1, FORMULATION, ENCODING };
static const Flag FLAGS[] = {
    {.name = "lecturer", .argument = "NAME", .help = "show this lecturer's week"},
    {.name = "group", .argument = "NAME", .help = "show this group's week (default: the first group's)"},
    {.name = "room", .argument = "NAME", .help = "show this room's week"},
    {.name = "html", .argument = "FILE", .help = "write a page with every group, lecturer and room"},
    FORMULATION_FLAG,
    ENCODING_FLAG,
};

enum { PIPE_WIDTH = 150, NARROWEST_CELL = 10, STUB_WIDTH = 3 };

static void print_cell(const char *text, int width) {
    const bool cut = text_width(text) > width;
    int used = 0;
    fputs(" | ", stdout);
    while (*text) {
        char character[5] = {0};
        const char *start = text;
        text_next(&text);
        for (int i = 0; start + i < text; i++)
            character[i] = start[i];
        if (used + text_width(character) > width - cut)
            break;
        used += text_width(character);
        fputs(character, stdout);
    }
    printf("%s%*s", cut ? "~" : "", width - used - cut, "");
}

static const char *slot_text(Pool *pool, const Slot *slot) {
    if (*slot->text)
        return slot->violates ? text_format(pool, "! %s", slot->text) : slot->text;
    return slot->is_gap ? "* gap" : slot->unavailable ? "---" : "";
}

static void print_week(Pool *pool, const Weeks *weeks, Kind kind, int resource) {
    const Instance *instance = weeks->instance;
    const Slot *slots = week_slots(pool, weeks, kind, resource);
    struct winsize terminal = {0};
    const int columns = ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0
                            ? terminal.ws_col
                            : PIPE_WIDTH;
    int width = NARROWEST_CELL;
    for (int i = 0; i < instance->days * instance->periods; i++)
        width = max_int(width, text_width(slot_text(pool, &slots[i])));
    width = max_int(NARROWEST_CELL, min_int(width, (columns - STUB_WIDTH) / instance->days - 3));
    printf("\nThe week of %s %s (! violation, * costly, --- unavailable)\n%*s", KIND_NAMES[kind],
           display_name(resource_at(instance, kind, resource)), STUB_WIDTH, "");
    for (int day = 0; day < instance->days; day++)
        print_cell(text_format(pool, "day %d", day + 1), width);
    for (int period = 0; period < instance->periods; period++) {
        printf("\n%*d", STUB_WIDTH, period + 1);
        for (int day = 0; day < instance->days; day++)
            print_cell(slot_text(pool, &slots[day * instance->periods + period]), width);
    }
    putchar('\n');
    for (int day = -1; day < instance->days; day++) {
        Cost cost = 0;
        const char *charges = week_charges(pool, weeks, kind, resource, day, &cost);
        if (cost > 0)
            printf(day < 0 ? "* the week: %1$s\n" : "* day %2$d: %1$s\n", charges, day + 1);
    }
}

static void print_weeks(const Arguments *arguments, const Instance *instance, const Timetable *timetable) {
    const Weeks weeks = weeks_new(arguments->pool, instance, timetable);
    bool chosen = arguments->values[HTML] != NULL;
    printf("violations: %" PRId64 "\ncost: %s\n", weeks.violation_count,
           cost_text(weeks.evaluation.score.cost, weeks.decimals).text);
    for (int i = 0; i < weeks.violations.count; i++)
        printf("violation: %s\n", weeks.violations.items[i]);
    for (Kind kind = LECTURER; kind <= ROOM; kind++) {
        const int resource =
            arguments->values[kind]
                ? instance_require(instance, kind, arguments->values[kind], NOWHERE, arguments->diag)
                : -1;
        if (resource >= 0)
            print_week(arguments->pool, &weeks, kind, resource);
        chosen |= arguments->values[kind] != NULL;
    }
    if (!chosen && instance->resources[GROUP].count > 0)
        print_week(arguments->pool, &weeks, GROUP, 0);
}

static void show_timetable(const Arguments *arguments, const Instance *instance) {
    Timetable timetable;
    if (!solution_load(arguments->pool, instance, arguments->operands.items[1], &timetable, arguments->diag))
        return;
    print_weeks(arguments, instance, &timetable);
    if (!arguments->values[HTML])
        return;
    Buffer buffer;
    put_week_page(buffer_open(&buffer), instance, &timetable,
                  text_format(arguments->pool, "Timetable: %s",
                              dataset_name(arguments->pool, arguments->operands.items[0])));
    file_write_buffer(arguments->values[HTML], &buffer, arguments->diag);
}

static int run(const Arguments *arguments) {
    for (int flag = 0; arguments->operands.count == 1 && flag <= HTML; flag++)
        if (arguments->values[flag])
            diag_error(arguments->diag, NOWHERE, "--%s needs a SOLUTION to show", FLAGS[flag].name);
    flag_check_output(arguments, HTML);
    const DatasetOptions options = {.formulation = arguments->values[FORMULATION],
                                    .encoding = arguments->values[ENCODING],
                                    .origin = NOWHERE};
    Instance *instance = arguments->diag->errors > 0
                             ? NULL
                             : dataset_load(arguments->operands.items[0], options, arguments->diag);
    if (instance)
        puts(text_join(arguments->pool, describe_dataset(arguments->pool, instance), "\n"));
    if (instance && arguments->operands.count == 1)
        instance_check_solvable(instance, arguments->diag);
    else if (instance)
        show_timetable(arguments, instance);
    instance_free(instance);
    return arguments->diag->errors > 0 ? EXIT_ERROR : EXIT_DONE;
}

const Command SHOW_COMMAND = {.name = "show",
                              .operands = "DATASET [SOLUTION]",
                              .summary = "Check a dataset and show its size, or show a timetable's weeks",
                              .least_operands = 1,
                              .most_operands = 2,
                              .flags = FLAGS,
                              .flag_count = COUNT(FLAGS),
                              .run = run};
