#include "harness/store/join/join.h"

#include "harness/store/guard.h"
#include "harness/store/join/union.h"
#include "harness/store/plan_file.h"
#include "harness/store/resolved.h"
#include "harness/store/sources.h"
#include "harness/store/tuned_file.h"

#include <string.h>
#include <sys/stat.h>

static bool load_part(Pool *pool, Part *part, Diag *diag) {
    Diag quiet = {.stream = diag->stream,
                  .hides_notices = true}; /* the join's report names damaged records */
    const bool ok =
        folders_check_sealed((Folders){part->folder, ""}, diag) &&
        manifest_load(pool, part->folder, &part->manifest, diag) &&
        plan_load(pool, path_join(pool, part->folder, "plan.csv"), &part->plan, diag) &&
        ini_read_file(pool, path_join(pool, part->folder, "experiment.conf"), &part->experiment, diag) &&
        results_load(pool, part->folder, &part->plan, &part->results, &quiet);
    diag->errors += quiet.errors;
    return ok;
}

static bool copy_datasets(Plan *plan, const Part *const *owners, const char *target, Diag *diag) {
    bool ok = true;
    for (int d = 0; ok && d < plan->dataset_count; d++) {
        PlanDataset *dataset = &plan->datasets[d];
        dataset->is_left_out = !results_has_dataset(owners[d]->folder, dataset);
        Pool pool = {0};
        DatasetFiles files;
        ok =
            dataset->is_left_out || (results_dataset_files(&pool, owners[d]->folder, dataset, &files, diag) &&
                                     dataset_write(path_join(&pool, target, dataset->copy), &files, diag));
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

static void add_tuned_once(Pool *pool, TunedList *all, NameIndex *seen, Tuned tuned) {
    const int known = (int)seen->count;
    if (names_number(pool, seen, text_join(pool, (TextList){tuned.fields, TUNED_FIELD_COUNT}, "\n")) == known)
        *PUSH(pool, all->items, all->count) = tuned;
}

/* Each race goes with the runs that had it, under their name in the join. */
static bool save_tuned(Pool *pool, const Part *parts, int count, const char *target, Diag *diag) {
    TunedList all = {0};
    NameIndex seen = {0};
    for (const Part *part = parts; part < parts + count; part++) {
        TunedList own = {0};
        if (!tuned_load(pool, path_join(pool, part->folder, TUNED_FILE), &own, diag))
            return false;
        for (int i = 0; i < own.count; i++)
            for (int c = 0; c < part->plan.configuration_count; c++) {
                Tuned renamed = own.items[i];
                renamed.fields[TUNED_ALGORITHM] = part->joined_names[c];
                if (text_equal(part->plan.configurations[c].algorithm, own.items[i].fields[TUNED_ALGORITHM]))
                    add_tuned_once(pool, &all, &seen, renamed);
            }
    }
    return tuned_save(path_join(pool, target, TUNED_FILE), all, diag);
}

static Manifest manifest_of(Pool *pool, const Part *parts, int count, const char *name) {
    TextList versions = {0}, builds = {0}, compilers = {0}, seeds = {0}, names = {0};
    for (int i = 0; i < count; i++) {
        text_list_add_once(pool, &versions, parts[i].manifest.version);
        text_list_add_once(pool, &builds, parts[i].manifest.build);
        text_list_add_once(pool, &compilers, parts[i].manifest.compiler);
        text_list_add_once(pool, &seeds, parts[i].manifest.seed);
        text_list_add(pool, &names, path_name(pool, path_absolute(pool, parts[i].folder)));
    }
    return (Manifest){.name = name,
                      .version = text_join(pool, versions, " and "),
                      .build = text_join(pool, builds, " and "),
                      .compiler = text_join(pool, compilers, " and "),
                      .seed = text_join(pool, seeds, " and "),
                      .source = "",
                      .joined = text_join(pool, names, " and ")};
}

static bool check_target(Pool *pool, TextList sources, Folders target, Diag *diag) {
    for (int i = 0; i < sources.count; i++)
        if (path_lies_in(pool, target.results, sources.items[i]) ||
            path_lies_in(pool, target.plots, sources.items[i]))
            return diag_error(diag, IN_FILE(target.results),
                              "the join would change its source %s; choose another --name or --out",
                              sources.items[i]);
    Manifest manifest;
    return folders_check_sealed(target, diag) && folders_check_ours(target, diag) &&
           (!manifest_load(pool, target.results, &manifest, &(Diag){0}) || *manifest.joined ||
            diag_error(diag, IN_FILE(target.results),
                       "the folder holds an experiment of its own; choose another --name or --out"));
}

static bool write_join(Pool *pool, Parts parts, Folders target, const char *name, Diag *diag) {
    Plan plan = {0};
    const Part **owners = NULL;
    if (!unite_datasets(pool, parts, &plan, &owners, diag) || !folder_lock(target.results, (Shard){0}, diag))
        return false;
    unite_configurations(pool, parts, &plan, diag);
    const Manifest manifest = manifest_of(pool, parts.items, parts.count, name);
    Manifest earlier;
    if (manifest_load(pool, target.results, &earlier, &(Diag){0}) &&
        !text_equal(earlier.joined, manifest.joined))
        diag_notice(diag, IN_FILE(target.results),
                    "this replaces the report on %s; give each report its own --name to keep both",
                    earlier.joined);
    bool ok = manifest_save(target.results, &manifest, diag) &&
              copy_datasets(&plan, owners, target.results, diag) &&
              save_layout(pool, parts.items, parts.count, target.results, diag) &&
              save_tuned(pool, parts.items, parts.count, target.results, diag);
    for (int i = 0; ok && i < parts.count; i++)
        ok = copy_records(pool, &parts.items[i], target.results, diag) &&
             sources_copy(parts.items[i].folder, target.results, diag);
    return ok && plan_save(path_join(pool, target.results, "plan.csv"), &plan, diag);
}

static Parts load_parts(Pool *pool, TextList folders, Diag *diag) {
    const Parts parts = {NEW(pool, Part, folders.count), folders.count};
    for (int i = 0; i < folders.count; i++) {
        parts.items[i].folder = folders.items[i];
        if (load_part(pool, &parts.items[i], diag))
            describe_origins(pool, &parts.items[i]);
    }
    return parts;
}

static TextList subfolders(Pool *pool, const char *folder) {
    const TextList names = folder_list(pool, folder);
    TextList folders = {0};
    for (int i = 0; i < names.count; i++)
        if (path_is_folder(path_join(pool, folder, names.items[i])))
            text_list_add(pool, &folders, path_join(pool, folder, names.items[i]));
    return folders;
}

/* The main comparison has a results folder for each set. Any further ones lie one level deeper. */
static TextList folders_of_study(Pool *pool, StudyChoice study, Diag *diag) {
    const TextList outer = subfolders(pool, study.folder);
    TextList folders = {0};
    for (int i = 0; i < outer.count; i++) {
        const bool holds_results = path_exists(path_join(pool, outer.items[i], "records"));
        if (holds_results) {
            text_list_add(pool, &folders, outer.items[i]);
        } else if (study.algorithms.count > 0) {
            const TextList inner = subfolders(pool, outer.items[i]);
            for (int j = 0; j < inner.count; j++)
                text_list_add(pool, &folders, inner.items[j]);
        }
    }
    if (folders.count == 0)
        diag_error(diag, IN_FILE(study.folder), "the study is not here; set TTBENCH_STUDY to its folder");
    return folders;
}

/* The study goes first, so that its algorithms keep their names. */
static bool add_study(Pool *pool, StudyChoice study, Parts *parts, TextList *folders, Diag *diag) {
    const int errors_before = diag->errors;
    Parts all = load_parts(pool, folders_of_study(pool, study, diag), diag);
    if (diag->errors > errors_before || !narrow_study(pool, &all, study.algorithms, *parts, diag))
        return false;
    Parts joined = {0};
    for (int i = 0; i < all.count; i++)
        *PUSH(pool, joined.items, joined.count) = all.items[i];
    for (int i = 0; i < parts->count; i++)
        *PUSH(pool, joined.items, joined.count) = parts->items[i];
    *parts = joined;
    text_list_add(pool, folders, study.folder);
    return true;
}

bool folders_join(TextList sources, StudyChoice study, Folders target, const char *name, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    Parts parts = load_parts(&pool, sources, diag);
    TextList untouched = {0};
    for (int i = 0; i < sources.count; i++)
        text_list_add(&pool, &untouched, sources.items[i]);
    const bool ok = diag->errors == errors_before &&
                    (!study.folder || add_study(&pool, study, &parts, &untouched, diag)) &&
                    check_target(&pool, untouched, target, diag) &&
                    write_join(&pool, parts, target, name, diag);
    pool_free(&pool);
    return ok;
}
