#include "harness/plan/command.h"

#include "support/hash.h"
#include "support/process.h"

#include <string.h>
#include <sys/stat.h>

static const char *const PLACEHOLDERS[PLACEHOLDER_COUNT] = {"{dataset}", "{solution}", "{seed}",
                                                            "{time_limit}"};

/* Other braces belong to the program, so only a near miss is an error. */
static void check_placeholders(Pool *pool, const AlgorithmSpec *spec, Diag *diag) {
    for (const char *at = spec->command; (at = strchr(at, '{')); at++) {
        const size_t length = 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_-");
        if (length > 3 && at[length] == '}' && (at == spec->command || at[-1] != '$'))
            names_choose(NAMES_OF(pool, PLACEHOLDERS, PLACEHOLDER_COUNT), text_copy(pool, at, length + 1),
                         "placeholder", spec->origin, diag);
    }
    if (!strstr(spec->command, PLACEHOLDERS[PLACEHOLDER_SOLUTION]))
        diag_notice(diag, spec->origin,
                    "the command has no {solution}, so it cannot know where to write its timetable");
}

static uint64_t hash_file(uint64_t hash, const char *path) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    char chunk[1 << 16];
    for (size_t size; file && (size = fread(chunk, 1, sizeof chunk, file)) > 0;)
        hash = hash_bytes(hash, chunk, size);
    if (file)
        fclose(file);
    return hash;
}

bool command_inspect(const AlgorithmSpec *spec, uint64_t *hash, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    TextList words;
    if (!text_words(&pool, spec->command, &words) || words.count == 0)
        diag_error(diag, spec->origin, "a quote in the command is never closed");
    else {
        const char *program = program_find(&pool, words.items[0], spec->directory);
        if (!program)
            diag_error(diag, spec->origin,
                       "cannot find the program '%s' on PATH or, with a '/', from %s; it must be executable",
                       words.items[0], spec->directory);
        check_placeholders(&pool, spec, diag);
        *hash = program ? hash_file(0, program) : 0;
        /* Only the first argument that is a file: that is a script or a jar, while a later one may be a log.
         */
        const uint64_t of_program = *hash;
        for (int i = 1; i < words.count && *hash == of_program; i++)
            if (!text_has_suffix(words.items[i], ".log"))
                *hash = hash_file(*hash, path_join(&pool, spec->directory, words.items[i]));
    }
    pool_free(&pool);
    return diag->errors == errors_before;
}

bool command_check_time_limit(const AlgorithmSpec *spec, double time_limit, Diag *diag) {
    return time_limit > 0 || !strstr(spec->command, PLACEHOLDERS[PLACEHOLDER_TIME_LIMIT]) ||
           diag_error(diag, spec->origin, "the command uses {time_limit}, but no time_limit is set");
}

/* After the command is split, so that a path stays one word whatever it holds. */
const char *command_fill_in(Pool *pool, const char *word, const char *const *values) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*word) {
        int i = 0;
        while (i < PLACEHOLDER_COUNT && strncmp(word, PLACEHOLDERS[i], strlen(PLACEHOLDERS[i])) != 0)
            i++;
        if (i == PLACEHOLDER_COUNT)
            fputc(*word++, out);
        else {
            fputs(values[i], out);
            word += strlen(PLACEHOLDERS[i]);
        }
    }
    return buffer_close(&buffer, pool);
}
