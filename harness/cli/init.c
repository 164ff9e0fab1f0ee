#include "harness/cli/command.h"
#include "support/embedded.h"

#include <sys/stat.h>

static int run(const Arguments *arguments) {
    Pool *pool = arguments->pool;
    const char *folder = arguments->operands.count > 0 ? arguments->operands.items[0] : ".";
    int written = 0, kept = 0;
    for (const EmbeddedFile *file = STARTER_FILES; file->path; file++) {
        const char *path = path_join(pool, folder, file->path), *bytes = (const char *)file->bytes;
        if (lstat(path, &(struct stat){0}) == 0) {
            kept++;
            if (!file_holds(path, bytes, file->size))
                diag_notice(arguments->diag, IN_FILE(path),
                            "this file differs from ours, and is kept as it is");
        } else if (folder_make(path_folder(pool, path), arguments->diag) &&
                   file_write(path, bytes, file->size, arguments->diag))
            written++;
        else
            return EXIT_ERROR;
    }
    printf("Wrote %d files, and kept %d that were there. Next:\n  cd %s && ttbench run\n", written, kept,
           text_shell_word(pool, folder));
    return EXIT_DONE;
}

const Command INIT_COMMAND = {.name = "init",
                              .operands = "[DIR]",
                              .summary = "Lay out the paper's experiment and datasets, overwriting nothing",
                              .least_operands = 0,
                              .most_operands = 1,
                              .flags = NULL,
                              .flag_count = 0,
                              .run = run};
