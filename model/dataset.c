#include "model/dataset.h"

#include "model/weekly/sheets/unused_files.h"
#include "support/hash.h"

#include <string.h>
#include <strings.h>

const char *const DATASET_FILE_NAMES[DATASET_FILE_COUNT] = {"dataset.conf", "events.csv",  "groups.csv",
                                                            "rooms.csv",    "courses.csv", "unavailable.csv"};

/* Windows lets "Unavailable.CSV" pass, and an optional file must not go unread for that. */
static const char *name_in_any_case(TextList present, const char *name) {
    if (text_list_find(present, name) >= 0)
        return name;
    for (int i = 0; i < present.count; i++)
        if (strcasecmp(present.items[i], name) == 0)
            return present.items[i];
    return NULL;
}

bool dataset_read(Pool *pool, const char *path, DatasetFiles *files, Diag *diag) {
    *files = (DatasetFiles){.is_folder = path_is_folder(path)};
    if (!files->is_folder) {
        if (path_exists(path) && (text_has_suffix(path, ".csv") || text_has_suffix(path, ".conf")))
            return diag_error(diag, IN_FILE(path), "a dataset in CSV is a folder; give '%s'",
                              path_folder(pool, path));
        return file_read(pool, path, &files->files[0], diag);
    }
    const TextList present = folder_list(pool, path);
    const char *used[DATASET_FILE_COUNT];
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        used[i] = name_in_any_case(present, DATASET_FILE_NAMES[i]);
    if (!notice_unused_files(path, present, used, diag))
        return false;
    bool ok = true;
    for (int i = 0; i < DATASET_FILE_COUNT; i++) {
        const char *name = used[i];
        if (name || i < COURSES_CSV)
            ok &= file_read(pool, path_join(pool, path, name ? name : DATASET_FILE_NAMES[i]),
                            &files->files[i], diag);
    }
    return ok;
}

bool dataset_has_file(const char *path, const char *file) {
    Pool pool = {0};
    const TextList present = folder_list(&pool, path);
    bool found = paths_are_same(path, file);
    for (int i = 0; i < DATASET_FILE_COUNT; i++) {
        const char *name = name_in_any_case(present, DATASET_FILE_NAMES[i]);
        found |= name && paths_are_same(path_join(&pool, path, name), file);
    }
    pool_free(&pool);
    return found;
}

bool dataset_write(const char *path, const DatasetFiles *files, Diag *diag) {
    Pool pool = {0};
    bool ok = folder_make(files->is_folder ? path : path_folder(&pool, path), diag);
    for (int i = 0; ok && i < DATASET_FILE_COUNT; i++)
        if (files->files[i].bytes)
            ok = file_write(files->is_folder ? path_join(&pool, path, DATASET_FILE_NAMES[i]) : path,
                            files->files[i].bytes, files->files[i].size, diag);
    pool_free(&pool);
    return ok;
}

uint64_t dataset_hash(const DatasetFiles *files) {
    uint64_t hash = 0;
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        if (files->files[i].bytes)
            hash = hash_bytes(hash_text(hash, DATASET_FILE_NAMES[i]), files->files[i].bytes,
                              files->files[i].size);
    return hash;
}

char *dataset_name(Pool *pool, const char *path) {
    char *name = path_name(pool, path);
    if (*name == '.')
        name = path_name(pool, path_absolute(pool, path));
    char *dot = strrchr(name, '.');
    if (dot && dot > name && !path_is_folder(path))
        *dot = '\0';
    return name;
}
