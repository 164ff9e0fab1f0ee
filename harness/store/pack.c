#include "harness/store/pack.h"

#include "harness/store/guard.h"
#include "harness/store/packed_records.h"
#include "harness/store/plan_file.h"
#include "harness/store/resolved.h"
#include "harness/store/sources.h"
#include "harness/store/tuned_file.h"

static bool copy_descriptions(Pool *pool, const char *source, const char *target, Diag *diag) {
    static const char *const NAMES[] = {"experiment.conf", TUNED_FILE, PUBLISHED_COPY, LITERATURE_COPY};
    bool ok = sources_copy(source, target, diag);
    for (int i = 0; ok && i < COUNT(NAMES); i++) {
        const char *from = path_join(pool, source, NAMES[i]), *to = path_join(pool, target, NAMES[i]);
        if (path_exists(from))
            ok = folder_make(path_folder(pool, to), diag) && file_copy(from, to, diag);
    }
    return ok;
}

static bool check_target(Pool *pool, const char *source, const Manifest *manifest, const char *target,
                         Diag *diag) {
    const Folders folders = {target, ""};
    if (path_lies_in(pool, target, source))
        return diag_error(diag, IN_FILE(target), "the copy must lie outside the folder %s", source);
    if (!folders_check_sealed(folders, diag) || !folders_check_ours(folders, diag))
        return false;
    Manifest earlier;
    if (!manifest_load(pool, target, &earlier, &(Diag){0}))
        return true;
    if (path_exists(path_join(pool, target, COPIES)) || !text_equal(earlier.name, manifest->name))
        return diag_error(
            diag, IN_FILE(target),
            "the folder holds results that are not a packed copy of '%s'; choose another folder",
            manifest->name);
    return true;
}

bool folder_pack(const char *source, const char *target, Diag *diag) {
    Pool pool = {0};
    Manifest manifest = {0};
    Plan plan = {0};
    Results results;
    Diag quiet = {.stream = diag->stream, .hides_notices = true}; /* packing names the unreadable records */
    bool ok =
        folders_check_sealed((Folders){source, ""}, diag) && manifest_load(&pool, source, &manifest, diag) &&
        plan_load(&pool, path_join(&pool, source, "plan.csv"), &plan, diag) &&
        results_load(&pool, source, &plan, &results, &quiet) &&
        check_target(&pool, source, &manifest, target, diag) && packed_records_check(&results, target, diag);
    diag->errors += quiet.errors;
    manifest.source = "";
    for (int d = 0; ok && d < plan.dataset_count; d++)
        plan.datasets[d].is_left_out = true;
    ok = ok && manifest_save(target, &manifest, diag) && copy_descriptions(&pool, source, target, diag) &&
         packed_records_add(&results, target, diag) &&
         plan_save(path_join(&pool, target, "plan.csv"), &plan, diag);
    pool_free(&pool);
    return ok;
}
