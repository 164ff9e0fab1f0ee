#include "harness/store/sources.h"

#include "harness/plan/command.h"
#include "support/csv_writer.h"
#include "support/hash.h"

#include <string.h>

enum { LARGEST_COPY = 1 << 20 };

/* Only text is copied: a compiled program says little to a reader. */
static bool store_program_file(const char *path, const char *folder, FILE *checksums, Diag *diag) {
    Pool pool = {0};
    Source file;
    const bool is_read = file_read(&pool, path, &file, &(Diag){0});
    csv_put(checksums, path, ',');
    if (is_read)
        fprintf(checksums, "%zu," HASH_FORMAT "\n", file.size, hash_bytes(0, file.bytes, file.size));
    else
        fputs(",\n", checksums);
    const char *copy = path_join(&pool, folder, path_name(&pool, path));
    const bool ok = !is_read || file.size > LARGEST_COPY || strlen(file.bytes) < file.size ||
                    file_write(copy, file.bytes, file.size, diag);
    pool_free(&pool);
    return ok;
}

static bool store_program(Pool *pool, const char *results, const Configuration *configuration, Diag *diag) {
    const char *folder = text_format(pool, "%s/sources/" HASH_FORMAT, results, configuration->program_hash),
               *list = path_join(pool, folder, "checksums.csv"), *paths[2];
    if (path_exists(list))
        return true;
    command_files(pool, configuration->program, &paths[0], &paths[1]);
    Buffer buffer;
    FILE *checksums = buffer_open(&buffer);
    fputs("file,bytes,xxh64\n", checksums);
    bool ok = folder_make(folder, diag);
    for (int i = 0; ok && i < COUNT(paths); i++)
        ok = !paths[i] || store_program_file(paths[i], folder, checksums, diag);
    const char *text = buffer_close(&buffer, pool);
    return ok && file_write_text(list, text, diag);
}

bool sources_store(const char *results, const Experiment *experiment, const Plan *plan, Diag *diag) {
    Pool pool = {0};
    bool ok = true;
    for (int i = 0; ok && i < experiment->algorithm_count; i++)
        ok = !experiment->algorithms[i].source ||
             algorithm_source_store(experiment->algorithms[i].source, results, diag);
    /* Every algorithm has a configuration on the first dataset. */
    for (int c = 0; ok && c < plan->configuration_count && plan->configurations[c].dataset == 0; c++)
        ok =
            !plan->configurations[c].program || store_program(&pool, results, &plan->configurations[c], diag);
    pool_free(&pool);
    return ok;
}

bool sources_copy(const char *from_results, const char *to_results, Diag *diag) {
    Pool pool = {0};
    TextList waiting = {0};
    text_list_add(&pool, &waiting, "sources");
    bool ok = true;
    for (int i = 0; ok && i < waiting.count; i++) {
        const char *from = path_join(&pool, from_results, waiting.items[i]),
                   *to = path_join(&pool, to_results, waiting.items[i]);
        const TextList names = folder_list(&pool, from);
        for (int j = 0; j < names.count; j++)
            text_list_add(&pool, &waiting, path_join(&pool, waiting.items[i], names.items[j]));
        if (path_is_folder(from))
            ok = folder_make(to, diag);
        else if (path_exists(from))
            ok = file_copy(from, to, diag);
    }
    pool_free(&pool);
    return ok;
}
