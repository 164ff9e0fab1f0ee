#include "harness/store/pack.h"

#include "harness/cli/command.h"

static int run(const Arguments *arguments) {
    const char *source = arguments->operands.items[0], *target = arguments->operands.items[1];
    if (!folder_pack(source, target, arguments->diag))
        return EXIT_ERROR;
    printf("packed: %s\n", target);
    return EXIT_DONE;
}

const Command PACK_COMMAND = {
    .name = "pack",
    .operands = "RESULTS_DIR COPY_DIR",
    .summary = "Make a small copy of a results folder to publish: its runs and curves, without the datasets",
    .least_operands = 2,
    .most_operands = 2,
    .flags = NULL,
    .flag_count = 0,
    .run = run};
