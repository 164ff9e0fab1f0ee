#include "harness/cli/command.h"
#include "support/embedded.h"
#include "support/names.h"

#include <string.h>
#include <sys/stat.h>

#define STARTERS "starters/"

enum { ALGORITHM };
static const Flag FLAGS[] = {
    FLAG("algorithm", "c|python",
         "lay out an algorithm to start from and an experiment for it, and nothing else")};

/* Its path in the user's folder, or NULL if it is not asked for. */
static const char *path_for(Pool *pool, const EmbeddedFile *file, const char *language) {
    if (!language)
        return strncmp(file->path, STARTERS, strlen(STARTERS)) == 0 ? NULL : file->path;
    const char *prefix = text_format(pool, STARTERS "%s/", language);
    if (strncmp(file->path, prefix, strlen(prefix)) != 0)
        return NULL;
    return file->path + strlen(prefix);
}

static int run(const Arguments *arguments) {
    static const char *LANGUAGES[] = {"c", "python"};
    Pool *pool = arguments->pool;
    const char *folder = arguments->operands.count > 0 ? arguments->operands.items[0] : ".",
               *language = arguments->values[ALGORITHM];
    if (language) {
        const int chosen = names_choose((TextList){LANGUAGES, COUNT(LANGUAGES)}, language, "language",
                                        NOWHERE, arguments->diag);
        if (chosen < 0)
            return EXIT_ERROR;
        language = LANGUAGES[chosen];
    }
    int written = 0, kept = 0;
    for (const EmbeddedFile *file = STARTER_FILES; file->path; file++) {
        const char *name = path_for(pool, file, language), *bytes = (const char *)file->bytes;
        if (!name)
            continue;
        const char *path = path_join(pool, folder, name);
        if (lstat(path, &(struct stat){0}) == 0) {
            kept++;
            if (!file_holds(path, bytes, file->size))
                diag_notice(arguments->diag, IN_FILE(path),
                            "this file differs from ours, and is kept as it is");
            continue;
        }
        if (!folder_make(path_folder(pool, path), arguments->diag) ||
            !file_write(path, bytes, file->size, arguments->diag))
            return EXIT_ERROR;
        written++;
    }
    printf("Wrote %d files, and kept %d that were there. Next:\n  cd %s && ttbench run\n", written, kept,
           text_shell_word(pool, folder));
    if (!language)
        puts("For an algorithm of your own, start from a file in algorithms/examples, or run\n"
             "  ttbench init mine --algorithm c    # or python");
    return EXIT_DONE;
}

const Command INIT_COMMAND = {
    .name = "init",
    .operands = "[DIR]",
    .summary = "Lay out the paper's experiment, or an algorithm to start from, overwriting nothing",
    .least_operands = 0,
    .most_operands = 1,
    .flags = FLAGS,
    .flag_count = COUNT(FLAGS),
    .run = run};
