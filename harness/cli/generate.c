#include "harness/cli/command.h"
#include "model/weekly/sheets/sheet_files.h"

#include <string.h>

enum { EVENTS, STUDENTS, GROUPS, LECTURERS, ROOMS, SEED, PROBLEM };
static const Flag FLAGS[] = {
    FLAG("events", "N", "the number of events (required)"),
    FLAG("students", "N", "default: 13 for each group"),
    FLAG("groups", "N", "default: 21 for every 130 events"),
    FLAG("lecturers", "N", "default: 37 for every 130 events"),
    FLAG("rooms", "N", "default: 22 for every 130 events"),
    FLAG("seed", "N", "the random seed (default: 1)"),
    FLAG("problem", "NAME", "weekly, a faculty in CSV (the default), or itc2019, a semester in XML"),
};

static void check_replaces_nothing(Pool *pool, const char *folder, const char *name, const char *text,
                                   Diag *diag) {
    const char *path = path_join(pool, folder, name);
    if (diag->errors == 0 && path_exists(path) && !(text && file_holds(path, text, strlen(text))))
        diag_error(diag, IN_FILE(path),
                   "the folder already holds another dataset; choose a new folder, or remove this one first");
}

static int run(const Arguments *arguments) {
    Pool *pool = arguments->pool;
    Diag *diag = arguments->diag;
    const char *folder = arguments->operands.items[0];
    DatasetSize size = {.seed = 1};
    if (!arguments->values[EVENTS])
        diag_error(diag, NOWHERE, "generate needs --events N");
    flag_int(arguments, EVENTS, 1, MOST_EVENTS, &size.events);
    flag_int(arguments, STUDENTS, 1, MOST_STUDENTS_IN_ALL, &size.students);
    flag_int(arguments, GROUPS, 1, MOST_RESOURCES, &size.groups);
    flag_int(arguments, LECTURERS, 1, MOST_RESOURCES, &size.lecturers);
    flag_int(arguments, ROOMS, 1, MOST_RESOURCES, &size.rooms);
    flag_seed(arguments, SEED, &size.seed);
    const ProblemKind *kind = problem_kind_find(arguments->values[PROBLEM], NOWHERE, diag);
    GeneratedDataset made;
    if (diag->errors > 0 || !kind->generate(pool, size, &made, diag))
        return EXIT_ERROR;
    const Source *files = made.files.files;
    const char *planted = "planted.csv";
    const char *path = folder;
    if (!made.files.is_folder) {
        planted = "planted.xml";
        path = path_join(pool, folder, files->path);
    }
    for (int i = 0; i < DATASET_FILE_COUNT; i++) {
        const char *name = DATASET_FILE_NAMES[i];
        if (!made.files.is_folder && i == 0)
            name = files->path;
        check_replaces_nothing(pool, folder, name, files[i].bytes, diag);
    }
    check_replaces_nothing(pool, folder, planted, made.planted, diag);
    if (diag->errors > 0 || !dataset_write(path, &made.files, diag) ||
        !file_write_text(path_join(pool, folder, planted), made.planted, diag))
        return EXIT_ERROR;
    printf("dataset: %s\nevents: %d\n", path, size.events);
    return EXIT_DONE;
}

const Command GENERATE_COMMAND = {
    .name = "generate",
    .operands = "DIR",
    .summary = "Make a plausible faculty or semester of any size, with a planted timetable",
    .least_operands = 1,
    .most_operands = 1,
    .flags = FLAGS,
    .flag_count = COUNT(FLAGS),
    .run = run};
