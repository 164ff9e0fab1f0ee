#include "harness/cli/command.h"
#include "harness/cli/verdict.h"
#include "model/formats/solution.h"

enum { FORMULATION, ENCODING };
static const Flag FLAGS[] = {FORMULATION_FLAG, ENCODING_FLAG};

static int run(const Arguments *arguments) {
    const DatasetOptions options = {.formulation = arguments->values[FORMULATION],
                                    .encoding = arguments->values[ENCODING],
                                    .origin = NOWHERE};
    Instance *instance = dataset_load(arguments->operands.items[0], options, arguments->diag);
    Timetable timetable;
    const bool read = instance && solution_load(arguments->pool, instance, arguments->operands.items[1],
                                                &timetable, arguments->diag);
    const int status = read ? print_verdict(instance, &timetable, true) : EXIT_ERROR;
    instance_free(instance);
    return status;
}

const Command VALIDATE_COMMAND = {.name = "validate",
                                  .operands = "DATASET SOLUTION",
                                  .summary = "Score a timetable, and name each violation",
                                  .least_operands = 2,
                                  .most_operands = 2,
                                  .flags = FLAGS,
                                  .flag_count = COUNT(FLAGS),
                                  .run = run};
