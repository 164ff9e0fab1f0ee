#include "harness/report/compose.h"

#include "harness/cli/command.h"

enum { IOH };
static const Flag FLAGS[] = {{.name = "ioh", .help = "also export the convergence traces for IOHanalyzer"}};

static int run(const Arguments *arguments) {
    const ReportOptions options = {.exports_ioh = arguments->values[IOH] != NULL};
    return report_write(folders_of(arguments->pool, arguments->operands.items[0]), options, arguments->diag) <
                   0
               ? EXIT_ERROR
               : EXIT_DONE;
}

const Command REPORT_COMMAND = {.name = "report",
                                .operands = "RESULTS_DIR",
                                .summary = "Make tables, figures and report.html from stored runs",
                                .least_operands = 1,
                                .most_operands = 1,
                                .flags = FLAGS,
                                .flag_count = COUNT(FLAGS),
                                .run = run};
