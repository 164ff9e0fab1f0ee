/* Tells the formats of a weekly instance apart, and checks the limits that they share. */
#include "model/weekly/formats/readers.h"
#include "model/weekly/sheets/sheet_files.h"
#include "support/compressed.h"
#include "support/xml.h"

#include <ctype.h>
#include <string.h>

static bool check_totals(const Instance *instance, const char *path, Diag *diag) {
    int64_t students = 0, attendances = 0;
    for (int i = 0; i < instance->resources[GROUP].count; i++)
        students += resource_at(instance, GROUP, i)->students;
    for (const Event *event = instance->events; event && event < instance->events + instance->event_count;
         event++) {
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
    char *text = xml_decode(&pool, source, instance->encoding, diag);
    const char *root = xml_root(&pool, source);
    unsigned char first = 0;
    if (text)
        first = (unsigned char)text[strspn(text, " \t\n")];
    const bool is_tim = isdigit(first) || text_has_suffix(path_decompressed(&pool, source->path), ".tim");
    if (!formulation)
        formulation = formulation_find(is_tim ? "PE" : "UD2", NOWHERE, diag);
    instance->formulation = *formulation;
    bool ok = text != NULL;
    if (ok && !first)
        ok = diag_error(diag, IN_FILE(source->path), "the file is empty");
    else if (text_equal(root, "fet"))
        ok = diag_error(diag, IN_FILE(source->path),
                        "FET's files are not read, since our model lacks too many of their constraints");
    else if (text_equal(root, "solution"))
        ok = diag_error(diag, IN_FILE(source->path), "this is a solution; give its instance first");
    else if (ok && is_tim)
        ok = tim_read(instance, text, source->path, diag);
    else if (ok && first == '<')
        ok = cbctt_xml_read(instance, text, source->path, diag);
    else if (ok)
        ok = cbctt_read(instance, text, source->path, diag);
    pool_free(&pool);
    return ok;
}

Instance *instance_parse(const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    const Formulation *formulation = NULL;
    if (options.formulation)
        formulation = formulation_find(options.formulation, options.origin, diag);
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
    bool read;
    if (own.is_folder)
        read = sheets_read_instance(instance, &own, formulation, options.sheet_rules, diag);
    else
        read = read_single_file(instance, &own.files[0], formulation, diag);
    if (!read || !check_totals(instance, own.files[own.is_folder ? EVENTS_CSV : 0].path, diag)) {
        instance_free(instance);
        return NULL;
    }
    instance_link(instance);
    return instance;
}
