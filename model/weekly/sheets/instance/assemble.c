#include "model/weekly/sheets/instance/assemble.h"

#include "model/weekly/formats/readers.h"
#include "model/weekly/sheets/instance/availability.h"
#include "model/weekly/sheets/instance/dataset_conf.h"
#include "model/weekly/sheets/instance/empty_cells.h"
#include "model/weekly/sheets/instance/events.h"
#include "model/weekly/sheets/instance/inferences.h"
#include "model/weekly/sheets/instance/timed_days.h"
#include "model/weekly/sheets/instance/week.h"

static void note_mentions(NameLists *lists, const CsvTable *events) {
    static const int columns[KIND_COUNT] = {EVENT_LECTURERS, EVENT_GROUPS, EVENT_ROOMS, EVENT_COURSE};
    for (int i = 0; i < events->count; i++)
        for (Kind kind = 0; kind < KIND_COUNT; kind++)
            name_lists_note(lists, kind, events->rows[i].cells[columns[kind]]);
}

static bool joins_columns(const CsvTable *table) {
    for (int i = 0; i < table->title_count; i++)
        if (table->titles[i].is_combined)
            return true;
    return false;
}

static bool check_sheets_present(Pool *pool, const NameLists *lists, const DatasetFiles *files, Diag *diag) {
    TextList missing = {0};
    if (!files->files[EVENTS_CSV].bytes)
        text_list_add(pool, &missing,
                      "events.csv, or a sheet 'events', with the columns event, lecturers and groups");
    if (!files->files[ROOMS_CSV].bytes && lists->mentioned[ROOM].count == 0)
        text_list_add(pool, &missing, "rooms.csv, or a sheet 'rooms', with the column room");
    return missing.count == 0 ||
           diag_error(diag, IN_FILE(files->path),
                      "the dataset lacks %s. `ttbench show --reading` shows what was found",
                      text_join(pool, missing, "; and "));
}

static void study_week(Instance *instance, const SheetTables *tables, Edition edition, bool is_assumed) {
    static const struct {
        DatasetFile file;
        int days, periods;
    } CELLS[] = {{EVENTS_CSV, EVENT_DAY, EVENT_PERIOD},
                 {UNAVAILABLE_CSV, TIMES_DAY, TIMES_PERIOD},
                 {AVAILABLE_CSV, TIMES_DAY, TIMES_PERIOD},
                 {LECTURERS_CSV, LECTURER_DAYS_OFF, -1},
                 {LECTURERS_CSV, LECTURER_DAYS_ON, -1}};
    for (int i = 0; i < COUNT(CELLS); i++) {
        const CsvTable *table = &tables->of[CELLS[i].file];
        for (const CsvRow *row = table->rows; row && row < table->rows + table->count; row++) {
            Pool pool = {0};
            const TimedDaysList list =
                timed_days_in(&pool, row->cells[CELLS[i].days],
                              CELLS[i].periods < 0 ? "" : row->cells[CELLS[i].periods], edition);
            for (int j = 0; j < list.count; j++) {
                week_note_language(instance, list.items[j].days);
                if (is_assumed)
                    week_grow_to_name(instance, list.items[j].days, list.items[j].periods);
            }
            pool_free(&pool);
        }
    }
}

static void read_availability(NameLists *lists, const SheetTables *tables, Diag *later) {
    Diag *diag = lists->diag;
    availability_read(lists, &tables->of[UNAVAILABLE_CSV], UNAVAILABLE_CSV);
    lists->diag = later;
    availability_read(lists, &tables->of[AVAILABLE_CSV], AVAILABLE_CSV);
    availability_read_days(lists, &tables->of[LECTURERS_CSV]);
    lists->diag = diag;
}

/* It looks at the columns alone, so that a results folder's copy gives the same answer. */
static bool has_further_names(const SheetTables *tables) {
    static const DatasetFile NAMING[] = {EVENTS_CSV, GROUPS_CSV, ROOMS_CSV, COURSES_CSV, LECTURERS_CSV};
    bool has_any = !tables->of[EVENTS_CSV].present[KEY_COLUMN];
    for (int i = 0; i < COUNT(NAMING); i++) {
        const bool *present = tables->of[NAMING[i]].present;
        has_any |= present && present[NAME_COLUMN];
    }
    return has_any;
}

/* `later` hears of the sheets that the first releases did not read. */
static void read_sheets(SheetResources *resources, const DatasetFiles *files, bool is_week_assumed,
                        Diag *later) {
    Instance *instance = resources->instance;
    NameLists *lists = &resources->lists;
    Diag *diag = lists->diag;
    const int errors_before = diag->errors;
    SheetTables tables =
        sheet_tables_read(lists->scratch, files, instance->encoding, lists->edition, diag, later);
    lists->joins_columns = joins_columns(&tables.of[EVENTS_CSV]) || joins_columns(&tables.of[COURSES_CSV]);
    note_mentions(lists, &tables.of[EVENTS_CSV]);
    for (DatasetFile role = GROUPS_CSV; role <= COURSES_CSV; role++)
        resources_read(resources, &tables.of[role], role);
    lists->diag = later;
    resources_read(resources, &tables.of[LECTURERS_CSV], LECTURERS_CSV);
    lists->diag = diag;
    events_take_from_courses(resources, &tables.of[EVENTS_CSV], &tables.of[COURSES_CSV]);
    if (!check_sheets_present(lists->scratch, lists, files, diag) || !tables.is_usable)
        return;
    study_week(instance, &tables, lists->edition, is_week_assumed);
    const int listed_lecturers = instance->resources[LECTURER].count,
              listed_courses = instance->resources[COURSE].count;
    const MeetingRows meetings = events_read(resources, &tables.of[EVENTS_CSV]);
    if (is_week_assumed) {
        week_grow_to_hold_events(instance);
        diag_notice(
            diag, IN_FILE(files->path),
            "assuming a week of %d days from Monday, with %d periods each; for another, give `days` and "
            "`periods` under [week] in dataset.conf, or in a sheet 'settings'",
            instance->days, instance->periods);
    }
    read_availability(lists, &tables, later);
    if (diag->errors > errors_before)
        return;
    resources_assume_sizes(resources);
    notice_inferences(resources, &tables, listed_lecturers, listed_courses);
    notice_empty_cells(&tables, diag);
    notice_repeated_rows(&tables.of[EVENTS_CSV], diag);
    instance->has_further_names = lists->edition.keeps_cells && has_further_names(&tables);
    spread_meetings(instance, meetings, diag);
}

bool sheets_assemble(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                     Edition edition, bool is_first_form, Diag *diag) {
    const int errors_before = diag->errors;
    const Source *conf = &files->files[DATASET_CONF];
    const bool is_week_assumed = !dataset_conf_contents(conf).has_week;
    if (formulation)
        instance->formulation = *formulation;
    else
        instance->formulation = *formulation_find(is_first_form ? "paper" : "faculty", NOWHERE, diag);
    if (is_week_assumed)
        week_assume(instance);
    if (conf->bytes)
        dataset_conf_read(instance, conf, formulation, diag);
    if (instance->days == 0 || instance->periods == 0)
        return false;
    Pool scratch = {0};
    SheetResources resources = {
        .instance = instance,
        .lists = name_lists_new(&scratch, instance, edition, diag),
        .durations = durations_read(&scratch, conf, diag),
        .types = {&scratch, instance, .diag = diag},
        .declares = {[GROUP] = !files->files[GROUPS_CSV].bytes, [ROOM] = !files->files[ROOMS_CSV].bytes}};
    Diag lenient = diag_begin_lenient(diag);
    read_sheets(&resources, files, is_week_assumed, is_first_form ? &lenient : diag);
    diag_end_lenient(diag, &lenient);
    pool_free(&scratch);
    return diag->errors == errors_before;
}

static void notice_formulation(Instance *instance, const DatasetFiles *files, FolderForm form, Diag *diag) {
    const char *kind = "a faculty's own sheets and files with gaps";
    if (form.is_first)
        kind = "files with ttbench's own names and no gaps";
    if (form.obstacle)
        kind = text_format(&instance->pool, "%s, such as the one at %s", kind, form.obstacle);
    diag_notice(
        diag, IN_FILE(files->path),
        "no formulation is named, so the costs are those of '%s', the default for %s; to choose, write "
        "`formulation = %s` under [rules] in dataset.conf",
        instance->formulation.name, kind, instance->formulation.name);
}

bool sheets_read_instance(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                          SheetRules rules, Diag *diag) {
    const Edition edition = edition_of(rules);
    const FolderForm form = folder_form(instance, files, formulation, edition);
    NoticeSorts *sorts = diag_begin_sorting(diag);
    const bool ok = sheets_assemble(instance, files, formulation, edition, form.is_first, diag);
    if (ok && !formulation && !dataset_conf_contents(&files->files[DATASET_CONF]).names_formulation)
        notice_formulation(instance, files, form, diag);
    diag_end_sorting(diag, sorts);
    return ok;
}
