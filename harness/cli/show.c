#include "algorithms/fact_names.h"
#include "harness/cli/command.h"
#include "harness/report/export/week_page.h"
#include "model/weekly/sheets/reading.h"
#include "support/compressed.h"
#include "support/hash.h"
#include "support/names.h"
#include "support/plain.h"

#include <inttypes.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Those before HTML each name a week. */
enum { HTML = 5, READING, AS_CONF, FACTS };
static const Flag FLAGS[] = {
    FLAG("lecturer", "NAME", "show this lecturer's week"),
    FLAG("group", "NAME", "show this group's week (default: the first group's)"),
    FLAG("room", "NAME", "show this room's week"),
    FLAG("course", "ID", "show this course's week, in ITC-2019"),
    FLAG("student", "ID", "show this student's week, in ITC-2019"),
    FLAG("html", "FILE", "write a page with the weeks"),
    {.name = "reading", .help = "show what each of a faculty's sheets and columns is read as, and why"},
    {.name = "as-conf", .help = "with --reading: print that as a dataset.conf to edit"},
    {.name = "facts", .help = "list the facts that an algorithm can read of the dataset"},
    FORMULATION_FLAG,
    ENCODING_FLAG,
    WEIGHT_FLAG,
};

enum { PIPE_WIDTH = 150, NARROWEST_CELL = 10 };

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
    printf("%s%*s", text_if(cut, "~"), width - used - cut, "");
}

static const char *cell_text(Pool *pool, const WeekCell *cell) {
    if (cell->violates || cell->is_costly)
        return text_format(pool, "%c %s", cell->violates ? '!' : '*', cell->text);
    if (!*cell->text && cell->unavailable)
        return "---";
    return cell->text;
}

static void print_week(Pool *pool, const View *view, int part, int number) {
    const Week week = view->week(pool, view, part, number);
    struct winsize terminal = {0};
    int columns = PIPE_WIDTH;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0)
        columns = terminal.ws_col;
    int width = NARROWEST_CELL, stub = 3;
    for (int i = 0; i < week.days.count * week.periods.count; i++) {
        width = max_int(width, text_width(cell_text(pool, &week.cells[i])));
        stub = max_int(stub, text_width(week.periods.items[i % week.periods.count]));
    }
    width = max_int(NARROWEST_CELL, min_int(width, (columns - stub) / week.days.count - 3));
    printf("\nThe week of %s %s (! violation, * costly, --- unavailable)\n%*s", view->parts[part].kind,
           view->parts[part].labels.items[number], stub, "");
    for (int day = 0; day < week.days.count; day++)
        print_cell(week.days.items[day], width);
    for (int period = 0; period < week.periods.count; period++) {
        printf("\n%*s", stub, week.periods.items[period]);
        for (int day = 0; day < week.days.count; day++)
            print_cell(cell_text(pool, &week.cells[day * week.periods.count + period]), width);
    }
    putchar('\n');
    if (*week.week_cost)
        printf("* the week: %s\n", week.week_cost);
    for (int day = 0; day < week.day_costs.count; day++)
        if (*week.day_costs.items[day])
            printf("* %s: %s\n", week.days.items[day], week.day_costs.items[day]);
}

static int find_folded(Pool *pool, TextList names, const char *wanted) {
    for (int i = 0; i < names.count; i++)
        if (text_equal(text_fold(pool, names.items[i]), text_fold(pool, wanted)))
            return i;
    return -1;
}

static void print_named_week(const Arguments *arguments, const View *view, int flag) {
    const int part = names_choose(NAMES_OF(arguments->pool, view->parts, COUNT(view->parts)),
                                  FLAGS[flag].name, "kind of week", NOWHERE, arguments->diag);
    if (part < 0)
        return;
    const char *wanted = arguments->values[flag];
    const TextList names = view->parts[part].names;
    int number = text_list_find(names, wanted);
    if (number < 0)
        number = find_folded(arguments->pool, names, wanted);
    if (number < 0)
        number = find_folded(arguments->pool, view->parts[part].labels, wanted);
    if (number < 0)
        number = names_choose(names, wanted, FLAGS[flag].name, NOWHERE, arguments->diag);
    if (number >= 0)
        print_week(arguments->pool, view, part, number);
}

static void show_timetable(const Arguments *arguments, const Problem *problem) {
    Pool *pool = arguments->pool;
    Source text;
    Verdict verdict;
    View view;
    if (!file_read_decompressed(pool, arguments->operands.items[1], &text, arguments->diag) ||
        !problem->kind->judge(pool, problem, &text, true, &verdict, arguments->diag) ||
        !problem->kind->view(pool, problem, &text, &view, &(Diag){0}))
        return;
    printf("violations: %" PRId64 "\ncost: %s\n", verdict.violations,
           cost_text(verdict.score.cost, problem->decimals).text);
    for (int i = 0; i < verdict.explanations.count; i++)
        printf("violation: %s\n", verdict.explanations.items[i]);
    TextList chosen = {0};
    for (int flag = 0; flag < HTML; flag++)
        if (arguments->values[flag]) {
            print_named_week(arguments, &view, flag);
            text_list_add(pool, &chosen, arguments->values[flag]);
        }
    if (chosen.count == 0 && !arguments->values[HTML] && view.parts[0].names.count > 0)
        print_week(pool, &view, 0, 0);
    if (!arguments->values[HTML])
        return;
    Buffer buffer;
    put_week_page(buffer_open(&buffer), problem, &text,
                  text_format(pool, "Timetable: %s", dataset_name(pool, arguments->operands.items[0])),
                  chosen, &(Diag){0});
    file_write_buffer(arguments->values[HTML], &buffer, arguments->diag);
}

static void show_facts(const Problem *problem) {
    const FactTable *table = problem_facts(problem);
    for (const Fact *fact = table->facts; fact < table->facts + table->count; fact++) {
        const int rows = fact->rows(problem->data).count;
        printf("%s: %d %s%s; %s\n", fact->name, rows, fact->is_list ? "list" : "number", plural(rows),
               fact->help);
    }
    for (int term = 0; term < table->term_count; term++)
        printf(WEIGHT_PREFIX "%s: 1 number; %" PRId64 "\n", table->term_name(term),
               table->weight(problem->data, term));
}

static void show_dataset(const Arguments *arguments) {
    Problem *problem = load_first_operand(arguments);
    if (!problem)
        return;
    puts(text_join(arguments->pool, problem->kind->describe(arguments->pool, problem), "\n"));
    if (arguments->operands.count == 1) {
        printf("fingerprint: " HASH_FORMAT "\n", problem->kind->fingerprint(problem));
        problem->kind->check_solvable(problem, arguments->diag);
        if (arguments->values[FACTS])
            show_facts(problem);
    } else
        show_timetable(arguments, problem);
    problem_free(problem);
}

static int show_reading(const Arguments *arguments) {
    const char *const *values = arguments->values;
    if (arguments->operands.count > 1)
        diag_error(arguments->diag, NOWHERE, "--reading takes only a DATASET");
    if (arguments->diag->errors == 0)
        reading_put(stdout, arguments->operands.items[0], dataset_options(arguments), values[AS_CONF] != NULL,
                    arguments->diag);
    if (arguments->diag->errors > 0)
        return EXIT_ERROR;
    return EXIT_DONE;
}

static int run(const Arguments *arguments) {
    for (int flag = 0; arguments->operands.count == 1 && flag <= HTML; flag++)
        if (arguments->values[flag])
            diag_error(arguments->diag, NOWHERE, "--%s needs a SOLUTION to show", FLAGS[flag].name);
    if (arguments->values[READING] || arguments->values[AS_CONF])
        return show_reading(arguments);
    flag_check_output(arguments, HTML);
    const TextList members = dataset_members(arguments->pool, arguments->operands.items[0]);
    if (members.count < 2 || arguments->operands.count > 1)
        show_dataset(arguments);
    else
        for (int i = 0; i < members.count && arguments->diag->errors == 0; i++) {
            Arguments one = *arguments;
            one.operands = (TextList){&members.items[i], 1};
            printf("%sdataset: %s\n", text_if(i > 0, "\n"), members.items[i]);
            show_dataset(&one);
        }
    if (arguments->diag->errors > 0)
        return EXIT_ERROR;
    return EXIT_DONE;
}

const Command SHOW_COMMAND = {.name = "show",
                              .operands = "DATASET [SOLUTION]",
                              .summary = "Check a dataset and show its size, or show a timetable's weeks",
                              .least_operands = 1,
                              .most_operands = 2,
                              .flags = FLAGS,
                              .flag_count = COUNT(FLAGS),
                              .run = run};
