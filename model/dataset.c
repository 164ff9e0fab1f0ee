#include "model/dataset.h"

#include "model/weekly/sheets/meaning/roles.h"
#include "model/weekly/sheets/sheet_files.h"
#include "support/hash.h"

#include <fnmatch.h>
#include <string.h>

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
    const char *outer = path_archive(pool, path),
               *pattern = outer ? path_normal(pool, path + strlen(outer)) : "";
    if (!outer)
        outer = path;
    const Archive *archive = archive_of_file(outer, &(Diag){0});
    TextList names = (TextList){0};
    if (archive && !is_workbook(archive))
        names = instances_among(pool, archive->names);
    TextList members = {0};
    for (int i = 0; i < names.count; i++)
        if (!*pattern || text_equal(pattern, names.items[i]) ||
            fnmatch(pattern, names.items[i], FNM_LEADING_DIR) == 0)
            text_list_add(pool, &members, text_format(pool, "%s/%s", outer, names.items[i]));
    return members;
}

/* The archive's files in a folder of it, or with "" all. */
static TextList names_under(Pool *pool, const Archive *archive, const char *folder) {
    const char *start = "";
    if (*folder)
        start = text_format(pool, "%s/", folder);
    TextList names = {0};
    for (int i = 0; i < archive->names.count; i++)
        if (strncmp(archive->names.items[i], start, strlen(start)) == 0)
            text_list_add(pool, &names, text_format(pool, "%s", archive->names.items[i]));
    return names;
}

/* Its one instance, or else its sheets. */
static bool read_folder_of_archive(Pool *pool, const Archive *archive, TextList names, DatasetFiles *files,
                                   Diag *diag) {
    const char *path = text_format(pool, "%s", archive->source.path);
    const TextList instances = instances_among(pool, names);
    if (text_list_find(names, "content.xml") >= 0)
        return diag_error(diag, IN_FILE(path), "of workbooks only .xlsx is read; save it in that form");
    if (instances.count == 0)
        return sheets_of_folder(pool, (SheetFolder){path, names, archive}, files, diag);
    if (instances.count > 1)
        return diag_error(diag, IN_FILE(path),
                          "the archive holds %d instances; give one, as in '%s/%s', or unpack it",
                          instances.count, path, instances.items[0]);
    return archive_member(pool, archive, instances.items[0], files->files, diag) &&
           source_decompress(pool, files->files, diag);
}

/* A file's bytes, which may be a workbook or an archive. `beside` is the folder that it lies in. */
static bool read_source(Pool *pool, Source source, SheetFolder beside, DatasetFiles *files, Diag *diag) {
    if (!source_decompress(pool, &source, diag))
        return false;
    if (packing_of(&source) != ARCHIVE_FILE) {
        files->files[0] = source;
        return true;
    }
    Archive *archive = NEW(pool, Archive, 1);
    if (!archive_open(pool, &source, archive, diag))
        return false;
    if (is_workbook(archive))
        return sheets_of_workbook(pool, archive, beside, files, diag);
    return read_folder_of_archive(pool, archive, archive->names, files, diag);
}

static bool read_in_archive(Pool *pool, const Archive *archive, const char *inner, DatasetFiles *files,
                            Diag *diag) {
    if (!archive_has(archive, inner)) {
        const TextList names = names_under(pool, archive, inner);
        if (names.count > 0)
            return read_folder_of_archive(pool, archive, names, files, diag);
    }
    const char *conf =
        path_normal(pool, text_format(pool, "%s/../%s", inner, DATASET_FILE_NAMES[DATASET_CONF]));
    const SheetFolder beside = {
        text_format(pool, "%s", archive->source.path), {&conf, archive_has(archive, conf)}, archive};
    Source source;
    return archive_member(pool, archive, inner, &source, diag) &&
           read_source(pool, source, beside, files, diag);
}

bool dataset_read(Pool *pool, const char *path, DatasetFiles *files, Diag *diag) {
    *files = (DatasetFiles){0};
    if (path_is_folder(path))
        return sheets_of_folder(pool, (SheetFolder){path, folder_list(pool, path), NULL}, files, diag);
    if (path_exists(path) && text_has_any_suffix(path, ".csv .conf"))
        return diag_error(diag, IN_FILE(path), "a dataset in CSV is a folder; give '%s'",
                          path_folder(pool, path));
    if (path_exists(path) && text_has_any_suffix(path, ".xls .numbers"))
        return diag_error(diag, IN_FILE(path), "of workbooks only .xlsx is read; save it in that form");
    const int errors_before = diag->errors;
    const char *outer = path_archive(pool, path);
    const Archive *archive = NULL;
    if (outer)
        archive = archive_of_file(outer, diag);
    if (archive)
        return read_in_archive(pool, archive, path_normal(pool, path + strlen(outer)), files, diag);
    const char *folder = path_folder(pool, path), *conf = DATASET_FILE_NAMES[DATASET_CONF];
    const SheetFolder beside = {folder, {&conf, path_exists(path_join(pool, folder, conf))}, NULL};
    Source source;
    return diag->errors == errors_before && file_read(pool, path, &source, diag) &&
           read_source(pool, source, beside, files, diag);
}

bool dataset_has_file(const char *path, const char *file) {
    Pool pool = {0};
    const TextList present = folder_list(&pool, path);
    const char *outer = path_archive(&pool, path);
    bool found = paths_are_same(outer ? outer : path, file);
    for (int i = 0; i < present.count; i++)
        found |= paths_are_same(path_join(&pool, path, present.items[i]), file) &&
                 is_sheet_of(path, present.items[i]);
    if (is_workbook_name(path))
        found |= paths_are_same(path_join(&pool, path_folder(&pool, path), DATASET_FILE_NAMES[DATASET_CONF]),
                                file);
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
