#include "harness/report/compose.h"

#include "harness/cli/command.h"

enum { IOH };
static const Flag FLAGS[] = {{"ioh", NULL, "also export the convergence traces for IOHanalyzer", false}};

static int run(const Arguments *arguments) {
    const ReportOptions options = {.exports_ioh = arguments->values[IOH] != NULL};
    return report_write(folders_of(arguments->pool, arguments->operands.items[0]), options, arguments->diag) <
                   0
               ? EXIT_ERROR
               : EXIT_DONE;
}

const Command REPORT_COMMAND = {"report",
                                "RESULTS_DIR",
                                "Make tables, figures and report.html from stored runs",
                                1,
                                1,
                                FLAGS,
                                COUNT(FLAGS),
                                run,
                                false};
