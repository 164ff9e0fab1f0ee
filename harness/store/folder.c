#include "harness/store/folder.h"

#include "harness/store/plan_file.h"
#include "harness/store/resolved.h"
#include "harness/store/sources.h"
#include "harness/version.h"
#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/plain.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

Folders folders_under(Pool *pool, const char *out, const char *name) {
    return (Folders){path_join(pool, path_join(pool, out, "results"), name),
                     path_join(pool, path_join(pool, out, "plots"), name)};
}

Folders folders_of(Pool *pool, const char *results) {
    const char *forms[] = {results, path_absolute(pool, results)};
    for (int i = 0; i < COUNT(forms); i++) {
        const char *parent = path_folder(pool, forms[i]), *name = path_name(pool, forms[i]);
        if (*name != '.' && text_equal(path_name(pool, parent), "results"))
            return folders_under(pool, path_folder(pool, parent), name);
    }
    return (Folders){results, path_join(pool, results, "plots")};
}

/* The lock file lies beside the folder, which --fresh may rename. A whole run locks all of it, and a
   shard one byte of its own. */
bool folder_lock(const char *results, Shard shard, Diag *diag) {
    Pool pool = {0};
    const char *parent = path_folder(&pool, results),
               *path = text_format(&pool, "%s/.%s.lock", parent, path_name(&pool, results));
    bool ok = folder_make(parent, diag);
    int descriptor = -1;
    if (ok)
        descriptor = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    ok = ok && (descriptor >= 0 || diag_errno(diag, path, "create the lock file"));
    struct flock lock = {.l_type = F_WRLCK,
                         .l_start = (off_t)shard.count * shard.count + shard.number,
                         .l_len = shard.count > 0};
    if (ok && fcntl(descriptor, F_SETLK, &lock) != 0) {
        const bool held = errno == EACCES || errno == EAGAIN;
        diag_notice(diag, IN_FILE(results),
                    held
                        ? "another ttbench is running this experiment; waiting for it"
                        : "this file system has no locks; a run that two commands both make is counted once");
        if (held)
            ok = fcntl(descriptor, F_SETLKW, &lock) == 0 || diag_errno(diag, path, "lock");
    }
    pool_free(&pool);
    return ok;
}

bool folders_set_aside(Folders folders, Diag *diag) {
    Pool pool = {0};
    int number = 1;
    while (path_exists(text_format(&pool, "%s.old-%d", folders.results, number)) ||
           path_exists(text_format(&pool, "%s.old-%d", folders.plots, number)))
        number++;
    const char *paths[] = {folders.results, folders.plots};
    bool ok = true;
    for (int i = 0; ok && i < COUNT(paths); i++) {
        if (!path_exists(paths[i]))
            continue;
        const char *aside = text_format(&pool, "%s.old-%d", paths[i], number);
        ok = rename(paths[i], aside) == 0 || diag_errno(diag, paths[i], "set the folder aside");
        if (ok)
            fprintf(stderr, "Set %s aside as %s.\n", paths[i], aside);
    }
    pool_free(&pool);
    return ok;
}

bool folder_store_datasets(const char *results, const Plan *plan, Diag *diag) {
    Pool pool = {0};
    bool ok = true;
    for (int i = 0; ok && i < plan->dataset_count; i++) {
        const PlanDataset *dataset = &plan->datasets[i];
        ok = dataset_write(path_join(&pool, results, dataset->copy), &dataset->files, diag);
        if (ok && dataset->start_hash)
            ok = file_write(path_join(&pool, results, start_copy(&pool, dataset)), dataset->start.bytes,
                            dataset->start.size, diag);
    }
    pool_free(&pool);
    return ok;
}

bool manifest_save(const char *results, const Manifest *manifest, Diag *diag) {
    const char *const rows[][2] = {{"seed", manifest->seed},
                                   {"version", manifest->version},
                                   {"build", manifest->build},
                                   {"compiler", manifest->compiler},
                                   {"name", manifest->name},
                                   {"source", manifest->source},
                                   {"joined", text_or(manifest->joined, "")}};
    Pool pool = {0};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fprintf(out, "key,value\nformat_version,%d\n", RESULTS_FORMAT);
    for (int i = 0; i < COUNT(rows); i++) {
        csv_put(out, rows[i][0], ',');
        csv_put(out, rows[i][1], '\n');
    }
    const char *text = buffer_close(&buffer, &pool);
    const bool ok =
        folder_make(results, diag) && file_write_text(path_join(&pool, results, "manifest.csv"), text, diag);
    pool_free(&pool);
    return ok;
}

static Manifest manifest_of(Pool *pool, const char *results, const Experiment *experiment) {
    Manifest manifest = {.name = experiment->name,
                         .version = VERSION,
                         .build = BUILD_ID,
                         .compiler = BUILD_COMPILER,
                         .seed = text_format(pool, "%ld", (long)experiment->seed),
                         .source = experiment->path ? path_from(pool, results, experiment->path) : ""};
    /* Running the folder's own copy does not disown the file that it came from. */
    Manifest earlier = {0};
    if (text_equal(manifest.source, "experiment.conf") && manifest_load(pool, results, &earlier, &(Diag){0}))
        manifest.source = earlier.source;
    return manifest;
}

/* The manifest goes first: it marks the folder as ours. */
bool folder_describe(const char *results, const Experiment *experiment, const Plan *plan, Diag *diag) {
    Pool pool = {0};
    const Layout *layout = &experiment->layout;
    bool ok = folder_make(results, diag);
    const Manifest manifest = manifest_of(&pool, results, experiment);
    ok = ok && manifest_save(results, &manifest, diag) &&
         folder_make(path_join(&pool, results, "records"), diag) &&
         folder_store_datasets(results, plan, diag) && sources_store(results, experiment, plan, diag) &&
         (!layout->published ||
          file_copy(layout->published, path_join(&pool, results, PUBLISHED_COPY), diag)) &&
         (!layout->literature ||
          file_copy(layout->literature, path_join(&pool, results, LITERATURE_COPY), diag)) &&
         file_write_text(path_join(&pool, results, "experiment.conf"),
                         resolved_experiment(&pool, experiment, plan), diag) &&
         plan_save(path_join(&pool, results, "plan.csv"), plan, diag);
    pool_free(&pool);
    return ok;
}

static const char *value_of(const CsvTable *table, const char *key) {
    for (int i = 0; i < table->count; i++)
        if (text_equal(table->rows[i].cells[0], key))
            return table->rows[i].cells[1];
    return "";
}

bool manifest_load(Pool *pool, const char *results, Manifest *manifest, Diag *diag) {
    static const CsvColumn columns[] = {{.name = "key", .required = true},
                                        {.name = "value", .required = true}};
    CsvTable table = CSV_TABLE(path_join(pool, results, "manifest.csv"), columns);
    if (!path_exists(table.path))
        return diag_error(diag, IN_FILE(results), "not a results folder: it has no manifest.csv");
    int format = 0;
    if (!csv_read_file(pool, &table, diag) ||
        !read_int((Field){value_of(&table, "format_version"), "format_version", IN_FILE(table.path)}, 1,
                  NO_LIMIT, &format, diag))
        return false;
    if (format > RESULTS_FORMAT)
        return diag_error(
            diag, IN_FILE(table.path),
            "the folder has format version %d, and this ttbench reads up to %d; use a later release", format,
            RESULTS_FORMAT);
    *manifest = (Manifest){.name = value_of(&table, "name"),
                           .version = value_of(&table, "version"),
                           .build = value_of(&table, "build"),
                           .compiler = value_of(&table, "compiler"),
                           .seed = value_of(&table, "seed"),
                           .source = value_of(&table, "source"),
                           .joined = value_of(&table, "joined"),
                           .format = format};
    return true;
}
