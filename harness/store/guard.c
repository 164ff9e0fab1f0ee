#include "harness/store/guard.h"

#include "support/hash.h"
#include "support/plain.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

static bool refuse_entry(const char *path, Diag *diag) {
    return diag_error(diag, IN_FILE(path),
                      "this is a link or a special file, which could lead outside the results; remove it, or "
                      "put a copy in its place");
}

/* What external programs leave in `external` is never read again, and is replaced without being followed. */
static bool check_entries(Pool *pool, const char *folder, TextList *folders, Diag *diag) {
    DIR *listing = opendir(folder);
    bool ok = true;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (entry->d_type == DT_REG || text_equal(entry->d_name, ".") || text_equal(entry->d_name, ".."))
            continue;
        const char *path = path_join(pool, folder, entry->d_name);
        struct stat status;
        if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
            continue;
        if (!S_ISDIR(status.st_mode))
            ok = refuse_entry(path, diag);
        else if (!text_equal(entry->d_name, "external") ||
                 (folder != folders->items[0] && !text_has_suffix(folder, "/tuning")))
            text_list_add(pool, folders, path);
    }
    if (listing)
        closedir(listing);
    return ok;
}

bool folders_check_sealed(Folders folders, Diag *diag) {
    struct stat status;
    if (lstat(folders.plots, &status) == 0 && S_ISLNK(status.st_mode))
        return refuse_entry(folders.plots, diag);
    Pool pool = {0};
    TextList waiting = {0};
    text_list_add(&pool, &waiting, folders.results);
    text_list_add(&pool, &waiting, folders.plots);
    bool ok = true;
    for (int i = 0; i < waiting.count; i++)
        ok &= check_entries(&pool, waiting.items[i], &waiting, diag);
    pool_free(&pool);
    return ok;
}

/* Each of our figures has a script that says so. */
static bool is_our_figure(Pool *pool, const char *plots, const char *name) {
    static const char OPENING[] = "# `gnuplot ";
    Source script;
    return file_read(pool, text_format(pool, "%s/%.*s.gp", plots, (int)strcspn(name, "."), name), &script,
                     &(Diag){0}) &&
           strncmp(script.bytes, OPENING, strlen(OPENING)) == 0;
}

static bool refuse_folder(const char *folder, const char *name, Diag *diag) {
    return diag_error(diag, IN_FILE(folder),
                      "the folder holds '%s', and ttbench did not make it; choose another name or --out, or "
                      "move it away (`run --fresh` sets it aside)",
                      name);
}

bool folders_check_ours(Folders folders, Diag *diag) {
    Pool pool = {0};
    /* Listed first: another shard may be making the folder just now, and begins with the manifest. */
    const TextList results = folder_list(&pool, folders.results), plots = folder_list(&pool, folders.plots);
    const bool is_ours = path_exists(path_join(&pool, folders.results, "manifest.csv"));
    bool ok = !is_ours || manifest_load(&pool, folders.results, &(Manifest){0}, diag);
    for (int i = 0; !is_ours && ok && i < results.count; i++)
        if (!text_equal(results.items[i], "slurm")) /* a dry run leaves its scripts */
            ok = refuse_folder(folders.results, results.items[i], diag);
    for (int i = 0; !is_ours && ok && i < plots.count; i++)
        if (!is_our_figure(&pool, folders.plots, plots.items[i]))
            ok = refuse_folder(folders.plots, plots.items[i], diag);
    pool_free(&pool);
    return ok;
}

/* How many of the stored configurations the plan has too: by dataset and algorithm, or in every setting. */
static int count_shared(Pool *pool, const Plan *stored, const Plan *plan, bool exactly) {
    NameIndex planned = {0};
    int shared = 0;
    const Plan *const plans[] = {plan, stored};
    for (int i = 0; i < COUNT(plans); i++)
        for (const Configuration *row = plans[i]->configurations;
             row < plans[i]->configurations + plans[i]->configuration_count; row++) {
            const PlanDataset *dataset = &plans[i]->datasets[row->dataset];
            const char *name = text_format(pool, "%s\n%s", dataset->name, row->algorithm);
            if (exactly)
                name = text_format(pool, "%s\n" HASH_FORMAT "%s\n%s\n%g", name, dataset->hash,
                                   dataset->formulation, row->parameters, row->time_limit);
            if (i == 0)
                names_number(pool, &planned, name);
            else
                shared += names_find(&planned, name) >= 0;
        }
    return shared;
}

/* `source` is the file that the folder came from, or "". */
static bool is_same_experiment(Pool *pool, const char *results, const char *source, const Manifest *manifest,
                               const Experiment *experiment, const Plan *stored, const Plan *plan) {
    /* `tune` has no file, and owns what no file made. */
    if (!experiment->path && !*source)
        return true;
    if (experiment->path && (paths_are_same(source, experiment->path) ||
                             paths_are_same(path_join(pool, results, "experiment.conf"), experiment->path)))
        return true;
    /* A file that was renamed or moved is known by what it runs. */
    if (!path_exists(source))
        return count_shared(pool, stored, plan, false) > 0;
    return count_shared(pool, stored, plan, true) == stored->configuration_count &&
           text_equal(manifest->seed, text_format(pool, "%ld", (long)experiment->seed));
}

bool folder_check_experiment(const char *results, const Experiment *experiment, const Plan *stored,
                             const Plan *plan, Diag *diag) {
    Pool pool = {0};
    Manifest manifest = {0};
    bool ok = manifest_load(&pool, results, &manifest, diag);
    if (ok && *manifest.joined)
        ok = diag_error(
            diag, IN_FILE(results),
            "the folder joins the runs of other experiments; give this one another `name` or --out");
    const char *source = "";
    if (ok && *manifest.source)
        source = path_absolute(&pool, path_join(&pool, results, manifest.source));
    if (ok && !is_same_experiment(&pool, results, source, &manifest, experiment, stored, plan))
        ok = diag_error(diag, IN_FILE(results),
                        "the folder belongs to another experiment%s%s; give this one another `name` or "
                        "--out, or use --fresh to set that one aside",
                        text_if(*source, ", that of "), source);
    pool_free(&pool);
    return ok;
}
