#include "harness/store/join.h"

#include "harness/store/guard.h"
#include "harness/store/plan_file.h"
#include "harness/store/resolved.h"
#include "harness/store/results.h"
#include "harness/store/tuned_file.h"

#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *folder;
    Manifest manifest;
    Plan plan;
    IniFile experiment;
    Results results;
} Part;

/* A dataset of the join, with the configurations that the parts have given it so far. */
typedef struct {
    PlanDataset dataset;
    const Part *owner;
    Configuration *configurations;
    int count;
} JoinedDataset;

typedef struct {
    Pool *pool;
    Diag *diag;
    JoinedDataset *datasets;
    int count;
    NameIndex names;
} Join;

static bool load_part(Pool *pool, Part *part, Diag *diag) {
    return folders_check_sealed((Folders){part->folder, ""}, diag) &&
           manifest_load(pool, part->folder, &part->manifest, diag) &&
           plan_load(pool, path_join(pool, part->folder, "plan.csv"), &part->plan, diag) &&
           ini_read_file(pool, path_join(pool, part->folder, "experiment.conf"), &part->experiment, diag) &&
           results_load(pool, part->folder, &part->plan, &part->results,
                        &(Diag){.stream = diag->stream, .hides_notices = true});
}

static uint64_t fingerprint_in(const Part *part, const PlanDataset *dataset, Diag *diag) {
    Problem *problem = results_dataset(part->folder, dataset, diag);
    const uint64_t fingerprint = problem ? problem->kind->fingerprint(problem) : 0;
    problem_free(problem);
    return fingerprint;
}

/* One file can pose two problems, under two formulations or as two releases read it. */
static void join_dataset(Join *join, const Part *part, const PlanDataset *dataset) {
    const int number = names_number(join->pool, &join->names, dataset->name);
    if (number == join->count)
        *PUSH(join->pool, join->datasets, join->count) = (JoinedDataset){.dataset = *dataset, .owner = part};
    JoinedDataset *joined = &join->datasets[number];
    PlanDataset *first = &joined->dataset;
    if (!text_equal(first->formulation, dataset->formulation))
        diag_error(join->diag, IN_FILE(part->folder),
                   "the dataset '%s' has the formulation %s here, but %s in %s; such costs do not compare",
                   dataset->name, dataset->formulation, first->formulation, joined->owner->folder);
    else if (first->hash != dataset->hash ||
             (joined->owner != part &&
              fingerprint_in(joined->owner, first, join->diag) != fingerprint_in(part, dataset, join->diag)))
        diag_error(join->diag, IN_FILE(part->folder),
                   "the dataset '%s' differs in content from the one of that name in %s; run both "
                   "experiments on one version of it, or under two names",
                   dataset->name, joined->owner->folder);
    if (first->best_known == NO_BEST_KNOWN)
        first->best_known = dataset->best_known;
    if (!*first->public_name)
        first->public_name = dataset->public_name;
}

/* Also one that has pooled the runs of that key. */
static Configuration *with_key(const JoinedDataset *joined, uint64_t key) {
    for (Configuration *row = joined->configurations; row && row < joined->configurations + joined->count;
         row++) {
        bool has_key = row->key == key;
        for (int i = 0; i < row->pooled_keys.count; i++)
            has_key |= pooled_key_read(row->pooled_keys.items[i]).key == key;
        if (has_key)
            return row;
    }
    return NULL;
}

/* With the code of its runs, which a stored plan does not say. */
static Configuration configuration_of(const Part *part, int number) {
    Configuration own = part->plan.configurations[number];
    own.code = "";
    for (const Record *record = part->results.records[number];
         record < part->results.records[number] + own.repetitions; record++)
        if (record->status != STATUS_MISSING && !record->is_reused)
            own.code = *record->code ? record->code : record->build;
    return own;
}

/* One that differs only in its seeds, or NULL. */
static Configuration *with_other_seeds(const JoinedDataset *joined, const Configuration *own) {
    for (Configuration *row = joined->configurations; row && row < joined->configurations + joined->count;
         row++)
        if (*own->code && text_equal(row->code, own->code) && text_equal(row->algorithm, own->algorithm) &&
            text_equal(row->parameters, own->parameters) && row->time_limit == own->time_limit &&
            row->most_builds == own->most_builds)
            return row;
    return NULL;
}

static void pool_runs(Pool *pool, Configuration *row, const Configuration *own) {
    int own_count = own->repetitions;
    for (int i = 0; i < own->pooled_keys.count; i++) {
        PooledKey pooled = pooled_key_read(own->pooled_keys.items[i]);
        own_count = min_int(own_count, pooled.first - 1);
        pooled.first += row->repetitions;
        text_list_add(pool, &row->pooled_keys, pooled_key_text(pool, pooled));
    }
    for (int i = -1; i < own->earlier_keys.count; i++) {
        const uint64_t key = i < 0 ? own->key : pooled_key_read(own->earlier_keys.items[i]).key;
        text_list_add(pool, &row->pooled_keys,
                      pooled_key_text(pool, (PooledKey){key, row->repetitions + 1, own_count}));
    }
    row->repetitions += own->repetitions;
}

/* The algorithms that an earlier part also ran on some dataset, with other code or settings. */
static TextList find_namesakes(Join *join, const Part *part) {
    TextList namesakes = {0};
    for (int c = 0; c < part->plan.configuration_count; c++) {
        const Configuration own = configuration_of(part, c);
        const JoinedDataset *joined =
            &join->datasets[names_find(&join->names, part->plan.datasets[own.dataset].name)];
        if (with_key(joined, own.key) || with_other_seeds(joined, &own))
            continue;
        for (int i = 0; i < joined->count; i++)
            if (text_equal(joined->configurations[i].algorithm, own.algorithm))
                text_list_add_once(join->pool, &namesakes, own.algorithm);
    }
    return namesakes;
}

/* The folder's name, with its place among the sources if another has that name too. */
static const char *tag_of(Pool *pool, const Part *parts, int number) {
    const char *name = path_name(pool, path_absolute(pool, parts[number].folder));
    for (int i = 0; i < number; i++)
        if (text_equal(name, path_name(pool, path_absolute(pool, parts[i].folder))))
            return text_format(pool, "%s %d", name, number + 1);
    return name;
}

static void join_part(Join *join, const Part *part, const char *tag) {
    Pool *pool = join->pool;
    for (int d = 0; d < part->plan.dataset_count; d++)
        join_dataset(join, part, &part->plan.datasets[d]);
    const TextList namesakes = find_namesakes(join, part);
    for (int i = 0; i < namesakes.count; i++)
        diag_notice(join->diag, IN_FILE(part->folder),
                    "an earlier folder has other runs of '%1$s', so these are named '%1$s (%2$s)'",
                    namesakes.items[i], tag);
    int shared = 0, pooled = 0;
    for (int c = 0; c < part->plan.configuration_count; c++) {
        Configuration own = configuration_of(part, c);
        JoinedDataset *joined =
            &join->datasets[names_find(&join->names, part->plan.datasets[own.dataset].name)];
        Configuration *same = with_key(joined, own.key);
        if (same) {
            shared += min_int(same->repetitions, own.repetitions);
            if (same->pooled_keys.count > 0)
                continue;
            same->repetitions = max_int(same->repetitions, own.repetitions);
            same->pooled_keys = own.pooled_keys;
            for (int i = 0; i < own.earlier_keys.count; i++)
                text_list_add_once(pool, &same->earlier_keys, own.earlier_keys.items[i]);
            continue;
        }
        same = text_list_find(namesakes, own.algorithm) < 0 ? with_other_seeds(joined, &own) : NULL;
        if (same) {
            pool_runs(pool, same, &own);
            pooled += own.repetitions;
            continue;
        }
        if (text_list_find(namesakes, own.algorithm) >= 0) {
            own.algorithm = text_format(pool, "%s (%s)", own.algorithm, tag);
            own.label = text_format(pool, "%s (%s)", own.label, tag);
        }
        *PUSH(pool, joined->configurations, joined->count) = own;
    }
    if (pooled > 0)
        diag_notice(join->diag, IN_FILE(part->folder),
                    "%d of its runs differ from an earlier folder's only in their seeds, and count as "
                    "further repetitions",
                    pooled);
    if (shared > 0)
        diag_notice(
            join->diag, IN_FILE(part->folder),
            "%d of its runs are also in an earlier folder, with the same code and seeds; each counts once",
            shared);
}

static Plan plan_of(const Join *join) {
    Plan plan = {0};
    for (const JoinedDataset *joined = join->datasets; joined < join->datasets + join->count; joined++) {
        for (int c = 0; c < joined->count; c++) {
            *PUSH(join->pool, plan.configurations, plan.configuration_count) = joined->configurations[c];
            plan.configurations[plan.configuration_count - 1].dataset = plan.dataset_count;
        }
        *PUSH(join->pool, plan.datasets, plan.dataset_count) = joined->dataset;
    }
    return plan;
}

static bool copy_datasets(const Join *join, const char *target) {
    bool ok = true;
    for (const JoinedDataset *joined = join->datasets; ok && joined < join->datasets + join->count;
         joined++) {
        Pool pool = {0};
        DatasetFiles files;
        ok = results_dataset_files(&pool, joined->owner->folder, &joined->dataset, &files, join->diag) &&
             dataset_write(path_join(&pool, target, joined->dataset.copy), &files, join->diag);
        pool_free(&pool);
    }
    return ok;
}

/* A journal's name is its own everywhere, and it only grows. */
static bool copy_records(Pool *pool, const Part *part, const char *target, Diag *diag) {
    const char *records = path_join(pool, part->folder, "records");
    const TextList journals = folder_list(pool, records);
    bool ok = folder_make(path_join(pool, target, "records"), diag);
    for (int i = 0; ok && i < journals.count; i++) {
        const char *from = path_join(pool, records, journals.items[i]),
                   *to = text_format(pool, "%s/records/%s", target, journals.items[i]);
        struct stat source, copy;
        if (stat(from, &source) != 0 || stat(to, &copy) != 0 || copy.st_size < source.st_size)
            ok = file_copy(from, to, diag);
    }
    return ok;
}

/* [report] takes each key from the first part that has it. */
static void put_report_section(Pool *pool, FILE *out, const Part *parts, int count) {
    TextList keys = {0};
    ini_put_header(out, "report", "");
    for (const Part *part = parts; part < parts + count; part++)
        for (int s = 0; s < part->experiment.count; s++) {
            const IniSection *section = &part->experiment.sections[s];
            for (int i = 0; text_equal(section->kind, "report") && i < section->count; i++) {
                if (text_list_find(keys, section->entries[i].key) < 0)
                    ini_put(out, section->entries[i].key, section->entries[i].value);
                text_list_add_once(pool, &keys, section->entries[i].key);
            }
        }
}

/* So does each table and figure, and each file that the layout names. */
static bool save_layout(Pool *pool, const Part *parts, int count, const char *target, Diag *diag) {
    static const char *const copies[] = {PUBLISHED_COPY, LITERATURE_COPY};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("; The layout of a joined report. Edit it, and run `ttbench report` on this folder alone.\n", out);
    put_report_section(pool, out, parts, count);
    NameIndex seen = {0};
    for (const Part *part = parts; part < parts + count; part++)
        for (const IniSection *section = part->experiment.sections;
             section && section < part->experiment.sections + part->experiment.count; section++) {
            const int earlier = (int)seen.count;
            if (!layout_owns(section) || !*section->name ||
                names_number(pool, &seen, section->name) < earlier)
                continue;
            ini_put_header(out, section->kind, section->name);
            for (int i = 0; i < section->count; i++)
                ini_put(out, section->entries[i].key, section->entries[i].value);
        }
    const char *text = buffer_close(&buffer, pool);
    bool ok = true;
    for (int p = count; p-- > 0;)
        for (int i = 0; ok && i < COUNT(copies); i++)
            if (path_exists(path_join(pool, parts[p].folder, copies[i])))
                ok = file_copy(path_join(pool, parts[p].folder, copies[i]),
                               path_join(pool, target, copies[i]), diag);
    return ok && file_write_text(path_join(pool, target, "experiment.conf"), text, diag);
}

static bool save_tuned(Pool *pool, const Part *parts, int count, const char *target, Diag *diag) {
    TunedList all = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = tuned_load(pool, path_join(pool, parts[i].folder, TUNED_FILE), &all, diag);
    return ok && tuned_save(path_join(pool, target, TUNED_FILE), all, diag);
}

static Manifest manifest_of(Pool *pool, const Part *parts, int count, const char *name) {
    TextList versions = {0}, builds = {0}, compilers = {0}, seeds = {0}, names = {0};
    for (int i = 0; i < count; i++) {
        text_list_add_once(pool, &versions, parts[i].manifest.version);
        text_list_add_once(pool, &builds, parts[i].manifest.build);
        text_list_add_once(pool, &compilers, parts[i].manifest.compiler);
        text_list_add_once(pool, &seeds, parts[i].manifest.seed);
        text_list_add(pool, &names, tag_of(pool, parts, i));
    }
    return (Manifest){.name = name,
                      .version = text_join(pool, versions, " and "),
                      .build = text_join(pool, builds, " and "),
                      .compiler = text_join(pool, compilers, " and "),
                      .seed = text_join(pool, seeds, " and "),
                      .source = "",
                      .joined = text_join(pool, names, " and ")};
}

static bool lies_in(Pool *pool, const char *path, const char *folder) {
    while (!path_exists(path) && !text_equal(path, path_folder(pool, path)))
        path = path_folder(pool, path);
    const char *start = text_format(pool, "%s/", path_absolute(pool, folder));
    return strncmp(text_format(pool, "%s/", path_absolute(pool, path)), start, strlen(start)) == 0;
}

static bool check_target(Pool *pool, TextList sources, Folders target, Diag *diag) {
    for (int i = 0; i < sources.count; i++)
        if (lies_in(pool, target.results, sources.items[i]) || lies_in(pool, target.plots, sources.items[i]))
            return diag_error(diag, IN_FILE(target.results),
                              "the join would change its source %s; choose another --name or --out",
                              sources.items[i]);
    Manifest manifest;
    return folders_check_sealed(target, diag) && folders_check_ours(target, diag) &&
           (!manifest_load(pool, target.results, &manifest, &(Diag){0}) || *manifest.joined ||
            diag_error(diag, IN_FILE(target.results),
                       "the folder holds an experiment of its own; choose another --name or --out"));
}

bool folders_join(TextList sources, Folders target, const char *name, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    Part *parts = NEW(&pool, Part, sources.count);
    Join join = {.pool = &pool, .diag = diag, .datasets = NEW(&pool, JoinedDataset, 0)};
    for (int i = 0; i < sources.count; i++) {
        parts[i].folder = sources.items[i];
        if (load_part(&pool, &parts[i], diag))
            join_part(&join, &parts[i], tag_of(&pool, parts, i));
    }
    bool ok = diag->errors == errors_before && check_target(&pool, sources, target, diag) &&
              folder_lock(target.results, (Shard){0}, diag);
    if (ok) {
        const Manifest manifest = manifest_of(&pool, parts, sources.count, name);
        ok = manifest_save(target.results, &manifest, diag) && copy_datasets(&join, target.results) &&
             save_layout(&pool, parts, sources.count, target.results, diag) &&
             save_tuned(&pool, parts, sources.count, target.results, diag);
    }
    for (int i = 0; ok && i < sources.count; i++)
        ok = copy_records(&pool, &parts[i], target.results, diag);
    const Plan plan = plan_of(&join);
    ok = ok && plan_save(path_join(&pool, target.results, "plan.csv"), &plan, diag);
    pool_free(&pool);
    return ok;
}
