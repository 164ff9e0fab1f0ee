#include "harness/report/compose.h"

#include "harness/cli/command.h"
#include "harness/store/join/join.h"

enum { IOH, OUT, NAME };
static const Flag FLAGS[] = {{.name = "ioh", .help = "also export the convergence traces for IOHanalyzer"},
                             FLAG("out", "DIR", "join the folders into DIR/results/NAME (default: here)"),
                             FLAG("name", "NAME", "of the joined folder (default: joined)")};

static int run(const Arguments *arguments) {
    const char *const *values = arguments->values;
    const char *name = values[NAME] ? values[NAME] : "joined";
    const bool joins = arguments->operands.count > 1 || values[OUT] || values[NAME];
    const char *out = values[OUT] ? values[OUT] : ".";
    const Folders folders = joins ? folders_under(arguments->pool, out, name)
                                  : folders_of(arguments->pool, arguments->operands.items[0]);
    check_file_name(name, "folder", NOWHERE, arguments->diag);
    if (arguments->diag->errors > 0 ||
        (joins && !folders_join(arguments->operands, folders, name, arguments->diag)))
        return EXIT_ERROR;
    return report_write(folders, (ReportOptions){.exports_ioh = values[IOH] != NULL}, arguments->diag) < 0
               ? EXIT_ERROR
               : EXIT_DONE;
}

const Command REPORT_COMMAND = {
    .name = "report",
    .operands = "RESULTS_DIR...",
    .summary = "Make tables, figures and report.html from stored runs, of one folder or of several joined",
    .least_operands = 1,
    .most_operands = MOST_DATASETS,
    .flags = FLAGS,
    .flag_count = COUNT(FLAGS),
    .run = run};
