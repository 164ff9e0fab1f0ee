#include "harness/report/compose.h"

#include "harness/cli/command.h"
#include "harness/store/join/join.h"

#include <stdlib.h>

enum { IOH, OUT, NAME, STUDY, STUDY_ALGORITHMS };
static const Flag FLAGS[] = {
    {.name = "ioh", .help = "also export the convergence traces for IOHanalyzer"},
    FLAG("out", "DIR", "join the folders into DIR/results/NAME (default: here)"),
    FLAG("name", "NAME", "the name of the joined folder (default: joined)"),
    {.name = "study", .help = "join with the stored study's runs on the same instances and time limits"},
    FLAG("study-algorithms", "LIST", "the same, with only these algorithms, as in sa,direct-vns")};

/* Beside the program: in a checkout, or under the installation's prefix. */
static const char *study_folder(Pool *pool) {
    const char *given = getenv("TTBENCH_STUDY");
    if (given && *given)
        return given;
    const char *prefix = path_folder(pool, path_folder(pool, path_absolute(pool, "/proc/self/exe")));
    const char *in_checkout = path_join(pool, prefix, "results/study");
    if (path_is_folder(in_checkout))
        return in_checkout;
    return path_join(pool, prefix, "share/ttbench/study");
}

static int run(const Arguments *arguments) {
    const char *const *values = arguments->values;
    const char *name = "joined";
    if (values[NAME])
        name = values[NAME];
    StudyChoice study = {0};
    if (values[STUDY] || values[STUDY_ALGORITHMS])
        study.folder = study_folder(arguments->pool);
    if (values[STUDY_ALGORITHMS])
        study.algorithms = text_split(arguments->pool, values[STUDY_ALGORITHMS], ", ");
    const bool joins = arguments->operands.count > 1 || values[OUT] || values[NAME] || study.folder;
    const char *out = ".";
    if (values[OUT])
        out = values[OUT];
    Folders folders;
    if (joins)
        folders = folders_under(arguments->pool, out, name);
    else
        folders = folders_of(arguments->pool, arguments->operands.items[0]);
    check_file_name(name, "folder", NOWHERE, arguments->diag);
    if (arguments->diag->errors > 0 ||
        (joins && !folders_join(arguments->operands, study, folders, name, arguments->diag)))
        return EXIT_ERROR;
    if (report_write(folders, (ReportOptions){.exports_ioh = values[IOH] != NULL}, arguments->diag) < 0)
        return EXIT_ERROR;
    return EXIT_DONE;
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
