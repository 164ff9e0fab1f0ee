#include "model/formats/dataset.h"

#include "model/formats/cbctt.h"
#include "model/formats/cbctt_xml.h"
#include "model/formats/csv_folder.h"
#include "model/formats/tim.h"
#include "model/formats/unused_files.h"
#include "support/hash.h"

#include <ctype.h>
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

static bool check_totals(const Instance *instance, const char *path, Diag *diag) {
    int64_t students = 0, attendances = 0;
    for (int i = 0; i < instance->resources[GROUP].count; i++)
        students += resource_at(instance, GROUP, i)->students;
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        const int attendees = event->attendees[LECTURER].count + event->attendees[GROUP].count;
        if (attendees > MOST_ATTENDEES)
            return diag_error(diag, event->origin,
                              "event '%s' has more lecturers and groups than the limit of %d", event->name,
                              MOST_ATTENDEES);
        attendances += attendees;
    }
    if (instance->event_count == 0)
        return diag_error(diag, IN_FILE(path), "the dataset has no events");
    if (students > MOST_STUDENTS_IN_ALL)
        return diag_error(diag, IN_FILE(path), "more students than the limit of %d", MOST_STUDENTS_IN_ALL);
    if (attendances > MOST_ATTENDANCES)
        return diag_error(diag, IN_FILE(path),
                          "the events list more lecturers and groups in all than the limit of %d",
                          MOST_ATTENDANCES);
    return true;
}

/* The content tells the format, since a stored copy or a user's file may have any ending. */
static bool read_single_file(Instance *instance, const Source *source, const Formulation *formulation,
                             Diag *diag) {
    Pool pool = {0};
    char *text = decode(
        &pool, source,
        (Encoding){instance->encoding ? instance->encoding : xml_declared_encoding(&pool, source), false},
        diag);
    const unsigned char first = text ? (unsigned char)text[strspn(text, " \t\n")] : 0;
    const bool is_tim = isdigit(first) || text_has_suffix(source->path, ".tim");
    instance->formulation =
        *(formulation ? formulation : formulation_find(is_tim ? "PE" : "UD2", NOWHERE, diag));
    const bool ok = text && (is_tim         ? tim_read(instance, text, source->path, diag)
                             : first == '<' ? cbctt_xml_read(instance, text, source->path, diag)
                                            : cbctt_read(instance, text, source->path, diag));
    pool_free(&pool);
    return ok;
}

Instance *dataset_parse(const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    const Formulation *formulation =
        options.formulation ? formulation_find(options.formulation, options.origin, diag) : NULL;
    if ((options.formulation && !formulation) ||
        (options.encoding && !encoding_check(options.encoding, options.origin, diag)))
        return NULL;
    Instance *instance = instance_new();
    if (options.encoding)
        instance->encoding = text_format(&instance->pool, "%s", options.encoding);
    /* The instance's origins point at these paths. */
    DatasetFiles own = *files;
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        if (own.files[i].bytes)
            own.files[i].path = text_format(&instance->pool, "%s", own.files[i].path);
    const bool read = own.is_folder
                          ? csv_folder_read(instance, &own, formulation, options.first_edition, diag)
                          : read_single_file(instance, &own.files[0], formulation, diag);
    if (!read || !check_totals(instance, own.files[own.is_folder ? EVENTS_CSV : 0].path, diag)) {
        instance_free(instance);
        return NULL;
    }
    instance_link(instance);
    return instance;
}

Instance *dataset_load(const char *path, DatasetOptions options, Diag *diag) {
    Pool pool = {0};
    DatasetFiles files;
    Instance *instance =
        dataset_read(&pool, path, &files, diag) ? dataset_parse(&files, options, diag) : NULL;
    pool_free(&pool);
    return instance;
}
