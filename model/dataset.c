#include "model/dataset.h"

#include "model/weekly/sheets/sheet_files.h"
#include "support/archive.h"
#include "support/hash.h"
#include "support/workbook.h"

#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

const char *const DATASET_FILE_NAMES[DATASET_FILE_COUNT] = {
    "dataset.conf", "events.csv",      "groups.csv",    "rooms.csv",
    "courses.csv",  "unavailable.csv", "available.csv", "lecturers.csv"};

static TextList instances_among(Pool *pool, TextList names) {
    TextList instances = {0};
    for (int i = 0; i < names.count; i++)
        if (text_has_any_suffix(path_decompressed(pool, names.items[i]), ".ctt .ectt .tim .xml"))
            text_list_add(pool, &instances, names.items[i]);
    return instances;
}

TextList dataset_members(Pool *pool, const char *path) {
    Pool scratch = {0};
    const char *outer = path_archive(&scratch, path), *pattern = outer ? path + strlen(outer) + 1 : "*";
    if (!outer)
        outer = path;
    Source archive;
    TextList names = {0}, members = {0};
    struct stat status; /* a pipe can be read only once */
    if (stat(outer, &status) == 0 && S_ISREG(status.st_mode) &&
        file_read(&scratch, outer, &archive, &(Diag){0}) && packing_of(&archive) == ARCHIVE_FILE &&
        !is_workbook(&archive) && archive_list(&scratch, &archive, &names, &(Diag){0}))
        names = instances_among(&scratch, names);
    else
        names.count = 0;
    for (int i = 0; i < names.count; i++)
        if (text_equal(pattern, names.items[i]) || fnmatch(pattern, names.items[i], FNM_LEADING_DIR) == 0)
            text_list_add(pool, &members, text_format(pool, "%s/%s", outer, names.items[i]));
    pool_free(&scratch);
    return members;
}

static bool read_archive(Pool *pool, Source archive, DatasetFiles *files, Diag *diag) {
    TextList names;
    if (!archive_list(pool, &archive, &names, diag))
        return false;
    const TextList instances = instances_among(pool, names);
    if (text_list_find(names, "content.xml") >= 0)
        return diag_error(diag, IN_FILE(archive.path),
                          "of workbooks only .xlsx is read; save it in that form");
    if (instances.count == 0)
        return sheet_files_read(pool, (SheetFolder){archive.path, names, &archive}, files, diag);
    if (instances.count > 1)
        return diag_error(diag, IN_FILE(archive.path),
                          "the archive holds %d instances; give one, as in '%s/%s', or unpack it",
                          instances.count, archive.path, instances.items[0]);
    return archive_member(pool, &archive, instances.items[0], files->files, diag) &&
           source_decompress(pool, files->files, diag);
}

static bool read_packed(Pool *pool, const char *path, Source *source, Diag *diag) {
    Pool scratch = {0};
    const char *outer = path_archive(&scratch, path);
    Source archive;
    const bool is_member =
        outer && file_read(&scratch, outer, &archive, &(Diag){0}) && packing_of(&archive) == ARCHIVE_FILE;
    const bool ok = is_member ? archive_member(pool, &archive, path + strlen(outer) + 1, source, diag)
                              : file_read(pool, path, source, diag);
    pool_free(&scratch);
    return ok && source_decompress(pool, source, diag);
}

bool dataset_read(Pool *pool, const char *path, DatasetFiles *files, Diag *diag) {
    *files = (DatasetFiles){0};
    if (path_is_folder(path))
        return sheet_files_read(pool, (SheetFolder){path, folder_list(pool, path), NULL}, files, diag);
    if (path_exists(path) && text_has_any_suffix(path, ".csv .conf"))
        return diag_error(diag, IN_FILE(path), "a dataset in CSV is a folder; give '%s'",
                          path_folder(pool, path));
    if (path_exists(path) && text_has_any_suffix(path, ".xls .numbers"))
        return diag_error(diag, IN_FILE(path), "of workbooks only .xlsx is read; save it in that form");
    Source source;
    if (!read_packed(pool, path, &source, diag))
        return false;
    if (is_workbook(&source))
        return sheet_files_of_workbook(pool, &source, files, diag);
    if (packing_of(&source) == ARCHIVE_FILE)
        return read_archive(pool, source, files, diag);
    files->files[0] = source;
    return true;
}

bool dataset_has_file(const char *path, const char *file) {
    Pool pool = {0};
    const TextList present = folder_list(&pool, path);
    const char *outer = path_archive(&pool, path);
    bool found = paths_are_same(outer ? outer : path, file);
    for (int i = 0; i < present.count; i++)
        found |=
            is_sheet_file(present.items[i]) && paths_are_same(path_join(&pool, path, present.items[i]), file);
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
    if (!path_is_folder(path))
        name = path_decompressed(pool, name);
    char *dot = strrchr(name, '.');
    if (dot && dot > name && !path_is_folder(path))
        *dot = '\0';
    return name;
}
